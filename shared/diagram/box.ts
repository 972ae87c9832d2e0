/** Measures a node: its form, its size and where its ports lie. */

import { loadedConstant } from '../document/constants.ts';
import { comprehensionAt } from '../document/regions/comprehension.ts';
import { isDeviceDef } from '../extensions/device/device.ts';
import { isGate } from '../extensions/device/face.ts';
import type { Direction, NodeId } from '../graph/ids.ts';
import { givenName, isInCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle, opTitle, portNamesOf } from '../hugr/naming.ts';
import { isRegion, type PortKind, portKind } from '../hugr/ports.ts';
import { printSignature, printTerm } from '../hugr/print.ts';
import type { Registry } from '../hugr/registry.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import type { Type } from '../hugr/term.ts';
import { boolType, sumOf } from '../hugr/types.ts';
import { faceSize } from './face.ts';
import { faceOf } from './face-of.ts';
import { familyOf } from './family.ts';
import { GRID, type Size, snap, snapUp } from './geometry.ts';
import { gistOf } from './gist.ts';
import { inkOf } from './ink.ts';
import { CHEVRON, CHIP_GAP, FIRST_ROW, PADDING, ROW } from './metrics.ts';
import { type Box, type BoxFace, type BoxPort, type Chip, portId } from './scene.ts';
import { cut, cutName, FONTS, type Font, textWidth } from './text.ts';

/** What a view joins to a node. */
export interface Attachments {
  /** The ids of the ports that have a wire in sight. */
  readonly wired: Set<string>;
  /** By the offset of the input. */
  readonly chips: Map<number, Chip>;
  /** The type of each wire that passes into this closed region, by the id of its port. */
  readonly passing: Map<string, Type | undefined>;
}

type LoosePort = Omit<BoxPort, 'x' | 'y'>;
type Unsized = Omit<Box, 'width' | 'height' | 'ports'>;

const TILE_ROWS = 4;

export function chipOf(text: string, node: NodeId): Chip {
  // A number loses its last decimals, and not the π or the exponent after them.
  const shown = cut(text.replace(/^(-?\d+\.\d{4})\d{3,}/, '$1…'), 18);
  return { text: shown, width: textWidth(shown, FONTS.code) + 12, node };
}

export function boxOf(hugr: Hugr, registry: Registry, node: NodeId, attached: Attachments | undefined): Box {
  const op = hugr.op(node);
  const def = op.kind === 'Extension' ? registry.operation(op) : undefined;
  // The load of a constant that is not drawn itself stands for it.
  const value = loadedConstant(hugr, node) === undefined ? undefined : attached?.chips.get(0);
  const ports = portsOf(hugr, registry, node, attached).filter(({ chip }) => !value || chip !== value);
  const face = faceOf(hugr, node, def, insetOf(ports));
  const gate = isDeviceDef(def) && isGate(def.device.face) ? def.device.face : undefined;
  const isPlain = op.kind === 'Extension' || op.kind === 'Tag' || op.kind === 'Const' || op.kind === 'LoadConstant';
  const isTile =
    gate !== undefined || (isPlain && !face && ports.every(({ name }) => !name) && rowCount(ports) <= TILE_ROWS);
  const widestChip = ports.reduce((widest, { chip }) => Math.max(widest, chip?.width ?? 0), 0);
  const box: Unsized = {
    form: isTile ? 'tile' : 'card',
    family: familyOf(op, def),
    title: value?.text ?? cutName(nodeTitle(hugr, node), 36),
    note: value ? cut(ports.find(isRow)?.type ?? '', 20) : cut(noteOf(hugr, node), 36),
    ...(isRegion(op) && { openNote: op.kind === 'FuncDefn' ? cut(noteOf(hugr, node), 36) : whenTaken(hugr, node) }),
    isRegion: isRegion(op),
    face,
    margin: widestChip && snapUp(widestChip + CHIP_GAP),
  };
  if (gate) {
    const size = { width: 3 * ROW, height: ROW * (Math.max(1, rowCount(ports)) + 1) };
    const placed = placePorts(ports, size, ROW).map((port) =>
      port.direction === 'output' && isRow(port) ? { ...port, y: size.height / 2 } : port,
    );
    return { ...box, ...size, gate, ports: placed };
  }
  const size = isTile ? tileSize(box, ports) : cardSize(box, ports);
  return { ...box, ...size, ports: placePorts(ports, size, isTile ? ROW : FIRST_ROW) };
}

/** The same card, wider. */
export function widened(box: Box, width: number): Box {
  return { ...box, width, ports: placePorts(box.ports, { ...box, width }, FIRST_ROW) };
}

/** What a card writes beside a port: its name, or failing that its type. */
export function portLabel({ name, type }: LoosePort): { readonly text: string; readonly font: Font } {
  return name ? { text: name, font: FONTS.label } : { text: cut(type, 16), font: FONTS.code };
}

export function isRow({ stroke }: LoosePort): boolean {
  return stroke !== 'order' && stroke !== 'flow';
}

/** Sets ports round a box: values in rows down its sides, order above them, control flow on its top and bottom. */
export function placePorts(ports: readonly LoosePort[], { width, height }: Size, firstRow: number): BoxPort[] {
  return (['input', 'output'] as const).flatMap((direction) => {
    const side = ports.filter((port) => port.direction === direction);
    const branches = side.filter(({ stroke }) => stroke === 'flow');
    const [x, y] = direction === 'input' ? [0, 0] : [width, height];
    return [
      ...side.filter(isRow).map((port, row) => ({ ...port, x, y: firstRow + row * ROW })),
      ...side.filter(({ stroke }) => stroke === 'order').map((port) => ({ ...port, x, y: GRID })),
      ...branches.map((port, index) => ({ ...port, x: snap((width * (index + 1)) / (branches.length + 1)), y })),
    ];
  });
}

