import { ChevronRight } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import type { MenuItem } from '../../shared/host.ts';
import { isMac, spell } from '../commands/keys.ts';
import { currentMenus } from '../commands/menus.ts';
import { isCommandId, runCommand } from '../commands/table.ts';
import { openRecent, useRecentFiles } from '../state/recent-files.ts';

/** The menus in the page, for a host that has no native ones. They are worked out afresh as each opens. */
export function MenuBar(): ReactNode {
  const [open, setOpen] = useState('');
  return (
    <Menubar.Root className="menubar" value={open} onValueChange={setOpen}>
      {currentMenus().map(({ title, items }) => (
        <Menubar.Menu key={title} value={title}>
          <Menubar.Trigger className="menubar-trigger">{title}</Menubar.Trigger>
          <Menubar.Portal>
            {/* Focus left on the bar would keep the canvas's plain keys from working. */}
            <Menubar.Content
              className="menu"
              align="start"
              sideOffset={4}
              onCloseAutoFocus={(event) => event.preventDefault()}
            >
              {items.map((item, index) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: a menu's items never move, and separators have no other key.
                <Item key={index} item={item} />
              ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

function Item({ item }: { readonly item: MenuItem }): ReactNode {
  if (item.kind === 'separator') return <Menubar.Separator className="menu-separator" />;
  if (item.kind === 'recent-files') return <RecentFiles />;
  return (
    <Menubar.Item
      className="menu-item"
      disabled={!item.enabled}
      onSelect={() => isCommandId(item.id) && runCommand(item.id)}
    >
      {item.title}
      {item.keys && <kbd aria-hidden>{spell(item.keys, isMac())}</kbd>}
    </Menubar.Item>
  );
}

function RecentFiles(): ReactNode {
  const files = useRecentFiles();
  return (
    <Menubar.Sub>
      <Menubar.SubTrigger className="menu-item" disabled={files.length === 0}>
        Recent files
        <ChevronRight size={14} aria-hidden />
      </Menubar.SubTrigger>
      <Menubar.Portal>
        <Menubar.SubContent className="menu" sideOffset={2}>
          {files.map((file) => (
            <Menubar.Item key={file.id} className="menu-item" title={file.path} onSelect={() => openRecent(file)}>
              {file.name}
            </Menubar.Item>
          ))}
        </Menubar.SubContent>
      </Menubar.Portal>
    </Menubar.Sub>
  );
}
