import { builtinRegistry } from '../assets/builtins.ts';
import { encodeText } from '../shared/base/text.ts';
import { readDocument } from '../shared/formats/read.ts';
import type { ExtensionFile } from './api.ts';

/** Reads a file, with files of extensions beside it. */
export function open(file: ExtensionFile, others: readonly ExtensionFile[]): ReturnType<typeof readDocument> {
  const extensions = others.map((other) => ({ name: other.name, bytes: bytesOf(other) }));
  return readDocument(bytesOf(file), { name: file.name, builtins: builtinRegistry(), extensions });
}

function bytesOf({ contents }: ExtensionFile): Uint8Array {
  if (typeof contents === 'string') return encodeText(contents);
  if (contents instanceof Uint8Array) return contents;
  throw new TypeError("A file's contents must be a string or a Uint8Array.");
}
