/** Shortcuts as data, such as `Mod+Shift+S`. `Mod` is Cmd on macOS and Ctrl elsewhere. */

export interface KeyPress {
  readonly key: string;
  readonly code: string;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly shiftKey: boolean;
  readonly altKey: boolean;
}

export function matches(keys: string, press: KeyPress, mac: boolean): boolean {
  const parts = keys.split('+');
  const key = parts[parts.length - 1];
  const [mod, other] = mac ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  if (other || mod !== parts.includes('Mod') || press.altKey !== parts.includes('Alt')) return false;
  // Layouts differ in whether a sign needs Shift.
  if (/^[^\w]$/.test(key)) return press.key === key;
  if (press.shiftKey !== parts.includes('Shift')) return false;
  if (/^\d$/.test(key)) return press.code === `Digit${key}`;
  // Alt, and layouts of other scripts, turn a letter's key into another character.
  if (/^[A-Z]$/.test(key) && !/^[a-z]$/i.test(press.key)) return press.code === `Key${key}`;
  return press.key.toLowerCase() === key.toLowerCase();
}

const MAC_SIGNS = new Map([
  ['Mod', '⌘'],
  ['Shift', '⇧'],
  ['Alt', '⌥'],
]);

/** The shortcut as the system's own menus would write it. */
export function spell(keys: string, mac: boolean): string {
  const parts = keys.replace('Arrow', '').replace('Escape', 'Esc').split('+');
  return mac ? parts.map((part) => MAC_SIGNS.get(part) ?? part).join('') : parts.join('+').replace('Mod', 'Ctrl');
}

export function isMac(): boolean {
  return navigator.userAgent.includes('Mac');
}
