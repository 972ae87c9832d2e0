/** A figure as a file. The libraries for PNG and PDF are large, so each is loaded only when it is asked for. */

import { ok, type Result } from '../../base/result.ts';
import { encodeText } from '../../base/text.ts';
import type { Figure, Look } from '../../diagram/figure.ts';
import { figureToSvg } from '../../diagram/svg.ts';
import { PNG_SCALES } from './page.ts';
import type { LoadResource } from './resources.ts';

export const PICTURE_FORMATS = ['svg', 'png', 'pdf'] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export interface PictureOptions extends Look {
  readonly format: PictureFormat;
  /** A PNG's pixels to each of the canvas's. */
  readonly scale?: number;
}

export interface Exported {
  readonly bytes: Uint8Array;
  /** Sentences that say how the file differs from what was asked for. */
  readonly warnings: readonly string[];
}

export function isPictureFormat(name: string): name is PictureFormat {
  return PICTURE_FORMATS.some((format) => format === name);
}

/** A refusal is a sentence. */
export async function writePicture(
  figure: Figure,
  options: PictureOptions,
  load: LoadResource,
): Promise<Result<Exported, string>> {
  switch (options.format) {
    case 'svg':
      return ok({ bytes: encodeText(figureToSvg(figure, options)), warnings: [] });
    case 'png':
      return (await import('./png.ts')).figureToPng(figure, options, options.scale ?? PNG_SCALES.usual, load);
    case 'pdf':
      return ok(await (await import('./pdf.ts')).figureToPdf(figure, options, load));
  }
}
