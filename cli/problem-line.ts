import type { Problem } from '../shared/hugr/problem.ts';
import { printable } from './printable.ts';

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
