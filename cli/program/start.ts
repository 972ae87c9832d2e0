/** What `run` runs: a function of a file, found to be fit, with its arguments. */

import { Checker } from '../../shared/analysis/checker.ts';
import { blockersOf, entryOf, runSignature, startOf } from '../../shared/analysis/runs.ts';
import type { Document } from '../../shared/document/document.ts';
import { didYouMean, quoted } from '../../shared/extensions/fault.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isInCircuit, isRuleSide } from '../../shared/hugr/annotations.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { printSignature } from '../../shared/hugr/print.ts';
import type { Start } from '../../shared/interpreter/shots.ts';
import { CommandFailure } from '../failure.ts';
import { loadDocument } from '../load.ts';
import { printable } from '../printable.ts';
import { problemLines } from '../problem-line.ts';

export interface StartOptions {
  readonly extension: string[];
  readonly function?: string;
  readonly arg: readonly string[];
  readonly typeArg: readonly string[];
}

interface Entry {
  readonly module: number;
  readonly node: NodeId;
}

const SHOWN_NAMES = 8;

export async function loadStart(path: string, options: StartOptions): Promise<Start & Entry> {
  const refusal = (message: string): CommandFailure => new CommandFailure(2, printable(`${path}: ${message}`));
  const { document } = await loadDocument(path, options);
  const { module, node } = chosenEntry(document, options.function, refusal);
  const { hugr } = document.modules[module];
  if (isInCircuit(hugr, node)) throw refusal('This is a circuit, not a program. Tick it with "portloom sim".');

  const problems = new Checker(document).problems();
  const blockers = blockersOf(document, module, node, problems);
  if (blockers.length > 0) throw new CommandFailure(1, problemLines(path, blockers));
  const faults = document.loadedSources.problems.filter(({ severity }) => severity === 'error');
  if (faults.length > 0) console.error(problemLines(path, faults));

  const start = startOf(document, { module, node, typeArgs: options.typeArg, args: options.arg });
  if (start.ok) return { ...start.value, module, node };
  const { at, message } = start.error;
  const signature = runSignature(hugr, node);
  if (at) {
    const [flag, given] = at[0] === 'args' ? ['--arg', options.arg] : ['--type-arg', options.typeArg];
    throw refusal(`${flag} ${quoted(given[at[1]])}: ${message}`);
  }
  const flags = signature?.params.length ? '--type-arg and --arg' : '--arg';
  const takesSome = signature !== undefined && signature.params.length + signature.inputs.length > 0;
  throw refusal(takesSome ? `${message} It has ${printSignature(signature)}. Give each with ${flags}.` : message);
}

function chosenEntry(document: Document, name: string | undefined, refusal: (message: string) => Error): Entry {
  const functions = document.modules.flatMap(({ hugr }, module) =>
    hugr
      .children(hugr.root)
      .filter((node) => hugr.op(node).kind === 'FuncDefn' && !isRuleSide(hugr, node))
      .map((node) => ({ module, node, name: nodeTitle(hugr, node) })),
  );
  const names = [...new Set(functions.map((one) => one.name))];
  const choices = `Its functions are ${names.slice(0, SHOWN_NAMES).join(', ')}${names.length > SHOWN_NAMES ? ' and more' : ''}.`;
  if (functions.length === 0) throw refusal('There is no function in it to run.');
  if (name === undefined) {
    const [entry] = document.modules.flatMap(({ hugr }, module) => {
      const node = entryOf(hugr);
      return node === undefined ? [] : [{ module, node }];
    });
    if (entry) return entry;
    throw refusal(`It has no entrypoint and no main. Choose a function with --function. ${choices}`);
  }
  const exact = functions.filter((one) => one.name === name || `${one.node}` === name);
  // Compilers put the name of the source's module first.
  const found = exact.length > 0 ? exact : functions.filter((one) => one.name.endsWith(`.${name}`));
  if (found.length === 1) return found[0];
  if (found.length === 0)
    throw refusal(`It has no function ${quoted(name)}.${didYouMean(name, names) || ` ${choices}`}`);
  const nodes = found.map(({ node }) => node).join(', ');
  throw refusal(`Several functions are called ${quoted(name)}. Give --function the number of one: ${nodes}.`);
}
