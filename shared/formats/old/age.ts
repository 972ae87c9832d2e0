/**
 * Telling an older JSON package from a current one, which must be judged as it stands. The format's version has long
 * been "live", so age shows only in what writers of the time put in and left out.
 */

import type { Json, JsonObject } from '../json/json.ts';
import { contains, fieldsOf, itemsOf } from './rewrite.ts';

export const EARLY_VERSIONS: readonly (Json | undefined)[] = ['v1', 'v2'];

/** The last minor release of each library that wrote no visibility. */
const LAST_OLD_RELEASE: Readonly<Record<string, number>> = { rs: 20, py: 12 };

/** A current file is known by its first function, so it costs next to nothing. */
export function isOlder(modules: readonly Json[], extensions: readonly Json[], hasEnvelope: boolean): boolean {
  const graphs = modules.map(fieldsOf);
  if (graphs.some(({ nodes }) => itemsOf(nodes).some((node) => fieldsOf(node).visibility !== undefined))) return false;
  if (contains(modules, (object) => typeof object.extension_version === 'string')) return false;
  return !hasEnvelope || graphs.some(hasOldHeader) || contains([modules, extensions], isOldSpelling);
}

function hasOldHeader({ version, encoder }: JsonObject): boolean {
  const release = typeof encoder === 'string' ? /^hugr-(rs|py) v0\.(\d+)\./.exec(encoder) : null;
  return EARLY_VERSIONS.includes(version) || (release !== null && Number(release[2]) <= LAST_OLD_RELEASE[release[1]]);
}

function isOldSpelling({ extension_reqs, runtime_reqs, tya, extension }: JsonObject): boolean {
  if (extension_reqs !== undefined || runtime_reqs !== undefined || tya === 'Sequence') return true;
  return typeof extension === 'string' && extension.startsWith('tket2.');
}
