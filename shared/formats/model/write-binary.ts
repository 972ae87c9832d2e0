/** Writes the model's binary form, with the field positions that `read-binary.ts` reads. */

import { MessageBuilder, type Size } from '../capnp/builder.ts';
import type { Struct } from '../capnp/message.ts';
import { pack } from '../capnp/packed.ts';
import type { ModelModule, ModelNode, ModelOperation, ModelRegion, ModelSymbol, ModelTerm } from './table.ts';
import { MAJOR, MINOR, OPERATIONS, REGIONS, TERMS, VISIBILITIES } from './tags.ts';
import { ModelView } from './view.ts';

const SIZES = {
  package: [0, 2],
  version: [2, 0],
  module: [1, 3],
  node: [1, 5],
  operation: [1, 2],
  symbol: [1, 4],
  param: [1, 1],
  region: [1, 5],
  scope: [1, 0],
  term: [2, 1],
  part: [1, 0],
} as const satisfies Record<string, Size>;

export function writeBinaryModel(modules: readonly ModelModule[]): Uint8Array {
  const out = new MessageBuilder();
  const root = out.root(SIZES.package);
  writeVersion(out, root, 1, `${MAJOR}.${MINOR}.0`);
  out.structs(root, 0, SIZES.module, modules.length, (struct, at) => writeModule(out, struct, modules[at]));
  return pack(out.segment());
}

function writeVersion(out: MessageBuilder, owner: Struct, pointer: number, version: string | undefined): void {
  if (version === undefined) return;
  const struct = out.struct(owner, pointer, SIZES.version);
  for (const [field, number] of version.split('.').entries()) out.uint32(struct, field, Number(number));
}

function writeModule(out: MessageBuilder, struct: Struct, module: ModelModule): void {
  const { root, nodes, regions, terms } = module;
  const view = new ModelView(module);
  out.uint32(struct, 0, root);
  out.structs(struct, 0, SIZES.node, nodes.length, (item, id) => writeNode(out, item, view.node(id)));
  out.structs(struct, 1, SIZES.region, regions.length, (item, id) => writeRegion(out, item, regions[id]));
  out.structs(struct, 2, SIZES.term, terms.length, (item, id) => writeTerm(out, item, terms[id]));
}

function writeNode(out: MessageBuilder, struct: Struct, node: ModelNode): void {
  writeOperation(out, out.struct(struct, 0, SIZES.operation), node.operation);
  out.uint32s(struct, 1, node.inputs);
  out.uint32s(struct, 2, node.outputs);
  out.uint32s(struct, 3, node.regions);
  out.uint32s(struct, 4, node.meta);
  out.uint32(struct, 0, optionalTerm(node.signature));
}

function writeOperation(out: MessageBuilder, struct: Struct, operation: ModelOperation): void {
  out.uint16(struct, 2, OPERATIONS.indexOf(operation.kind));
  if (operation.kind === 'custom') out.uint32(struct, 0, operation.term);
  else if (operation.kind === 'import') {
    out.text(struct, 0, operation.symbol.name);
    writeVersion(out, struct, 1, operation.symbol.version);
  } else if ('symbol' in operation) {
    writeSymbol(out, out.struct(struct, 0, SIZES.symbol), operation.symbol);
    if (operation.kind === 'define-alias') out.uint32(struct, 0, operation.value);
  }
}

function writeSymbol(out: MessageBuilder, struct: Struct, symbol: ModelSymbol): void {
  out.text(struct, 0, symbol.name);
  out.structs(struct, 1, SIZES.param, symbol.params.length, (item, at) => {
    out.text(item, 0, symbol.params[at].name);
    out.uint32(item, 0, symbol.params[at].type);
  });
  out.uint32s(struct, 2, symbol.constraints);
  writeVersion(out, struct, 3, symbol.version);
  out.uint32(struct, 0, symbol.signature);
  out.uint16(struct, 2, VISIBILITIES.indexOf(symbol.visibility));
}

function writeRegion(out: MessageBuilder, struct: Struct, region: ModelRegion): void {
  out.uint16(struct, 0, REGIONS.indexOf(region.kind));
  out.uint32s(struct, 0, region.sources);
  out.uint32s(struct, 1, region.targets);
  out.uint32s(struct, 2, region.children);
  out.uint32s(struct, 3, region.meta);
  out.uint32(struct, 1, optionalTerm(region.signature));
  if (!region.scope) return;
  const scope = out.struct(struct, 4, SIZES.scope);
  out.uint32(scope, 0, region.scope.links);
  out.uint32(scope, 1, region.scope.ports);
}

function writeTerm(out: MessageBuilder, struct: Struct, term: ModelTerm): void {
  out.uint16(struct, 2, TERMS.indexOf(term.kind));
  switch (term.kind) {
    case 'apply':
      out.uint32(struct, 0, term.symbol);
      out.uint32s(struct, 0, term.args);
      break;
    case 'variable':
      out.uint32(struct, 0, term.node);
      out.uint16(struct, 3, term.index);
      break;
    case 'list':
    case 'tuple':
      out.structs(struct, 0, SIZES.part, term.parts.length, (item, at) => {
        out.uint32(item, 0, term.parts[at].term);
        out.uint16(item, 2, Number(term.parts[at].splice));
      });
      break;
    case 'string':
      out.text(struct, 0, term.value);
      break;
    case 'nat':
      out.uint64(struct, 1, term.value);
      break;
    case 'bytes':
      out.data(struct, 0, term.value);
      break;
    case 'float':
      out.float64(struct, 1, term.value);
      break;
    case 'func':
      out.uint32(struct, 0, term.region);
      break;
    case 'wildcard':
      break;
  }
}

function optionalTerm(term: number | undefined): number {
  return term === undefined ? 0 : term + 1;
}
