/** Boxes of operations, remembered. A large region is planned again after every edit, and nearly all of it is as it was. */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr, Metadata } from '../hugr/hugr.ts';
import type { Op } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import type { Attachments } from './box.ts';
import { boxOf } from './box.ts';
import type { Box } from './scene.ts';
import { portId } from './scene.ts';

interface Known {
  readonly registry: Registry;
  readonly metadata: Metadata;
  readonly box: Box;
}

const known = new WeakMap<Op, Map<string, Known>>();

export function cachedBox(hugr: Hugr, registry: Registry, node: NodeId, attached: Attachments | undefined): Box {
  const [op, metadata] = [hugr.op(node), hugr.metadata(node)];
  // Any other node's box depends on its neighbours, or on what is in it.
  if (op.kind !== 'Extension' || !attached) return boxOf(hugr, registry, node, attached);
  let key = metadata.size > 0 ? `${node} ` : '';
  for (const direction of ['input', 'output'] as const) {
    const { count, order } = hugr.ports(node)[direction];
    for (let offset = 0; offset < count; offset++)
      key += hugr.graph.isLinked(hugr.graph[direction](node, offset)) ? '1' : '0';
    if (order !== undefined && attached.wired.has(portId(direction, order))) key += '!';
  }
  for (const [offset, chip] of attached.chips) key += ` ${offset} ${chip.node} ${chip.text}`;
  const boxes = known.get(op) ?? new Map<string, Known>();
  const old = boxes.get(key);
  if (old?.registry === registry && old.metadata === metadata) return old.box;
  const box = boxOf(hugr, registry, node, attached);
  known.set(op, boxes.set(key, { registry, metadata, box }));
  return box;
}
