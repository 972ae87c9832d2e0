/** A module in HUGR's JSON. A node's number is its place in the list. */

import type { Direction, NodeId, PortId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { Fault, malformed, quoted, within } from '../fault.ts';
import type { Loader } from '../loader.ts';
import type { Resolver } from '../resolver.ts';
import { asArray, asIndex, asJson, asString, Fields, pairOf } from './fields.ts';
import type { Json } from './json.ts';
import { metadataReader } from './metadata.ts';
import { opReader } from './ops.ts';

/** `order` is for a list in which some children come before their parents. */
export function readJsonModule(
  json: Json,
  resolver: Resolver,
  loader: Loader,
  order?: (nodes: readonly Json[]) => number[],
): Hugr {
  const module = new Fields(json, 'modules');
  const version = module.get('version', asString);
  if (version !== 'live') {
    throw new Fault(
      'unsupported-format',
      `This HUGR is in version ${quoted(version)} of the JSON format. Portloom reads "v1", "v2" and "live".`,
    );
  }
  const hugr = loader.start();
  const readOp = opReader(resolver);
  const readMetadata = metadataReader();

  const nodes = module.get('nodes', asArray);
  if (nodes.length === 0) throw malformed('The module has no nodes, not even its root.');
  const readNode = (item: Json, index: number): void => {
    const fields = new Fields(item, 'nodes');
    const [op, parent] = [readOp(fields), fields.get('parent', asIndex)];
    if (index > 0) loader.add(loader.parent(parent), op, index as NodeId);
    else if (parent !== 0) throw malformed('The first node must be its own parent.');
    else if (op.kind !== 'Module') throw malformed(`The root must be a Module, but is ${op.kind}.`);
  };
  each(nodes, 'Node', readNode, order?.(nodes));
  each(module.get('edges', asArray), 'Edge', (item) => {
    const [from, to] = pairOf(asJson)(item, 'edges');
    hugr.graph.linkPorts(readPort(from, 'output', loader), readPort(to, 'input', loader));
  });
  each(module.optional('metadata', asArray) ?? [], 'Node', (item, index) => {
    if (item !== null)
      hugr.replaceMetadata(loader.node(index, 'owner of this metadata'), readMetadata(item, 'metadata'));
  });
  hugr.entrypoint = loader.node(module.optional('entrypoint', asIndex) ?? 0, 'entrypoint');
  return hugr;
}

/** A null offset means the order port, or a block's first port. */
function readPort(json: Json, direction: Direction, loader: Loader): PortId {
  const [index, offset] = pairOf(asJson)(json, 'edges');
  const node = loader.node(asIndex(index, 'node'), direction === 'output' ? 'source' : 'target');
  if (offset !== null) return loader.port(node, direction, asIndex(offset, 'port'));
  const side = loader.hugr.ports(node)[direction];
  if (side.order === undefined && (side.count === 0 || side.static !== undefined)) {
    throw malformed(`Node ${node} has no ${direction} for order edges.`);
  }
  return loader.port(node, direction, side.order ?? 0);
}

function each(
  items: readonly Json[],
  noun: string,
  read: (item: Json, index: number) => void,
  order?: readonly number[],
): void {
  let index = 0;
  try {
    for (let at = 0; at < items.length; at++) {
      index = order ? order[at] : at;
      read(items[index], index);
    }
  } catch (error) {
    throw error instanceof Fault && error.code === 'malformed' ? within(`${noun} ${index}`, error) : error;
  }
}
