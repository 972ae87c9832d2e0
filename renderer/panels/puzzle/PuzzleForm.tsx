import type { ReactNode } from 'react';
import { isFree, type Puzzle, setPuzzle } from '../../../shared/circuit/puzzle.ts';
import { isDeviceDef } from '../../../shared/extensions/device/device.ts';
import { edit, useDocument } from '../../state/editor.ts';

export function PuzzleForm({
  puzzle,
  onDone,
}: {
  readonly puzzle: Puzzle | undefined;
  readonly onDone: () => void;
}): ReactNode {
  const { registry } = useDocument();
  const devices = registry
    .all()
    .flatMap(({ operations }) => [...operations.values()].filter((def) => isDeviceDef(def) && !isFree(def)));
  const apply = (label: string, next: Parameters<typeof setPuzzle>[1]): void => {
    if (edit(label, (draft) => setPuzzle(draft, next))) onDone();
  };
  return (
    <form
      className="puzzle"
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        apply('Edit puzzle', {
          title: `${form.get('title')}`,
          brief: `${form.get('brief')}`,
          devices: form.getAll('device').map(String),
        });
      }}
    >
      <div className="puzzle-fields">
        <input
          className="input"
          name="title"
          aria-label="Title"
          placeholder="Title"
          required
          defaultValue={puzzle?.title}
        />
        <textarea
          className="input"
          name="brief"
          aria-label="Brief"
          placeholder="What must the circuit do?"
          defaultValue={puzzle?.brief}
        />
        <div className="inspector-actions">
          <button type="submit" className="button primary">
            Apply
          </button>
          <button type="button" className="button" onClick={onDone}>
            Cancel
          </button>
          {puzzle && (
            <button type="button" className="link-button" onClick={() => apply('Unlock puzzle', undefined)}>
              Make it a plain project, to change its ports or tests
            </button>
          )}
        </div>
      </div>
      <section className="scrolls" aria-label="Allowed devices">
        <h3>Allowed devices</h3>
        <div className="puzzle-devices">
          {devices.map(({ extension, name }) => {
            const value = `${extension}.${name}`;
            return (
              <label key={value} className="check" title={value}>
                <input
                  type="checkbox"
                  name="device"
                  value={value}
                  defaultChecked={puzzle?.devices.includes(value) ?? true}
                />
                {name}
              </label>
            );
          })}
        </div>
      </section>
    </form>
  );
}
