/** Turns a model's constant terms into values, each once. */

import { LIMITS } from '../../base/limits.ts';
import type { Value } from '../../hugr/value.ts';
import { Constants } from '../constants.ts';
import { overLimit } from '../fault.ts';
import { parseEmbeddedJson } from '../json/parse.ts';
import { readCustomValue, readStandardValue } from '../json/values.ts';
import type { TermImporter } from './import-terms.ts';
import type { TermId } from './table.ts';
import { checkDepth } from './view.ts';

const MAX_LOG_WIDTH = 6n;

/** Values share their parts as terms do, so each is measured as if written out. */
interface Measured {
  readonly value: Value;
  readonly size: number;
  readonly depth: number;
}

export class ValueImporter {
  private readonly terms: TermImporter;
  private readonly known = new Map<string, Measured>();

  constructor(terms: TermImporter) {
    this.terms = terms;
  }

  value(id: TermId, type: TermId): Value {
    return this.measured(id, type, 0).value;
  }

  private measured(id: TermId, type: TermId, depth: number): Measured {
    const key = `${id} ${type}`;
    let measured = this.known.get(key);
    if (!measured) {
      checkDepth(depth);
      const parts: Measured[] = [];
      const value = this.convert(id, type, (part, partType) => {
        parts.push(this.measured(part, partType, depth + 1));
        return parts[parts.length - 1].value;
      });
      measured = {
        value,
        size: parts.reduce((sum, part) => sum + part.size, 1),
        depth: 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0),
      };
      checkDepth(measured.depth);
      if (measured.size > LIMITS.termSize) throw overLimit('a constant of more than # parts', LIMITS.termSize);
      this.known.set(key, measured);
    }
    return measured;
  }

  private convert(id: TermId, type: TermId, part: (id: TermId, type: TermId) => Value): Value {
    const { view, resolver } = this.terms;
    const constants = new Constants(resolver, this.terms.type(type));

    const int = view.match(id, 'arithmetic.int.const', 2);
    if (int) {
      const [logWidth, value] = [view.nat(int[0], 'width of an integer'), view.nat(int[1], 'value of an integer')];
      if (logWidth > MAX_LOG_WIDTH)
        throw view.blame(id, `An integer constant has 2^${logWidth} bits, and 64 is the most.`);
      if (value >> (1n << logWidth) !== 0n)
        throw view.blame(id, `The constant ${value} does not fit in ${1n << logWidth} bits.`);
      return constants.int(Number(logWidth), value);
    }

    const float = view.match(id, 'arithmetic.float.const_f64', 1);
    if (float) {
      const literal = view.term(float[0]);
      if (literal.kind !== 'float') throw view.blame(id, 'The value of a float constant must be a float, such as 1.0.');
      return constants.float(literal.value);
    }

    const json = view.match(id, 'compat.const_json', 2);
    if (json) {
      const content = parseEmbeddedJson(view.string(json[1], 'JSON of a constant'), 'a constant');
      const claimed = view.term(json[0]).kind === 'wildcard' ? type : json[0];
      return (
        readStandardValue(content, this.terms.type(type), resolver) ??
        readCustomValue(content, this.terms.type(claimed), resolver)
      );
    }

    const array = view.match(id, 'collections.array.const', 3);
    if (array) {
      const values = view.items(array[2]).map((item) => part(item, array[1]));
      return constants.collection('ArrayValue', this.terms.type(array[1]), values);
    }

    const sum = view.match(id, 'core.const.adt', 4);
    if (sum) {
      const tag = view.tag(sum[2]);
      const variants = view.items(view.expect(type, 'core.adt', 1, 'type of a sum constant')[0]);
      const row = tag < variants.length ? view.items(variants[tag]) : [];
      // Values past the end of the variant have no type to be read by, and the reference drops them too.
      const items = view.items(sum[3], 'tuple').slice(0, row.length);
      return { kind: 'sum', type: this.terms.type(type), tag, values: items.map((item, at) => part(item, row[at])) };
    }

    throw view.blame(id, `A constant is needed, such as (arithmetic.int.const 6 1), and this is ${view.describe(id)}.`);
  }
}
