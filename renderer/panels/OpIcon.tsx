import {
  Activity,
  ArrowRightLeft,
  Atom,
  Binary,
  Box,
  Braces,
  Calculator,
  CircleDot,
  CircuitBoard,
  Cpu,
  Gauge,
  GitBranch,
  Grid3x3,
  Hash,
  Keyboard,
  Lightbulb,
  type LucideIcon,
  MemoryStick,
  Plus,
  Repeat,
  SlidersHorizontal,
  Split,
  SquareFunction,
  SquareTerminal,
  Tally5,
  ToggleLeft,
  Workflow,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { type Family, familyOf } from '../../shared/diagram/family.ts';
import { isDeviceDef } from '../../shared/extensions/device/device.ts';
import type { Face } from '../../shared/extensions/device/face.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isCircuit } from '../../shared/hugr/annotations.ts';
import type { OpDef } from '../../shared/hugr/extension.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import type { Op } from '../../shared/hugr/op.ts';
import type { Registry } from '../../shared/hugr/registry.ts';
import type { Item } from '../state/items.ts';
import { SUBCIRCUITS } from '../state/items.ts';

const BY_FAMILY: Readonly<Record<Family, LucideIcon>> = {
  quantum: Atom,
  measure: Gauge,
  arithmetic: Calculator,
  logic: Binary,
  memory: MemoryStick,
  io: ArrowRightLeft,
  wiring: Split,
  function: SquareFunction,
  control: Box,
  data: Braces,
};
const BY_FACE: Readonly<Partial<Record<Face, LucideIcon>>> = {
  switch: ToggleLeft,
  led: Lightbulb,
  number: Gauge,
  constant: Hash,
  button: CircleDot,
  slider: SlidersHorizontal,
  keyboard: Keyboard,
  segments: Tally5,
  probe: Activity,
  pixels: Grid3x3,
  terminal: SquareTerminal,
  cpu: Cpu,
};
const BY_KIND: Readonly<Partial<Record<Op['kind'], LucideIcon>>> = {
  Conditional: GitBranch,
  TailLoop: Repeat,
  CFG: Workflow,
  DFG: Box,
  Module: Box,
  Const: Hash,
};

/** The icon of an operation that is not yet on the canvas. */
function OpIcon({ def }: { readonly def: OpDef }): ReactNode {
  const { extension, version, name } = def;
  return icon({ kind: 'Extension', extension, version, name, args: [], signature: { inputs: [], outputs: [] } }, def);
}

export function ItemIcon({ item: { def, kind, group } }: { readonly item: Item }): ReactNode {
  if (def) return <OpIcon def={def} />;
  const family =
    kind === 'Const' || kind === 'Tag'
      ? 'data'
      : ['FuncDefn', 'Call', 'DFG'].includes(kind ?? '')
        ? 'function'
        : 'control';
  return tinted(
    group === SUBCIRCUITS ? (kind === 'Call' ? CircuitBoard : Plus) : ((kind && BY_KIND[kind]) ?? BY_FAMILY[family]),
    family,
  );
}

interface NodeProps {
  readonly hugr: Hugr;
  readonly registry: Registry;
  readonly node: NodeId;
}

export function NodeIcon({ hugr, registry, node }: NodeProps): ReactNode {
  const op = hugr.op(node);
  return icon(
    op,
    op.kind === 'Extension' ? registry.operation(op) : undefined,
    isCircuit(hugr, hugr.staticSource(node) ?? node) ? CircuitBoard : undefined,
  );
}

function icon(op: Op, def: OpDef | undefined, chosen?: LucideIcon): ReactNode {
  const family = familyOf(op, def);
  const face = isDeviceDef(def) ? def.device.face : undefined;
  return tinted(chosen ?? (face && BY_FACE[face]) ?? BY_KIND[op.kind] ?? BY_FAMILY[family], family);
}

function tinted(Icon: LucideIcon, family: Family): ReactNode {
  return <Icon size={14} className="op-icon" style={{ color: `var(--family-${family})` }} aria-hidden />;
}
