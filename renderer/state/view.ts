/** What the user is looking at and has selected. None of it is saved, and none of it makes the document dirty. */

import { create } from 'zustand';
import type { CommentRef } from '../../shared/document/comments.ts';
import { commentsOf } from '../../shared/document/comments.ts';
import type { Document } from '../../shared/document/document.ts';
import { homeRegion } from '../../shared/document/home.ts';
import { comprehensionAt, comprehensionOf } from '../../shared/document/regions/comprehension.ts';
import type { Link, NodeId } from '../../shared/graph/ids.ts';
import { circuitAround } from '../../shared/hugr/annotations.ts';
import { Hugr } from '../../shared/hugr/hugr.ts';
import { isRegion } from '../../shared/hugr/ports.ts';

export type DockTab =
  | 'problems'
  | 'waveform'
  | 'breakpoints'
  | 'tests'
  | 'program'
  | 'puzzle'
  | 'run'
  | 'qubits'
  | 'shots'
  | 'rules'
  | 'extensions';

export interface ViewState {
  /** The index of the module in view, and its graph. */
  readonly module: number;
  readonly hugr: Hugr;
  /** The node whose inside the canvas shows. */
  readonly region: NodeId;
  /** The Call nodes, from the top circuit down, through which the user came into this use of a subcircuit. */
  readonly calls: readonly NodeId[];
  /** Regions that are open in place. */
  readonly expanded: ReadonlySet<NodeId>;
  readonly selectedNodes: ReadonlySet<NodeId>;
  readonly selectedLinks: readonly Link[];
  readonly selectedComment: CommentRef | undefined;
  /** The wires that carry the value being traced, in order. */
  readonly trace: readonly Link[] | undefined;
  /** The places that Back and Forward lead to, the nearest last. */
  readonly past: readonly Place[];
  readonly future: readonly Place[];
  readonly foldTuples: boolean;
  /** How often the user has asked for a fresh layout. */
  readonly layouts: number;
  /** Show every constant, static edge and order edge as the file has them. */
  readonly raw: boolean;
  /** Whether the layout leaves room for a running program's values. */
  readonly withValues: boolean;
  /** A request to the canvas to bring nodes into view; none means all. A gentle one moves the view only if it must. */
  readonly focus: { readonly nodes: readonly NodeId[]; readonly serial: number; readonly isGentle?: boolean };
  /** A request to the extensions pane to show a place in a file. */
  readonly sourceFocus: (SourcePlace & { readonly serial: number }) | undefined;
  /** A request to the program's editor to take the keyboard. The editor clears it. */
  readonly wantsProgram: boolean;
  readonly dock: DockTab;
  readonly dockOpen: boolean;
  /** Whether the dock takes most of the canvas's room. */
  readonly dockLarge: boolean;
  /** Whether the palette, the outline and the inspector show. */
  readonly sidesOpen: boolean;
}

export type Place = Pick<ViewState, 'module' | 'hugr' | 'region' | 'calls'>;

const NOTHING_SELECTED = { selectedNodes: new Set<NodeId>(), selectedLinks: [], selectedComment: undefined } as const;
const MOST_PLACES = 100;

interface SourcePlace {
  readonly source: string;
  readonly builtin?: boolean;
  readonly line: number;
  readonly column: number;
}

export const useView = create<ViewState>(() => {
  const hugr = new Hugr();
  return {
    module: 0,
    hugr,
    region: hugr.root,
    calls: [],
    expanded: new Set(),
    ...NOTHING_SELECTED,
    trace: undefined,
    past: [],
    future: [],
    foldTuples: false,
    layouts: 0,
    raw: false,
    withValues: false,
    focus: { nodes: [], serial: 0 },
    sourceFocus: undefined,
    wantsProgram: false,
    dock: 'problems',
    dockOpen: true,
    dockLarge: false,
    sidesOpen: true,
  };
});

/** Starts afresh on one of a document's modules. */
export function showDocument(document: Document, module = 0): void {
  const { hugr } = document.modules[module];
  const region = homeRegion(hugr);
  const expanded = new Set(wrappers(hugr, region));
  useView.setState({
    module,
    hugr,
    region,
    calls: [],
    expanded,
    ...NOTHING_SELECTED,
    ...(document.modules.some((one) => one.hugr === useView.getState().hugr) ? departure() : { past: [], future: [] }),
    trace: undefined,
    withValues: false,
    sourceFocus: undefined,
  });
}

/** Stays in the same use of a subcircuit, or of one around it, if the region is in that. */
export function enter(region: NodeId, path: readonly NodeId[] = useView.getState().calls): void {
  const { hugr, expanded, ...now } = useView.getState();
  const circuit = circuitAround(hugr, region);
  const calls = path.slice(0, path.findLastIndex((call) => hugr.staticSource(call) === circuit) + 1);
  if ((region === now.region && `${calls}` === `${now.calls}`) || !isRegion(hugr.op(region))) return;
  useView.setState({
    region,
    calls,
    expanded: new Set([...expanded, ...wrappers(hugr, region)]),
    ...NOTHING_SELECTED,
    ...departure(),
  });
}

/** Goes into a region, or into the function that a call names. In a circuit, that shows this use's own values. */
export function goInto(node: NodeId): void {
  const { hugr, calls } = useView.getState();
  if (!hugr.has(node)) return;
  const isUse = hugr.op(node).kind === 'Call' && circuitAround(hugr, node) !== undefined;
  enter(hugr.staticSource(node) ?? comprehensionAt(hugr, node)?.body ?? node, isUse ? [...calls, node] : calls);
}

