import type { ReactNode } from 'react';
import { argumentText, parseArgument } from '../../../shared/extensions/argument.ts';
import type { Type } from '../../../shared/hugr/term.ts';
import { typeKind } from '../../../shared/hugr/term.ts';
import { useEditor } from '../../state/editor.ts';
import { Field } from '../../ui/Field.tsx';
import { MenuButton } from '../../ui/MenuButton.tsx';

const COMMON_TYPES = [
  'Q',
  'B',
  'I64',
  'I32',
  'I8',
  'F64',
  'Angle',
  'USize',
  'string',
  'Option(I64)',
  'Tuple(I64, B)',
  'Array<2>(I64)',
];

interface Props {
  readonly label: string;
  readonly type: Type;
  /** Leaves out of the list the types that cannot be copied. */
  readonly copyable?: true;
  /** Gives the reason when the type will not do. */
  readonly onChange: (type: Type) => string | undefined;
}

/** Any type can be typed, and the common ones picked. */
export function TypeField({ label, type, copyable, onChange }: Props): ReactNode {
  const commit = (text: string): string | undefined => {
    const parsed = parseArgument(text, typeKind('linear'), useEditor.getState().document.loadedSources);
    return parsed.ok ? onChange(parsed.value) : parsed.error;
  };
  const items = COMMON_TYPES.slice(copyable ? 1 : 0).map((title) => ({ title, run: () => commit(title) }));
  return (
    <div className="type-field">
      <Field label={label} value={argumentText(type)} mono onCommit={commit} />
      <MenuButton label={`Choose the ${label.toLowerCase()}`} items={items} isCompact />
    </div>
  );
}
