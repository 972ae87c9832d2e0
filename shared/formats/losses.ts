/** Says what saving as a HUGR leaves out or changes, in sentences. */

import { counted } from '../base/counted.ts';
import type { Document, EnvelopeFormat } from '../document/document.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { isReferenceBuiltin } from '../hugr/std/registry.ts';
import { termsIn } from '../hugr/used-extensions.ts';
import type { Difference } from './model/differences.ts';

const LISTED = 5;

const CHANGES: Readonly<Record<Difference['kind'], (nodes: string) => string>> = {
  'unused-constant': (nodes) => `A constant that nothing loads is left out: ${nodes}.`,
  operation: (nodes) => `The types or arguments would be read back changed at ${nodes}.`,
  wires: (nodes) => `What is wired in would be read back changed at ${nodes}.`,
  metadata: (nodes) => `The metadata would be read back changed at ${nodes}.`,
  entrypoint: (nodes) => `The entrypoint, ${nodes}, is not a region, and would not be kept.`,
};

export function graphLosses(found: readonly Difference[], module: number | undefined): string[] {
  const where = module === undefined ? '' : ` of module ${module}`;
  return [...new Set(found.map(({ kind }) => kind))].map((kind) => {
    const nodes = found.filter((difference) => difference.kind === kind).map(({ node }) => `${node}`);
    return `${CHANGES[kind](`${nodes.length > 1 ? 'nodes' : 'node'} ${listed(nodes)}${where}`)} JSON and projects keep it.`;
  });
}

export function packageLosses({ modules, embedded, sources, tests }: Document, format: EnvelopeFormat): string[] {
  const losses: string[] = [];
  const names = [...new Set(embedded.map(({ name }) => name))].filter((name) => !isReferenceBuiltin(name));
  if (names.length > 0 && (format === 'model' || format === 's-expression')) {
    losses.push(`This format leaves out the definitions of ${counted(names.length, 'extension')}: ${listed(names)}.`);
  }
  if (format === 'json' && modules.some(({ hugr }) => usesAlias(hugr))) {
    losses.push('An alias is used in a type. Portloom reads that back, but the reference implementation does not.');
  }
  if (modules.length === 0 && sources.length + tests.length > 0) {
    losses.push('With no graph to hold them, YAML text and tests are left out.');
  }
  return losses;
}

function usesAlias(hugr: Hugr): boolean {
  const ops = new Set([...hugr.graph.nodes()].map((node) => hugr.op(node)));
  return [...termsIn(ops)].some(({ kind }) => kind === 'alias');
}

function listed(items: readonly string[]): string {
  const rest = items.length - LISTED;
  return items.slice(0, LISTED).join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en-US')} more` : '');
}
