import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';
import { IconButton } from '../ui/IconButton.tsx';
import { isMac, spell } from './keys.ts';
import { onCommandsChange } from './menus.ts';
import { type CommandId, commandOf, isEnabled, runCommand } from './table.ts';

interface Props {
  readonly id: CommandId;
  readonly icon: LucideIcon;
  /** In place of the command's title. */
  readonly label?: string;
  readonly pressed?: boolean;
  readonly className?: string;
}

export function CommandButton({ id, icon, label, pressed, className }: Props): ReactNode {
  const enabled = useSyncExternalStore(onCommandsChange, () => isEnabled(id));
  const { title, keys } = commandOf(id);
  return (
    <IconButton
      icon={icon}
      label={label ?? title}
      shortcut={keys && spell(keys[0], isMac())}
      className={className}
      aria-pressed={pressed}
      disabled={!enabled}
      onClick={() => runCommand(id)}
    />
  );
}
