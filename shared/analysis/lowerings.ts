/** Finds the graph that an operation's lowering names, and checks that it can stand in the operation's place. */

import { fail, ok, type Result } from '../base/result.ts';
import type { Document } from '../document/document.ts';
import { didYouMean, quoted } from '../extensions/fault.ts';
import { isLowered, type LoweredDef } from '../extensions/lowering.ts';
import { problemsOf } from '../extensions/parsed-file.ts';
import type { Attachment, ExtensionSource } from '../extensions/source.ts';
import { isCompressed } from '../formats/envelope/envelope.ts';
import { asBytes } from '../formats/json/base64.ts';
import { readDocument } from '../formats/read.ts';
import type { NodeId } from '../graph/ids.ts';
import { defaultArg } from '../hugr/default-args.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import { printRow, printSignature, printTerm } from '../hugr/print.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Registry } from '../hugr/registry.ts';
import { substituteSignature } from '../hugr/substitute.ts';
import { functionOf, type PolySignature, sameRow, sameSignature } from '../hugr/types.ts';
import { Validator } from '../hugr/validate/validator.ts';

export interface Replacement {
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly signature: PolySignature;
}

interface Refusal {
  readonly code: 'lowering-missing' | 'lowering-invalid' | 'lowering-signature';
  readonly message: string;
}

const UNCHECKED = 'lowering-unchecked';

export function loweringProblems(document: Document): Problem[] {
  const { owners, problems, registry } = document.loadedSources;
  return [...owners].flatMap(([{ operations }, source]) => {
    // The definitions of a broken source are those of an older text, so their places mean nothing.
    if (problems.some((problem) => problem.source === source.name)) return [];
    const faults = [...operations.values()].filter(isLowered).flatMap((def) => {
      if (document.modules.length === 0 && def.lowering.file === undefined) {
        const message = 'This lowering is checked only with its project. Validate that, with this file after -e.';
        return [{ code: UNCHECKED, message, span: def.lowering.span }];
      }
      const found = replacementOf(document, source, def);
      const refusal = found.ok ? misfit(def, found.value.signature, registry) : found.error;
      return refusal ? [{ ...refusal, span: def.lowering.span }] : [];
    });
    return problemsOf(faults, source.name, source.text).map(
      (problem): Problem => (problem.code === UNCHECKED ? { ...problem, severity: 'info' } : problem),
    );
  });
}

export function replacementOf(
  document: Document,
  source: ExtensionSource,
  { lowering: { file, function: name } }: LoweredDef,
): Result<Replacement, Refusal> {
  const attachment = source.files?.find((attached) => attached.name === file);
  if (file !== undefined && !attachment) {
    return fail({ code: 'lowering-missing', message: `The project has no copy of ${quoted(file)}.` });
  }
  const graphs = attachment ? graphsIn(attachment, document.registry) : ok(document.modules.map(({ hugr }) => hugr));
  if (!graphs.ok) return graphs;
  const where = file === undefined ? 'The project' : quoted(file);
  const functions = graphs.value.flatMap((hugr) =>
    hugr.children(hugr.root).flatMap((node) => {
      const op = hugr.op(node);
      return op.kind === 'FuncDefn' ? [{ hugr, node, name: op.name, signature: op.signature }] : [];
    }),
  );
  if (name !== undefined) {
    const found = functions.find((other) => other.name === name);
    const names = functions.map((other) => other.name);
    const message = `${where} has no function ${quoted(name)}.${didYouMean(name, names)}`;
    return found ? ok(found) : fail({ code: 'lowering-missing', message });
  }
  const [hugr] = graphs.value;
  const [node, op] = [hugr.entrypoint, hugr.op(hugr.entrypoint)];
  if (op.kind === 'FuncDefn') return ok({ hugr, node, signature: op.signature });
  const { input, output } = hugr.ports(node);
  if (input.order !== undefined) {
    return ok({ hugr, node, signature: { params: [], inputs: input.values, outputs: output.values } });
  }
  const message = `The entrypoint of ${where} is a ${op.kind}, which has no signature. Name a "function" in it.`;
  return fail({ code: 'lowering-invalid', message });
}

const read = new WeakMap<Attachment, { readonly registry: Registry; readonly graphs: Result<Hugr[], Refusal> }>();

function graphsIn(attachment: Attachment, registry: Registry): Result<Hugr[], Refusal> {
  const known = read.get(attachment);
  const graphs = known?.registry === registry ? known.graphs : readGraphs(attachment, registry);
  read.set(attachment, { registry, graphs });
  return graphs;
}

function readGraphs(attachment: Attachment, registry: Registry): Result<Hugr[], Refusal> {
  const { name } = attachment;
  if ('fault' in attachment) return fail({ code: 'lowering-missing', message: attachment.fault });
  const invalid = (why: string): Result<never, Refusal> =>
    fail({ code: 'lowering-invalid', message: `${name}: ${why}` });
  const bytes = asBytes(attachment.data, name);
  if (isCompressed(bytes)) return invalid('The copy in a project must not be compressed. Choose the file again.');
  const opened = readDocument(bytes, { name, builtins: registry });
  if (!opened.ok) return invalid(opened.error.message);
  const { document } = opened.value;
  const graphs = document.modules.map(({ hugr }) => hugr);
  const problems = graphs.flatMap((hugr) => new Validator(hugr, document.registry).problems());
  const error = problems.find(({ severity }) => severity === 'error');
  return error ? invalid(error.message) : graphs.length > 0 ? ok(graphs) : invalid('It holds no graph.');
}

/** A signature that is computed can be compared only for some arguments, so it is for those that a new node has. */
function misfit(def: LoweredDef, actual: PolySignature, registry: Registry): Refusal | undefined {
  const { signature, params } = def;
  if (signature.kind === 'per-node') return undefined;
  const [kinds, names] = [params.map(({ kind }) => kind), params.map(({ name }) => name)];
  const refusal = (has: string, wanted: string): Refusal => ({
    code: 'lowering-signature',
    message: `The lowering has the ${has}, but ${def.name} has ${wanted}. Give the two the same signature.`,
  });
  if (actual.params.length > 0 && !sameRow(actual.params, kinds)) {
    return refusal(`parameters ${printRow(actual.params)}`, printRow(kinds));
  }
  const shown = `signature ${printSignature(actual, names)}`;
  if (signature.kind === 'scheme') {
    const wanted = printTerm(signature.body, names).replace(/^Function\((.*)\)$/s, '$1');
    return functionOf(actual) === signature.body ? undefined : refusal(shown, wanted);
  }
  const args = params.map(defaultArg);
  const op = instantiateOp(def, args, registry);
  const applied = actual.params.length > 0 ? substituteSignature(actual, args, registry) : actual;
  if (!op.ok || sameSignature(op.value.signature, applied)) return undefined;
  return refusal(shown, `${printSignature(op.value.signature)} with its default parameters`);
}
