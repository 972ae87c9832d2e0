/** Vector files for a command. One that cannot be read ends it with status 2, naming the place. */

import { decodeText } from '../../shared/base/text.ts';
import type { Design } from '../../shared/circuit/netlist/netlist.ts';
import { readVectors, type VectorError, type Vectors } from '../../shared/circuit/vectors/read.ts';
import { CommandFailure } from '../failure.ts';
import { readInput } from '../files.ts';

export async function vectorText(path: string): Promise<string> {
  const text = decodeText(await readInput(path));
  if (text.ok) return text.value;
  throw new CommandFailure(2, `${path}: ${text.error} Vectors are CSV.`);
}

export function vectorFault(name: string, { line, column, message }: VectorError): string {
  return `${name}: line ${line}${column === undefined ? '' : `, column ${column}`}: ${message}`;
}

export async function inputsFrom(path: string, design: Design): Promise<Vectors> {
  const vectors = readVectors(await vectorText(path), design, 'inputs');
  if (vectors.ok) return vectors.value;
  throw new CommandFailure(2, vectorFault(path, vectors.error));
}
