import { generic, type OpDeclaration, operations } from './declare.ts';
import { typeParam } from './params.ts';
import { pointerType } from './types.ts';

export function pointerOperations(): OpDeclaration[] {
  const params = [typeParam('content', 'copyable')];
  return [
    ...operations(
      generic(params, (value) => [{ value }, { pointer: pointerType(value) }]),
      {
        New: 'Makes a cell that holds the value.',
      },
    ),
    ...operations(
      generic(params, (value) => [{ pointer: pointerType(value) }, { value }]),
      {
        Read: 'Gives what a cell holds. Use order edges to place it among writes.',
      },
    ),
    ...operations(
      generic(params, (value) => [{ pointer: pointerType(value), value }, []]),
      {
        Write: 'Overwrites what a cell holds. Use order edges to place it among reads.',
      },
    ),
  ];
}