/** Goes up one level, with the region just left selected. */
export function leave(): void {
  const { hugr, region, calls } = useView.getState();
  const call = hugr.parent(region) === hugr.root ? calls.at(-1) : undefined;
  const left = call ?? comprehensionOf(hugr, region)?.node ?? region;
  const parent = hugr.parent(left);
  if (parent === undefined) return;
  useView.setState({
    region: parent,
    calls: call === undefined ? calls : calls.slice(0, -1),
    ...NOTHING_SELECTED,
    selectedNodes: new Set([left]),
    ...departure(),
  });
}

/** Goes back or forward, past any region that has since been removed. */
export function travel(way: 'past' | 'future'): void {
  const view = useView.getState();
  const places = view[way].filter(({ hugr, region, calls }) => [region, ...calls].every((node) => hugr.has(node)));
  const [place, back] = [places.pop(), way === 'past' ? 'future' : 'past'] as const;
  const other = place &&
    place.hugr !== view.hugr && { expanded: new Set(wrappers(place.hugr, place.region)), trace: undefined };
  useView.setState({
    [way]: places,
    ...(place && { ...place, ...other, ...NOTHING_SELECTED, [back]: [...view[back], here()] }),
  });
}

function here(): Place {
  const { module, hugr, region, calls } = useView.getState();
  return { module, hugr, region, calls };
}

function departure(): Pick<ViewState, 'past' | 'future'> {
  return { past: [...useView.getState().past.slice(-MOST_PLACES), here()], future: [] };
}

export function expand(regions: Iterable<NodeId>): void {
  useView.setState(({ expanded }) => ({ expanded: new Set([...expanded, ...regions]) }));
}

export function toggleExpanded(node: NodeId): void {
  const expanded = new Set(useView.getState().expanded);
  if (!expanded.delete(node)) expanded.add(node);
  useView.setState({ expanded });
}

export function select(nodes: Iterable<NodeId>, links: readonly Link[] = []): void {
  useView.setState({ selectedNodes: new Set(nodes), selectedLinks: links, selectedComment: undefined });
}

export function selectComment({ region, index }: CommentRef): void {
  useView.setState({ ...NOTHING_SELECTED, selectedComment: { region, index } });
}

/** The selected node, if just one is. */
export function onlySelected(): NodeId | undefined {
  const { selectedNodes } = useView.getState();
  return selectedNodes.size === 1 ? [...selectedNodes][0] : undefined;
}

export function focusOn(nodes: readonly NodeId[], isGentle = false): void {
  useView.setState(({ focus }) => ({ focus: { nodes, serial: focus.serial + 1, isGentle } }));
}

/** Selects a node and brings it into view, going to its region unless it is already on the canvas. */
export function reveal(node: NodeId): void {
  const { hugr, region, expanded } = useView.getState();
  const ancestors = hugr.hierarchy.ancestors(node);
  const depth = ancestors.indexOf(region);
  if (depth < 0 || !ancestors.slice(0, depth).every((ancestor) => expanded.has(ancestor))) enter(ancestors[0] ?? node);
  select(ancestors.length > 0 ? [node] : []);
  focusOn(ancestors.length > 0 ? [node] : []);
}

/** Shows a node in one use of its circuit. */
export function revealInUse(calls: readonly NodeId[], node: NodeId): void {
  const { hugr } = useView.getState();
  if (![...calls, node].every((one) => hugr.has(one))) return;
  enter(hugr.parent(node) ?? node, calls);
  reveal(node);
}

export function showDock(dock: DockTab): void {
  useView.setState({ dock, dockOpen: true });
}

export function editProgram(): void {
  useView.setState({ wantsProgram: true });
  showDock('program');
}

export function revealSource(place: SourcePlace): void {
  useView.setState(({ sourceFocus }) => ({ sourceFocus: { ...place, serial: (sourceFocus?.serial ?? 0) + 1 } }));
  showDock('extensions');
}

/** Lets go of whatever the last edits removed. */
export function followEdits(document: Document): void {
  const { hugr, module, region, selectedNodes, selectedLinks } = useView.getState();
  if (!hugr.has(region)) {
    showDocument(document, module);
    return;
  }
  const { calls, trace, selectedComment: comment } = useView.getState();
  if (comment && !(hugr.has(comment.region) && commentsOf(hugr, comment.region).at(comment.index))) select([]);
  if (trace && !trace.every((link) => hugr.hasLink(link))) useView.setState({ trace: undefined });
  if (!calls.every((call) => hugr.has(call))) useView.setState({ calls: [] });
  const nodes = [...selectedNodes].filter((node) => hugr.has(node));
  const links = selectedLinks.filter((link) => hugr.hasLink(link));
  if (nodes.length < selectedNodes.size || links.length < selectedLinks.length) select(nodes, links);
}

/**
 * Compilers wrap a function's body in a CFG, often of one block. A region that is the only one in its parent is
 * opened with the parent, or going into a function would show a single closed box.
 */
function wrappers(hugr: Hugr, region: NodeId): NodeId[] {
  const found: NodeId[] = [];
  for (let at = region; ; at = found[found.length - 1]) {
    const working = hugr
      .children(at)
      .filter((child) => !['Input', 'Output', 'ExitBlock', 'Const'].includes(hugr.op(child).kind));
    if (working.length !== 1 || !isRegion(hugr.op(working[0]))) return found;
    found.push(working[0]);
  }
}
