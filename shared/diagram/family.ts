/** Families: the few kinds of operation that a reader tells apart by colour. Each has the token `family-<name>`. */

import { isDeviceDef } from '../extensions/device/device.ts';
import { isGate } from '../extensions/device/face.ts';
import type { OpDef } from '../hugr/extension.ts';
import type { Op, OpOf } from '../hugr/op.ts';

export type Family =
  ('quantum' | 'measure' | 'arithmetic' | 'logic' | 'memory') | ('io' | 'wiring' | 'function' | 'control' | 'data');

/** Tried in order on a device's category, or else on the name of the operation's extension. */
const BY_WORD: readonly (readonly [RegExp, Family])[] = [
  [/result|debug|input|output|display|source|\bi\/?o\b/i, 'io'],
  [/measure|futures/i, 'measure'],
  [/quantum|qsystem|modifier|phase/i, 'quantum'],
  [/arith|math|rotation|compar/i, 'arithmetic'],
  [/logic|bool|gate/i, 'logic'],
  [/memory|state|storage|sequential|collections|ptr/i, 'memory'],
  [/wir|plex|rout|select/i, 'wiring'],
  [/control|processor|cpu/i, 'control'],
];

export function familyOf(op: Op, def: OpDef | undefined): Family {
  switch (op.kind) {
    case 'Module':
    case 'FuncDefn':
    case 'FuncDecl':
    case 'Call':
    case 'CallIndirect':
    case 'LoadFunction':
    case 'DFG':
      return 'function';
    case 'Conditional':
    case 'Case':
    case 'TailLoop':
    case 'CFG':
    case 'DataflowBlock':
    case 'ExitBlock':
      return 'control';
    case 'Input':
    case 'Output':
      return 'wiring';
    case 'Extension':
      return extensionFamily(op, def);
    default:
      return 'data';
  }
}

/** Whether it allocates, turns or measures qubits. */
export function isQuantum(op: Op): boolean {
  return op.kind === 'Extension' && /quantum|qsystem$/i.test(op.extension);
}

function extensionFamily(op: OpOf<'Extension'>, def: OpDef | undefined): Family {
  const device = isDeviceDef(def) ? def.device : undefined;
  if (device?.face && device.face !== 'cpu' && !isGate(device.face)) return 'io';
  const words = device?.category ?? op.extension;
  const family = BY_WORD.find(([pattern]) => pattern.test(words))?.[1] ?? (device ? 'logic' : 'data');
  return family === 'quantum' && /measure/i.test(op.name) ? 'measure' : family;
}
