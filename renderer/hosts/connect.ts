import type { Host, ShellBridge } from '../../shared/host.ts';
import { browserHost } from './browser.ts';
import { electronHost } from './electron.ts';

declare global {
  interface Window {
    readonly portloom?: ShellBridge<File>;
  }
}

/**
 * The host that the page runs in. Call it once. In a desktop window that has no bridge, it puts the reason on the
 * page and throws: carrying on as a browser would leave the user with a Save that cannot work.
 */
export function connectHost(): Host<File> {
  // A file dropped where nothing takes it would otherwise replace the page.
  for (const type of ['dragover', 'drop'] as const) {
    window.addEventListener(type, (event) => {
      if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    });
  }

  if (window.portloom) return electronHost(window.portloom);
  if (location.protocol !== 'app:') return browserHost();

  const notice = document.createElement('p');
  notice.role = 'alert';
  notice.textContent =
    'Portloom cannot reach your files, because its preload script did not load. Install or build it again, or run "portloom open --browser".';
  document.body.replaceChildren(notice);
  throw new Error(notice.textContent);
}
