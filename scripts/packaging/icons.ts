/** The icon in the forms that the three systems want, all drawn from assets/icons/portloom.svg. */

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

export const iconFolder = join(import.meta.dirname, '..', '..', 'assets', 'icons');

const LINUX_SIZES = [16, 24, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
/** The entries of an ICNS file that hold a PNG, by their size in pixels. */
const MAC_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };

/** Each file by its path in `iconFolder`. */
export async function drawIcons(): Promise<Map<string, Buffer>> {
  await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  const svg = readFileSync(join(iconFolder, 'portloom.svg'), 'utf8');
  // In the Dock, an icon's plate fills four fifths of its square.
  const inset = svg.replace('viewBox="0 0 64 64"', 'viewBox="-5.25 -5.25 74.5 74.5"');
  return new Map([
    ...LINUX_SIZES.map((size): [string, Buffer] => [`linux/${size}x${size}.png`, png(svg, size)]),
    ['portloom.ico', ico(svg)],
    ['portloom.icns', icns(inset)],
  ]);
}

function png(svg: string, size: number): Buffer {
  return Buffer.from(new Resvg(svg, { fitTo: { mode: 'width', value: size } }).render().asPng());
}

function ico(svg: string): Buffer {
  const images = WINDOWS_SIZES.map((size) => png(svg, size));
  const directory = Buffer.alloc(6 + 16 * images.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(images.length, 4);
  let offset = directory.length;
  for (const [index, image] of images.entries()) {
    const entry = directory.subarray(6 + 16 * index);
    // Width and height are a byte each, and 0 means 256. Then come one plane and 32 bits a pixel.
    entry.fill(WINDOWS_SIZES[index] % 256, 0, 2);
    entry.writeUInt16LE(1, 4);
    entry.writeUInt16LE(32, 6);
    entry.writeUInt32LE(image.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += image.length;
  }
  return Buffer.concat([directory, ...images]);
}

function icns(svg: string): Buffer {
  return block('icns', Buffer.concat(Object.entries(MAC_SIZES).map(([type, size]) => block(type, png(svg, size)))));
}

function block(type: string, body: Buffer): Buffer {
  const header = Buffer.alloc(8, type, 'ascii');
  header.writeUInt32BE(header.length + body.length, 4);
  return Buffer.concat([header, body]);
}
