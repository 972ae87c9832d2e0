/** Opens the file that a command was given. */

import { basename, dirname } from 'node:path';
import { builtinRegistry } from '../assets/builtins.ts';
import { readBeside } from '../platform/disk.ts';
import { attachAll } from '../shared/formats/attachments.ts';
import { type Opened, prepareFormats, type ReadError, readDocument } from '../shared/formats/read.ts';
import { isVerilogName } from '../shared/host.ts';
import { CommandFailure } from './failure.ts';
import { readInput } from './files.ts';

/** A file that is there but cannot be read as a document. */
export class UnreadableFile extends CommandFailure {
  readonly reason: ReadError;

  constructor(path: string, reason: ReadError) {
    const place = [reason.file ?? path, reason.line, reason.column].filter((part) => part !== undefined);
    super(2, `${place.join(':')}: ${reason.message}`);
    this.reason = reason;
  }
}

async function netlistOf(path: string): Promise<Uint8Array> {
  const { synthesise } = await import('../platform/yosys.ts');
  const netlist = await synthesise(basename(path), await readInput(path), dirname(path));
  if (netlist.ok) return netlist.value;
  throw new UnreadableFile(path, { code: 'invalid-text', message: netlist.error.message });
}

/** `extension` holds the paths given with `-e`. */
export async function loadDocument(
  path: string,
  options: { readonly extension?: readonly string[] } = {},
): Promise<Opened> {
  const [bytes] = await Promise.all([isVerilogName(path) ? netlistOf(path) : readInput(path), prepareFormats()]);
  const extensions = [];
  for (const name of options.extension ?? []) extensions.push({ name, bytes: await readInput(name) });
  const read = readDocument(bytes, { name: path, builtins: builtinRegistry(), extensions });
  if (!read.ok) throw new UnreadableFile(path, read.error);
  const { document } = read.value;
  const given = [{ name: path, bytes }, ...extensions];
  document.sources = await attachAll(
    document.sources,
    given.map((file) => ({ bytes: file.bytes, fetch: (name) => readBeside(file.name, name) })),
  );
  return read.value;
}
