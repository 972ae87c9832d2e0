/** Which extensions travel in a `.hugr`, so that a tool that has only the standard ones can read it. */

import type { Document } from '../document/document.ts';
import { type Extension, typesNamedIn } from '../hugr/extension.ts';
import { isReferenceBuiltin } from '../hugr/std/registry.ts';
import { termsIn } from '../hugr/used-extensions.ts';

/** The document's own, used or not, and those of Portloom's that it needs and the reference lacks. */
export function carriedExtensions(document: Document): Extension[] {
  const { registry, modules } = document;
  const carried = new Set(ownExtensions(document));
  const need = (reference: { readonly extension: string; readonly version: string | undefined }): void => {
    const found = registry.get(reference.extension, reference.version);
    if (found && !isReferenceBuiltin(found.name)) carried.add(found);
  };
  const ops = new Set(modules.flatMap(({ hugr }) => [...hugr.graph.nodes()].map((node) => hugr.op(node))));
  for (const op of ops) if (op.kind === 'Extension') need(op);
  for (const term of termsIn(ops)) if (term.kind === 'extension') need(term);
  // A set's iterator also reaches what is added along the way.
  for (const extension of carried) for (const type of extension.mentions ?? typesNamedIn(extension)) need(type);
  return [...carried];
}

/** Those that came as JSON, unless a source defines them anew, and those that the sources define. */
function ownExtensions({ embedded, loadedSources: { extensions } }: Document): Extension[] {
  return [...embedded.filter((one) => !extensions.some((other) => isTwin(one, other))), ...extensions];
}

/**
 * The embedded extensions that are more than a copy made for other tools. JSON holds no device's behaviour and no
 * names of ports, so the copy of a source or of Portloom's own extensions must give way to its original.
 */
export function withoutCopies({ embedded, builtins }: Document, fromSources: readonly Extension[]): Extension[] {
  const isCopy = (extension: Extension): boolean => {
    if (fromSources.some((other) => isTwin(extension, other))) return true;
    const ours = extension.name.startsWith('portloom.') ? builtins.get(extension.name, extension.version) : undefined;
    return ours !== undefined && [...extension.operations.keys()].every((name) => ours.operations.has(name));
  };
  return embedded.filter((extension) => !isCopy(extension));
}

function isTwin(a: Extension, b: Extension): boolean {
  return a.name === b.name && a.version === b.version;
}
