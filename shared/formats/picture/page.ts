/** How large a figure comes out as a PNG or a PDF, within what viewers can open. */

import { fail, ok, type Result } from '../../base/result.ts';
import type { Size } from '../../diagram/geometry.ts';

/** In pixels for a PNG, and in points for a PDF. */
export interface Page extends Size {
  readonly scale: number;
  readonly warnings: readonly string[];
}

export const PNG_SCALES = { least: 0.25, usual: 2, most: 16 };

const PNG_LIMITS = { side: 32_000, pixels: 64_000_000 };
/** 200 inches, which is the most that Acrobat opens. */
const PDF_SIDE = 14_400;
const POINTS_A_PIXEL = 0.75;

export function pngPage({ width, height }: Size, wanted: number): Result<Page, string> {
  const fitting = Math.min(PNG_LIMITS.side / Math.max(width, height), Math.sqrt(PNG_LIMITS.pixels / (width * height)));
  const scale = wanted <= fitting ? wanted : Math.floor(fitting * 100) / 100;
  const at = (factor: number): Size => ({ width: Math.round(width * factor), height: Math.round(height * factor) });
  const excess = `At scale ${wanted} the PNG would be ${sizeText(at(wanted))} pixels, over the limit of ${PNG_LIMITS.pixels / 1e6} million or ${PNG_LIMITS.side.toLocaleString('en')} a side`;
  if (scale < PNG_SCALES.least) {
    return fail(`${excess}, and too small to read if made to fit. Export less of it, or as SVG or PDF.`);
  }
  return ok({ ...at(scale), scale, warnings: scale < wanted ? [`${excess}, so its scale is ${scale}.`] : [] });
}

export function pdfPage({ width, height }: Size): Page {
  const scale = Math.min(POINTS_A_PIXEL, PDF_SIDE / Math.max(width, height));
  const percent = Number(((100 * scale) / POINTS_A_PIXEL).toPrecision(2));
  const warning = `A PDF page is at most 200 inches a side, so this one is scaled to ${percent}%. No detail is lost.`;
  const side = (length: number): number => Math.max(3, Math.min(PDF_SIDE, length * scale));
  return { width: side(width), height: side(height), scale, warnings: scale < POINTS_A_PIXEL ? [warning] : [] };
}

export function sizeText({ width, height }: Size): string {
  return [width, height].map((side) => Math.round(side).toLocaleString('en')).join(' × ');
}
