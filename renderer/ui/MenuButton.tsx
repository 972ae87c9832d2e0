import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

interface Props {
  readonly label: string;
  /** Shows only the arrow. */
  readonly isCompact?: boolean;
  readonly items: readonly { readonly title: string; readonly run: () => unknown }[];
}

export function MenuButton({ label, items, isCompact }: Props): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className={isCompact ? 'icon-button' : 'button small'} aria-label={label}>
        {!isCompact && label}
        <ChevronDown size={13} aria-hidden />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {items.map(({ title, run }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two items may have one title.
            <DropdownMenu.Item key={index} className="menu-item" onSelect={run}>
              {title}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
