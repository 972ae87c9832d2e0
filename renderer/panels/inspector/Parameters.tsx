import type { ReactNode } from 'react';
import { argumentText, parseArgument } from '../../../shared/extensions/argument.ts';
import { isDeviceDef } from '../../../shared/extensions/device/device.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import type { OpDef, Param } from '../../../shared/hugr/extension.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { instantiateOp } from '../../../shared/hugr/instantiate.ts';
import type { OpOf } from '../../../shared/hugr/op.ts';
import { printTerm } from '../../../shared/hugr/print.ts';
import { childrenOf, list, listKind, type Term, typeKind } from '../../../shared/hugr/term.ts';
import { edit, useEditor } from '../../state/editor.ts';
import { useView } from '../../state/view.ts';
import { Field } from '../../ui/Field.tsx';

type ExtensionOp = OpOf<'Extension'>;

interface Props {
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly op: ExtensionOp;
  readonly def: OpDef | undefined;
}

const COMMON_TYPES = ['B', 'I64', 'F64', 'USize', 'Angle', 'Bits<8>'];
/** A natural below a limit as small as this is offered as a list. */
const FEW = 16n;

/** A field for each argument of a node, which takes what its kind does. The node's ports follow. */
export function Parameters({ hugr, node, op, def }: Props): ReactNode {
  /** Gives the reason when the text will not do. */
  const change = (
    name: string,
    kind: Term,
    text: string,
    make: (now: ExtensionOp, term: Term) => ExtensionOp | string,
  ): string | undefined => {
    const now = useView.getState().hugr === hugr && hugr.has(node) ? hugr.op(node) : undefined;
    if (now?.kind !== 'Extension') return undefined;
    const term = parseArgument(text, kind, useEditor.getState().document.loadedSources);
    const made = term.ok ? make(now, term.value) : term.error;
    if (typeof made === 'string') return made;
    edit(`Change ${name}`, (draft) => draft.setOp(node, made));
    return undefined;
  };
  const fields = op.args.map((arg, index) => {
    const param = def?.params.at(index);
    const name = param?.name ?? `${index}`;
    return def && param ? (
      <Field
        key={name}
        label={name}
        value={argumentText(arg)}
        title={printTerm(param.kind)}
        suggestions={suggestionsFor(param)}
        mono
        onCommit={(text) =>
          change(name, param.kind, text, (now, term) => withArguments(def, now, now.args.with(index, term)))
        }
      />
    ) : (
      <p key={name} className="inspector-row">
        <span>{name}</span>
        <span className="mono">{printTerm(arg)}</span>
      </p>
    );
  });
  const sides = (def?.signature.kind === 'per-node' ? (['inputs', 'outputs'] as const) : []).map((side) => (
    <Field
      key={`.${side}`}
      label={side}
      value={argumentText(list(op.signature[side])).slice(1, -1)}
      placeholder="Types, such as Q, B"
      mono
      onCommit={(text) =>
        change(side, listKind(typeKind('linear')), `[${text}]`, (now, row) => ({
          ...now,
          signature: { ...now.signature, [side]: childrenOf(row) },
        }))
      }
    />
  ));
  return [...fields, ...sides];
}

function withArguments(def: OpDef, op: ExtensionOp, args: readonly Term[]): ExtensionOp | string {
  if (def.signature.kind === 'per-node') return { ...op, args };
  const made = instantiateOp(def, args, useEditor.getState().document.registry);
  if (!made.ok) return made.error;
  const device = isDeviceDef(def) ? def.device.instantiate(args) : undefined;
  return device && !device.ok ? device.error : made.value;
}

function suggestionsFor({ kind }: Param): readonly string[] | undefined {
  if (kind.kind === 'nat-kind' && kind.limit !== undefined && kind.limit <= FEW) {
    return Array.from({ length: Number(kind.limit) }, (_, value) => `${value}`);
  }
  if (kind.kind !== 'type-kind') return undefined;
  const { extensions } = useEditor.getState().document.loadedSources;
  const own = extensions.flatMap(({ types }) => [...types.values()]).filter(({ params }) => params.length === 0);
  const fitting = own.filter(({ bound }) => kind.bound === 'linear' || bound !== 'linear').map(({ name }) => name);
  return [...new Set([...fitting, ...(kind.bound === 'linear' ? ['Q'] : []), ...COMMON_TYPES])];
}
