/** Answers the preload. Every message must come from our own page, and is parsed before it is believed. */

import { isAbsolute } from 'node:path';
import { type IpcMainEvent, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { z } from 'zod';
import { backupFacts } from '../platform/backup-format.ts';
import { fail, ok } from '../shared/base/result.ts';
import type { HostResult } from '../shared/host.ts';
import { closeAnswers, type Notice, type Request } from './channels.ts';
import { pageOrigin } from './scheme.ts';
import type { Shell } from './shell.ts';
import type { AppWindow } from './window.ts';

type Handler = (facts: unknown[], window: AppWindow) => unknown;

const nothing = z.tuple([]);
const bytes = z.instanceof(Uint8Array);
const fileRef = z.object({ id: z.string(), name: z.string() });
const filters = z.array(z.object({ name: z.string(), extensions: z.array(z.string()) }));
const menuItem = z.union([
  z.object({ kind: z.literal('separator') }),
  z.object({ kind: z.literal('recent-files') }),
  z.object({
    kind: z.literal('command'),
    id: z.string(),
    title: z.string(),
    keys: z.string().optional(),
    enabled: z.boolean(),
  }),
]);
const menus = z.array(z.object({ title: z.string(), items: z.array(menuItem) }));

/** Call this once, before the page loads. */
export function answerPage(shell: Shell): void {
  const requests: Record<Request, Handler> = {
    'open-file': taking(z.tuple([filters]), async ([wanted], window) => {
      const path = await shell.dialogs.open(window.native, wanted);
      return path === undefined ? ok(undefined) : shell.open(path);
    }),
    'open-dropped': taking(z.tuple([z.string().refine(isAbsolute)]), ([path]) => shell.open(path)),
    'read-file': taking(z.tuple([fileRef]), ([ref]) => shell.files.read(ref)),
    'stamp-of': taking(z.tuple([fileRef]), ([ref]) => shell.files.stamp(ref)),
    'read-beside': taking(z.tuple([fileRef, z.string()]), ([ref, name]) => shell.files.readBeside(ref, name)),
    synthesise: taking(z.tuple([fileRef, bytes]), ([ref, content]) => shell.files.synthesise(ref, content)),
    'write-file': taking(z.tuple([fileRef, bytes]), ([ref, content]) => shell.files.write(ref, content)),
    'save-file-as': taking(z.tuple([z.string(), filters, bytes]), async ([name, wanted, content], window) => {
      const path = await shell.dialogs.save(window.native, name, wanted);
      return path === undefined ? ok(undefined) : shell.files.saveAs(path, content);
    }),
    'recent-files': taking(nothing, () => shell.files.recent()),
    'write-backup': taking(z.tuple([z.string(), backupFacts, fileRef.or(z.undefined()), bytes]), (facts) =>
      shell.backups.write(...facts),
    ),
    'drop-backup': taking(z.tuple([z.string()]), ([id]) => shell.backups.drop(id)),
    'left-backups': taking(nothing, () => shell.backups.left()),
    'take-backup': taking(z.tuple([z.string()]), ([id]) => shell.backups.take(id)),
    'startup-extensions': taking(nothing, () => shell.startupExtensions()),
  };
  const notices: Record<Notice, Handler> = {
    listening: taking(nothing, (_, window) => window.pageIsListening()),
    'set-menus': taking(z.tuple([menus]), ([wanted]) => shell.changeMenus({ menus: wanted })),
    'set-typing': taking(z.tuple([z.boolean()]), ([typing]) => shell.changeMenus({ typing })),
    'set-dirty': taking(z.tuple([z.boolean()]), ([dirty], window) => window.setDirty(dirty)),
    'close-answer': taking(z.tuple([z.enum(closeAnswers)]), ([answer], window) => window.guard.answered(answer)),
  };

  function guarded(handler: Handler): (event: IpcMainEvent | IpcMainInvokeEvent, ...facts: unknown[]) => unknown {
    return (event, ...facts) =>
      event.senderFrame?.origin === pageOrigin && shell.window
        ? handler(facts, shell.window)
        : refuse('it did not come from the page');
  }
  for (const [channel, handler] of Object.entries(requests)) ipcMain.handle(channel, guarded(handler));
  for (const [channel, handler] of Object.entries(notices)) ipcMain.on(channel, guarded(handler));
}

function taking<Facts>(shape: z.ZodType<Facts>, handle: (facts: Facts, window: AppWindow) => unknown): Handler {
  return (facts, window) => {
    const parsed = shape.safeParse(facts);
    return parsed.success ? handle(parsed.data, window) : refuse('it is malformed');
  };
}

function refuse(cause: string): HostResult<never> {
  return fail({ code: 'denied', message: `Portloom refused a request, because ${cause}.` });
}
