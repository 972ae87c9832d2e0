/** From a document to a run: which function, whether it is fit to run, its arguments, and the lowerings that it needs. */

import { counted } from '../base/counted.ts';
import { fail, ok, type Result } from '../base/result.ts';
import type { Document } from '../document/document.ts';
import { argumentText, parseArgument } from '../extensions/argument.ts';
import type { NodeId } from '../graph/ids.ts';
import { isInCircuit, isRuleSide } from '../hugr/annotations.ts';
import { defaultArg } from '../hugr/default-args.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { isRegion } from '../hugr/ports.ts';
import type { Problem } from '../hugr/problem.ts';
import { substituteSignature } from '../hugr/substitute.ts';
import type { Term } from '../hugr/term.ts';
import type { PolySignature, Signature } from '../hugr/types.ts';
import { type Argument, parseInput } from '../interpreter/arguments.ts';
import { Program } from '../interpreter/program.ts';
import type { Start } from '../interpreter/shots.ts';
import { loweringOf } from './lowerings.ts';

/** What the user asks to run. The arguments are as they typed them. */
export interface Call {
  readonly module: number;
  readonly node: NodeId;
  readonly typeArgs: readonly string[];
  readonly args: readonly string[];
}

export interface ArgumentRefusal {
  /** The one at fault, unless it is their number that is wrong. */
  readonly at?: readonly ['typeArgs' | 'args', number];
  readonly message: string;
}

/** A node carries its own signature, so these do not keep a program from running until it comes to the node. */
const UNDEFINED = ['unknown-extension', 'unknown-operation', 'unknown-type', 'extension-version'];

/** The entrypoint, or where that is the module, its function `main` or its only function. */
export function entryOf(hugr: Hugr): NodeId | undefined {
  if (hugr.entrypoint !== hugr.root) return hugr.entrypoint;
  const functions = hugr
    .children(hugr.root)
    .filter((node) => hugr.op(node).kind === 'FuncDefn' && !isRuleSide(hugr, node));
  const mains = functions.filter((node) => /(^|\.)main$/.test(nodeTitle(hugr, node)));
  return [mains, functions].find(({ length }) => length === 1)?.[0];
}

/** Absent unless the node is a function, or a region with ports, and no part of a circuit. */
export function runSignature(hugr: Hugr, node: NodeId): PolySignature | undefined {
  const op = hugr.op(node);
  const { input, output } = hugr.ports(node);
  if (isInCircuit(hugr, node)) return undefined;
  if (op.kind === 'FuncDefn') return op.signature;
  const isWhole =
    isRegion(op) && input.order !== undefined && [...input.values, ...output.values].every((type) => type.closed);
  return isWhole ? { params: [], inputs: input.values, outputs: output.values } : undefined;
}

/** The errors in what a run of the node can reach. The rest of the document may be in any state. */
export function blockersOf(document: Document, module: number, node: NodeId, problems: readonly Problem[]): Problem[] {
  const errors = problems.filter(({ severity, code }) => severity === 'error' && !UNDEFINED.includes(code));
  if (errors.length === 0) return [];
  const reached = document.modules.map(() => new Set<NodeId>());
  const queue: [number, NodeId][] = [[module, node]];
  for (const [index, top] of queue) {
    const { hugr } = document.modules[index];
    if (reached[index].has(top)) continue;
    for (const inner of hugr.hierarchy.descendants(top)) {
      reached[index].add(inner);
      const [op, source] = [hugr.op(inner), hugr.staticSource(inner)];
      if (source !== undefined) queue.push([index, source]);
      const lowering = op.kind === 'Extension' ? loweringOf(document, op) : undefined;
      const home = lowering?.ok ? document.modules.findIndex((other) => other.hugr === lowering.value.hugr) : -1;
      if (lowering?.ok && home >= 0) queue.push([home, lowering.value.node]);
    }
  }
  return errors.filter((error) =>
    [error.node, ...(error.nodes ?? [])].some((at) => at !== undefined && reached[error.module ?? 0].has(at)),
  );
}

/** Text for each type parameter that will do until the user writes their own. */
export function plainTypeArgs({ params }: PolySignature): string[] {
  return params.map((kind, index) => argumentText(defaultArg({ name: `${index}`, kind })));
}

/** The signature that the call's type arguments give the function. */
export function appliedSignature(
  document: Document,
  { module, node, typeArgs }: Omit<Call, 'args'>,
): Result<Signature & { readonly args: readonly Term[] }, ArgumentRefusal> {
  const { hugr } = document.modules[module];
  const [name, signature] = [nodeTitle(hugr, node), runSignature(hugr, node)];
  if (!signature) return fail({ message: `${name} (node ${node}) is not a function that can be run.` });
  if (typeArgs.length !== signature.params.length) {
    return fail({
      message: `${name} takes ${counted(signature.params.length, 'type argument')}, not ${typeArgs.length}.`,
    });
  }
  const args: Term[] = [];
  for (const [index, kind] of signature.params.entries()) {
    const arg = parseArgument(typeArgs[index], kind, document.loadedSources);
    if (!arg.ok) return fail({ at: ['typeArgs', index], message: arg.error });
    args.push(arg.value);
  }
  return ok({ ...substituteSignature(signature, args, document.registry), args });
}

/** The call must have no blockers before the run begins. */
export function startOf(document: Document, call: Call): Result<Start, ArgumentRefusal> {
  const signature = appliedSignature(document, call);
  if (!signature.ok) return signature;
  const { inputs, outputs, args: typeArgs } = signature.value;
  const { hugr } = document.modules[call.module];
  if (call.args.length !== inputs.length) {
    const takes = `${nodeTitle(hugr, call.node)} takes ${counted(inputs.length, 'argument')}`;
    return fail({ message: `${takes}, not ${call.args.length}.` });
  }
  const program = new Program(hugr, document.registry, (op) => loweringOf(document, op));
  const args: Argument[] = [];
  for (const [index, type] of inputs.entries()) {
    const arg = parseInput(call.args[index], type, program);
    if (!arg.ok) return fail({ at: ['args', index], message: arg.error });
    args.push(arg.value);
  }
  const entry = program.instance(hugr, call.node, typeArgs);
  return ok({ entry, inputs: (world) => args.map((arg) => arg(world)), outputTypes: outputs });
}
