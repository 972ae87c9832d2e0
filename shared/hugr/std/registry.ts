/** The extensions that every document can use. Each is built when it is first asked for. */

import type { Extension } from '../extension.ts';
import { type Deferred, Registry } from '../registry.ts';
import { arrayOperations, borrowArrayOperations } from './arrays.ts';
import { CIRCUIT_EXTENSION, circuitTypes } from './bits.ts';
import { CATALOGUE, declaredTypes, isStandardName, type StandardName } from './catalogue.ts';
import {
  debugOperations,
  futureOperations,
  guppyOperations,
  opaqueBoolOperations,
  resultOperations,
} from './classical.ts';
import { declareExtension, type OpDeclaration } from './declare.ts';
import { conversionOperations, floatOperations, mathOperations } from './floats.ts';
import { integerOperations } from './integers.ts';
import { listOperations, staticArrayOperations } from './lists.ts';
import { logicOperations } from './logic.ts';
import { pointerOperations } from './pointer.ts';
import { preludeOperations } from './prelude.ts';
import { heliosOperations, qsystemOperations, randomOperations, shotOperations, solOperations } from './qsystem.ts';
import {
  globalPhaseOperations,
  measurementOperations,
  modifierOperations,
  quantumOperations,
  rotationOperations,
} from './quantum.ts';

const OPERATIONS: Readonly<Record<StandardName, (() => OpDeclaration[]) | undefined>> = {
  prelude: preludeOperations,
  logic: logicOperations,
  ptr: pointerOperations,
  'arithmetic.int.types': undefined,
  'arithmetic.float.types': undefined,
  'arithmetic.int': integerOperations,
  'arithmetic.float': floatOperations,
  'arithmetic.conversions': conversionOperations,
  'arithmetic.math': mathOperations,
  'collections.array': arrayOperations,
  'collections.borrow_arr': borrowArrayOperations,
  'collections.list': listOperations,
  'collections.static_array': staticArrayOperations,
  'tket.quantum': quantumOperations,
  'tket.rotation': rotationOperations,
  'tket.measurement': measurementOperations,
  'tket.futures': futureOperations,
  'tket.bool': opaqueBoolOperations,
  'tket.result': resultOperations,
  'tket.debug': debugOperations,
  'tket.guppy': guppyOperations,
  'tket.modifier': modifierOperations,
  'tket.global_phase': globalPhaseOperations,
  'tket.qsystem': qsystemOperations,
  'tket.qsystem.helios': heliosOperations,
  'tket.qsystem.sol': solOperations,
  'tket.qsystem.random': randomOperations,
  'tket.qsystem.utils': shotOperations,
};

let standard: Registry | undefined;

export function standardRegistry(): Registry {
  standard ??= new Registry(
    [],
    [
      ...Object.keys(CATALOGUE)
        .filter(isStandardName)
        .map((name) => deferred(name, () => build(name))),
      deferred(CIRCUIT_EXTENSION, circuitTypes),
    ],
  );
  return standard;
}

/** Whether the reference implementation has that extension built in. A file must carry any other, TKET's included. */
export function isReferenceBuiltin(name: string): boolean {
  return isStandardName(name) && !name.startsWith('tket.');
}

function build(name: StandardName): Extension {
  const extension = declareExtension(name, CATALOGUE[name].version, declaredTypes(name), OPERATIONS[name]?.());
  return isReferenceBuiltin(name) ? extension : { ...extension, standIn: true };
}

function deferred(name: string, load: () => Extension): Deferred {
  return { provides: (wanted) => wanted === name, load: () => [load()] };
}
