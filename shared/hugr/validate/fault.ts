/** The facts of each broken rule. A fault's `code` is the code of the problem that reports it. */

import type { Link, NodeId } from '../../graph/ids.ts';
import type { Op } from '../op.ts';
import type { Problem } from '../problem.ts';
import type { Bound, Term, TermOf, Type } from '../term.ts';
import type { Row, Signature } from '../types.ts';

export type Fault = OpFault | ChildFault | PortFault | LinkFault;

/** What is wrong with an operation wherever it stands. */
export type OpFault =
  | { readonly code: 'unknown-extension'; readonly extension: string }
  | {
      readonly code: 'extension-version';
      readonly extension: string;
      readonly wanted: string;
      readonly known: readonly string[];
    }
  | {
      readonly code: 'unknown-operation' | 'unknown-type';
      readonly extension: string;
      readonly name: string;
      readonly known: readonly string[];
    }
  | { readonly code: 'type-arguments' | 'not-a-type'; readonly term: Term; readonly reason: string }
  | { readonly code: 'type-bound'; readonly term: Type; readonly expected: Bound }
  | { readonly code: 'variable-undeclared'; readonly term: TermOf<'variable'>; readonly declared: number }
  | { readonly code: 'variable-kind'; readonly term: TermOf<'variable'>; readonly declared: Term }
  | { readonly code: 'operation-arguments' | 'call-arguments'; readonly reason: string }
  | {
      readonly code: 'operation-signature' | 'call-signature';
      readonly actual: Signature;
      readonly expected: Signature;
    }
  | { readonly code: 'tag-out-of-range'; readonly tag: number; readonly variants: number }
  | { readonly code: 'constant-generic'; readonly term: Term }
  | ValueFault;

/** `tolerated` marks a fault that the reference implementation does not look for, and so leaves a file valid. */
export type ValueFault = { readonly tolerated?: boolean } & (
  | { readonly code: 'constant-tag'; readonly tag: number; readonly type: Type }
  | { readonly code: 'constant-length'; readonly type: Type; readonly actual: number; readonly expected: number }
  | { readonly code: 'constant-element'; readonly index: number; readonly actual: Type; readonly expected: Type }
  | { readonly code: 'constant-type'; readonly type: Type }
  | { readonly code: 'constant-too-wide'; readonly value: bigint; readonly bits: number }
);

type ChildFault =
  | { readonly code: 'entrypoint-not-region' | 'leaf-with-children' | 'region-empty' }
  | { readonly code: 'child-not-allowed' | 'boundary-misplaced'; readonly parent: NodeId }
  | { readonly code: 'boundary-missing'; readonly kind: Op['kind']; readonly position: 0 | 1 }
  | {
      readonly code: 'boundary-signature';
      readonly parent: NodeId;
      readonly actual: Row;
      readonly expected: Row;
    }
  | { readonly code: 'case-count'; readonly actual: number; readonly expected: number }
  | { readonly code: 'case-signature'; readonly tag: number; readonly actual: Signature; readonly expected: Signature }
  | { readonly code: 'public-name-taken'; readonly name: string; readonly by: NodeId }
  | { readonly code: 'cycle'; readonly through: readonly NodeId[] };

type PortFault =
  | { readonly code: 'input-unconnected' | 'linear-port-unconnected'; readonly type: Type }
  | { readonly code: 'linear-port-copied'; readonly type: Type; readonly count: number }
  | { readonly code: 'static-input-unconnected' | 'branch-unconnected' }
  | { readonly code: 'input-several-sources' | 'callee-ambiguous' | 'branch-several-targets'; readonly count: number };

export type LinkFault = { readonly link: Link } & (
  | { readonly code: 'port-kind-mismatch' | 'static-mismatch' }
  | { readonly code: 'type-mismatch'; readonly actual: Type; readonly expected: Type }
  | { readonly code: 'branch-signature'; readonly actual: Row; readonly expected: Row }
  | { readonly code: 'nonlocal-linear' | 'nonlocal-control' | 'nonlocal-out-of-scope' }
  | { readonly code: 'nonlocal-not-dominated'; readonly from: NodeId; readonly to: NodeId }
);

/** A fault at its place. It is put into words only when it is shown, so it stays good when a node is renamed. */
export interface Finding extends Pick<Problem, 'port' | 'nodes' | 'links'> {
  readonly fault: Fault;
  readonly node: NodeId;
}
