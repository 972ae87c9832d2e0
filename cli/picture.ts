/** Writing a figure, for `export` and for `sim --wave`. */

import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RESOURCE_URLS } from '../assets/picture-resources.ts';
import type { Figure } from '../shared/diagram/figure.ts';
import type { ThemeName } from '../shared/diagram/theme.ts';
import { type Exported, type PictureFormat, writePicture } from '../shared/formats/picture/write.ts';
import { CommandFailure } from './failure.ts';
import { readInput, writeOutput } from './files.ts';

export interface LookOptions {
  readonly title?: string;
  readonly theme?: ThemeName;
  readonly transparent?: true;
  readonly scale?: number;
}

/** The one of `formats` that the name ends in. */
export function formatOf<Format extends string>(
  path: string,
  formats: readonly Format[],
  { scale }: LookOptions,
): Format {
  const ending = extname(path);
  const format = formats.find((one) => `.${one}` === ending.toLowerCase());
  if (!format) {
    const cause = ending ? `Portloom cannot export this as ${ending}` : 'The name has no ending to choose a format by';
    const endings = formats.map((one) => `.${one}`);
    throw new CommandFailure(
      2,
      `${path}: ${cause}. Give a name that ends in ${endings.slice(0, -1).join(', ')} or ${endings.at(-1)}.`,
    );
  }
  if (scale !== undefined && format !== 'png') throw new CommandFailure(2, `${path}: --scale is for a PNG only.`);
  return format;
}

export async function savePicture(
  path: string,
  format: PictureFormat,
  figure: Figure,
  { theme = 'light', transparent, scale }: LookOptions,
): Promise<void> {
  const written = await writePicture(figure, { format, theme, transparent, scale }, (name) =>
    readInput(fileURLToPath(RESOURCE_URLS[name])),
  );
  if (!written.ok) throw new CommandFailure(2, `${path}: ${written.error}`);
  await saveExported(path, written.value);
}

export async function saveExported(path: string, { bytes, warnings }: Exported): Promise<void> {
  await writeOutput(path, bytes);
  for (const warning of warnings) console.error(`${path}: warning: ${warning}`);
}
