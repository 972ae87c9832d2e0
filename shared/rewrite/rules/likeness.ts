/** When a node of a pattern and a node of a graph are the same thing, wires and contents apart. */

import { sameContents } from '../../circuit/contents.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { opTitle } from '../../hugr/naming.ts';
import type { Op } from '../../hugr/op.ts';
import { portsOf } from '../../hugr/ports.ts';
import type { Term } from '../../hugr/term.ts';
import type { Row } from '../../hugr/types.ts';
import type { Value } from '../../hugr/value.ts';

/** Whether a term of the pattern stands for a term of the graph. */
export type Agree = (wanted: Term, found: Term) => boolean;

export const identical: Agree = (wanted, found) => wanted === found;

/** Operations go by their arguments, constants by their value, calls by their callee, and devices by their contents. */
export function alike(pattern: Hugr, wanted: NodeId, hugr: Hugr, found: NodeId, agree: Agree): boolean {
  const op = pattern.op(wanted);
  if (!sameOp(op, hugr.op(found), agree)) return false;
  if (op.kind === 'Extension') return sameContents(pattern.metadata(wanted), hugr.metadata(found));
  if (pattern.ports(wanted).input.static === undefined) return true;
  const [own, other] = [pattern.staticSource(wanted), hugr.staticSource(found)];
  if (own === undefined || other === undefined) return false;
  const [a, b] = [pattern.op(own), hugr.op(other)];
  if (a.kind === 'Const') return b.kind === 'Const' && sameValue(a.value, b.value);
  return pattern === hugr ? own === other : opTitle(a) === opTitle(b);
}

/** The version of an operation's extension does not count. Those of its types do. */
export function sameOp(a: Op, b: Op, agree: Agree): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind === 'Extension' && b.kind === 'Extension') {
    return (
      a.name === b.name &&
      a.extension === b.extension &&
      rowsAgree(a.args, b.args, agree) &&
      rowsAgree(a.signature.inputs, b.signature.inputs, agree) &&
      rowsAgree(a.signature.outputs, b.signature.outputs, agree)
    );
  }
  if (a.kind === 'Tag' && b.kind === 'Tag' && a.tag !== b.tag) return false;
  if (a.kind === 'TailLoop' && b.kind === 'TailLoop' && a.rest.length !== b.rest.length) return false;
  if ('args' in a && 'args' in b && !rowsAgree(a.args, b.args, agree)) return false;
  // A case or a block has no ports for values, but its Input and Output have.
  const [own, other] = [portsOf(a), portsOf(b)];
  return (
    own.output.count === other.output.count &&
    rowsAgree(own.input.values, other.input.values, agree) &&
    rowsAgree(own.output.values, other.output.values, agree)
  );
}

function rowsAgree(wanted: Row, found: Row, agree: Agree): boolean {
  if (wanted.length !== found.length) return false;
  for (let at = 0; at < wanted.length; at++) if (!agree(wanted[at], found[at])) return false;
  return true;
}

function sameValue(a: Value, b: Value): boolean {
  if (a.type !== b.type) return false;
  switch (a.kind) {
    case 'int':
    case 'float':
      return b.kind === a.kind && Object.is(a.value, b.value);
    case 'custom':
      return b.kind === a.kind && a.tag === b.tag && a.json === b.json;
    default:
      return (
        b.kind === a.kind &&
        a.tag === b.tag &&
        a.values.length === b.values.length &&
        a.values.every((item, at) => sameValue(item, b.values[at]))
      );
  }
}
