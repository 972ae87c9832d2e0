import type { NodeId } from '../../graph/ids.ts';
import { termMismatch } from '../../hugr/check-term.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { matchScheme } from '../../hugr/infer.ts';
import type { Term } from '../../hugr/term.ts';
import { functionOf } from '../../hugr/types.ts';
import { type Agree, alike } from './likeness.ts';
import type { Pattern } from './pattern.ts';

/** The arguments that make a generic pattern's parts into these nodes, if there are any of the right kinds. */
export function typeArguments(pattern: Pattern, hugr: Hugr, nodes: readonly NodeId[]): readonly Term[] | undefined {
  const [wanted, found]: Term[][] = [[], []];
  const note: Agree = (own, other) => {
    wanted.push(own);
    found.push(other);
    return true;
  };
  for (const [part, { node, feeds }] of pattern.parts.entries()) {
    alike(pattern.hugr, node, hugr, nodes[part], note);
    for (const [offset, feed] of feeds.entries()) {
      const source = hugr.sourceOf(nodes[part], offset);
      if (feed.kind === 'constant' && source) alike(pattern.hugr, feed.node, hugr, source.node, note);
    }
  }
  const { params } = pattern;
  const args = matchScheme(functionOf({ inputs: wanted, outputs: [] }), params.length, { inputs: found });
  const fitting = args?.flatMap((arg, at) => (arg && !termMismatch(arg, params[at]) ? [arg] : []));
  return fitting?.length === params.length ? fitting : undefined;
}
