/** The standard extensions' types. Arguments are taken as given; `instantiateType` is what checks them. */

import { boundOf } from '../extension.ts';
import { extensionType, nat, type Term, type Type } from '../term.ts';
import { CATALOGUE, declaredTypes, type StandardName } from './catalogue.ts';

export function qubitType(): Type {
  return standardType('prelude', 'qubit');
}

export function usizeType(): Type {
  return standardType('prelude', 'usize');
}

export function stringType(): Type {
  return standardType('prelude', 'string');
}

export function errorType(): Type {
  return standardType('prelude', 'error');
}

export function floatType(): Type {
  return standardType('arithmetic.float.types', 'float64');
}

export function rotationType(): Type {
  return standardType('tket.rotation', 'rotation');
}

/** An integer of 2^`logWidth` bits. */
export function intType(logWidth: Term | number): Type {
  return standardType('arithmetic.int.types', 'int', logWidth);
}

export function arrayType(size: Term | number, element: Type): Type {
  return standardType('collections.array', 'array', size, element);
}

export function borrowArrayType(size: Term | number, element: Type): Type {
  return standardType('collections.borrow_arr', 'borrow_array', size, element);
}

export function listType(element: Type): Type {
  return standardType('collections.list', 'List', element);
}

export function staticArrayType(element: Type): Type {
  return standardType('collections.static_array', 'static_array', element);
}

export function pointerType(content: Type): Type {
  return standardType('ptr', 'ptr', content);
}

export function measurementType(): Type {
  return standardType('tket.measurement', 'Measurement');
}

export function futureType(content: Type): Type {
  return standardType('tket.futures', 'Future', content);
}

export function opaqueBoolType(): Type {
  return standardType('tket.bool', 'bool');
}

export function randomContextType(): Type {
  return standardType('tket.qsystem.random', 'context');
}

function standardType(extension: StandardName, name: string, ...given: (Term | number)[]): Type {
  const args = given.map((arg) => (typeof arg === 'number' ? nat(arg) : arg));
  const bound = boundOf(declaredTypes(extension)[name], args);
  return extensionType({ extension, version: CATALOGUE[extension].version, name, args, bound });
}
