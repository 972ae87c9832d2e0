import type { Extension } from '../extension.ts';
import { declareExtension } from './declare.ts';

export function prelude(): Extension {
  return declareExtension('prelude', '0.2.2', {
    qubit: { description: 'One qubit. It can be neither copied nor dropped.', bound: 'linear' },
    usize: { description: 'An unsigned size or index.', bound: 'copyable' },
    string: { description: 'A piece of text.', bound: 'copyable' },
    error: { description: 'A failure: a numeric signal with a message.', bound: 'copyable' },
  });
}
