import { sumType } from '../term.ts';
import { fixed, generic, type OpDeclaration, operations } from './declare.ts';
import { rowParam, sizeParam, typeParam } from './params.ts';
import { errorType, intType, qubitType, stringType, usizeType } from './types.ts';

export function preludeOperations(): OpDeclaration[] {
  const fields = [rowParam('fields', [intType(6), intType(6)])];
  return [
    ...operations(
      generic(fields, (items) => [[items], [sumType([items])]]),
      {
        MakeTuple: 'Packs its inputs into one tuple.',
      },
    ),
    ...operations(
      generic(fields, (items) => [[sumType([items])], [items]]),
      {
        UnpackTuple: 'Takes a tuple apart into its fields.',
      },
    ),
    ...operations(
      generic([typeParam('type')], (type) => [[type], [type]]),
      { Noop: 'Passes its input on unchanged.' },
    ),
    ...operations(
      generic([rowParam('types', [qubitType(), qubitType()])], (types) => [[types], [types]]),
      {
        Barrier: 'Passes its inputs on, and keeps an optimiser from moving operations across it.',
      },
    ),
    ...operations(
      generic([sizeParam('value', 0)], () => [[], [usizeType()]]),
      {
        load_nat: 'Gives its argument, a number fixed before the program runs, as a value.',
      },
    ),
    ...operations(fixed({ text: stringType() }, []), { print: 'Prints a string.' }),
    ...operations(fixed({ signal: usizeType(), message: stringType() }, [errorType()]), {
      MakeError: 'Makes an error from a signal and a message.',
    }),
    ...operations(
      generic([rowParam('inputs'), rowParam('outputs')], (inputs, outputs) => [
        { error: errorType(), inputs },
        [outputs],
      ]),
      {
        panic: 'Stops the whole run with an error. It uses up its other inputs, and its outputs never come.',
        exit: 'Ends this shot with an error, and lets the next one run. Its outputs never come.',
      },
    ),
  ];
}
