/** The native menus: the page's own, with what each system expects around them. */

import type { MenuItemConstructorOptions as NativeItem } from 'electron';
import type { Menu, MenuItem } from '../shared/host.ts';

export interface MenuState {
  readonly menus: readonly Menu[];
  readonly recentPaths: readonly string[];
  /** Whether a text field has the focus. */
  readonly typing: boolean;
}

export interface MenuActions {
  command(id: string): void;
  openRecent(path: string): void;
  clearRecent(): void;
}

/** On macOS these keys work in a text field only while a menu item with the role holds them. */
const textRoles = new Map<string | undefined, NativeItem['role']>([
  ['Mod+Z', 'undo'],
  ['Mod+Shift+Z', 'redo'],
  ['Mod+X', 'cut'],
  ['Mod+C', 'copy'],
  ['Mod+V', 'paste'],
  ['Mod+A', 'selectAll'],
]);

const separator: NativeItem = { type: 'separator' };

export function menuTemplate(state: MenuState, actions: MenuActions, platform: NodeJS.Platform): NativeItem[] {
  const mac = platform === 'darwin';
  const taken = new Set(state.menus.flatMap(({ items }) => items.map(keysOf)));
  const freeRoles = [...textRoles].filter(([keys]) => !taken.has(keys)).map(([, role]) => ({ role }));
  const additions = new Map<string, NativeItem[]>([
    ['File', [{ role: mac ? 'close' : 'quit' }]],
    ['Edit', freeRoles],
    ['View', [{ role: 'togglefullscreen' }]],
  ]);

  const titles = new Set(['File', 'Edit', ...state.menus.map(({ title }) => title)]);
  const menus = [...titles].map((title): NativeItem => {
    const items = state.menus.find((menu) => menu.title === title)?.items ?? [];
    const own = items.map((item) => nativeItem(item, state, actions));
    const added = additions.get(title) ?? [];
    return { label: label(title), submenu: [...own, ...(own.length && added.length ? [separator] : []), ...added] };
  });
  if (!mac) return menus;

  const help = menus.filter((menu) => menu.label === 'Help');
  return [{ role: 'appMenu' }, ...menus.filter((menu) => !help.includes(menu)), { role: 'windowMenu' }, ...help];
}

function nativeItem(item: MenuItem, { recentPaths, typing }: MenuState, actions: MenuActions): NativeItem {
  switch (item.kind) {
    case 'separator':
      return separator;
    case 'recent-files':
      return {
        label: 'Open Recent',
        enabled: recentPaths.length > 0,
        submenu: [
          ...recentPaths.map((path) => ({ label: label(path), click: () => actions.openRecent(path) })),
          separator,
          { label: 'Clear Recent Files', click: () => actions.clearRecent() },
        ],
      };
    case 'command': {
      const role = textRoles.get(item.keys);
      if (typing && role) return { role };
      return {
        label: label(item.title),
        enabled: item.enabled,
        accelerator: acceleratorOf(item.keys ?? ''),
        click: () => actions.command(item.id),
      };
    }
  }
}

function keysOf(item: MenuItem): string | undefined {
  return item.kind === 'command' ? item.keys : undefined;
}

/** A single `&` would vanish, and underline the next letter. */
function label(text: string): string {
  return text.replaceAll('&', '&&');
}

/** Keys that a text field needs, such as a bare letter or Delete, get none: the page handles them itself. */
function acceleratorOf(keys: string): string | undefined {
  const [, modifiers = '', name = ''] = /^((?:(?:Mod|Ctrl|Alt|Shift)\+)*)(.+)$/.exec(keys) ?? [];
  const key = name === '+' ? 'Plus' : name.replace(/^Arrow/, '');
  const isShortcut = /^F\d\d?$/.test(key) || (/Mod|Ctrl/.test(modifiers) && electronKey.test(key));
  return isShortcut ? modifiers.replace('Mod', 'CommandOrControl') + key : undefined;
}

const electronKey = /^([!-~]|Plus|Space|Tab|Enter|Escape|Up|Down|Left|Right|Home|End|PageUp|PageDown)$/;
