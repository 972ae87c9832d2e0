/**
 * What the clipboard holds: a small document whose entrypoint has the copied nodes as its children. Beside that lie
 * the functions that they use, and it has the extensions that they need, so it can be pasted into any other.
 */

import { jsonText } from '../base/json-text.ts';
import { isDeviceDef } from '../extensions/device/device.ts';
import type { Link, NodeId, Port } from '../graph/ids.ts';
import { COMMENTS_KEY, givenName, isInCircuit } from '../hugr/annotations.ts';
import { addCopies, linkCopies, type NodeMap } from '../hugr/copy.ts';
import { Hugr } from '../hugr/hugr.ts';
import { nodeTitle, opTitle } from '../hugr/naming.ts';
import type { Op } from '../hugr/op.ts';
import { samePolySignature } from '../hugr/types.ts';
import type { Comment } from './comments.ts';
import { commentsOf, setComment } from './comments.ts';
import { foldsIntoChips } from './constants.ts';
import { Document, moduleOf, type Point } from './document.ts';
import type { Draft } from './draft.ts';
import { checkHoldsDataflow, checkNoRecursion, freeName } from './regions/create.ts';

/** The name of a fragment's entrypoint, which tells one from a project. */
export const FRAGMENT_NAME = 'portloom.clipboard';

const UNCOPIED: readonly Op['kind'][] = ['Module', 'Input', 'Output', 'ExitBlock', 'Case'];

/** Absent when there is nothing that can be copied. `placeOf` and the comments are in any one frame of reference. */
export function fragmentOf(
  document: Document,
  module: number,
  nodes: readonly NodeId[],
  placeOf: (node: NodeId) => Point | undefined,
  comments: readonly Comment[] = [],
): Document | undefined {
  const source = document.modules[module];
  const { hugr } = source;
  const chosen = new Set(nodes.filter((node) => !UNCOPIED.includes(hugr.op(node).kind)));
  const tops = [...chosen].filter((node) => !hugr.hierarchy.ancestors(node).some((above) => chosen.has(above)));
  if (tops.length + comments.length === 0) return undefined;

  const copy = moduleOf(new Hugr());
  const signature = { params: [], inputs: [], outputs: [] };
  const holder = copy.hugr.addNode(copy.hugr.root, {
    kind: 'FuncDefn',
    name: FRAGMENT_NAME,
    signature,
    visibility: 'private',
  });
  copy.hugr.entrypoint = holder;
  if (comments.length > 0) copy.hugr.setMetadata(holder, COMMENTS_KEY, jsonText(comments));
  const copies: NodeMap = new Map();
  const take = (top: NodeId, parent: NodeId): void =>
    addCopies(hugr, hugr.hierarchy.descendants(top), copy.hugr, parent, copies);
  for (const top of tops) take(top, holder);
  for (const [node, made] of copies) {
    const place = chosen.has(node) && copy.hugr.parent(made) === holder ? placeOf(node) : source.positions.get(node);
    if (place) copy.positions.set(made, place);
    for (const { from } of hugr.graph.linksInto(node)) {
      const isNamed = hugr.ports(from.node).output.static !== undefined;
      if (copies.has(from.node) || !(isNamed || foldsIntoChips(source, from.node))) continue;
      take(from.node, isFunction(hugr.op(from.node)) ? copy.hugr.root : (copy.hugr.parent(made) ?? holder));
    }
  }
  linkCopies(hugr, [...copies.keys()], copy.hugr, copies);

  const { builtins, sources, embedded } = document;
  const needsOwn = [...copies.keys()].some((node) => isForeign(hugr.op(node), builtins));
  return new Document({ modules: [copy], ...(needsOwn && { sources, embedded }) }, builtins);
}

