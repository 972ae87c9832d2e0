import { create } from 'zustand';
import { THEMES, type ThemeName } from '../../shared/diagram/theme.ts';
import type { Unsubscribe } from '../../shared/host.ts';

const STORED = 'portloom.theme';
const DARK = '(prefers-color-scheme: dark)';

export const useTheme = create<{ readonly theme: ThemeName }>(() => ({ theme: 'light' }));

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  localStorage.setItem(STORED, theme);
  useTheme.setState({ theme });
}

/** Keeps the page's CSS variables at the user's theme, or at the system's until they choose one. */
export function followTheme(): Unsubscribe {
  const system = matchMedia(DARK);
  const choose = (): void => {
    const stored = localStorage.getItem(STORED);
    useTheme.setState({ theme: stored === 'light' || stored === 'dark' ? stored : system.matches ? 'dark' : 'light' });
  };
  const stop = useTheme.subscribe(({ theme }) => {
    const root = document.documentElement;
    root.dataset.theme = theme;
    root.style.colorScheme = theme;
    for (const [token, colour] of Object.entries(THEMES[theme])) root.style.setProperty(`--${token}`, colour);
  });
  choose();
  system.addEventListener('change', choose);
  return () => {
    stop();
    system.removeEventListener('change', choose);
  };
}
