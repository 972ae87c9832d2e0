/** The files of a command. One that cannot be read or written ends the command with status 2, naming the cause. */

import { realpath } from 'node:fs/promises';
import { readBytes, writeBytes } from '../platform/disk.ts';
import { CommandFailure } from './failure.ts';

export async function readInput(path: string): Promise<Uint8Array> {
  const read = await readBytes(path);
  if (!read.ok) throw new CommandFailure(2, read.error.message);
  return read.value;
}

/** For output that could not take the place of what it was made from. */
export async function refuseOverwrite(input: string, output: string | undefined): Promise<void> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => path);
  if (output === undefined || (await real(input)) !== (await real(output))) return;
  throw new CommandFailure(2, `${output}: This is the file being read, and it would be lost. Give another name.`);
}

/** Replaces the file whole, or leaves it as it was. */
export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  const written = await writeBytes(path, bytes);
  if (!written.ok) throw new CommandFailure(2, written.error.message);
}
