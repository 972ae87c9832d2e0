import type { ReactNode } from 'react';
import { isMac, spell } from './keys.ts';
import type { CommandId } from './table.ts';
import { commandOf } from './table.ts';

/** A command's first keys, as the system writes them. */
export function Shortcut({ id }: { readonly id: CommandId }): ReactNode {
  const keys = commandOf(id).keys?.[0];
  return keys && <kbd aria-hidden>{spell(keys, isMac())}</kbd>;
}
