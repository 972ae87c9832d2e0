import type { MenuItemConstructorOptions } from 'electron';
import { expect, test } from 'vitest';
import type { Menu, MenuItem } from '../shared/host.ts';
import { menuTemplate } from './menu.ts';

const actions = { command() {}, openRecent() {}, clearRecent() {} };
const command = (title: string, keys?: string): MenuItem => ({
  kind: 'command',
  id: title,
  title,
  keys,
  enabled: true,
});
const nameOf = (item: MenuItemConstructorOptions) => item.role ?? item.label ?? item.type;

function editMenu(items: MenuItem[], typing = false) {
  const template = menuTemplate({ menus: [{ title: 'Edit', items }], recentPaths: [], typing }, actions, 'darwin');
  return template.find(({ label }) => label === 'Edit')?.submenu as MenuItemConstructorOptions[];
}

test('macOS leads with the app menu and has Window before Help', () => {
  const menus: Menu[] = ['File', 'View', 'Help'].map((title) => ({ title, items: [] }));
  const titles = (platform: NodeJS.Platform) =>
    menuTemplate({ menus, recentPaths: [], typing: false }, actions, platform).map(nameOf);
  expect(titles('darwin')).toEqual(['appMenu', 'File', 'Edit', 'View', 'windowMenu', 'Help']);
  expect(titles('win32')).toEqual(['File', 'Edit', 'View', 'Help']);
});

test("each editing key has one owner: the page's command, or the text field while the user types", () => {
  const items = [command('Undo move', 'Mod+Z'), command('Copy nodes', 'Mod+C')];
  const rest = ['separator', 'redo', 'cut', 'paste', 'selectAll'];
  expect(editMenu(items).map(nameOf)).toEqual(['Undo move', 'Copy nodes', ...rest]);
  expect(editMenu(items, true).map(nameOf)).toEqual(['undo', 'copy', ...rest]);
});

test.each([
  ['Mod+Shift+S', 'CommandOrControl+Shift+S'],
  ['Mod++', 'CommandOrControl+Plus'],
  ['Mod+ArrowUp', 'CommandOrControl+Up'],
  ['Shift+F10', 'Shift+F10'],
  ['F', undefined],
  ['Shift+F', undefined],
  ['Delete', undefined],
  ['Alt+ArrowLeft', undefined],
  ['Mod+é', undefined],
  [undefined, undefined],
])('the keys %s give the accelerator %s', (keys, accelerator) => {
  expect(editMenu([command('Do', keys)])[0].accelerator).toBe(accelerator);
});

test('an ampersand stays text', () => {
  expect(editMenu([command('Undo A & B')])[0].label).toBe('Undo A && B');
});
