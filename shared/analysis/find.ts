/** Finding nodes anywhere in a module, by name, operation, type or number. */

import type { NodeId } from '../graph/ids.ts';
import { givenName, givenPortNames, NAME_KEY, PORT_NAMES_KEY } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { opTitle } from '../hugr/naming.ts';
import type { Op } from '../hugr/op.ts';
import { portsOf } from '../hugr/ports.ts';
import { printTerm, printValue } from '../hugr/print.ts';
import { childrenOf, type Term } from '../hugr/term.ts';

const FIELDS = ['name', 'op', 'type'] as const;
type Field = (typeof FIELDS)[number];

/** Ranks, the best first. A match by type comes after all others. */
const [WHOLE, BEGINNING, WITHIN, BY_TYPE, NO_MATCH] = [0, 2, 4, 6, Infinity];

/**
 * The best matches first, and among equals those `near` a region. Each word of the query must match, in any case.
 * `name:`, `op:` or `type:` before a word looks only there, and a number finds that node.
 */
export function findNodes(hugr: Hugr, query: string, near: NodeId = hugr.root): NodeId[] {
  const text = query.trim().toLowerCase();
  const number = /^(?:#|node\s*\(?)?(\d+)\)?$/.exec(text);
  const numbered = number && hugr.has(Number(number[1]) as NodeId) ? [Number(number[1]) as NodeId] : [];
  if (text === '' || (number && number[1] !== text)) return numbered;

  const words = text.split(/\s+/).map((word) => new Word(word));
  const local = new Set(near === hugr.root ? [] : hugr.hierarchy.descendants(near));
  const ranks: NodeId[][] = [];
  for (let node = hugr.root; node < hugr.freshNode; node++) {
    if (!hugr.has(node) || node === numbered[0]) continue;
    let rank = 0;
    for (const word of words) rank = Math.max(rank, word.rank(hugr, node));
    if (rank === NO_MATCH) continue;
    const place = 2 * rank + (local.has(node) ? 0 : 1);
    ranks[place] ??= [];
    ranks[place].push(node);
  }
  return numbered.concat(...ranks.filter(Boolean));
}

class Word {
  private readonly text: string;
  private readonly field: Field | undefined;
  /** Large graphs repeat a few operations and types. */
  private readonly known = new Map<Op | Term, number>();

  constructor(word: string) {
    this.field = FIELDS.find((one) => word.startsWith(`${one}:`));
    this.text = this.field ? word.slice(this.field.length + 1) : word;
  }

  rank(hugr: Hugr, node: NodeId): number {
    const op = hugr.op(node);
    let rank = this.known.get(op) ?? this.rankOp(op);
    if (!this.looksAt('name')) return rank;
    const callee = op.kind === 'Call' || op.kind === 'LoadFunction' ? hugr.staticSource(node) : undefined;
    // A function comes before its calls.
    if (callee !== undefined) rank = Math.min(rank, this.match(namesOf(hugr.op(callee))) + 1);
    const metadata = hugr.metadata(node);
    const isNamed = metadata.size > 0 && (metadata.has(NAME_KEY) || metadata.has(PORT_NAMES_KEY));
    return isNamed ? Math.min(rank, this.match([givenName(hugr, node), ...givenPortNames(hugr, node)])) : rank;
  }

  private looksAt(field: Field): boolean {
    return (this.field ?? field) === field;
  }

  private rankOp(op: Op): number {
    let rank = this.looksAt('name') ? this.match(namesOf(op)) : NO_MATCH;
    if (this.looksAt('op')) {
      const isQualified = op.kind === 'Extension' && this.text.includes('.');
      const owner = op.kind === 'Extension' ? op.extension : op.kind;
      rank = Math.min(rank, this.match([isQualified ? `${owner}.${op.name}` : owner, opTitle(op)]));
    }
    if (this.looksAt('type') && rank === NO_MATCH) {
      const { input, output } = portsOf(op);
      for (const row of op.kind === 'FuncDefn'
        ? [op.signature.inputs, op.signature.outputs]
        : [input.values, output.values]) {
        for (const type of row) rank = Math.min(rank, BY_TYPE + this.rankType(type));
      }
    }
    this.known.set(op, rank);
    return rank;
  }

  private rankType(type: Term): number {
    let rank = this.known.get(type);
    if (rank !== undefined) return rank;
    rank = this.match([printTerm(type), type.kind === 'extension' ? type.name : undefined]);
    for (const child of childrenOf(type)) rank = Math.min(rank, Math.max(WITHIN, this.rankType(child)));
    this.known.set(type, rank);
    return rank;
  }

  private match(texts: readonly (string | undefined)[]): number {
    let rank = NO_MATCH;
    for (const text of texts) {
      const at = text?.toLowerCase().indexOf(this.text) ?? -1;
      if (at >= 0) rank = Math.min(rank, at > 0 ? WITHIN : text?.length === this.text.length ? WHOLE : BEGINNING);
    }
    return rank;
  }
}

/** A function's name, whole and without its qualifiers; a constant's value; the text among an operation's arguments. */
function namesOf(op: Op): string[] {
  if (op.kind === 'Const') return [printValue(op.value)];
  if (op.kind === 'Extension') return op.args.flatMap((arg) => (arg.kind === 'string' ? [arg.value] : []));
  return 'name' in op ? [op.name, op.name.slice(op.name.lastIndexOf('.') + 1)] : [];
}
