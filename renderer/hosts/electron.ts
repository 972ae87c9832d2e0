/** The desktop host. The shell does the work; this side adds what only the page can know. */

import type { Host, HostResult, OpenedFile, ShellBridge } from '../../shared/host.ts';
import { Mailbox } from './mailbox.ts';
import { followStatus } from './status.ts';

export function electronHost(bridge: ShellBridge<File>): Host<File> {
  const openRequests = new Mailbox<HostResult<OpenedFile>>();
  bridge.onOpenRequest((file) => openRequests.post(file));

  for (const type of ['focusin', 'focusout']) {
    window.addEventListener(type, () => bridge.setTyping(takesText(document.activeElement)));
  }

  const showStatus = followStatus();
  return {
    ...bridge,
    kind: 'electron',
    onOpenRequest: (listener) => openRequests.listen(listener),
    setStatus(status): void {
      showStatus(status);
      bridge.setStatus(status);
    },
  };
}

function takesText(element: Element | null): boolean {
  // Monaco types into a plain element that has the role of a text box.
  return element?.matches(':read-write, textarea, [role="textbox"]') ?? false;
}
