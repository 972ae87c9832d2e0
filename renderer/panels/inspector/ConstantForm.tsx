/** A constant, in fields that fit its type. */

import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useId, useState } from 'react';
import { setConstant } from '../../../shared/document/constants.ts';
import { variantsIn } from '../../../shared/document/refit.ts';
import { usersOf } from '../../../shared/document/regions/rows.ts';
import { plainValue } from '../../../shared/hugr/plain-value.ts';
import { printRow, printTerm } from '../../../shared/hugr/print.ts';
import type { Type } from '../../../shared/hugr/term.ts';
import type { Row } from '../../../shared/hugr/types.ts';
import { boolType, sumOf } from '../../../shared/hugr/types.ts';
import type { Value } from '../../../shared/hugr/value.ts';
import { textFormOf, withItems } from '../../../shared/hugr/value-text.ts';
import { Field } from '../../ui/Field.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Section } from './Section.tsx';
import type { Subject } from './subject.ts';
import { editSubject } from './subject.ts';
import { TypeField } from './TypeField.tsx';

/** Of a longer collection, so many items at a time. */
const PAGE = 32;

export function ConstantForm(subject: Subject): ReactNode {
  const { hugr, node } = subject;
  const op = hugr.op(node);
  if (op.kind !== 'Const') return null;
  const update: Update = (change) =>
    editSubject(subject, 'Change constant', (draft) => {
      const now = hugr.op(node);
      if (now.kind === 'Const') setConstant(draft, node, change(now.value));
    });
  const retype = (type: Type): string | undefined => {
    const value = plainValue(type);
    if (value && type !== op.value.type) update(() => value);
    return value ? undefined : `There is no constant of type ${printTerm(type)}.`;
  };
  const uses = usersOf(hugr, node).length;
  return (
    <Section title="Value">
      <TypeField label="type" type={op.value.type} copyable onChange={retype} />
      <ValueFields value={op.value} update={update} isOutermost />
      {uses > 1 && <p className="inspector-hint">It is loaded in {uses} places, which all change.</p>}
    </Section>
  );
}

/** Takes a function, since another field may have changed the value since this one was drawn. */
type Update = (change: (now: Value) => Value) => void;

interface Props {
  readonly value: Value;
  readonly name?: string;
  readonly update: Update;
  /** Only then may its type change, as an array's does with its length. */
  readonly isOutermost?: true;
}

function ValueFields({ value, name, update, isOutermost }: Props): ReactNode {
  const [shown, setShown] = useState(PAGE);
  const form = textFormOf(value);
  if (form) {
    const commit = (text: string): string | undefined => {
      const parsed = form.parse(text);
      if (parsed.ok) update((now) => (now.type === value.type ? parsed.value : now));
      return parsed.ok ? undefined : parsed.error;
    };
    return <Field label={name ?? form.label} value={form.text} title={printTerm(value.type)} mono onCommit={commit} />;
  }
  if (!('values' in value)) return null;
  const plain = value.kind === 'collection' ? plainValue(value.element) : undefined;
  const isResizable =
    value.kind === 'collection' && (isOutermost || withItems(value, []).type === withItems(value, [value]).type);
  const resize = (change: (items: readonly Value[]) => Value[]): void =>
    update((now) => (now.kind === 'collection' ? withItems(now, change(now.values)) : now));
  const updateAt =
    (at: number): Update =>
    (change) =>
      update((now) =>
        'values' in now && at < now.values.length
          ? { ...now, values: now.values.with(at, change(now.values[at])) }
          : now,
      );
  return (
    <>
      {value.kind === 'sum' && (
        <VariantField
          label={name ?? 'value'}
          type={value.type}
          tag={value.tag}
          onChange={(tag) => update((now) => plainValue(now.type, tag) ?? now)}
        />
      )}
      {[...value.values.slice(0, shown).entries()].map(([at, item]) => (
        <div key={at} className="value-part">
          <div>
            <ValueFields
              value={item}
              name={`${name ?? (value.kind === 'sum' ? 'field' : 'item')}${name ? '.' : ' '}${at}`}
              update={updateAt(at)}
            />
          </div>
          {isResizable && (
            <IconButton
              icon={Trash2}
              label={`Remove item ${at}`}
              onClick={() => resize((items) => items.toSpliced(at, 1))}
            />
          )}
        </div>
      ))}
      {value.values.length > shown && (
        <button type="button" className="link-button" onClick={() => setShown(4 * shown)}>
          Show more of the {value.values.length}
        </button>
      )}
      {isResizable && plain && (
        <IconButton icon={Plus} label="Add an item" onClick={() => resize((items) => [...items, plain])} />
      )}
    </>
  );
}

interface VariantProps {
  readonly label: string;
  readonly type: Type;
  readonly tag: number;
  readonly onChange: (tag: number) => void;
}

/** A boolean is a box to tick, and a tuple has nothing to choose. */
function VariantField({ label, type, tag, onChange }: VariantProps): ReactNode {
  const id = useId();
  const variants = variantsIn(type) ?? [];
  if (variants.length < 2) return null;
  const isOption = variants.length === 2 && variants[0].length === 0;
  const titleOf = (row: Row, at: number): string =>
    isOption ? ['None', `Some(${printRow(row)})`][at] : row.length > 0 ? `${at}: ${printRow(row)}` : `${at}`;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {type === boolType() ? (
        <span className="check">
          <input
            id={id}
            type="checkbox"
            checked={tag === 1}
            onChange={({ target }) => onChange(Number(target.checked))}
          />
          <code>{`${tag === 1}`}</code>
        </span>
      ) : (
        <select id={id} className="select" value={tag} onChange={({ target }) => onChange(Number(target.value))}>
          {[...variants.entries()].map(([at, row]) => (
            <option key={at} value={at}>
              {titleOf(row, at)}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}

/** The sum that a tag makes, and which of its variants. */
export function TagForm(subject: Subject): ReactNode {
  const op = subject.hugr.op(subject.node);
  if (op.kind !== 'Tag') return null;
  const change = (tag: number, variants: readonly Row[]): undefined =>
    editSubject(subject, 'Change tag', (draft) => draft.setOp(subject.node, { kind: 'Tag', tag, variants }));
  const retype = (type: Type): string | undefined => {
    const variants = variantsIn(type);
    return variants
      ? change(Math.min(op.tag, variants.length - 1), variants)
      : 'A tag makes a sum, such as B, Option(Q) or Sum([], [], []).';
  };
  return (
    <Section title="Parameters">
      <TypeField label="type" type={sumOf(op.variants)} copyable onChange={retype} />
      <VariantField
        label="variant"
        type={sumOf(op.variants)}
        tag={op.tag}
        onChange={(tag) => change(tag, op.variants)}
      />
    </Section>
  );
}
