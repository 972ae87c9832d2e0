/**
 * What builders promise. The package ships this file's types, so it imports nothing and may only ever grow.
 *
 * A builder is lent to a callback, which returns the wires that leave its region. A mistake throws a `BuildError` from
 * the call that made it, and that call then has added nothing.
 */

/** A type, a type argument or a kind. Equal ones are the same object, so `===` compares them. */
export interface Type {
  /** Whether its values may be used any number of times. A qubit must be used exactly once. */
  readonly copyable: boolean;
}

/** A constant. */
export interface Value {
  readonly type: Type;
  /** A wire is not a constant. */
  readonly node?: never;
}

/** A type argument. Numbers, strings and arrays are read as the parameter's kind requires. */
export type Argument = Type | number | bigint | string | Uint8Array | readonly Argument[];

/** In the order of the parameters. One that is left out, or `undefined`, is inferred from the wires. */
export type Arguments = readonly (Argument | undefined)[];

/** Anything that stands for a node. */
export interface Handle {
  /** Its number, as in problems and in the window. */
  readonly node: number;
}

/** One output of a node. */
export interface Wire extends Handle {
  readonly offset: number;
  readonly type: Type;
}

/** A node's outputs, which also stand for the node. */
export type Outputs = readonly Wire[] & Handle;

export interface FunctionHandle extends Handle {
  readonly name: string;
}

export interface ConstantHandle extends Handle {
  readonly value: Value;
}

export interface FunctionSignature {
  /** The type variables, in the order of their indices. */
  readonly params?: readonly Type[];
  readonly inputs?: readonly Type[];
  /** Left out, they are the types that the body returns, or none for a declaration. */
  readonly outputs?: readonly Type[];
  /** Public unless it says otherwise. */
  readonly visibility?: 'public' | 'private';
}

/** A HUGR that was built or read before. */
export interface Built {
  /** The node that it stands for: the module, or a function or region in it. */
  readonly entrypoint: number;
  readonly nodeCount: number;
}

/** Fills a region: it is given the region's inputs and returns its outputs. */
export type Body = (builder: DataflowBuilder, ...inputs: Wire[]) => readonly Wire[];

export interface ModuleBuilder extends Handle {
  func(name: string, signature: FunctionSignature, body: Body): FunctionHandle;
  /** A function with no body: one from elsewhere, or one that must be called before `define` gives it its own. */
  declare(name: string, signature: FunctionSignature): FunctionHandle;
  define(declared: FunctionHandle, body: Body): FunctionHandle;
  /** A private copy of a polymorphic function, with `args` in place of its variables. */
  specialise(name: string, func: FunctionHandle, args: readonly Argument[]): FunctionHandle;
  /** A constant that any function may load. */
  constant(value: Value): ConstantHandle;
  /** Names a type, or declares a name with only a bound. Gives the type that the name stands for. */
  alias(name: string, definition: Type | 'copyable' | 'linear'): Type;
  /** An extension's type by its qualified name, such as `ptr.ptr`. */
  type(name: string, args?: readonly Argument[]): Type;
  /** Copies in a function of another HUGR, by default its entrypoint, with all that it refers to. */
  insert(from: Built, node?: number): FunctionHandle;
  /** `value` is stored as JSON. */
  setMetadata(on: Handle, key: string, value: unknown): void;
  /** By default it is the function defined here as `main`, or else the module. */
  setEntrypoint(region: Handle): void;
}

/** Builds the inside of a function, nested graph, case, loop or block. It may read copyable wires from around it. */
export interface DataflowBuilder extends Handle {
  /** An extension's operation by its qualified name, such as `tket.quantum.CX`. */
  op(name: string, inputs?: readonly Wire[], args?: Arguments): Outputs;
  load(constant: Value | ConstantHandle): Wire;
  call(func: FunctionHandle, inputs?: readonly Wire[], args?: Arguments): Outputs;
  /** A function as a value. */
  loadFunction(func: FunctionHandle, args?: readonly Argument[]): Wire;
  callIndirect(func: Wire, inputs?: readonly Wire[]): Outputs;
  /** Makes variant `tag` of a sum type. */
  tag(type: Type, tag: number, inputs?: readonly Wire[]): Wire;
  tuple(items: readonly Wire[]): Wire;
  untuple(tuple: Wire): Outputs;
  nested(inputs: readonly Wire[], body: Body): Outputs;
  /** One case for each variant of `on`. Each is given the variant's contents and then `inputs`. */
  conditional(on: Wire, inputs: readonly Wire[], cases: readonly Body[]): Outputs;
  /** With no `otherwise`, the inputs pass through when the condition is false. */
  ifElse(condition: Wire, inputs: readonly Wire[], then: Body, otherwise?: Body): Outputs;
  /**
   * The body is given `first` and then `carried`. It returns a sum of two variants and then the next `carried`. Variant
   * 0 holds the next `first` and goes round again; variant 1 ends the loop, which gives its contents and then
   * `carried`. So with no `first` the sum may be a boolean, and true ends the loop.
   */
  loop(first: readonly Wire[], carried: readonly Wire[], body: Body): Outputs;
  /**
   * An array of `size` elements, made by a loop. The body is given the index, a 64-bit integer, and then `carried`. It
   * returns an element and then the next `carried`, and never runs when `size` is 0. Gives the array, then `carried`.
   */
  comprehension(size: number | bigint | Type, element: Type, carried: readonly Wire[], body: Body): Outputs;
  cfg(inputs: readonly Wire[], outputs: readonly Type[], body: (builder: CfgBuilder) => void): Outputs;
  /** Copies in a region of another HUGR, by default its entrypoint. A function is copied and called. */
  insert(from: Built, inputs?: readonly Wire[], node?: number): Outputs;
  /** Makes each node wait for the one before it. */
  order(...nodes: Handle[]): void;
}

export interface Block extends Handle {
  readonly inputs: readonly Type[];
}

/** Where a block goes. The next block is given the contents of the variant of `on`, and then `values`. */
export type Branch =
  | { readonly to: Block; readonly values?: readonly Wire[] }
  | { readonly on: Wire; readonly to: readonly Block[]; readonly values?: readonly Wire[] };

export interface CfgBuilder extends Handle {
  readonly entry: Block;
  readonly exit: Block;
  /** A block that others can branch to at once. It must be defined before the CFG ends. */
  block(inputs?: readonly Type[]): Block;
  /** The body may read copyable wires of any block through which every path to this one goes. */
  define(block: Block, body: (builder: DataflowBuilder, ...inputs: Wire[]) => Branch): void;
}
