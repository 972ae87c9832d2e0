/** The face that a node has, with what it shows while nothing runs. */

import { contentsOf, programOf } from '../circuit/contents.ts';
import { isDeviceDef } from '../extensions/device/device.ts';
import { isControl, isGate } from '../extensions/device/face.ts';
import type { NodeId } from '../graph/ids.ts';
import type { OpDef } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { BoxFace } from './scene.ts';
import { cut } from './text.ts';

const LISTING_COLUMNS = 20;
const SCREEN_SIDE = 256;

export function faceOf(hugr: Hugr, node: NodeId, def: OpDef | undefined, inset: BoxFace['inset']): BoxFace | undefined {
  const op = hugr.op(node);
  if (op.kind !== 'Extension' || !isDeviceDef(def)) return undefined;
  const kind = def.device.face;
  const device = def.device.instantiate(op.args);
  if (!kind || isGate(kind) || !device.ok) return undefined;
  const { inputs, outputs, state } = device.value;
  const number = (name: string): bigint | undefined => {
    const arg = op.args[def.params.findIndex((param) => param.name === name)];
    return arg?.kind === 'nat' ? arg.value : undefined;
  };
  const side = (name: string): number => Math.max(1, Math.min(SCREEN_SIDE, Number(number(name) ?? 0n)));
  const shown = isControl(kind) || kind === 'pixels' ? state : kind === 'constant' ? outputs : inputs;
  const face = {
    kind,
    bits: shown.at(0)?.width ?? 1,
    columns: side('columns'),
    rows: side('rows'),
    inset,
    resting: undefined,
  };
  const { stores, assembly } = contentsOf(hugr, node, device.value, kind);
  if (isControl(kind)) return { ...face, resting: stores[0].init.at(0) ?? 0n };
  if (kind === 'constant') return { ...face, resting: BigInt.asUintN(face.bits, number('value') ?? 0n) };
  if (!assembly) return face;
  // An ordinary space at the start of a line would not be drawn.
  const line = (text: string): string => cut(text.replace(/\s+[#;].*/, '').replace(/\s/g, '\u00a0'), LISTING_COLUMNS);
  return { ...face, listing: { text: programOf(hugr, node).split('\n').map(line), lines: assembly.lines } };
}