/** Puts the fragment's top left corner `at` a place in `parent`, and gives the new nodes there. */
export function paste(draft: Draft, fragment: Document, parent: NodeId, at: Point): NodeId[] {
  const { hugr } = draft;
  const { hugr: source, positions } = fragment.modules[0];
  bringExtensions(draft, fragment);
  const tops = source.children(source.entrypoint);
  const homeOf = (top: NodeId): NodeId => (isFunction(source.op(top)) ? hugr.root : parent);
  for (const top of tops) checkFits(draft, source, top, homeOf(top));

  const copies: NodeMap = new Map();
  const known = new Map<NodeId, NodeId>();
  const take = (top: NodeId, home: NodeId): void => {
    const op = source.op(top);
    const isTaken = isFunction(op) && hugr.children(home).some((other) => opTitle(hugr.op(other)) === op.name);
    const named = isTaken ? { ...op, name: freeName(hugr, `${op.name}_`) } : op;
    addCopies(source, source.hierarchy.descendants(top), draft, home, copies, {
      op: (node) => (node === top ? named : source.op(node)),
    });
  };
  const takenNames = new Set(hugr.children(parent).map((node) => givenName(hugr, node)));
  for (const top of tops) take(top, homeOf(top));
  for (const node of copies.keys()) {
    const callee = source.staticSource(node);
    if (callee === undefined || copies.has(callee) || known.has(callee) || !isFunction(source.op(callee))) continue;
    const twin = hugr.children(hugr.root).find((other) => sameFunction(hugr.op(other), source.op(callee)));
    if (twin === undefined) take(callee, hugr.root);
    else known.set(callee, twin);
  }
  const outside = ({ from }: Link): Port | undefined => {
    const node = known.get(from.node);
    return node === undefined ? undefined : { node, offset: from.offset };
  };
  linkCopies(source, [...copies.keys()], draft, copies, { outside });
  for (const twin of known.values()) if (homeOf(tops[0]) === parent) checkNoRecursion(draft, twin, parent);

  const comments = commentsOf(source, source.entrypoint);
  const corner = [...comments, ...tops.flatMap((top) => positions.get(top) ?? [])].reduce<Point>(
    (least, { x, y }) => ({ x: Math.min(least.x, x), y: Math.min(least.y, y) }),
    { x: Infinity, y: Infinity },
  );
  for (const comment of comments) {
    const place = { x: at.x + comment.x - corner.x, y: at.y + comment.y - corner.y };
    setComment(draft, { region: parent, index: commentsOf(hugr, parent).length }, { ...comment, ...place });
  }
  const isTop = new Set(tops);
  for (const [node, made] of copies) {
    const place = positions.get(node);
    if (!isTop.has(node)) draft.move(made, source.parent(node) === source.root ? undefined : place);
    else if (homeOf(node) === parent) {
      draft.move(made, place && { x: at.x + place.x - corner.x, y: at.y + place.y - corner.y });
      renumber(draft, made, takenNames);
    }
  }
  return tops.flatMap((top) => copies.get(top) ?? []);
}

function checkFits(draft: Draft, source: Hugr, top: NodeId, parent: NodeId): void {
  const { hugr, document } = draft;
  const [op, title] = [source.op(top), nodeTitle(source, top)];
  if (isFunction(op)) return;
  if (UNCOPIED.includes(op.kind)) draft.decline(`${title} goes only with its region.`);
  if (op.kind === 'DataflowBlock') {
    if (hugr.op(parent).kind !== 'CFG') draft.decline('A block can be pasted only into a CFG.');
    return;
  }
  checkHoldsDataflow(draft, parent, title);
  const def = op.kind === 'Extension' ? document.registry.operation(op) : undefined;
  if (isInCircuit(hugr, parent) && !isDeviceDef(def) && op.kind !== 'DFG' && op.kind !== 'Call')
    draft.decline(`${title} is not a device, so a circuit cannot hold it.`);
}

/** Adds the files that define what this document does not know. */
function bringExtensions(draft: Draft, fragment: Document): void {
  const { document } = draft;
  const { hugr } = fragment.modules[0];
  if (![...hugr.graph.nodes()].some((node) => isForeign(hugr.op(node), document.registry))) return;
  const embedded = fragment.embedded.filter(({ name, version }) => !document.registry.get(name, version));
  if (embedded.length > 0) draft.embed(embedded);
  for (const [extension, { name, text, files }] of fragment.loadedSources.owners) {
    if (document.registry.get(extension.name)) continue;
    draft.setSource(document.sources.some((own) => own.name === name) ? `${extension.name}.yaml` : name, text, files);
  }
}

/** A copy of `led1` is `led2`, since tests find a circuit's ports by name. */
function renumber(draft: Draft, node: NodeId, taken: Set<string | undefined>): void {
  let name = givenName(draft.hugr, node);
  if (name === undefined) return;
  const stem = name.replace(/\d+$/, '');
  for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
  taken.add(name);
  draft.setName(node, name);
}

function isForeign(op: Op, registry: Document['registry']): boolean {
  return op.kind === 'Extension' && !registry.operation(op);
}

function isFunction(op: Op): op is Extract<Op, { kind: 'FuncDefn' | 'FuncDecl' }> {
  return op.kind === 'FuncDefn' || op.kind === 'FuncDecl';
}

function sameFunction(a: Op, b: Op): boolean {
  return isFunction(a) && isFunction(b) && a.name === b.name && samePolySignature(a.signature, b.signature);
}
