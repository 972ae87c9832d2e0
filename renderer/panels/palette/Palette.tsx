import './palette.css';
import { ChevronRight, Search } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { isDeviceDef } from '../../../shared/extensions/device/device.ts';
import type { OpDef } from '../../../shared/hugr/extension.ts';
import { canvasCentre } from '../../canvas/viewport.ts';
import { useDocument } from '../../state/editor.ts';
import { PALETTE_MIME, payloadOf, placeItem } from '../../state/placing.ts';
import { useView } from '../../state/view.ts';
import { OpIcon } from '../OpIcon.tsx';
import { paletteGroups } from './groups.ts';

/** Devices in a circuit, and other operations in a program. Drag one to the canvas, or press it to add it in view. */
export function Palette({ inCircuit }: { readonly inCircuit: boolean }): ReactNode {
  const { loadedSources } = useDocument();
  const [query, setQuery] = useState('');
  const [flipped, setFlipped] = useState<ReadonlySet<string>>(new Set());
  const groups = useMemo(() => paletteGroups(loadedSources, inCircuit, query), [loadedSources, inCircuit, query]);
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
            event.key === 'Enter' && query !== '' && groups.length > 0 && addInView(groups[0].items[0])
          }
        />
      </div>
      <div className="pane-body scrolls">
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
              {open && items.map((def) => <Item key={payloadOf(def)} def={def} />)}
            </div>
          );
        })}
      </div>
    </section>
  );
}

function Item({ def }: { readonly def: OpDef }): ReactNode {
  return (
    <button
      type="button"
      className={isDeviceDef(def) ? 'palette-item' : 'palette-item mono'}
      title={def.description}
      draggable
      onDragStart={(event) => {
        event.dataTransfer.setData(PALETTE_MIME, payloadOf(def));
        event.dataTransfer.effectAllowed = 'copy';
      }}
      onClick={() => addInView(def)}
    >
      <OpIcon def={def} />
      <span>{def.name}</span>
    </button>
  );
}

function addInView(def: OpDef): void {
  placeItem(payloadOf(def), useView.getState().region, canvasCentre());
}
