/** Leaves V8's bytecode beside the chunks of the command, for `cli/launch.ts` to load. */

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Plugin } from 'vite';
import { bytecodePath, chunkScript } from '../cli/bytecode.ts';

export function precompile(folder: string): Plugin {
  return {
    name: 'precompile',
    writeBundle(_, bundle): void {
      for (const { type, fileName } of Object.values(bundle)) {
        if (type === 'chunk') writeFileSync(bytecodePath(join(folder, fileName)), bytecodeOf(join(folder, fileName)));
      }
    },
  };
}

function bytecodeOf(chunk: string): Buffer {
  // V8 would leave each function until its first call. The flag must be back before the bytecode is stamped with it.
  setFlagsFromString('--no-lazy');
  const script = chunkScript(chunk);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}
