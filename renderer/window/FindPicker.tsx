import type { ReactNode } from 'react';
import { useMemo, useState } from 'react';
import { findNodes } from '../../shared/analysis/find.ts';
import { counted } from '../../shared/base/counted.ts';
import { usersOf } from '../../shared/document/regions/rows.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { printValue } from '../../shared/hugr/print.ts';
import { NodeIcon } from '../panels/OpIcon.tsx';
import { useDocument } from '../state/editor.ts';
import { goToFound, useFinding } from '../state/finding.ts';
import { useView } from '../state/view.ts';
import { MOST_CHOICES, Picker } from '../ui/Picker.tsx';

/** Finds nodes anywhere in the module, or lists a function's callers. */
export function FindPicker(): ReactNode {
  const { registry } = useDocument();
  const { hugr, region } = useView();
  const { query: last, callee } = useFinding();
  const [query, setQuery] = useState(callee === undefined ? last : '');
  const nodes = useMemo(() => {
    if (callee === undefined) return findNodes(hugr, query, region);
    return usersOf(hugr, callee).filter((user) =>
      placeOf(hugr, user).toLowerCase().includes(query.trim().toLowerCase()),
    );
  }, [hugr, region, query, callee]);
  const choices = nodes.slice(0, MOST_CHOICES / 4).map((node, at) => ({
    id: `${node}`,
    icon: <NodeIcon hugr={hugr} registry={registry} node={node} />,
    title: foundTitle(hugr, node),
    detail: placeOf(hugr, node),
    aside: <kbd>node {node}</kbd>,
    pick: () => {
      if (callee === undefined) useFinding.setState({ query });
      goToFound(nodes, at);
    },
  }));
  const count = callee === undefined ? counted(nodes.length, 'match', 'matches') : counted(nodes.length, 'caller');
  const rest = nodes.length > choices.length ? ` The first ${choices.length} are listed.` : '';
  const isBlank = callee === undefined && query.trim() === '';
  return (
    <Picker
      title={callee === undefined ? 'Find' : 'Callers'}
      placeholder={
        callee === undefined
          ? 'Find by name, operation, type or node number…'
          : `Callers of ${nodeTitle(hugr, callee)}…`
      }
      query={query}
      onQuery={setQuery}
      choices={choices}
      note={
        isBlank
          ? 'Try main, op:CX, type:Q or 42.'
          : `${count}.${rest}${nodes.length > 1 ? ' F3 goes to the next.' : ''}`
      }
    />
  );
}

function foundTitle(hugr: Hugr, node: NodeId): string {
  const op = hugr.op(node);
  return op.kind === 'Const'
    ? printValue(op.value)
    : op.kind === 'Call'
      ? `call ${nodeTitle(hugr, node)}`
      : nodeTitle(hugr, node);
}

function placeOf(hugr: Hugr, node: NodeId): string {
  const path = hugr.hierarchy.ancestors(node).slice(0, -1).reverse();
  return path.map((region) => nodeTitle(hugr, region)).join(' › ');
}
