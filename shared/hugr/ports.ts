/** The ports that an operation has. On each side they are the values, then the static port, then order or branches. */

import type { Direction } from '../graph/ids.ts';
import type { Op } from './op.ts';
import { functionOf, type Row, type Signature, sumOf } from './types.ts';

export type PortKind = 'value' | 'static' | 'order' | 'flow';

export interface PortSide {
  readonly values: Row;
  /** The offset of the port that carries a constant or a function. */
  readonly static: number | undefined;
  /** The offset of the port for order edges. */
  readonly order: number | undefined;
  /** All the ports on this side. A block has nothing but control-flow ports. */
  readonly count: number;
}

export type OpPorts = Readonly<Record<Direction, PortSide>>;

const known = new WeakMap<Op, OpPorts>();

export function portsOf(op: Op): OpPorts {
  let ports = known.get(op);
  if (!ports) {
    ports = workOutPorts(op);
    known.set(op, ports);
  }
  return ports;
}

export function portKind(side: PortSide, offset: number): PortKind {
  if (offset < side.values.length) return 'value';
  if (offset === side.static) return 'static';
  return offset === side.order ? 'order' : 'flow';
}

/** What the Input and Output nodes inside a dataflow region must have; absent for other operations. */
export function innerSignature(op: Op): Signature | undefined {
  switch (op.kind) {
    case 'FuncDefn':
    case 'DFG':
    case 'Case':
      return op.signature;
    case 'TailLoop':
      return { inputs: [...op.justInputs, ...op.rest], outputs: [sumOf([op.justInputs, op.justOutputs]), ...op.rest] };
    case 'DataflowBlock':
      return { inputs: op.inputs, outputs: [sumOf(op.variants), ...op.otherOutputs] };
    default:
      return undefined;
  }
}

const REGIONS: readonly Op['kind'][] = [
  'Module',
  'FuncDefn',
  'DFG',
  'Case',
  'TailLoop',
  'DataflowBlock',
  'Conditional',
  'CFG',
];

/** Whether the operation is one that has children. */
export function isRegion(op: Op): boolean {
  return REGIONS.includes(op.kind);
}

function workOutPorts(op: Op): OpPorts {
  switch (op.kind) {
    case 'Module':
    case 'AliasDecl':
    case 'AliasDefn':
    case 'Case':
      return { input: bare(0), output: bare(0) };
    case 'FuncDefn':
    case 'FuncDecl':
    case 'Const':
      return { input: bare(0), output: { ...bare(1), static: 0 } };
    case 'DataflowBlock':
      return { input: bare(1), output: bare(op.variants.length) };
    case 'ExitBlock':
      return { input: bare(1), output: bare(0) };
    case 'Input':
      return { input: bare(0), output: dataflow(op.types) };
    case 'Output':
      return { input: dataflow(op.types), output: bare(0) };
    case 'Call':
      return { input: dataflow(op.signature.inputs, true), output: dataflow(op.signature.outputs) };
    case 'LoadFunction':
      return { input: dataflow([], true), output: dataflow([functionOf(op.signature)]) };
    case 'LoadConstant':
      return { input: dataflow([], true), output: dataflow([op.type]) };
    case 'CallIndirect':
      return between([functionOf(op.signature), ...op.signature.inputs], op.signature.outputs);
    case 'Tag':
      // A tag past the last variant is the validator's to report, so it must still have ports.
      return between(op.variants[op.tag] ?? [], [sumOf(op.variants)]);
    case 'Conditional':
      return between([sumOf(op.variants), ...op.otherInputs], op.outputs);
    case 'TailLoop':
      return between([...op.justInputs, ...op.rest], [...op.justOutputs, ...op.rest]);
    case 'DFG':
    case 'CFG':
    case 'Extension':
      return between(op.signature.inputs, op.signature.outputs);
  }
}

function between(inputs: Row, outputs: Row): OpPorts {
  return { input: dataflow(inputs), output: dataflow(outputs) };
}

function dataflow(values: Row, hasStatic = false): PortSide {
  const order = values.length + (hasStatic ? 1 : 0);
  return { values, static: hasStatic ? values.length : undefined, order, count: order + 1 };
}

function bare(count: number): PortSide {
  return { values: [], static: undefined, order: undefined, count };
}
