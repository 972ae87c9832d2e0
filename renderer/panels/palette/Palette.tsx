import { ChevronRight, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useState } from 'react';
import { addInView, carry } from '../../canvas/adding.ts';
import { useDocument } from '../../state/editor.ts';
import type { Item } from '../../state/items.ts';
import { itemsFor, matching, STRUCTURE } from '../../state/items.ts';
import { useView } from '../../state/view.ts';
import { ItemIcon } from '../OpIcon.tsx';
import './palette.css';

/** Devices in a circuit, and structure and operations in a program. Drag one to the canvas, or press it to add it in view. */
export function Palette({ inCircuit }: { readonly inCircuit: boolean }): ReactNode {
  const document = useDocument();
  const [hugr, region] = [useView((view) => view.hugr), useView((view) => view.region)];
  const [query, setQuery] = useState('');
  const [flipped, setFlipped] = useState<ReadonlySet<string>>(new Set());
  const found = matching(itemsFor(document, hugr, region), query);
  const groups = new Map<string, Item[]>();
  for (const item of found) groups.set(item.group, [...(groups.get(item.group) ?? []), item]);
  const unfolded = [STRUCTURE, 'tket.quantum', ...document.loadedSources.extensions.map(({ name }) => name)];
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
          onKeyDown={(event) => event.key === 'Enter' && query !== '' && found.length > 0 && addInView(found[0])}
        />
      </div>
      <div className="pane-body scrolls">
        {found.length === 0 && <p className="empty">No {noun} match.</p>}
        {[...groups].map(([title, items]) => {
          const open = query !== '' || (inCircuit || unfolded.includes(title)) !== flipped.has(title);
          return (
            <div key={title} className={inCircuit ? 'palette-group' : 'palette-group packed'}>
              <button type="button" className="palette-heading" aria-expanded={open} onClick={() => flip(title)}>
                <ChevronRight size={12} className="twisty" aria-hidden />
                <span>{title}</span>
              </button>
              {open && items.map((item) => <Entry key={item.id} item={item} />)}
            </div>
          );
        })}
      </div>
    </section>
  );
}

function Entry({ item }: { readonly item: Item }): ReactNode {
  return (
    <button
      type="button"
      className="palette-item"
      title={`${item.name}: ${item.description}`}
      draggable
      onDragStart={(event) => carry(item, event.dataTransfer)}
      onClick={() => addInView(item)}
    >
      <ItemIcon item={item} />
      <span>{item.name}</span>
    </button>
  );
}
