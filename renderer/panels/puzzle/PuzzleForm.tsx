import type { ReactNode } from 'react';
import { isFree, type Puzzle, setPuzzle } from '../../../shared/circuit/puzzle.ts';
import type { Document } from '../../../shared/document/document.ts';
import { CELLS_EXTENSION, isDeviceDef } from '../../../shared/extensions/device/device.ts';
import { edit, useDocument, useEditor } from '../../state/editor.ts';

interface Offered {
  /** Its qualified name. */
  readonly value: string;
  readonly name: string;
  readonly group: string;
  readonly isUsed: boolean;
}

/** At first it allows every device. */
export function startPuzzle(): boolean {
  const devices = offeredIn(useEditor.getState().document).map(({ value }) => value);
  return edit('Make a puzzle', (draft) => setPuzzle(draft, { title: 'A puzzle', brief: '', devices }));
}

/** Each change goes straight into the document, so it is saved, backed up and undone like any other. */
export function PuzzleForm({ puzzle, onDone }: { readonly puzzle: Puzzle; readonly onDone: () => void }): ReactNode {
  const offered = offeredIn(useDocument());
  const change = (part: Partial<Puzzle>): void => {
    edit('Edit puzzle', (draft) => setPuzzle(draft, { ...puzzle, ...part }), { merge: `puzzle ${Object.keys(part)}` });
  };
  const allow = (some: readonly Offered[]): void => change({ devices: some.map(({ value }) => value) });
  const flip = (value: string): void =>
    change({
      devices: puzzle.devices.includes(value)
        ? puzzle.devices.filter((one) => one !== value)
        : [...puzzle.devices, value],
    });
  return (
    <div className="puzzle">
      <div className="puzzle-fields">
        <input
          className="input"
          aria-label="Title"
          placeholder="Title"
          value={puzzle.title}
          onChange={({ target }) => change({ title: target.value })}
        />
        <textarea
          className="input"
          aria-label="Brief"
          placeholder="What must the circuit do?"
          value={puzzle.brief}
          onChange={({ target }) => change({ brief: target.value })}
        />
        <div className="inspector-actions">
          <button type="button" className="button primary" onClick={onDone}>
            Done
          </button>
          <button
            type="button"
            className="link-button"
            onClick={() => edit('Unlock puzzle', (draft) => setPuzzle(draft, undefined))}
          >
            Make it a plain project, to change its ports or tests
          </button>
        </div>
      </div>
      <section className="scrolls" aria-label="Allowed devices">
        <h3>Allowed devices</h3>
        <p className="inspector-actions">
          <button type="button" className="link-button" onClick={() => allow(offered)}>
            All
          </button>
          <button type="button" className="link-button" onClick={() => allow(offered.filter(({ isUsed }) => isUsed))}>
            Only those in use
          </button>
        </p>
        {[...new Set(offered.map(({ group }) => group))].map((group) => (
          <fieldset key={group} className="puzzle-devices">
            <legend>{group}</legend>
            {offered
              .filter((one) => one.group === group)
              .map(({ value, name }) => (
                <label key={value} className="check" title={value}>
                  <input type="checkbox" checked={puzzle.devices.includes(value)} onChange={() => flip(value)} />
                  {name}
                </label>
              ))}
          </fieldset>
        ))}
      </section>
    </div>
  );
}

/** The palette's devices that cost something. A netlist's cells are among them only where the circuit has them. */
function offeredIn({ registry, modules: [{ hugr }] }: Document): Offered[] {
  const ops = new Set([...hugr.graph.nodes()].map((node) => hugr.op(node)));
  const used = new Set([...ops].flatMap((op) => (op.kind === 'Extension' ? `${op.extension}.${op.name}` : [])));
  return registry
    .all()
    .flatMap(({ operations }) => [...operations.values()])
    .flatMap((def) => {
      const value = `${def.extension}.${def.name}`;
      const isUsed = used.has(value);
      if (!isDeviceDef(def) || isFree(def) || (def.extension === CELLS_EXTENSION && !isUsed)) return [];
      return { value, name: def.name, group: def.device.category ?? def.extension, isUsed };
    });
}
