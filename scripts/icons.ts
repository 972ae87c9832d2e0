/** `npm run icons` draws the committed icons again, after a change to assets/icons/portloom.svg. */

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { drawIcons, iconFolder } from './packaging/icons.ts';

for (const [name, bytes] of await drawIcons()) {
  mkdirSync(dirname(join(iconFolder, name)), { recursive: true });
  writeFileSync(join(iconFolder, name), bytes);
}
