import type { ReactNode } from 'react';
import { isDeviceDef } from '../../../shared/extensions/device/device.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import type { OpDef } from '../../../shared/hugr/extension.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { instantiateOp } from '../../../shared/hugr/instantiate.ts';
import type { OpOf } from '../../../shared/hugr/op.ts';
import { printTerm } from '../../../shared/hugr/print.ts';
import { nat } from '../../../shared/hugr/term.ts';
import { edit, useEditor } from '../../state/editor.ts';
import { useView } from '../../state/view.ts';
import { Field } from '../../ui/Field.tsx';

interface Props {
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly op: OpOf<'Extension'>;
  readonly def: OpDef | undefined;
}

/** A node's arguments. Numbers can be changed; the node's ports follow. */
export function Parameters({ hugr, node, op, def }: Props): ReactNode {
  const change = (index: number, name: string, text: string): string | undefined => {
    const now = useView.getState().hugr === hugr && hugr.has(node) ? hugr.op(node) : undefined;
    if (!def || now?.kind !== 'Extension') return undefined;
    const digits = text.replace(/[\s_]/g, '');
    if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits)) return 'Write a whole number, such as 12, 0x0C or 0b1100.';
    const args = now.args.with(index, nat(BigInt(digits)));
    const made = instantiateOp(def, args, useEditor.getState().document.registry);
    if (!made.ok) return made.error;
    const device = isDeviceDef(def) ? def.device.instantiate(args) : undefined;
    if (device && !device.ok) return device.error;
    edit(`Change ${name}`, (draft) => draft.setOp(node, made.value));
    return undefined;
  };
  return op.args.map((arg, index) => {
    const name = def?.params[index]?.name ?? `${index}`;
    return def && def.signature.kind !== 'per-node' && arg.kind === 'nat' ? (
      <Field key={name} label={name} value={`${arg.value}`} mono onCommit={(text) => change(index, name, text)} />
    ) : (
      <p key={name} className="inspector-row">
        <span>{name}</span>
        <span className="mono">{printTerm(arg)}</span>
      </p>
    );
  });
}
