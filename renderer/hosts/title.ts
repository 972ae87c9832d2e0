import type { DocumentStatus } from '../../shared/host.ts';

/** Names the tab, or the window, which follows the page's title. */
export function showTitle({ title, dirty }: DocumentStatus): void {
  document.title = `${dirty ? '● ' : ''}${title} – Portloom`;
}
