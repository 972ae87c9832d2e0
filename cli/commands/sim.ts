import type { Design } from '../../shared/circuit/netlist/netlist.ts';
import { readVectors, type Vectors } from '../../shared/circuit/vectors/read.ts';
import { outputLines } from '../../shared/circuit/vectors/run.ts';
import { type DesignOptions, loadDesign } from '../circuit/design.ts';
import { writeVcd } from '../circuit/vcd.ts';
import { vectorFault, vectorText } from '../circuit/vectors.ts';
import { CommandFailure } from '../failure.ts';
import { refuseOverwrite } from '../files.ts';
import { printLines } from '../output.ts';

interface SimOptions extends DesignOptions {
  readonly inputs?: string;
  readonly ticks?: number;
  readonly last?: boolean;
  readonly vcd?: string;
}

export async function run(path: string, options: SimOptions): Promise<number> {
  for (const input of [path, options.inputs ?? path]) await refuseOverwrite(input, options.vcd);
  const loaded = await loadDesign(path, options);
  const { design } = loaded;
  const vectors = options.inputs === undefined ? undefined : await inputsFrom(options.inputs, design);
  const ticks = options.ticks ?? vectors?.ticks ?? 1;
  if (design.outputs.length === 0) console.error(`${path}: warning: There is no output to print, such as an LED.`);
  if (options.vcd !== undefined) await writeVcd(options.vcd, loaded, vectors, ticks);
  await printLines(outputLines(design, vectors, { from: options.last ? Math.max(0, ticks - 1) : 0, ticks }));
  return 0;
}

async function inputsFrom(path: string, design: Design): Promise<Vectors> {
  const vectors = readVectors(await vectorText(path), design, 'inputs');
  if (vectors.ok) return vectors.value;
  throw new CommandFailure(2, vectorFault(path, vectors.error));
}
