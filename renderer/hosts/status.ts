import type { DocumentStatus } from '../../shared/host.ts';

/**
 * Gives the function that shows a status in the title and guards unsaved work against an unload. The desktop shell
 * asks before it comes to that, but a change can still land after it has let the window close.
 */
export function followStatus(): (status: DocumentStatus) => void {
  let unsaved = false;
  window.addEventListener('beforeunload', (event) => {
    if (unsaved) event.preventDefault();
  });
  return ({ title, dirty }) => {
    unsaved = dirty;
    document.title = `${dirty ? '● ' : ''}${title} – Portloom`;
  };
}
