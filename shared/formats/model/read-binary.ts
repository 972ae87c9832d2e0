/** The model's binary form. The field positions are those that Cap'n Proto gives `hugr-v0.capnp`. */

import { itemOf, Message, type Struct } from '../capnp/message.ts';
import { damaged, unpack } from '../capnp/packed.ts';
import { Fault } from '../fault.ts';
import type { ModelModule, ModelNode, ModelOperation, ModelRegion, ModelSymbol, ModelTerm } from './table.ts';
import { MAJOR, MINOR, OPERATIONS, REGIONS, TERMS, VISIBILITIES } from './tags.ts';

/** `rest` is what follows the package: its extensions, in the format that has them. */
export function readBinaryModel(payload: Uint8Array): { modules: ModelModule[]; rest: Uint8Array } {
  const unpacked = unpack(payload);
  const message = new Message(unpacked);
  const root = message.root();
  checkVersion(readVersion(message, root, 1) ?? '0.0.0');
  return { modules: message.structs(root, 0, (module) => readModule(message, module)), rest: unpacked.rest };
}

function checkVersion(version: string): void {
  const [major, minor] = version.split('.').map(Number);
  if (major === MAJOR && minor <= MINOR) return;
  const facts = `This HUGR is in version ${version} of the model, and Portloom reads ${MAJOR}.0 to ${MAJOR}.${MINOR}.`;
  throw major < MAJOR
    ? new Fault('unsupported-format', `${facts} Compile the program again with a current tool.`)
    : new Fault('newer-format', `${facts} It needs a newer Portloom.`);
}

function readVersion(message: Message, owner: Struct, pointer: number): string | undefined {
  const version = message.struct(owner, pointer);
  return version && [0, 1, 2].map((field) => message.uint32(version, field)).join('.');
}

function readModule(message: Message, module: Struct): ModelModule {
  const nodes = message.structList(module, 0);
  return {
    root: message.uint32(module, 0),
    nodes: { length: nodes.length, at: (id) => (id < nodes.length ? readNode(message, itemOf(nodes, id)) : undefined) },
    regions: message.structs(module, 1, (region) => readRegion(message, region)),
    terms: message.structs(module, 2, (term) => readTerm(message, term)),
  };
}

function readNode(message: Message, node: Struct): ModelNode {
  return {
    operation: readOperation(message, message.structOrEmpty(node, 0)),
    inputs: message.uint32s(node, 1),
    outputs: message.uint32s(node, 2),
    regions: message.uint32s(node, 3),
    meta: message.uint32s(node, 4),
    signature: optionalTerm(message.uint32(node, 0)),
  };
}

function readOperation(message: Message, operation: Struct): ModelOperation {
  const kind = tagged(OPERATIONS, message.uint16(operation, 2), 'operation');
  switch (kind) {
    case 'custom':
      return { kind, term: message.uint32(operation, 0) };
    case 'import':
      return { kind, symbol: { name: message.text(operation, 0), version: readVersion(message, operation, 1) } };
    case 'define-alias':
      return { kind, symbol: readSymbol(message, operation), value: message.uint32(operation, 0) };
    case 'define-func':
    case 'declare-func':
    case 'declare-alias':
    case 'declare-ctr':
    case 'declare-operation':
      return { kind, symbol: readSymbol(message, operation) };
    default:
      return { kind };
  }
}

function readSymbol(message: Message, operation: Struct): ModelSymbol {
  const symbol = message.structOrEmpty(operation, 0);
  return {
    name: message.text(symbol, 0),
    version: readVersion(message, symbol, 3),
    visibility: tagged(VISIBILITIES, message.uint16(symbol, 2), 'visibility'),
    params: message.structs(symbol, 1, (param) => ({ name: message.text(param, 0), type: message.uint32(param, 0) })),
    constraints: message.uint32s(symbol, 2),
    signature: message.uint32(symbol, 0),
  };
}

function readRegion(message: Message, region: Struct): ModelRegion {
  const scope = message.struct(region, 4);
  return {
    kind: tagged(REGIONS, message.uint16(region, 0), 'region'),
    sources: message.uint32s(region, 0),
    targets: message.uint32s(region, 1),
    children: message.uint32s(region, 2),
    meta: message.uint32s(region, 3),
    signature: optionalTerm(message.uint32(region, 1)),
    scope: scope && { links: message.uint32(scope, 0), ports: message.uint32(scope, 1) },
  };
}

function readTerm(message: Message, term: Struct): ModelTerm {
  const kind = tagged(TERMS, message.uint16(term, 2), 'term');
  switch (kind) {
    case 'apply':
      return { kind, symbol: message.uint32(term, 0), args: message.uint32s(term, 0) };
    case 'variable':
      return { kind, node: message.uint32(term, 0), index: message.uint16(term, 3) };
    case 'list':
    case 'tuple': {
      const parts = message.structs(term, 0, (part) => ({
        term: message.uint32(part, 0),
        splice: tagged([false, true], message.uint16(part, 2), 'list item'),
      }));
      return { kind, parts };
    }
    case 'string':
      return { kind, value: message.text(term, 0) };
    case 'nat':
      return { kind, value: message.uint64(term, 1) };
    case 'bytes':
      return { kind, value: message.data(term, 0) };
    case 'float':
      return { kind, value: message.float64(term, 1) };
    case 'func':
      return { kind, region: message.uint32(term, 0) };
    case 'wildcard':
      return { kind };
  }
}

function optionalTerm(stored: number): number | undefined {
  return stored === 0 ? undefined : stored - 1;
}

function tagged<T>(choices: readonly T[], tag: number, what: string): T {
  if (tag >= choices.length) throw damaged(`it has an unknown kind of ${what} (${tag})`);
  return choices[tag];
}
