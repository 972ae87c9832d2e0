import type { Extension } from '../extension.ts';
import { declareExtension } from './declare.ts';

export function tket(): Extension[] {
  return [
    declareExtension('tket.rotation', '0.2.0', {
      rotation: { description: 'An angle, counted in half turns.', bound: 'copyable' },
    }),
  ];
}