function portsOf(hugr: Hugr, registry: Registry, node: NodeId, attached: Attachments | undefined): LoosePort[] {
  const names = portNamesOf(hugr, registry, node);
  const ports: LoosePort[] = [];
  for (const direction of ['input', 'output'] as const) {
    const side = hugr.ports(node)[direction];
    for (let offset = 0; offset < side.count; offset++) {
      const id = portId(direction, offset);
      const kind = portKind(side, offset);
      const chip = direction === 'input' ? attached?.chips.get(offset) : undefined;
      const linked = hugr.graph.isLinked(hugr.graph[direction](node, offset));
      const lacksSource = kind === 'static' && direction === 'input' && !linked;
      if ((kind === 'order' || kind === 'static') && !attached?.wired.has(id) && !chip && !lacksSource) continue;
      const name = kind === 'flow' && side.count > 1 ? `${offset}` : names[direction][offset];
      const shown = name ? cut(name, 20) : undefined;
      ports.push({ ...carrying(kind, side.values.at(offset), direction), id, offset, name: shown, linked, chip });
    }
  }
  for (const [id, type] of attached?.passing ?? []) {
    const carried = carrying(type ? 'value' : 'static', type, 'input');
    ports.push({ ...carried, id, offset: undefined, name: undefined, linked: true, chip: undefined });
  }
  return ports;
}

function carrying(
  kind: PortKind,
  type: Type | undefined,
  direction: Direction,
): Pick<BoxPort, 'stroke' | 'colour' | 'type' | 'bits' | 'direction'> {
  return {
    ...inkOf(kind, type),
    direction,
    type: type ? cut(printTerm(type), 200) : kind,
    bits: type && bitsWidth(type),
  };
}

function noteOf(hugr: Hugr, node: NodeId): string {
  const array = comprehensionAt(hugr, node);
  if (array) return `${printTerm(array.size)} × ${printTerm(array.element)}`;
  const op = hugr.op(node);
  switch (op.kind) {
    case 'FuncDefn':
    case 'FuncDecl':
      return printSignature(op.signature);
    case 'DFG':
    case 'CFG':
    case 'Conditional':
    case 'TailLoop':
    case 'Case':
    case 'DataflowBlock':
      return cut([whenTaken(hugr, node), gistOf(hugr, node)].filter(Boolean).join(': '), 24);
    case 'Call':
      return isInCircuit(hugr, node) ? '' : 'call';
    case 'LoadFunction':
      return 'function';
    case 'Extension':
      if (givenName(hugr, node)) return opTitle(op);
      return op.args.flatMap((arg) => (arg.kind === 'string' ? [`"${cut(arg.value, 22)}"`] : [])).join(' ');
    default:
      return '';
  }
}

/** `false` or `true`, for a case of a conditional that chooses by a boolean. */
function whenTaken(hugr: Hugr, node: NodeId): string {
  const parent = hugr.parent(node) ?? node;
  const op = hugr.op(parent);
  return op.kind === 'Conditional' && sumOf(op.variants) === boolType()
    ? `${hugr.hierarchy.firstChild(parent) !== node}`
    : '';
}

function labelsWidth(ports: readonly LoosePort[], direction: Direction): number {
  return rowsOf(ports, direction)
    .map(portLabel)
    .reduce((widest, { text, font }) => Math.max(widest, textWidth(text, font)), 0);
}

function insetOf(ports: readonly LoosePort[]): BoxFace['inset'] {
  const room = (direction: Direction): number =>
    ports.length > 1 && rowsOf(ports, direction).length > 0 ? labelsWidth(ports, direction) + PADDING : 0;
  return [room('input'), room('output')];
}

function rowsOf(ports: readonly LoosePort[], direction: Direction): LoosePort[] {
  return ports.filter((port) => port.direction === direction && isRow(port));
}

function rowCount(ports: readonly LoosePort[]): number {
  return Math.max(rowsOf(ports, 'input').length, rowsOf(ports, 'output').length);
}

function tileSize({ title, note }: Unsized, ports: readonly LoosePort[]): Size {
  const text = Math.max(textWidth(title, FONTS.title), textWidth(note, FONTS.code));
  return { width: Math.max(2 * ROW, snapUp(text + 2 * PADDING)), height: ROW * (Math.max(1, rowCount(ports)) + 1) };
}

function cardSize({ title, note, isRegion, face }: Unsized, ports: readonly LoosePort[]): Size {
  const noteWidth = note ? textWidth(note, FONTS.code) + PADDING : 0;
  const heading = (isRegion ? CHEVRON : PADDING) + textWidth(title, FONTS.title) + noteWidth + PADDING;
  const rows = rowCount(ports);
  const branches = ports.filter(({ stroke, direction }) => stroke === 'flow' && direction === 'output').length;
  const body = face
    ? { ...faceSize(face), width: faceSize(face).width + face.inset[0] + face.inset[1] }
    : { width: labelsWidth(ports, 'input') + labelsWidth(ports, 'output') + PADDING, height: 0 };
  return {
    width: snapUp(Math.max(heading, body.width + 2 * PADDING, (branches + 1) * 3 * GRID)),
    height: snapUp(FIRST_ROW - GRID + Math.max(rows * ROW, face ? body.height + GRID : 0)),
  };
}
