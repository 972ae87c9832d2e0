/** Finding nodes anywhere in a module, by name, operation, type or number. */

import type { NodeId } from '../graph/ids.ts';
import { givenName, givenPortNames } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { opTitle } from '../hugr/naming.ts';
import type { Op } from '../hugr/op.ts';
import { portsOf } from '../hugr/ports.ts';
import { printTerm, printValue } from '../hugr/print.ts';
import { childrenOf, type Term } from '../hugr/term.ts';

const FIELDS = ['name', 'op', 'type'] as const;
type Field = (typeof FIELDS)[number];

/** Matches rank as: the whole text, its beginning, any part. Within each, names come before operations and types. */
const NO_MATCH = Infinity;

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
  for (const node of hugr.graph.nodes()) {
    const rank = words.reduce(
      (worst, word) => (worst === NO_MATCH ? worst : Math.max(worst, word.rank(hugr, node))),
      0,
    );
    if (rank === NO_MATCH || node === numbered[0]) continue;
    const place = 2 * rank + (local.has(node) ? 0 : 1);
    ranks[place] ??= [];
    ranks[place].push(node);
  }
  return [...numbered, ...ranks.flat()];
}

class Word {
  private readonly text: string;
  private readonly fields: readonly Field[];
  /** Large graphs repeat a few operations and types. */
  private readonly known = new Map<Op | Term, number>();

  constructor(word: string) {
    const field = FIELDS.find((one) => word.startsWith(`${one}:`));
    this.text = field ? word.slice(field.length + 1) : word;
    this.fields = field ? [field] : FIELDS;
  }

  rank(hugr: Hugr, node: NodeId): number {
    const op = hugr.op(node);
    const own = this.remember(op, () => this.rankOp(op));
    if (!this.fields.includes('name')) return own;
    const callee = op.kind === 'Call' || op.kind === 'LoadFunction' ? hugr.staticSource(node) : undefined;
    const names = hugr.metadata(node).size > 0 ? [givenName(hugr, node), ...givenPortNames(hugr, node)] : [];
    // A function comes before its calls.
    const called = callee === undefined ? NO_MATCH : this.match(namesOf(hugr.op(callee))) + 1;
    return Math.min(own, called, this.match(names));
  }

  private rankOp(op: Op): number {
    const { input, output } = portsOf(op);
    const types =
      op.kind === 'FuncDefn' ? [...op.signature.inputs, ...op.signature.outputs] : [...input.values, ...output.values];
    const titles = [op.kind === 'Extension' ? `${op.extension}.${op.name}` : op.kind, opTitle(op)];
    const ranks: Record<Field, () => number> = {
      name: () => this.match(namesOf(op)),
      op: () => this.match(titles),
      type: () => types.reduce((best, type) => Math.min(best, this.rankType(type)), NO_MATCH) + 6,
    };
    return Math.min(...this.fields.map((field) => ranks[field]()));
  }

  private rankType(type: Term): number {
    return this.remember(type, () => {
      const own = this.match([printTerm(type), type.kind === 'extension' ? type.name : undefined]);
      return childrenOf(type).reduce((best, child) => Math.min(best, Math.max(4, this.rankType(child))), own);
    });
  }

  private match(texts: readonly (string | undefined)[]): number {
    return texts.reduce((best, text) => {
      const at = text?.toLowerCase().indexOf(this.text) ?? -1;
      return at < 0 ? best : Math.min(best, at > 0 ? 4 : text?.length === this.text.length ? 0 : 2);
    }, NO_MATCH);
  }

  private remember(key: Op | Term, work: () => number): number {
    const rank = this.known.get(key) ?? work();
    this.known.set(key, rank);
    return rank;
  }
}

/** A function's name, whole and without its qualifiers; a constant's value; the text among an operation's arguments. */
function namesOf(op: Op): string[] {
  if (op.kind === 'Const') return [printValue(op.value)];
  if (op.kind === 'Extension') return op.args.flatMap((arg) => (arg.kind === 'string' ? [arg.value] : []));
  return 'name' in op ? [op.name, op.name.slice(op.name.lastIndexOf('.') + 1)] : [];
}
