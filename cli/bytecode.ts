/** What the build and the launcher must agree on, for V8 to take a chunk's bytecode in place of compiling it. */

import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** Bytecode is good only for the Node that made it. */
export function bytecodePath(chunk: string): string {
  return `${chunk}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

/** Gives a CommonJS file as a function. V8 ignores bytecode that is cut short, or was made under other flags. */
export function chunkScript(chunk: string, bytecode?: Buffer): Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(chunk, 'utf8')}\n})`;
  return new Script(source, { filename: chunk, cachedData: bytecode });
}
