/** A process that saves `PATH` over and over, as versions `FIRST` and on, until a save fails or it is killed. */

import { writeSync } from 'node:fs';
import { writeBytes } from '../disk.ts';
import { versionOf } from './versions.ts';

const NOBODY = 65534;

const [path, first, user] = process.argv.slice(2);
// Root may write to any file.
if (user === 'unprivileged' && process.getuid?.() === 0) process.setuid?.(NOBODY);
for (let version = Number(first); ; version++) {
  const bytes = versionOf(version);
  writeSync(1, `${version}\n`);
  const written = await writeBytes(path, bytes);
  if (written.ok) continue;
  writeSync(1, `${written.error.code}\n`);
  break;
}
