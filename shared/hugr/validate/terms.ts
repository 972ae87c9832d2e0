/** The rules for terms: types agree with their definitions, and variables with their declarations. */

import { termMismatch } from '../check-term.ts';
import { instantiateType } from '../instantiate.ts';
import type { Registry } from '../registry.ts';
import { childrenOf, listKind, type Term, type TermOf, typeKind } from '../term.ts';
import type { OpFault } from './fault.ts';

/** What is known of a term without knowing where it is used. */
export interface Verdict {
  readonly faults: readonly OpFault[];
  readonly variables: readonly TermOf<'variable'>[];
}

export const SOUND: Verdict = { faults: [], variables: [] };

export class TermRules {
  private readonly registry: Registry;
  private readonly verdicts = new Map<Term, Verdict>();

  constructor(registry: Registry) {
    this.registry = registry;
  }

  verdict(term: Term): Verdict {
    let verdict = this.verdicts.get(term);
    if (!verdict) {
      verdict = this.judge(term);
      this.verdicts.set(term, verdict);
    }
    return verdict;
  }

  private judge(term: Term): Verdict {
    if (term.kind === 'variable') return { faults: [], variables: [term] };
    const inside = childrenOf(term).reduce((all, child) => merge(all, this.verdict(child)), SOUND);
    const fault = term.kind === 'extension' ? this.definitionFault(term) : rowFault(term);
    return fault ? merge(inside, { faults: [fault], variables: [] }) : inside;
  }

  private definitionFault(term: TermOf<'extension'>): OpFault | undefined {
    const extension = this.registry.get(term.extension, term.version);
    if (!extension) return missingExtension(this.registry, term);
    const def = extension.types.get(term.name);
    if (!def) {
      return { code: 'unknown-type', extension: term.extension, name: term.name, known: [...extension.types.keys()] };
    }
    const made = instantiateType(def, term.args);
    if (!made.ok) return { code: 'type-arguments', term, reason: made.error };
    if (made.value.copyable === term.copyable) return undefined;
    return { code: 'type-bound', term, expected: made.value.copyable ? 'copyable' : 'linear' };
  }
}

export function merge(a: Verdict, b: Verdict): Verdict {
  if (b === SOUND || a === b) return a;
  if (a === SOUND) return b;
  return {
    faults: [...new Set([...a.faults, ...b.faults])],
    variables: [...new Set([...a.variables, ...b.variables])],
  };
}

export function missingExtension(
  registry: Registry,
  { extension, version }: { readonly extension: string; readonly version: string | undefined },
): OpFault {
  const known = [...new Set(registry.versions(extension).map((found) => found.version))];
  if (version === undefined || known.length === 0) return { code: 'unknown-extension', extension };
  return { code: 'extension-version', extension, wanted: version, known };
}

/** The variables that `params` does not declare as they are used. */
export function variableFaults(variables: Verdict['variables'], params: readonly Term[]): OpFault[] {
  return variables.flatMap((term): OpFault[] => {
    if (term.index >= params.length) return [{ code: 'variable-undeclared', term, declared: params.length }];
    return term.of === params[term.index] ? [] : [{ code: 'variable-kind', term, declared: params[term.index] }];
  });
}

function rowFault(term: Term): OpFault | undefined {
  if (term.kind !== 'sum' && term.kind !== 'function') return undefined;
  for (const row of new Set(childrenOf(term))) {
    const reason = termMismatch(row, listKind(typeKind('linear')));
    if (reason) return { code: 'not-a-type', term, reason };
  }
  return undefined;
}
