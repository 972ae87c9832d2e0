/**
 * A node of an older file that no upgrade made readable does not cost the user the whole file. An operation of an
 * extension that nobody defines takes its place, with the node's wires, and its JSON as an argument.
 */

import type { Direction, NodeId } from '../../graph/ids.ts';
import { type OpPorts, portsOf } from '../../hugr/ports.ts';
import type { Problem } from '../../hugr/problem.ts';
import { Fault } from '../fault.ts';
import { Fields } from '../json/fields.ts';
import { isObject, type Json, type JsonObject, printJson } from '../json/json.ts';
import { opReader } from '../json/ops.ts';
import { typeJson } from '../json/terms.ts';
import type { Resolver } from '../resolver.ts';
import { fieldsOf, itemsOf } from './rewrite.ts';

const EXTENSION = 'not_upgraded';
const UNKNOWN_TYPE = { t: 'Opaque', extension: EXTENSION, id: 'unknown', args: [], bound: 'C' };
/** How many unconnected ports may lie before a connected one. A larger offset is damage, which the reader refuses. */
const MAX_GAP = 255;

type Rows = Record<Direction, Json[]>;

/** `report` is told of each node that was replaced. */
export function withStandIns(module: Json, resolver: Resolver, report: (problem: Problem) => void): Json {
  const { nodes, edges } = fieldsOf(module);
  const readOp = opReader(resolver);
  const unread = new Map<Json | undefined, Rows>();
  const ports = itemsOf(nodes).map((node, index): OpPorts | undefined => {
    if (index === 0 || !isObject(node) || typeof node.op !== 'string') return undefined;
    try {
      return portsOf(readOp(new Fields(node, 'nodes')));
    } catch (error) {
      if (!(error instanceof Fault) || error.code !== 'malformed') throw error;
      const message = `Older HUGR: this node could not be upgraded. ${error.message} Replace it, or compile the program again.`;
      report({ severity: 'error', code: 'not-upgraded', message, node: index as NodeId });
      unread.set(index, { input: [], output: [] });
      return undefined;
    }
  });
  if (unread.size === 0) return module;

  const takeType = (direction: Direction, [node, offset]: readonly Json[], [peer, at]: readonly Json[]): void => {
    const row = unread.get(node)?.[direction];
    if (!row || typeof offset !== 'number' || offset < 0 || offset > row.length + MAX_GAP) return;
    const side = typeof peer === 'number' ? ports[peer]?.[direction === 'input' ? 'output' : 'input'] : undefined;
    const isOrder = at === null || (side !== undefined && at === side.order);
    while (row.length < offset + (isOrder ? 0 : 1)) row.push(UNKNOWN_TYPE);
    const type = typeof at === 'number' ? side?.values[at] : undefined;
    if (type) row[offset] = typeJson(type);
  };
  for (const edge of itemsOf(edges)) {
    const [from, to] = [0, 1].map((end) => itemsOf(itemsOf(edge)[end]));
    takeType('output', from, to);
    takeType('input', to, from);
  }
  const replaced = itemsOf(nodes).map((node, index) => {
    const rows = unread.get(index);
    return rows ? standIn(fieldsOf(node), rows) : node;
  });
  return { ...fieldsOf(module), nodes: replaced };
}

function standIn({ parent, ...node }: JsonObject, signature: Rows): JsonObject {
  const args = [{ tya: 'String', arg: printJson(node) }];
  return {
    parent,
    op: 'Extension',
    extension: EXTENSION,
    name: typeof node.name === 'string' ? node.name : node.op,
    args,
    signature,
  };
}
