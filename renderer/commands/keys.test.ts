import { expect, it } from 'vitest';
import { matches, spell } from './keys.ts';

const press = (key: string, code: string, held = '') => ({
  key,
  code,
  ctrlKey: held.includes('c'),
  metaKey: held.includes('m'),
  shiftKey: held.includes('s'),
  altKey: held.includes('a'),
});

it('takes Mod as Cmd on macOS and Ctrl elsewhere', () => {
  expect([true, false].map((mac) => matches('Mod+Z', press('z', 'KeyZ', 'm'), mac))).toEqual([true, false]);
  expect([true, false].map((mac) => matches('Mod+Z', press('z', 'KeyZ', 'c'), mac))).toEqual([false, true]);
  expect(matches('Mod+Z', press('Z', 'KeyZ', 'cs'), false)).toBe(false);
});

it('follows the keyboard layout', () => {
  expect(matches('Mod+Z', press('z', 'KeyY', 'c'), false)).toBe(true);
  expect(matches('Mod+Y', press('z', 'KeyY', 'c'), false)).toBe(false);
  expect(matches('Mod+Z', press('я', 'KeyZ', 'c'), false)).toBe(true);
  expect(matches('Shift+1', press('!', 'Digit1', 's'), false)).toBe(true);
  expect(matches('.', press('.', 'Comma', 's'), false)).toBe(true);
});

it('spells a shortcut as the system does', () => {
  expect([spell('Mod+Shift+S', true), spell('Mod+Shift+S', false), spell('Alt+ArrowUp', false)]).toEqual([
    '⌘⇧S',
    'Ctrl+Shift+S',
    'Alt+Up',
  ]);
});
