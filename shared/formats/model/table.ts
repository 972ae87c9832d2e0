/**
 * HUGR's model in table form: what the binary and text formats both spell. Nodes, regions and terms refer to one
 * another by index, and nothing here promises that an index is in range.
 */

import type { Visibility } from '../../hugr/op.ts';
import type { Place } from '../fault.ts';

export type TermId = number;

export interface ModelModule {
  /** The region that holds the module's children. */
  readonly root: number;
  /** An array will do. The binary reader decodes each node when asked, which spares the collector most of a load. */
  readonly nodes: { readonly length: number; at(id: number): ModelNode | undefined };
  readonly regions: readonly ModelRegion[];
  readonly terms: readonly ModelTerm[];
  /** Where something is written, in a module that came from text. */
  readonly locate?: (culprit: Culprit) => Place;
}

/** The node or region at fault, and the term within it if one is to blame. */
export interface Culprit {
  readonly table: 'nodes' | 'regions';
  readonly id: number;
  readonly term: TermId | undefined;
}

export interface ModelNode {
  readonly operation: ModelOperation;
  /** A link index for each port. Ports with the same index, in one scope, are wired together. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly regions: readonly number[];
  readonly meta: readonly TermId[];
  readonly signature: TermId | undefined;
}

export type ModelOperation =
  | { readonly kind: 'invalid' | 'dfg' | 'cfg' | 'block' | 'tail-loop' | 'cond' }
  | { readonly kind: 'custom'; readonly term: TermId }
  | { readonly kind: 'import'; readonly symbol: SymbolName }
  | { readonly kind: 'define-alias'; readonly symbol: ModelSymbol; readonly value: TermId }
  | {
      readonly kind: 'define-func' | 'declare-func' | 'declare-alias' | 'declare-ctr' | 'declare-operation';
      readonly symbol: ModelSymbol;
    };

export interface SymbolName {
  readonly name: string;
  readonly version: string | undefined;
}

export interface ModelSymbol extends SymbolName {
  readonly visibility: Visibility | undefined;
  readonly params: readonly { readonly name: string; readonly type: TermId }[];
  readonly constraints: readonly TermId[];
  readonly signature: TermId;
}

export interface ModelRegion {
  readonly kind: 'dfg' | 'cfg' | 'module';
  readonly sources: readonly number[];
  readonly targets: readonly number[];
  readonly children: readonly number[];
  readonly meta: readonly TermId[];
  readonly signature: TermId | undefined;
  /** Present when no link crosses the region's edge, and its link indices start afresh. */
  readonly scope: { readonly links: number; readonly ports: number } | undefined;
}

export type ModelTerm =
  | { readonly kind: 'wildcard' }
  /** `symbol` is the node that declares or imports the name. Leading arguments may be left out. */
  | { readonly kind: 'apply'; readonly symbol: number; readonly args: readonly TermId[] }
  | { readonly kind: 'variable'; readonly node: number; readonly index: number }
  | { readonly kind: 'list' | 'tuple'; readonly parts: readonly SequencePart[] }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'nat'; readonly value: bigint }
  | { readonly kind: 'bytes'; readonly value: Uint8Array }
  | { readonly kind: 'float'; readonly value: number }
  | { readonly kind: 'func'; readonly region: number };

export interface SequencePart {
  readonly term: TermId;
  /** Whether the term is a sequence whose items go in here, rather than one item. */
  readonly splice: boolean;
}
