/** `portloom validate`: every problem in each file. A file that cannot be read does not stop the others. */

import { Checker } from '../../shared/analysis/checker.ts';
import { counted } from '../../shared/base/counted.ts';
import type { Problem } from '../../shared/hugr/problem.ts';
import { CommandFailure } from '../failure.ts';
import { loadDocument, UnreadableFile } from '../load.ts';
import { printable } from '../printable.ts';
import { problemLine } from '../problem-line.ts';

interface Options {
  readonly json?: boolean;
  readonly extension?: readonly string[];
}

interface Report {
  readonly path: string;
  readonly problems: readonly Problem[];
  /** Why the file could not be read, as a whole line for standard error. */
  readonly failure?: string;
}

export async function run(paths: readonly string[], options: Options): Promise<number> {
  const reports: Report[] = [];
  for (const path of paths) {
    const report = await reportOn(path, options);
    reports.push(report);
    if (report.failure !== undefined) process.stderr.write(`${printable(report.failure)}\n`);
    else if (!options.json) process.stdout.write(asText(report));
  }
  if (options.json) {
    const files = reports.map(({ path, problems }) => ({ path, valid: !hasErrors(problems), problems }));
    process.stdout.write(`${JSON.stringify({ files }, undefined, 2)}\n`);
  }
  if (reports.some(({ failure }) => failure !== undefined)) return 2;
  return reports.some(({ problems }) => hasErrors(problems)) ? 1 : 0;
}

async function reportOn(path: string, options: Options): Promise<Report> {
  try {
    const { document, notes } = await loadDocument(path, options);
    return { path, problems: [...notes, ...new Checker(document).problems()] };
  } catch (error) {
    if (!(error instanceof CommandFailure)) throw error;
    return { path, problems: [problemOf(error)], failure: error.message };
  }
}

function problemOf(failure: CommandFailure): Problem {
  if (!(failure instanceof UnreadableFile))
    return { severity: 'error', code: 'unreadable-file', message: failure.message };
  const { file, ...reason } = failure.reason;
  return { severity: 'error', ...reason, ...(file !== undefined && { source: file }) };
}

function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}

/** A line for each problem, and then the verdict. */
function asText({ path, problems }: Report): string {
  const lines = problems.map((problem) => problemLine(path, problem));
  const counts = (['error', 'warning'] as const).flatMap((wanted) => {
    const count = problems.filter(({ severity }) => severity === wanted).length;
    return count > 0 ? [counted(count, wanted)] : [];
  });
  const verdict = `${path}: ${[hasErrors(problems) ? 'invalid' : 'valid', ...counts].join(', ')}`;
  return [...lines, printable(verdict), ''].join('\n');
}
