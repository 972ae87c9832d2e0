import './palette.css';
import { ChevronRight, CircuitBoard, Plus, Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { circuitsIn } from '../../../shared/circuit/problems.ts';
import { puzzleOf } from '../../../shared/circuit/puzzle.ts';
import { circuitAround } from '../../../shared/hugr/annotations.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { canvasCentre } from '../../canvas/viewport.ts';
import { useDocument } from '../../state/editor.ts';
import { circuitPayload, PALETTE_MIME, payloadOf, placeItem, sizeOf } from '../../state/placing.ts';
import { useView } from '../../state/view.ts';
import { OpIcon } from '../OpIcon.tsx';
import { paletteGroups } from './groups.ts';

/** Devices in a circuit, and other operations in a program. Drag one to the canvas, or press it to add it in view. */
export function Palette({ inCircuit }: { readonly inCircuit: boolean }): ReactNode {
  const document = useDocument();
  const [query, setQuery] = useState('');
  const [flipped, setFlipped] = useState<ReadonlySet<string>>(new Set());
  const groups = paletteGroups(document.loadedSources, inCircuit, query, puzzleOf(document));
  const noun = inCircuit ? 'devices' : 'operations';
  const flip = (title: string): void =>
    setFlipped(new Set(flipped.has(title) ? [...flipped].filter((other) => other !== title) : [...flipped, title]));

  return (
    <section className="pane" aria-label="Palette">
      <div className="palette-search">
        <Search size={14} aria-hidden />
        <input
          className="input"
          type="search"
          placeholder={`Search ${noun}`}
          aria-label={`Search ${noun}`}
          spellCheck={false}
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={(event) =>
            event.key === 'Enter' && query !== '' && groups.length > 0 && addInView(payloadOf(groups[0].items[0]))
          }
        />
      </div>
      <div className="pane-body scrolls">
        {inCircuit && <Subcircuits query={query} />}
        {groups.length === 0 && (
          <p className="empty">{query === '' ? 'Go into a function to add to it.' : `No ${noun} match.`}</p>
        )}
        {groups.map(({ title, items, open: startsOpen }) => {
          const open = query !== '' || startsOpen !== flipped.has(title);
          return (
            <div key={title} className="palette-group">
              <button type="button" className="palette-heading" aria-expanded={open} onClick={() => flip(title)}>
                <ChevronRight size={12} className="twisty" aria-hidden />
                <span>{title}</span>
              </button>
              {open &&
                items.map((def) => (
                  <Item
                    key={payloadOf(def)}
                    name={def.name}
                    description={def.description}
                    payload={payloadOf(def)}
                    mono={!inCircuit}
                  >
                    <OpIcon def={def} />
                  </Item>
                ))}
            </div>
          );
        })}
      </div>
    </section>
  );
}

interface ItemProps {
  readonly name: string;
  readonly description: string;
  readonly payload: string;
  readonly mono?: boolean;
  readonly children: ReactNode;
}

function Item({ name, description, payload, mono, children }: ItemProps): ReactNode {
  return (
    <button
      type="button"
      className={mono ? 'palette-item mono' : 'palette-item'}
      title={`${name}: ${description}`}
      draggable
      onDragStart={(event) => {
        event.dataTransfer.setData(PALETTE_MIME, payload);
        event.dataTransfer.effectAllowed = 'copy';
      }}
      onClick={() => addInView(payload)}
    >
      {children}
      <span>{name}</span>
    </button>
  );
}

/** The project's other circuits, to be used in this one. */
function Subcircuits({ query }: { readonly query: string }): ReactNode {
  const { hugr, region } = useView();
  const matches = (name: string): boolean => `subcircuit ${name}`.toLowerCase().includes(query.trim().toLowerCase());
  const others = circuitsIn(hugr).filter(
    (circuit) => circuit !== circuitAround(hugr, region) && circuit !== hugr.entrypoint,
  );
  const shown = others.filter((circuit) => matches(nodeTitle(hugr, circuit)));
  if (shown.length === 0 && !matches('new')) return null;
  return (
    <div className="palette-group">
      <h3 className="palette-heading">Subcircuits</h3>
      <Item
        name="New subcircuit"
        description="A circuit of your own, to use as a device. Double-click it to go in."
        payload={circuitPayload('new')}
      >
        <Plus size={14} className="op-icon" aria-hidden />
      </Item>
      {shown.map((circuit) => (
        <Item
          key={circuit}
          name={nodeTitle(hugr, circuit)}
          description="Each use has its own state."
          payload={circuitPayload(circuit)}
        >
          <CircuitBoard size={14} className="op-icon" aria-hidden />
        </Item>
      ))}
    </div>
  );
}

function addInView(payload: string): void {
  placeItem(payload, useView.getState().region, canvasCentre(sizeOf(payload)));
}
