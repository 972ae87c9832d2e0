/** Shapes of graph that HUGR no longer has, mended in a module's JSON. Only `wrapRoot` changes a node's number. */

import { isArray, isObject, type Json, type JsonObject } from '../json/json.ts';
import { fieldsOf, itemsOf } from './rewrite.ts';
import type { Upgrades } from './upgrades.ts';

/** A module's lists, to be changed in place. */
export interface Graph {
  nodes: Json[];
  edges: Json[];
  metadata: Json[];
  entrypoint: Json | undefined;
}

export function graphOf({ nodes, edges, metadata, entrypoint }: JsonObject): Graph {
  return { nodes: [...itemsOf(nodes)], edges: [...itemsOf(edges)], metadata: [...itemsOf(metadata)], entrypoint };
}

/** A function goes straight in the module. Any other root goes in a function `main` that does nothing else. */
export function wrapRoot(graph: Graph, upgrades: Upgrades): void {
  const root = fieldsOf(graph.nodes[0]);
  if (root.op === 'Module' || root.parent !== 0) return;
  const inner = { ...graph };
  Object.assign(graph, { nodes: [{ parent: 0, op: 'Module' }], edges: [], metadata: [] });
  const body = outerSignature(root);
  if (body) {
    graph.nodes.push({ parent: 0, op: 'FuncDefn', name: 'main', signature: { params: [], body } });
    const [input, output] = addBoundary(graph, 1, body);
    connect(graph, input, output + 1, body.input);
    connect(graph, output + 1, output, body.output);
  }
  const top = graph.nodes.push({ ...root, parent: body ? 1 : 0 }) - 1;
  graph.entrypoint = graft(graph, inner, top)(inner.entrypoint ?? 0);
  upgrades.record('root');
}

/** A Lift changed only the extension sets of its values. */
export function replaceLifts(graph: Graph, upgrades: Upgrades): void {
  graph.nodes.forEach((node, index) => {
    const { op, extension, name, parent, type_row, signature } = fieldsOf(node);
    if (op !== 'Lift' && !(op === 'Extension' && extension === 'prelude' && name === 'Lift')) return;
    const row = type_row ?? fieldsOf(signature).input;
    if (!isArray(row)) return;
    graph.nodes[index] = { parent, op: 'DFG', signature: { input: row, output: row } };
    connect(graph, ...addBoundary(graph, index, { input: row, output: row }), row);
    upgrades.record('lifts');
  });
}

/** A constant that holds a graph becomes a definition, and each load of it loads the function. */
export function defineFunctionConstants(graph: Graph, upgrades: Upgrades): void {
  const schemes = new Map<Json | undefined, JsonObject>();
  // The list grows on the way, since a grafted graph may hold such constants too.
  for (let index = 0; index < graph.nodes.length; index++) {
    const { op, parent, v } = fieldsOf(graph.nodes[index]);
    if (op !== 'Const' || fieldsOf(v).v !== 'Function') continue;
    const inner = graphOf(fieldsOf(fieldsOf(v).hugr));
    const root = fieldsOf(inner.nodes[0]);
    if (root.op !== 'DFG' && root.op !== 'FuncDefn') continue;
    const signature = root.op === 'DFG' ? { params: [], body: root.signature } : fieldsOf(root.signature);
    graph.nodes[index] = { parent, op: 'FuncDefn', name: root.name ?? `constant_${index}`, signature };
    graft(graph, inner, index);
    schemes.set(index, signature);
    upgrades.record('function-constants');
  }
  for (const [from, to] of graph.edges.map(endsOf)) {
    const [func_sig, { op, parent }] = [schemes.get(from), fieldsOf(graph.nodes[to])];
    if (!func_sig || op !== 'LoadConstant') continue;
    graph.nodes[to] = { parent, op: 'LoadFunction', func_sig, type_args: [], instantiation: func_sig.body };
  }
}

