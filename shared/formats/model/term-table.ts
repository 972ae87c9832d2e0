/** The nodes and terms of a model that is being written. Equal terms get one entry, and so does each imported name. */

import { bytesJson } from '../json/base64.ts';
import type { ModelNode, ModelOperation, ModelTerm, SequencePart, TermId } from './table.ts';

export const NOTHING: readonly number[] = [];

export function bareNode(operation: ModelOperation): ModelNode {
  return { operation, inputs: NOTHING, outputs: NOTHING, regions: NOTHING, meta: NOTHING, signature: undefined };
}

const PLACEHOLDER = bareNode({ kind: 'invalid' });

export class TermTable {
  readonly nodes: ModelNode[] = [];
  readonly terms: ModelTerm[] = [];
  /** The node of each imported name. */
  readonly imports = new Map<string, number>();
  private readonly ids = new Map<string, TermId>();

  /** An entry for a node that is filled in later. */
  reserve(): number {
    return this.nodes.push(PLACEHOLDER) - 1;
  }

  wildcard(): TermId {
    return this.entry('_', { kind: 'wildcard' });
  }

  /** Applies a name from outside the module. */
  apply(name: string, args: readonly TermId[] = NOTHING, version?: string): TermId {
    const key = `${name} ${version}`;
    let symbol = this.imports.get(key);
    if (symbol === undefined) {
      symbol = this.nodes.push(bareNode({ kind: 'import', symbol: { name, version } })) - 1;
      this.imports.set(key, symbol);
    }
    return this.applyNode(symbol, args);
  }

  applyNode(symbol: number, args: readonly TermId[]): TermId {
    return this.entry(`a${symbol} ${args}`, { kind: 'apply', symbol, args });
  }

  variable(node: number, index: number): TermId {
    return this.entry(`v${node} ${index}`, { kind: 'variable', node, index });
  }

  list(items: readonly TermId[], kind: 'list' | 'tuple' = 'list'): TermId {
    return this.sequence(
      kind,
      items.map((term) => ({ term, splice: false })),
    );
  }

  sequence(kind: 'list' | 'tuple', parts: readonly SequencePart[]): TermId {
    return this.entry(`${kind}${parts.map(({ term, splice }) => (splice ? `*${term}` : term))}`, { kind, parts });
  }

  string(value: string): TermId {
    return this.entry(`s${value}`, { kind: 'string', value });
  }

  nat(value: bigint | number): TermId {
    return this.entry(`n${value}`, { kind: 'nat', value: BigInt(value) });
  }

  bytes(value: Uint8Array): TermId {
    return this.entry(`b${bytesJson(value)}`, { kind: 'bytes', value });
  }

  float(value: number): TermId {
    return this.entry(Object.is(value, -0) ? 'f-0' : `f${value}`, { kind: 'float', value });
  }

  private entry(key: string, term: ModelTerm): TermId {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.terms.push(term) - 1;
      this.ids.set(key, id);
    }
    return id;
  }
}
