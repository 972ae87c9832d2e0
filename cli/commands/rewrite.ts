/** `portloom rewrite`: applies passes to every module of a file, and writes what they leave. */

import { Checker } from '../../shared/analysis/checker.ts';
import type { Document } from '../../shared/document/document.ts';
import { writeDocument } from '../../shared/formats/write.ts';
import type { PassName } from '../../shared/rewrite/passes/names.ts';
import { PASSES } from '../../shared/rewrite/passes/table.ts';
import { applyRewrite, type Pass } from '../../shared/rewrite/rewrite.ts';
import { passOfRules } from '../../shared/rewrite/rules/foreign.ts';
import { CommandFailure } from '../failure.ts';
import { refuseOverwrite, writeOutput } from '../files.ts';
import { loadDocument } from '../load.ts';
import { printable } from '../printable.ts';
import { problemLine, problemLines } from '../problem-line.ts';
import { type ConvertOptions, originFor } from './convert.ts';

interface Options extends ConvertOptions {
  readonly pass: readonly PassName[];
  readonly rules?: string;
  readonly once?: boolean;
  readonly maxRewrites?: number;
}

interface Step {
  readonly name: string;
  readonly pass: Pass;
}

export async function run(file: string, options: Options): Promise<number> {
  const { output } = options;
  const origin = originFor(options, 'rewrite');
  const { document, notes, isImported } = await loadDocument(file, options);
  if (isImported) await refuseOverwrite(file, output);
  const errors = [...notes, ...new Checker(document).problems()].filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const verdict = printable(`${file}: Only a valid file can be rewritten, so nothing was written.`);
    throw new CommandFailure(1, `${problemLines(file, errors)}\n${verdict}`);
  }

  const steps: Step[] = options.pass.map((name) => ({ name, pass: PASSES[name] }));
  steps.push(...(await ruleSteps(options)));
  const lines = steps.flatMap((step) => applyStep(file, document, step));
  const written = writeDocument(document, origin);
  if (!written.ok) throw new CommandFailure(2, printable(`${output}: ${written.error.message}`));
  await writeOutput(output, written.value.bytes);
  for (const note of notes) console.error(problemLine(file, note));
  if (steps.length === 0) lines.push(`${output}: warning: No rewrite was asked for, so the graph is as it was.`);
  for (const loss of written.value.losses) lines.push(`${output}: warning: ${loss}`);
  for (const line of lines) console.error(printable(line));
  return 0;
}

async function ruleSteps({ rules, once, maxRewrites, ...options }: Options): Promise<Step[]> {
  if (rules === undefined) {
    if (!once && maxRewrites === undefined) return [];
    throw new CommandFailure(2, `${once ? '--once' : '--max-rewrites'} is for rules, so it needs --rules.`);
  }
  const pass = passOfRules((await loadDocument(rules, options)).document, { once, bound: maxRewrites });
  if (pass.ok) return [{ name: 'rules', pass: pass.value }];
  throw new CommandFailure(1, pass.error.map((fault) => printable(`${rules}: ${fault}`)).join('\n'));
}

/** Gives the lines of its report, which are held back until they are true of a file. */
function applyStep(file: string, document: Document, { name, pass }: Step): string[] {
  return document.modules.flatMap((_, module) => {
    const place = document.modules.length > 1 ? `${name}: module ${module}` : name;
    const applied = applyRewrite(document, module, pass);
    if (!applied.ok) throw new CommandFailure(1, printable(`${file}: ${place}: ${applied.error}`));
    const { changes, remarks } = applied.value.outcome;
    return [...(changes.length > 0 ? changes : ['Nothing to do.']), ...remarks].map((line) => `${place}: ${line}`);
  });
}
