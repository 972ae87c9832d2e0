/** An operation drawn by itself, as a new node of it would look. */

import { fail, ok, type Result } from '../base/result.ts';
import { newOperation } from '../hugr/default-args.ts';
import type { OpDef } from '../hugr/extension.ts';
import { Hugr } from '../hugr/hugr.ts';
import type { Registry } from '../hugr/registry.ts';
import { boxOf } from './box.ts';
import { drawBox } from './draw-box.ts';
import { drawFace } from './face.ts';
import type { Size } from './geometry.ts';
import type { Shape } from './shape.ts';

const MOST_PORTS = 128;

export function previewOf(def: OpDef, registry: Registry): Result<Size & { readonly shapes: Shape[] }, string> {
  const op = newOperation(def, registry);
  if (!op.ok) return op;
  const { inputs, outputs } = op.value.signature;
  const ports = inputs.length + outputs.length;
  if (ports > MOST_PORTS) return fail(`It has ${ports.toLocaleString('en')} ports, too many to show here.`);
  const hugr = new Hugr();
  const box = boxOf(hugr, registry, hugr.addNode(hugr.root, op.value), undefined);
  const face = box.face ? drawFace(box.face, box, box.face.resting) : [];
  return ok({ width: box.width, height: box.height, shapes: [...drawBox(box), ...face] });
}
