/** How many files from the host are still being opened. */
export const useArriving = create<{ readonly count: number }>(() => ({ count: 0 }));

/** Joins the page to its host: files that arrive, native menus, the title and closing. */

import { create } from 'zustand';
import type { Unsubscribe } from '../../shared/host.ts';
import { currentMenus, onCommandsChange } from '../commands/menus.ts';
import { isCommandId, runCommand } from '../commands/table.ts';
import { arrivals } from '../state/arrivals.ts';
import { flush, useEditor } from '../state/editor.ts';
import { open } from '../state/files.ts';
import { host } from '../state/host.ts';
import { useQuestion } from '../state/questions.ts';
import { mayCloseWindow } from '../state/saving.ts';
import { openEditors } from '../state/tabs.ts';

export function serveHost(): Unsubscribe {
  let told = '';
  let opening = Promise.resolve();
  const tellHost = (): void => {
    const { file } = useEditor.getState();
    const dirty = openEditors().some((editor) => editor.dirty);
    const [menus, status] = [currentMenus(), { title: file?.name ?? 'Welcome', dirty }];
    const news = JSON.stringify([menus, status]);
    if (news === told) return;
    told = news;
    host().setMenus(menus);
    host().setStatus(status);
  };
  const onDrop = async (event: DragEvent): Promise<void> => {
    for (const file of [...(event.dataTransfer?.files ?? [])]) await open(await host().openDropped(file));
  };

  // Text still being typed counts as unsaved. The browser host's own listener has run by now, and did not know of it.
  const onLeave = (event: Event): void => {
    flush();
    if (host().kind === 'browser' && openEditors().some((editor) => editor.dirty)) event.preventDefault();
  };

  addEventListener('beforeunload', onLeave);
  addEventListener('drop', onDrop, { capture: true });
  const stops = [
    onCommandsChange(tellHost),
    // One at a time, so that tabs come in the order in which their files were named.
    arrivals.listen(({ opened, reading }) => {
      useArriving.setState(({ count }) => ({ count: count + 1 }));
      opening = opening
        .then(() => open(opened, reading))
        .catch(reportError)
        .then(() => useArriving.setState(({ count }) => ({ count: count - 1 })));
    }),
    host().onCloseRequest(mayCloseWindow),
    host().onCommand((id) => isCommandId(id) && !useQuestion.getState().asked && runCommand(id)),
  ];
  tellHost();
  return () => {
    for (const stop of stops) stop();
    removeEventListener('beforeunload', onLeave);
    removeEventListener('drop', onDrop, { capture: true });
  };
}
