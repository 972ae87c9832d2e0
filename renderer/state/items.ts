/** What can be added to a region: the palette and the search on the canvas both offer these. */

import { isAllowed, isFree, puzzleOf } from '../../shared/circuit/puzzle.ts';
import { addConstant } from '../../shared/document/constants.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { addComprehension } from '../../shared/document/regions/comprehension.ts';
import type { RegionKind } from '../../shared/document/regions/create.ts';
import {
  addBlock,
  addCall,
  addFunction,
  addRegion,
  callOf,
  checkHoldsDataflow,
} from '../../shared/document/regions/create.ts';
import { addCircuit } from '../../shared/document/subcircuits.ts';
import { CELLS_EXTENSION, DEVICES_EXTENSION, isDeviceDef } from '../../shared/extensions/device/device.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { circuitAround, givenName, isCircuit, isInCircuit, isRuleSide } from '../../shared/hugr/annotations.ts';
import { boolValue } from '../../shared/hugr/build/values.ts';
import { newOperation } from '../../shared/hugr/default-args.ts';
import type { OpDef } from '../../shared/hugr/extension.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import type { Op } from '../../shared/hugr/op.ts';
import { printSignature } from '../../shared/hugr/print.ts';
import type { Registry } from '../../shared/hugr/registry.ts';

export interface Item {
  /** What it carries while it is dragged. */
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly group: string;
  readonly def?: OpDef;
  /** For an item that is not an extension's operation, the kind of node that it makes. */
  readonly kind?: Op['kind'];
  /** Its operation, where that is known beforehand. */
  readonly op?: () => Op | undefined;
  readonly add: (draft: Draft, parent: NodeId) => NodeId;
}

export const STRUCTURE = 'Structure';
export const SUBCIRCUITS = 'Subcircuits';

const region =
  (kind: RegionKind): Item['add'] =>
  (draft, parent) =>
    addRegion(draft, parent, kind);

const STRUCTURES: readonly (readonly [name: string, kind: Op['kind'], description: string, add: Item['add']])[] = [
  ['Function', 'FuncDefn', 'A new function, with a call to it here.', addCalledFunction],
  ['Nested graph', 'DFG', 'A region (DFG) that groups operations.', region('DFG')],
  [
    'Conditional',
    'Conditional',
    'Runs one of its cases, chosen by a boolean or another sum: if, else.',
    region('Conditional'),
  ],
  ['Tail loop', 'TailLoop', 'Runs its body again until its Output says stop: while, repeat.', region('TailLoop')],
  [
    'Array comprehension',
    'DFG',
    'Makes an array of n elements, from a body that gives one at a time.',
    addComprehension,
  ],
  ['CFG', 'CFG', 'A control-flow graph: blocks, joined by branches.', region('CFG')],
  ['Block', 'DataflowBlock', 'A basic block of a CFG.', addBlock],
  [
    'Constant',
    'Const',
    'A value. It takes the type of the port that it is wired to.',
    addPlain('A constant', (draft, parent) => addConstant(draft, parent, boolValue(false))),
  ],
  [
    'Tag',
    'Tag',
    'Makes one variant of a sum.',
    addPlain('A tag', (draft, parent) => draft.addNode(parent, { kind: 'Tag', tag: 0, variants: [[], []] })),
  ],
];

/** Devices and subcircuits in a circuit, and otherwise structure, functions and operations. The project's own come first. */
export function itemsFor(document: Document, hugr: Hugr, parent: NodeId): Item[] {
  const { registry, extensions } = document.loadedSources;
  const [devices, puzzle] = [isInCircuit(hugr, parent), puzzleOf(document)];
  const own = new Set(extensions.map(({ name }) => name));
  // A puzzle has its switches and displays already, so the devices that solve it come first.
  const standing = (def: OpDef): number =>
    own.has(def.extension) ? 0 : def.extension === 'tket.quantum' ? 1 : puzzle && isFree(def) ? 3 : 2;
  const leftOut = !devices ? [DEVICES_EXTENSION, CELLS_EXTENSION] : usesCells(hugr) ? [] : [CELLS_EXTENSION];
  const operations = registry
    .all(...leftOut)
    .flatMap(({ name, operations: defs }) => {
      // A file's own copy of a standard extension lists its operations by name, and the built-in one by use.
      const names = new Set([...(document.builtins.get(name)?.operations.keys() ?? []), ...defs.keys()]);
      return [...names].flatMap((one) => defs.get(one) ?? []);
    })
    .filter((def) => def.signature.kind !== 'per-node' || own.has(def.extension))
    .filter((def) => isDeviceDef(def) === devices && (!puzzle || isAllowed(puzzle, def)))
    .sort((a, b) => standing(a) - standing(b))
    .map((def) =>
      operationItem(
        def,
        registry,
        (def.extension === CELLS_EXTENSION && 'Netlist cells') ||
          (!own.has(def.extension) && isDeviceDef(def) && def.device.category) ||
          def.extension,
      ),
    );
  const calls = hugr
    .children(hugr.root)
    .filter((node) => ['FuncDefn', 'FuncDecl'].includes(hugr.op(node).kind) && isCircuit(hugr, node) === devices)
    .filter((node) => !isRuleSide(hugr, node))
    .filter((node) => !devices || (node !== circuitAround(hugr, parent) && node !== hugr.entrypoint))
    .map((node) => callItem(hugr, node, devices ? SUBCIRCUITS : 'Call a function'));
  if (devices) return [NEW_SUBCIRCUIT, ...calls, ...operations];
  const structures = STRUCTURES.map(([name, kind, description, add]) => ({
    id: add === addComprehension ? ' comprehension' : ` ${kind}`,
    name,
    kind,
    description,
    group: STRUCTURE,
    add,
  }));
  return [...structures, ...calls, ...operations];
}

