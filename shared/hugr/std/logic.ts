import type { Extension } from '../extension.ts';
import { declareExtension } from './declare.ts';

/** It has no type of its own: a boolean is the sum of two empty rows. */
export function logic(): Extension {
  return declareExtension('logic', '0.1.0');
}
