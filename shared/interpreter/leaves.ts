/** The instruction for a node with nothing inside it. */

import type { Result } from '../base/result.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Op, OpOf } from '../hugr/op.ts';
import { printTerm } from '../hugr/print.ts';
import type { Term } from '../hugr/term.ts';
import { datumOf } from './constants.ts';
import { type Callable, type Datum, Sum } from './datum.ts';
import {
  BINARY,
  CALL,
  CALLING,
  CONSTANT,
  GENERAL,
  Instance,
  type Instruction,
  PACK,
  UNARY,
  UNPACK,
} from './routine.ts';
import type { Semantics } from './semantics.ts';
import { fault } from './stop.ts';

/** What compiling a function needs from the program around it. */
export interface Linker {
  /** Whether the graph is the one that the user sees, and not a lowering from elsewhere. */
  isOwn(hugr: Hugr): boolean;
  /** The operation with the arguments in place of its variables. */
  applied(op: Op, args: readonly Term[]): Op;
  instance(hugr: Hugr, node: NodeId, args: readonly Term[]): Instance;
  /** What the operation does, or the function that does it. A refusal is a sentence. */
  meaningOf(op: OpOf<'Extension'>): Result<Semantics | Instance, string>;
}

type Make = (code: number) => Instruction;

export function leafInstruction({ hugr, args }: Instance, node: NodeId, linker: Linker, make: Make): Instruction {
  const op = linker.applied(hugr.op(node), args);
  const source = hugr.staticSource(node) ?? node;
  switch (op.kind) {
    case 'LoadConstant': {
      const constant = hugr.op(source);
      const datum = constant.kind === 'Const' ? datumOf(constant.value) : undefined;
      if (datum === undefined) return refusal(make, `Portloom does not know this constant of ${printTerm(op.type)}.`);
      return Object.assign(constantOf(make, datum), { isQuiet: true });
    }
    case 'LoadFunction':
      return constantOf(make, linker.instance(hugr, source, op.args));
    case 'Call':
      return Object.assign(make(CALL), { callee: linker.instance(hugr, source, op.args) });
    case 'CallIndirect':
      return instructionOf(make, {
        kind: 'calling',
        run: (inputs) => ({ callee: inputs[0] as Callable, args: inputs.slice(1) }),
      });
    case 'Tag':
      if (op.variants[op.tag].length === 0) return constantOf(make, new Sum(op.tag, []));
      return Object.assign(make(PACK), { tag: op.tag });
    case 'Extension': {
      const meaning = linker.meaningOf(op);
      if (!meaning.ok) return refusal(make, meaning.error);
      if (meaning.value instanceof Instance) return Object.assign(make(CALL), { callee: meaning.value });
      return instructionOf(make, meaning.value);
    }
    default:
      throw new TypeError(`A ${op.kind} node cannot be run`);
  }
}

function instructionOf(make: Make, semantics: Semantics): Instruction {
  switch (semantics.kind) {
    case 'unary':
      return Object.assign(make(UNARY), { compute: semantics.run });
    case 'binary':
      return Object.assign(make(BINARY), { compute: semantics.run });
    case 'general':
      return Object.assign(make(GENERAL), { run: semantics.run, luck: semantics.luck });
    case 'calling':
      return Object.assign(make(CALLING), { start: semantics.run });
    case 'pack':
      return make(PACK);
    case 'unpack':
      return make(UNPACK);
  }
}

function constantOf(make: Make, datum: Datum): Instruction {
  return Object.assign(make(CONSTANT), { datum });
}

/** The run goes on until it comes to the node, so one that is never reached does no harm. */
function refusal(make: Make, message: string): Instruction {
  return instructionOf(make, { kind: 'general', run: () => fault(message) });
}