function usesCells(hugr: Hugr): boolean {
  return hugr.hierarchy.descendants(hugr.root).some((node) => {
    const op = hugr.op(node);
    return op.kind === 'Extension' && op.extension === CELLS_EXTENSION;
  });
}

/** The items that match, those that do so by name first. */
export function matching(items: readonly Item[], query: string): Item[] {
  const wanted = query.trim().toLowerCase();
  if (wanted === '') return [...items];
  const rank = ({ name, group, description }: Item): number => {
    const own = name.toLowerCase();
    const all = `${group}.${name} ${description}`.toLowerCase();
    return [
      own === wanted,
      own.startsWith(wanted),
      own.includes(wanted),
      // A letter or two is in nearly every description.
      wanted.length > 2 && wanted.split(/\s+/).every((word) => all.includes(word)),
    ].indexOf(true);
  };
  const ranks = items.map(rank);
  return [0, 1, 2, 3].flatMap((best) => items.filter((_, at) => ranks[at] === best));
}

const NEW_SUBCIRCUIT: Item = {
  id: ' new',
  name: 'New subcircuit',
  description: 'A circuit of your own, to use as a device. Double-click it to go in.',
  group: SUBCIRCUITS,
  kind: 'FuncDefn',
  add: (draft, parent) => addCall(draft, parent, addCircuit(draft, 'part')),
};

function addCalledFunction(draft: Draft, parent: NodeId): NodeId {
  const made = addFunction(draft, 'function');
  return parent === draft.hugr.root ? made : addCall(draft, parent, made);
}

function addPlain(what: string, add: Item['add']): Item['add'] {
  return (draft, parent) => {
    checkHoldsDataflow(draft, parent, what);
    return add(draft, parent);
  };
}

function callItem(hugr: Hugr, callee: NodeId, group: string): Item {
  const op = hugr.op(callee);
  const signature =
    op.kind === 'FuncDefn' || op.kind === 'FuncDecl' ? op.signature : { params: [], inputs: [], outputs: [] };
  return {
    id: ` ${callee}`,
    name: nodeTitle(hugr, callee),
    // A module may have thousands of functions, and few are ever shown.
    get description(): string {
      return group === SUBCIRCUITS ? 'Each use has its own state.' : printSignature(signature);
    },
    group,
    kind: 'Call',
    op: () => callOf(signature),
    add: (draft, parent) => addCall(draft, parent, callee),
  };
}

export function operationItem(def: OpDef, registry: Registry, group = def.extension): Item {
  const { extension, name, description } = def;
  return {
    // An extension's name has no space in it.
    id: `${extension} ${name}`,
    name,
    description,
    group,
    def,
    op: () => {
      const op = newOperation(def, registry);
      return op.ok ? op.value : undefined;
    },
    add: addPlain(name, (draft, parent) => {
      if (isInCircuit(draft.hugr, parent) && !isDeviceDef(def))
        draft.decline(`${name} is not a device, so a circuit cannot hold it.`);
      const op = newOperation(def, registry);
      if (!op.ok) return draft.decline(`${name} cannot be placed. ${op.error}`);
      return draft.addNode(parent, op.value, { name: portName(draft.hugr, parent, def) });
    }),
  };
}

/** Switches and displays are the circuit's ports in vector files, so each starts with a name of its own. */
function portName(hugr: Hugr, parent: NodeId, def: OpDef): string | undefined {
  if (!isFree(def)) return undefined;
  const taken = new Set(hugr.children(parent).map((node) => givenName(hugr, node)));
  const stem = isDeviceDef(def) && def.device.face === 'segments' ? 'digit' : def.name.toLowerCase();
  let count = 1;
  while (taken.has(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}
