import type { Problem } from '../shared/hugr/problem.ts';
import { printable } from './printable.ts';

const SHOWN_PROBLEMS = 20;

/** The first few, a line each. */
export function problemLines(path: string, problems: readonly Problem[]): string {
  const lines = problems.slice(0, SHOWN_PROBLEMS).map((problem) => problemLine(path, problem));
  if (problems.length > SHOWN_PROBLEMS) lines.push(`${path}: and ${problems.length - SHOWN_PROBLEMS} more.`);
  return lines.join('\n');
}

/** A problem of the file at `path`, in the form that editors can follow to its place. */
export function problemLine(path: string, problem: Problem): string {
  return printable(`${placeOf(path, problem)}: ${problem.severity}: ${problem.message} [${problem.code}]`);
}

function placeOf(path: string, { source, line, column, module, node }: Problem): string {
  const isOwnText = source === undefined || path === source || path.replaceAll('\\', '/').endsWith(`/${source}`);
  const text = [isOwnText ? path : `${path}: ${source}`, line, column].filter((part) => part !== undefined).join(':');
  const graph = [...(module ? [`module ${module}`] : []), ...(node === undefined ? [] : [`node ${node}`])];
  return graph.length > 0 ? `${text}: ${graph.join(', ')}` : text;
}
