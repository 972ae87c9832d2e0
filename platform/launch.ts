/** What `portloom open`, a file manager and the desktop shell say to each other at start-up. */

import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDocumentName } from '../shared/host.ts';

/** The files to start with. */
export interface Launch {
  readonly documents: readonly string[];
  readonly extensions: readonly string[];
}

/** The shell prints this once its page has loaded, so that a failure to start can be told from a later crash. */
export const windowOpenedLine = 'Portloom has opened its window.';

const documentSwitch = '--portloom-document=';
const extensionSwitch = '--portloom-extension=';

export function launchArguments({ documents, extensions }: Launch): string[] {
  return [
    ...documents.map((path) => documentSwitch + resolve(path)),
    ...extensions.map((path) => extensionSwitch + resolve(path)),
  ];
}

/**
 * Gives absolute paths. Chromium adds words of its own and may reorder them, so a bare word counts by its ending and
 * never by its position. Linux launchers pass `file:` URLs.
 */
export function parseLaunch(words: readonly string[], folder: string): Launch {
  const valuesOf = (name: string): string[] =>
    words.filter((word) => word.startsWith(name)).map((word) => word.slice(name.length));
  const bare = words.filter((word) => !word.startsWith('-') && isDocumentName(word)).map(pathOf);
  return {
    documents: [...valuesOf(documentSwitch), ...bare].map((path) => resolve(folder, path)),
    extensions: valuesOf(extensionSwitch).map((path) => resolve(folder, path)),
  };
}

function pathOf(word: string): string {
  try {
    return word.startsWith('file:') ? fileURLToPath(word) : word;
  } catch {
    // Left as it is, it is reported as a file that cannot be read.
    return word;
  }
}
