/** `sim --wave`. */

import { basename } from 'node:path';
import { ok } from '../../shared/base/result.ts';
import type { Design } from '../../shared/circuit/netlist/netlist.ts';
import type { Vectors } from '../../shared/circuit/vectors/read.ts';
import { portTraces } from '../../shared/circuit/vectors/run.ts';
import { MOST_WAVE_TICKS, waveFigure } from '../../shared/diagram/wave-figure.ts';
import { PICTURE_FORMATS } from '../../shared/formats/picture/write.ts';
import { CommandFailure } from '../failure.ts';
import { formatOf, type LookOptions, savePicture } from '../picture.ts';

/** Draws the ports, under the name of the device or of the file that they are from. */
export async function writeWave(
  path: string,
  source: string,
  design: Design,
  vectors: Vectors | undefined,
  ticks: number,
  options: LookOptions & { readonly device?: string },
): Promise<void> {
  const format = formatOf(path, PICTURE_FORMATS, options);
  if (ticks === 0 || ticks > MOST_WAVE_TICKS) {
    const most = MOST_WAVE_TICKS.toLocaleString('en');
    throw new CommandFailure(2, `${path}: A picture holds from 1 to ${most} ticks. Change --ticks, or use --vcd.`);
  }
  const columns = portTraces(design, vectors, ticks);
  const traces = [...design.inputs, ...design.outputs].map(({ name, width }, index) => ({
    name,
    bits: width,
    values: ok(columns[index]),
  }));
  const title = options.device ?? basename(source).replace(/(?<=.)\.[^.]+$/, '');
  await savePicture(
    path,
    format,
    waveFigure({ title, first: 0, ticks, radix: 'decimal', traces }, options.title),
    options,
  );
}
