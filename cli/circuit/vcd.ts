/** `sim --vcd`. */

import { joinBytes } from '../../shared/base/bytes.ts';
import { encodeText } from '../../shared/base/text.ts';
import { deviceSignals } from '../../shared/circuit/signals.ts';
import type { Vectors } from '../../shared/circuit/vectors/read.ts';
import { wavePieces } from '../../shared/circuit/vectors/run.ts';
import { vcdWriter } from '../../shared/circuit/waveform.ts';
import { CommandFailure } from '../failure.ts';
import { writeOutput } from '../files.ts';
import type { LoadedDesign } from './design.ts';

const CHUNK_LENGTH = 2 ** 20;
const MOST_MEGABYTES = 512;

export async function writeVcd(
  path: string,
  { design, circuit }: LoadedDesign,
  vectors: Vectors | undefined,
  ticks: number,
): Promise<void> {
  const ports = [...design.inputs, ...design.outputs].map(({ name, width }) => ({ scope: [], name, width }));
  const inner = circuit ? deviceSignals(circuit, circuit.hugr) : [];
  const nets = inner.map(({ net }) => net);
  const chunks: Uint8Array[] = [];
  let text = '';
  for (const piece of wavePieces(design, vectors, ticks, nets, vcdWriter([...ports, ...inner]))) {
    text += piece;
    if (text.length < CHUNK_LENGTH) continue;
    if (chunks.push(encodeText(text)) > MOST_MEGABYTES) {
      throw new CommandFailure(2, `${path}: The waveform passes the limit of ${MOST_MEGABYTES} MB. Run fewer ticks.`);
    }
    text = '';
  }
  await writeOutput(path, joinBytes([...chunks, encodeText(text)]));
}
