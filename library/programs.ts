/** Making programs, checking them, and making new ones from them. */

import { builtinRegistry } from '../assets/builtins.ts';
import { Checker } from '../shared/analysis/checker.ts';
import { fail, ok } from '../shared/base/result.ts';
import { Document, moduleOf } from '../shared/document/document.ts';
import type { ModuleBuilder } from '../shared/hugr/build/api.ts';
import { BuildError } from '../shared/hugr/build/error.ts';
import { buildModule } from '../shared/hugr/build/module.ts';
import { renumbered } from '../shared/hugr/copy.ts';
import { extractRegion } from '../shared/hugr/extract.ts';
import { topologicalOrder as orderOf } from '../shared/hugr/schedule.ts';
import type { Copy, ExtensionFile, Problem, Program, Result } from './api.ts';
import { open } from './open.ts';
import { documentOf, nodeOf, partsOf, problemOf, programOf } from './view.ts';

/** Builds a module. The standard and TKET's extensions are always in scope. A mistake throws a `BuildError`. */
export function build(
  body: (builder: ModuleBuilder) => void,
  options: { readonly extensions?: readonly ExtensionFile[] } = {},
): Program {
  const homes = [homeWith(options.extensions ?? [])];
  const hugr = buildModule(body, homes[0].registry, (program) => {
    const { module, home } = partsOf(program);
    homes.push(home);
    return module.hugr;
  });
  return programOf(moduleOf(hugr), documentOf([], homes));
}

/** Every problem at once. The program is valid when none is an error. */
export function validate(program: Program): Problem[] {
  const { module, home } = partsOf(program);
  return new Checker(documentOf([module], [home])).problems().map(problemOf);
}

/**
 * A program whose entrypoint is a copy of the region, with the functions and constants that it needs. It is valid if
 * the original was. A nested region is put in a function whose last inputs are the values that it read from outside.
 */
export function extract(program: Program, region: number = program.entrypoint): Result<Copy> {
  const { module, home } = partsOf(program);
  const extracted = extractRegion(module.hugr, nodeOf(module, region));
  if (!extracted.ok) return fail({ code: 'not-a-region', message: `Node ${region} has no contents.`, node: region });
  return ok({ program: programOf(moduleOf(extracted.value.hugr), home), nodes: extracted.value.nodes });
}

/** The same program with its nodes numbered from 0, level by level and each region's children in order. */
export function renumber(program: Program): Copy {
  const { module, home } = partsOf(program);
  const { hugr, nodes } = renumbered(module.hugr);
  return { program: programOf(moduleOf(hugr), home), nodes };
}

/** A region's children, each after all that it waits for. */
export function topologicalOrder(program: Program, region: number = program.entrypoint): Result<number[]> {
  const { module } = partsOf(program);
  const order = orderOf(module.hugr, nodeOf(module, region));
  if (order.ok) return order;
  const nodes = order.error.through;
  return fail({
    code: 'cycle',
    message: `Node ${nodes[0]} is on a cycle, so the region has no order.`,
    node: region,
    nodes,
  });
}

function homeWith(files: readonly ExtensionFile[]): Document {
  if (files.length === 0) return new Document({ modules: [] }, builtinRegistry());
  const opened = open(files[0], files.slice(1));
  if (!opened.ok) throw new BuildError(`${opened.error.file ?? files[0].name}: ${opened.error.message}`);
  const { document } = opened.value;
  const fault = document.loadedSources.problems.find(({ severity }) => severity === 'error');
  if (fault) throw new BuildError(`${fault.source}:${fault.line}:${fault.column}: ${fault.message}`);
  return document;
}
