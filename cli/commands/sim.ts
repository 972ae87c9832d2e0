import { outputLines } from '../../shared/circuit/vectors/run.ts';
import { type DesignOptions, loadDesign } from '../circuit/design.ts';
import { writeVcd } from '../circuit/vcd.ts';
import { inputsFrom } from '../circuit/vectors.ts';
import { CommandFailure } from '../failure.ts';
import { refuseOverwrite } from '../files.ts';
import { printLines } from '../output.ts';
import type { LookOptions } from '../picture.ts';

interface SimOptions extends DesignOptions, LookOptions {
  readonly inputs?: string;
  readonly ticks?: number;
  readonly last?: boolean;
  readonly vcd?: string;
  readonly wave?: string;
}

export async function run(path: string, options: SimOptions): Promise<number> {
  const stray = (['title', 'theme', 'transparent', 'scale'] as const).find((name) => options[name] !== undefined);
  if (stray && options.wave === undefined)
    throw new CommandFailure(2, `--${stray} is for a picture, so it needs --wave.`);
  for (const input of [path, options.inputs ?? path]) {
    for (const output of [options.vcd, options.wave]) await refuseOverwrite(input, output);
  }
  const loaded = await loadDesign(path, options);
  const { design } = loaded;
  const vectors = options.inputs === undefined ? undefined : await inputsFrom(options.inputs, design);
  const ticks = options.ticks ?? vectors?.ticks ?? 1;
  if (design.outputs.length === 0) console.error(`${path}: warning: There is no output to print, such as an LED.`);
  if (options.wave !== undefined) {
    await (await import('../circuit/wave.ts')).writeWave(options.wave, path, design, vectors, ticks, options);
  }
  if (options.vcd !== undefined) await writeVcd(options.vcd, loaded, vectors, ticks);
  await printLines(outputLines(design, vectors, { from: options.last ? Math.max(0, ticks - 1) : 0, ticks }));
  return 0;
}
