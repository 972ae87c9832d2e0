/** Problems in the extensions that came as JSON. The reference refuses a file for these, used or not. */

import type { Document } from '../document/document.ts';
import type { Problem } from '../hugr/problem.ts';

export function definitionProblems({ embedded, registry }: Document): Problem[] {
  return embedded.flatMap(({ name, mentions = [] }): Problem[] => {
    const missing = mentions.find(({ extension, version }) => !registry.get(extension, version));
    if (!missing) return [];
    const owner = missing.version === undefined ? missing.extension : `${missing.extension} ${missing.version}`;
    const message = `The extension ${name} names ${missing.name} of the extension ${owner}, which is not loaded. Add its YAML or JSON definition.`;
    return [{ severity: 'error', code: 'definition-incomplete', message }];
  });
}
