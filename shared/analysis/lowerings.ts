/** Finds the graph that an operation's lowering names, and checks that it can stand in the operation's place. */

import { looseValue } from '../base/json-text.ts';
import { fail, ok, type Result } from '../base/result.ts';
import type { Document } from '../document/document.ts';
import { didYouMean, quoted } from '../extensions/fault.ts';
import { isLowered, type LoweredDef } from '../extensions/lowering.ts';
import { problemsOf } from '../extensions/parsed-file.ts';
import type { Attachment, ExtensionSource } from '../extensions/source.ts';
import { isCompressed } from '../formats/envelope/envelope.ts';
import { asBytes } from '../formats/json/base64.ts';
import { readDocument } from '../formats/read.ts';
import { defaultArg } from '../hugr/default-args.ts';
import type { Extension } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import type { OpOf } from '../hugr/op.ts';
import { printRow, printSignature, printTerm } from '../hugr/print.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Registry } from '../hugr/registry.ts';
import { substituteSignature } from '../hugr/substitute.ts';
import { functionOf, type PolySignature, sameRow, sameSignature } from '../hugr/types.ts';
import { Validator } from '../hugr/validate/validator.ts';
import type { Replacement } from '../interpreter/program.ts';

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

/** What a node's operation lowers to, by its YAML or by the definition that its file carries. A refusal is a sentence. */
export function loweringOf(document: Document, op: OpOf<'Extension'>): Result<Replacement, string> | undefined {
  const { owners, registry } = document.loadedSources;
  const extension = registry.get(op.extension, op.version);
  const [def, source] = [extension?.operations.get(op.name), extension && owners.get(extension)];
  const carried = extension && carriedLowerings(extension).get(op.name);
  const graphs = carried && graphsIn(carried, registry);
  const found =
    source && isLowered(def)
      ? replacementOf(document, source, def)
      : graphs && (graphs.ok ? entrypointOf(graphs.value[0], 'the lowering') : graphs);
  return found && (found.ok ? found : fail(found.error.message));
}

/** Whether `loweringOf` may have to decompress, for which `prepareFormats` must have finished. */
export function carriesLowerings({ embedded }: Document): boolean {
  return embedded.some((extension) => carriedLowerings(extension).size > 0);
}

const carried = new WeakMap<Extension, ReadonlyMap<string, Attachment>>();

/** By the operation's name, the first of the `lower_funcs` in a definition in JSON: an envelope in base64. */
function carriedLowerings(extension: Extension): ReadonlyMap<string, Attachment> {
  const known = carried.get(extension);
  if (known) return known;
  const fieldsOf = (value: unknown): Record<string, unknown> => (value instanceof Object ? { ...value } : {});
  const definitions = extension.json?.includes('"hugr"') ? fieldsOf(looseValue(extension.json)).operations : undefined;
  const lowerings = new Map<string, Attachment & { readonly isCarried: true }>();
  for (const [name, definition] of Object.entries(fieldsOf(definitions))) {
    const data = fieldsOf(fieldsOf(fieldsOf(definition).lower_funcs)[0]).hugr;
    if (typeof data !== 'string' || !/^[A-Za-z\d+/]*={0,2}$/.test(data) || data.length % 4 > 0) continue;
    lowerings.set(name, { name: `The lowering of ${name}`, data, isCarried: true });
  }
  carried.set(extension, lowerings);
  return lowerings;
}

function replacementOf(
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
  return entrypointOf(graphs.value[0], where);
}

function entrypointOf(hugr: Hugr, where: string): Result<Replacement, Refusal> {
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

const beside = new WeakMap<Hugr, readonly Extension[]>();

/** The definitions that a lowering's own file carried. A copy of its graph needs them too. */
export function extensionsBeside(hugr: Hugr): readonly Extension[] {
  return beside.get(hugr) ?? [];
}

function readGraphs(attachment: Attachment, registry: Registry): Result<Hugr[], Refusal> {
  const { name } = attachment;
  if ('fault' in attachment) return fail({ code: 'lowering-missing', message: attachment.fault });
  const invalid = (why: string): Result<never, Refusal> =>
    fail({ code: 'lowering-invalid', message: `${name}: ${why}` });
  const bytes = asBytes(attachment.data, name);
  if (isCompressed(bytes) && !('isCarried' in attachment)) {
    return invalid('The copy in a project must not be compressed. Choose the file again.');
  }
  const opened = readDocument(bytes, { name, builtins: registry });
  if (!opened.ok) return invalid(opened.error.message);
  const { document } = opened.value;
  const graphs = document.modules.map(({ hugr }) => hugr);
  for (const hugr of graphs) beside.set(hugr, [...document.embedded, ...document.loadedSources.extensions]);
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
    const wanted = printTerm(signature.body, names)
      .replace(/^Function\((.*)\)$/s, '$1')
      .replace(/^->/, '() ->')
      .replace(/->$/, '-> ()');
    return functionOf(actual) === signature.body ? undefined : refusal(shown, wanted);
  }
  const args = params.map(defaultArg);
  const op = instantiateOp(def, args, registry);
  const applied = actual.params.length > 0 ? substituteSignature(actual, args, registry) : actual;
  if (!op.ok || sameSignature(op.value.signature, applied)) return undefined;
  return refusal(shown, `${printSignature(op.value.signature)} with its default parameters`);
}
