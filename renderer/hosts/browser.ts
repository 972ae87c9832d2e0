/** The browser host. Files named on the command line come from the server; all others, from the browser's dialogs. */

import type { Host, HostResult, OpenedFile } from '../../shared/host.ts';
import { Mailbox } from './mailbox.ts';
import { PickedFiles } from './picked-files.ts';
import { readPlainFile } from './plain-files.ts';
import { servedBackups } from './served-backups.ts';
import {
  readServedBeside,
  readServedFile,
  readStartupFiles,
  recentServedFiles,
  servedNetlist,
  servedStamp,
  writeServedFile,
} from './served-files.ts';
import { followStatus } from './status.ts';

export function browserHost(): Host<File> {
  const picked = new PickedFiles();

  const openRequests = new Mailbox<HostResult<OpenedFile>>();
  void readStartupFiles('documents').then((files) => {
    for (const file of files) openRequests.post(file);
  });

  let lastWrite: Promise<unknown> = Promise.resolve();

  return {
    kind: 'browser',
    openFile: (filters) => picked.open(filters),
    openDropped: readPlainFile,
    readFile: (ref) => picked.read(ref) ?? readServedFile(ref),
    stampOf: (ref) => picked.stamp(ref) ?? servedStamp(ref),
    readBeside: readServedBeside,
    synthesise: servedNetlist,
    writeFile(ref, bytes): Promise<HostResult<void>> {
      // Otherwise a small save could overtake a larger, older one.
      const write = lastWrite.then(() => picked.write(ref, bytes) ?? writeServedFile(ref, bytes));
      lastWrite = write;
      return write;
    },
    saveFileAs: (suggestedName, filters, bytes) => picked.saveAs(suggestedName, filters, bytes),
    recentFiles: async () => [...picked.recent(), ...(await recentServedFiles())],
    ...servedBackups(picked),
    onOpenRequest: (listener) => openRequests.listen(listener),
    startupExtensions: () => readStartupFiles('extensions'),
    setMenus: ignore,
    onCommand: () => ignore,
    setStatus: followStatus(),
    onCloseRequest: () => ignore,
  };
}

/** A tab has no native menus, and asks its own question before it closes. */
function ignore(): void {}
