/** The shapes that the library hands out. They are read-only views, and show none of the core's own classes. */

import type { Built, Type, Value } from '../shared/hugr/build/api.ts';

/** One module of HUGR with the extensions that it needs. It never changes, and need not be valid. */
export interface Program extends Built {
  /** Throws a `RangeError` when there is no such node. The module is node 0. */
  node(node: number): NodeView;
  /** A node and all below it, each before its children. By default, every node. */
  nodes(top?: number): number[];
  /** The names of the extensions used at or below a node, sorted. */
  extensions(top?: number): string[];
}

export interface Port {
  readonly node: number;
  readonly offset: number;
}

export interface NodeView {
  readonly node: number;
  /** HUGR's name for the operation, such as `FuncDefn`, `Call` or `DFG`; `Extension` for one from an extension. */
  readonly kind: string;
  /** A function's or an alias's name, or the qualified name of an extension's operation. */
  readonly name: string | undefined;
  readonly parent: number | undefined;
  readonly children: readonly number[];
  /** The types of its value ports. */
  readonly inputs: readonly Type[];
  readonly outputs: readonly Type[];
  /** The type arguments of a call, a loaded function or an extension's operation. */
  readonly args: readonly Type[];
  /** What feeds each input. */
  readonly sources: readonly (Port | undefined)[];
  /** What each output feeds. */
  readonly targets: readonly (readonly Port[])[];
  /** The function or constant that a call or a load refers to. */
  readonly refersTo: number | undefined;
  /** The nodes that its order edges go to, or for a block, its branches. */
  readonly successors: readonly number[];
  /** What a `Const` holds. */
  readonly value: Value | undefined;
  /** Each value is JSON text, since parsing it could round a number. */
  readonly metadata: ReadonlyMap<string, string>;
}

export interface Copy {
  readonly program: Program;
  /** From the old numbers to the new. */
  readonly nodes: ReadonlyMap<number, number>;
}

export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: Failure };

export interface Failure {
  /** Stable, in kebab case. */
  readonly code: string;
  readonly message: string;
  readonly node?: number;
  /** Other nodes that take part, such as those on a cycle. */
  readonly nodes?: readonly number[];
  /** The extension file at fault. */
  readonly file?: string;
  /** Both count from 1. */
  readonly line?: number;
  readonly column?: number;
}

export interface Problem extends Failure {
  readonly severity: 'error' | 'warning' | 'info';
  readonly port?: { readonly direction: 'input' | 'output'; readonly offset: number };
}

/** Extensions in Portloom's YAML or HUGR's JSON. */
export interface ExtensionFile {
  readonly name: string;
  readonly contents: string | Uint8Array;
}

/** The formats of HUGR's envelope. Those that end in `-exts`, and JSON, carry the extensions that are not standard. */
export type Format = 'model' | 'model-exts' | 's-expression' | 's-expression-exts' | 'json';

/** What to replace. It is plain data, and with the source program it is a replacement's saved form. */
export interface Site {
  /** A convex set of siblings. */
  readonly nodes: readonly number[];
  /** For each value that enters them, the inputs that read it. By default, as their wires have it. */
  readonly inputs?: readonly (readonly Port[])[];
  /** The outputs whose values leave them. By default, those with a wire that does, in the order of `nodes`. */
  readonly outputs?: readonly Port[];
  /** The function or nested graph of the source whose body takes their place. By default, its entrypoint. */
  readonly body?: number;
}

/** A port of a node that stays in the host, or of one that is copied from the source. */
export interface EdgeEnd extends Port {
  readonly side: 'host' | 'replacement';
}

export interface Replacement {
  readonly site: Required<Site>;
  /** The edges that would join the copy to the host, and the host to itself. */
  readonly edges: readonly { readonly kind: 'value' | 'order'; readonly from: EdgeEnd; readonly to: EdgeEnd }[];
  /** The host's nodes that would go, and those that would stay with other edges. */
  readonly invalidated: { readonly removed: readonly number[]; readonly rewired: readonly number[] };
  /** The ports of the source that take the place of one on the site's boundary. */
  toSource(direction: 'input' | 'output', port: Port): Port[];
  /** The ports on the site's boundary whose place one of the source takes. */
  toHost(direction: 'input' | 'output', port: Port): Port[];
  /** The same replacement in another program. `nodes` gives the host's numbers there; by default they are the same. */
  remap(host: Program, nodes?: ReadonlyMap<number, number>): Result<Replacement>;
  /** The host's other nodes keep their numbers, and `nodes` gives those of the copies of the source's. */
  apply(): Result<Copy>;
}
