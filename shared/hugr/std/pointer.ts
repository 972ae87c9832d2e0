import type { Extension } from '../extension.ts';
import { typeKind } from '../term.ts';
import { declareExtension } from './declare.ts';

export function pointer(): Extension {
  return declareExtension('ptr', '0.1.1', {
    ptr: {
      description: 'The address of a cell that can be read and overwritten.',
      params: { content: typeKind('copyable') },
      bound: 'copyable',
    },
  });
}