/** A nested function could see nothing of its surroundings but constants and functions, which move up with it. */
export function hoistFunctions(graph: Graph, upgrades: Upgrades): void {
  const { nodes } = graph;
  const hoist = (index: number): void => {
    nodes[index] = { ...fieldsOf(nodes[index]), parent: 0 };
  };
  const nested = [...nodes.keys()].filter((index) => {
    const { op, parent } = fieldsOf(nodes[index]);
    return op === 'FuncDefn' && typeof parent === 'number' && parent !== 0;
  });
  if (nested.length === 0) return;
  for (const index of nested) {
    hoist(index);
    upgrades.record('nested-functions');
  }
  const owners = new Map<Json | undefined, number>();
  for (const index of parentsFirst(nodes)) owners.set(index, owners.get(fieldsOf(nodes[index]).parent) || index);
  for (const [from, to] of graph.edges.map(endsOf)) {
    if (fieldsOf(nodes[from]).op === 'Const' && owners.get(from) !== owners.get(to)) hoist(from);
  }
}

/** Early writers listed some children before their parents. Siblings keep their order, and strays come last. */
export function parentsFirst(nodes: readonly Json[]): number[] {
  const children = new Map<Json | undefined, number[]>();
  for (let index = 1; index < nodes.length; index++) {
    const { parent } = fieldsOf(nodes[index]);
    const siblings = children.get(parent) ?? [];
    siblings.push(index);
    children.set(parent, siblings);
  }
  const order = new Set(nodes.length > 0 ? [0] : []);
  for (const index of order) for (const child of children.get(index) ?? []) order.add(child);
  for (const index of nodes.keys()) order.add(index);
  return [...order];
}

function outerSignature(node: JsonObject): JsonObject | undefined {
  const joined = (...rows: (Json | undefined)[]): Json => rows.flatMap(itemsOf);
  if (node.op === 'TailLoop') {
    return { input: joined(node.just_inputs, node.rest), output: joined(node.just_outputs, node.rest) };
  }
  if (node.op === 'Conditional') {
    return {
      input: joined([{ t: 'Sum', s: 'General', rows: node.sum_rows }], node.other_inputs),
      output: node.outputs,
    };
  }
  const isDataflow = node.op === 'DFG' || node.op === 'CFG' || node.op === 'Extension';
  return isDataflow && isObject(node.signature) ? node.signature : undefined;
}

function addBoundary({ nodes }: Graph, parent: number, { input, output }: JsonObject): [number, number] {
  const end = nodes.push({ parent, op: 'Input', types: input }, { parent, op: 'Output', types: output });
  return [end - 2, end - 1];
}

function connect({ edges }: Graph, from: number, to: number, row: Json | undefined): void {
  for (const offset of itemsOf(row).keys())
    edges.push([
      [from, offset],
      [to, offset],
    ]);
}

/** Appends all of `inner` but its root, for which the node `top` stands. Gives back how its numbers changed. */
function graft(graph: Graph, inner: Graph, top: number): (index: Json) => Json {
  const shift = graph.nodes.length - 1;
  const moved = (index: Json): Json =>
    index === 0 ? top : typeof index === 'number' && index > 0 ? index + shift : index;
  const movedPort = (port: Json): Json =>
    isArray(port) ? port.map((part, at) => (at === 0 ? moved(part) : part)) : port;
  for (const node of inner.nodes.slice(1)) {
    graph.nodes.push(isObject(node) && node.parent !== undefined ? { ...node, parent: moved(node.parent) } : node);
  }
  for (const edge of inner.edges) graph.edges.push(isArray(edge) ? edge.map(movedPort) : edge);
  inner.metadata.forEach((item, index) => {
    const owner = Number(moved(index));
    while (graph.metadata.length < owner) graph.metadata.push(null);
    graph.metadata[owner] ??= item;
  });
  return moved;
}

/** The two nodes of an edge, with -1 for one that is not a number. */
function endsOf(edge: Json): number[] {
  return [0, 1].map((end) => {
    const [node] = itemsOf(itemsOf(edge)[end]);
    return typeof node === 'number' ? node : -1;
  });
}
