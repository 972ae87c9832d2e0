/** `export --tick`. */

import { compileCircuit } from '../../shared/circuit/compile.ts';
import { Simulation } from '../../shared/circuit/simulation.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { readingsOf, readValues, type SceneValues } from '../../shared/diagram/values.ts';
import type { Document } from '../../shared/document/document.ts';
import { circuitAround } from '../../shared/hugr/annotations.ts';
import { CommandFailure } from '../failure.ts';
import { chosenCircuit, compiled, warn } from './design.ts';
import { inputsFrom } from './vectors.ts';

/** Runs the circuit that is drawn, or the main one when its whole module is. */
export async function valuesAt(
  file: string,
  document: Document,
  module: number,
  scene: Scene,
  tick: number,
  inputs: string | undefined,
): Promise<SceneValues> {
  const { hugr } = document.modules[module];
  const region = scene.region === hugr.root ? chosenCircuit(file, document).region : circuitAround(hugr, scene.region);
  if (region === undefined) {
    throw new CommandFailure(2, `${file}: "${scene.title}" is a program, and only a circuit has values at a --tick.`);
  }
  const circuit = compiled(file, compileCircuit(document, module, region));
  warn(file, circuit.warnings);
  const simulation = new Simulation(circuit);
  if (inputs !== undefined) simulation.replay(await inputsFrom(inputs, circuit));
  simulation.step(tick);
  return readValues(readingsOf(scene, hugr), simulation, []);
}
