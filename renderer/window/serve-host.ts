/** Joins the page to its host: files that arrive, native menus, the title and closing. */

import type { Unsubscribe } from '../../shared/host.ts';
import { currentMenus, onCommandsChange } from '../commands/menus.ts';
import { isCommandId, runCommand } from '../commands/table.ts';
import { flush, useEditor } from '../state/editor.ts';
import { open } from '../state/files.ts';
import { host } from '../state/host.ts';
import { useQuestion } from '../state/questions.ts';
import { mayDiscard } from '../state/saving.ts';

export function serveHost(): Unsubscribe {
  let told = '';
  const tellHost = (): void => {
    const { file, dirty } = useEditor.getState();
    const [menus, status] = [currentMenus(), { title: file?.name ?? 'Welcome', dirty }];
    const news = JSON.stringify([menus, status]);
    if (news === told) return;
    told = news;
    host().setMenus(menus);
    host().setStatus(status);
  };
  const onDrop = async (event: DragEvent): Promise<void> => {
    const file = event.dataTransfer?.files[0];
    if (file) await open(await host().openDropped(file));
  };

  // Before the host's own listener, so that text still being typed counts as unsaved.
  addEventListener('beforeunload', flush, { capture: true });
  addEventListener('drop', onDrop, { capture: true });
  const stops = [
    onCommandsChange(tellHost),
    host().onOpenRequest(open),
    host().onCloseRequest(mayDiscard),
    host().onCommand((id) => isCommandId(id) && !useQuestion.getState().asked && runCommand(id)),
  ];
  tellHost();
  return () => {
    for (const stop of stops) stop();
    removeEventListener('beforeunload', flush, { capture: true });
    removeEventListener('drop', onDrop, { capture: true });
  };
}
