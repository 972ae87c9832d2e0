import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isRuleSide } from '../../shared/hugr/annotations.ts';
import { printSignature } from '../../shared/hugr/print.ts';
import {
  callFor,
  operationFor,
  readingsOf,
  replaceWithNode,
  type StandIn,
} from '../../shared/rewrite/replacement-node.ts';
import type { Subgraph } from '../../shared/rewrite/subgraph.ts';
import { planAround } from '../canvas/succession.ts';
import { replace, subgraphInQuestion } from '../commands/refactoring.ts';
import { ItemIcon } from '../panels/OpIcon.tsx';
import { showDialog } from '../state/dialogs.ts';
import { refusalOf, useEditor } from '../state/editor.ts';
import { type Item, itemsFor, matching } from '../state/items.ts';
import { useView } from '../state/view.ts';
import { Modal } from '../ui/Modal.tsx';
import { MOST_CHOICES } from '../ui/Picker.tsx';
import { Picture } from './Picture.tsx';
import './refactoring.css';

/** Offers the functions and operations that have the selection's signature, and shows what each would make of it. */
export function ReplaceDialog(): ReactNode {
  const subgraph = subgraphInQuestion();
  return subgraph && <Choosing subgraph={subgraph} />;
}

function Choosing({ subgraph }: { readonly subgraph: Subgraph }): ReactNode {
  const { items, fits } = useMemo(() => offersFor(subgraph), [subgraph]);
  const [query, setQuery] = useState('');
  const [lit, setLit] = useState('');
  const found = matching(items, query);
  const choices = found.filter((item) => fits.has(item)).slice(0, MOST_CHOICES);
  const chosen = choices.find(({ id }) => id.trim() === lit) ?? choices.at(0);
  const standIn = chosen && fits.get(chosen);
  const before = useMemo(() => planAround(subgraph.parent, () => subgraph.nodes), [subgraph]);
  const after = useMemo(
    () => standIn && planAround(subgraph.parent, (draft) => [replaceWithNode(draft, standIn)]),
    [subgraph, standIn],
  );
  const refusal = standIn && !after ? refusalOf((draft) => replaceWithNode(draft, standIn)) : undefined;
  const apply = (): void => {
    if (!standIn || !after) return;
    showDialog(undefined);
    replace(standIn);
  };
  return (
    <Modal title="Replace with" description={`The selection is ${printSignature(subgraph.signature)}.`}>
      <div className="replacing">
        <List
          label="Replacements"
          shouldFilter={false}
          vimBindings={false}
          disablePointerSelection
          loop
          value={chosen?.id.trim() ?? ''}
          onValueChange={setLit}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            apply();
          }}
        >
          <div className="picker-search">
            <Search size={15} aria-hidden />
            <List.Input value={query} placeholder="Search what fits…" onValueChange={setQuery} data-focus />
          </div>
          <List.List className="scrolls" label="Replacements">
            {choices.map((item) => (
              <List.Item key={item.id} value={item.id.trim()} className="picker-item" onDoubleClick={apply}>
                <ItemIcon item={item} />
                <b>{item.name}</b>
                <span>{item.group}</span>
              </List.Item>
            ))}
          </List.List>
          {choices.length === 0 && (
            <p className="picker-note" role="status">
              {whyNone(query.trim() === '' ? undefined : found.at(0), query, subgraph)}
            </p>
          )}
        </List>
        <Picture title="Before" part={before} />
        <Picture title="After" part={after} note={refusal ?? chosen?.description} />
      </div>
      <div className="dialog-buttons">
        <button type="button" className="button" onClick={() => showDialog(undefined)}>
          Cancel
        </button>
        <button type="button" className="button primary" disabled={!after} onClick={apply}>
          Replace
        </button>
      </div>
    </Modal>
  );
}

/** All that the region could hold, and how those that fit would stand in. */
function offersFor(subgraph: Subgraph): { items: Item[]; fits: Map<Item, StandIn> } {
  const { document } = useEditor.getState();
  const { hugr } = useView.getState();
  const readings = readingsOf(hugr, subgraph);
  const callees = new Map(hugr.children(hugr.root).map((node): [string, NodeId] => [` ${node}`, node]));
  const items = itemsFor(document, hugr, subgraph.parent).filter(({ def, id }) => def || callees.has(id));
  const fits = new Map<Item, StandIn>();
  for (const item of items) {
    const callee = callees.get(item.id);
    const standIn = item.def
      ? operationFor(hugr, readings, item.def, document.registry)
      : callee !== undefined && !isRuleSide(hugr, callee) && callFor(hugr, readings, callee, document.registry);
    if (standIn) fits.set(item, standIn);
  }
  return { items, fits };
}

function whyNone(nearest: Item | undefined, query: string, { signature }: Subgraph): string {
  const op = nearest?.op?.();
  const own = op?.kind === 'Call' ? op.callee : op?.kind === 'Extension' ? op.signature : undefined;
  if (nearest && own)
    return `${nearest.name} is ${printSignature(own)}, but the selection is ${printSignature(signature)}.`;
  return query.trim() === '' ? 'Nothing has this signature.' : 'Nothing that fits matches.';
}
