/** The rows of the command table that choose what the canvas shows. */

import { traceFrom } from '../../shared/analysis/trace.ts';
import { regionsToDepth } from '../../shared/diagram/depth.ts';
import { typeAt } from '../../shared/document/wiring.ts';
import type { NodeId, Port } from '../../shared/graph/ids.ts';
import { isRegion } from '../../shared/hugr/ports.ts';
import { goToDefinition, hasDefinition } from '../state/definitions.ts';
import { findAgain, startFind } from '../state/finding.ts';
import { expand, focusOn, goInto, leave, onlySelected, toggleExpanded, travel, useView } from '../state/view.ts';
import type { Command } from './command.ts';
import { hasSelection, isOpen, on, selected } from './command.ts';

const region = selected((node, hugr) => isRegion(hugr.op(node)));

export const NAVIGATING_COMMANDS = {
  'go.in': {
    title: 'Go into region',
    keys: ['Enter'],
    ...on(
      selected((node, hugr) => isRegion(hugr.op(hugr.staticSource(node) ?? node))),
      goInto,
    ),
  },
  'go.up': {
    title: 'Go up',
    keys: ['Alt+ArrowUp'],
    when: () => isOpen() && useView.getState().region !== useView.getState().hugr.root,
    run: leave,
  },
  'go.back': {
    title: 'Back',
    keys: ['Alt+ArrowLeft'],
    when: () => useView.getState().past.length > 0,
    run: () => travel('past'),
  },
  'go.forward': {
    title: 'Forward',
    keys: ['Alt+ArrowRight'],
    when: () => useView.getState().future.length > 0,
    run: () => travel('future'),
  },
  'go.find': { title: 'Find…', keys: ['Mod+F'], when: isOpen, run: () => startFind() },
  'go.next': { title: 'Find next', keys: ['F3'], when: isOpen, run: () => findAgain(1) },
  'go.previous': { title: 'Find previous', keys: ['Shift+F3'], when: isOpen, run: () => findAgain(-1) },
  'go.definition': { title: 'Go to definition', keys: ['F12'], ...on(selected(hasDefinition), goToDefinition) },
  'go.callers': { title: 'List callers…', keys: ['Shift+F12'], ...on(functionAtHand, startFind) },
  'go.trace': { title: 'Trace', keys: ['T'], ...on(tracedPort, trace) },
  'view.expand': { title: 'Expand or collapse', keys: ['E'], ...on(region, toggleExpanded) },
  'view.expandAll': {
    title: 'Expand all',
    keys: ['Shift+E'],
    when: isOpen,
    run: () => {
      const top = region() ?? useView.getState().region;
      expand([top, ...regionsToDepth(useView.getState().hugr, top, 'all')]);
    },
  },
  'view.collapseAll': {
    title: 'Collapse all',
    keys: ['Shift+C'],
    when: isOpen,
    run: () => useView.setState({ expanded: new Set() }),
  },
  'view.fit': { title: 'Fit all', keys: ['Shift+1'], when: isOpen, run: () => focusOn([]) },
  'view.fitSelection': { title: 'Fit selection', keys: ['Shift+2'], when: hasSelection, run: fitSelection },
  'view.raw': {
    title: 'Show or hide the raw graph',
    when: isOpen,
    run: () => useView.setState(({ raw }) => ({ raw: !raw })),
  },
  'view.tuples': {
    title: 'Fold or unfold tuples',
    keys: ['Shift+T'],
    when: isOpen,
    run: () => useView.setState(({ foldTuples }) => ({ foldTuples: !foldTuples })),
  },
} satisfies Record<string, Command>;

export function trace(port: Port): void {
  const links = traceFrom(useView.getState().hugr, port);
  useView.setState({ trace: links.length > 0 ? links : undefined });
}

/** The selected wire's source, or else that of the selected node's first wire, a qubit's if it has one. */
function tracedPort(): Port | undefined {
  const { hugr, selectedLinks } = useView.getState();
  const node = onlySelected();
  const links = node === undefined ? selectedLinks.slice(0, 1) : hugr.linksOf(node);
  const values = links.map(({ from }) => from).filter((from) => typeAt(hugr, from, 'output'));
  return values.find((from) => !typeAt(hugr, from, 'output').copyable) ?? values.at(0);
}

/** The function that is selected or called, or else the one in view. */
function functionAtHand(): NodeId | undefined {
  const { hugr, region: inView } = useView.getState();
  const node = onlySelected();
  const candidates =
    node === undefined
      ? hasSelection()
        ? []
        : [inView, ...hugr.hierarchy.ancestors(inView)]
      : [hugr.staticSource(node) ?? node];
  return candidates.find((one) => ['FuncDefn', 'FuncDecl'].includes(hugr.op(one).kind));
}

function fitSelection(): void {
  const { selectedNodes, selectedLinks } = useView.getState();
  focusOn([...selectedNodes, ...selectedLinks.flatMap(({ from, to }) => [from.node, to.node])]);
}
