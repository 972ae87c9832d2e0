/** `portloom describe`: what a file holds, valid or not. */

import { counted } from '../../shared/base/counted.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Extension } from '../../shared/hugr/extension.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { usedExtensions } from '../../shared/hugr/used-extensions.ts';
import { loadDocument } from '../load.ts';
import { printable } from '../printable.ts';

interface Options {
  readonly json?: boolean;
  readonly extension?: readonly string[];
}

interface ModuleSummary {
  readonly nodes: number;
  readonly wires: number;
  /** The function's name, or the kind of operation. */
  readonly entrypoint: string;
  readonly functions: readonly string[];
  readonly extensions: readonly string[];
}

interface ExtensionSummary {
  readonly name: string;
  readonly version: string;
  readonly types: readonly string[];
  readonly operations: readonly string[];
}

interface Summary {
  readonly format: string;
  readonly compressed: boolean;
  readonly modules: readonly ModuleSummary[];
  readonly extensions: readonly ExtensionSummary[];
  readonly tests: readonly string[];
}

/** How many names a list shows in the text form. The JSON form has them all. */
const SHOWN = 20;

export async function run(file: string, options: Options): Promise<number> {
  const { document, notes, isImported } = await loadDocument(file, options);
  const summary = summarise(document, isImported);
  console.log(options.json ? JSON.stringify(summary) : summaryLines(file, summary).map(printable).join('\n'));

  // A broken source defines less than it seems to, so the summary alone would mislead.
  const faults = document.loadedSources.problems.filter(({ severity }) => severity === 'error');
  for (const { source, line, column, message } of [...notes, ...faults]) {
    console.error(`${[source ?? file, line, column].filter((part) => part !== undefined).join(':')}: ${message}`);
  }
  return faults.length > 0 && document.modules.length === 0 ? 1 : 0;
}

function summarise({ origin, modules, embedded, loadedSources, tests }: Document, isImported = false): Summary {
  const isEnvelope = origin.kind === 'envelope';
  return {
    format: isEnvelope ? origin.format : isImported ? 'yosys' : modules.length > 0 ? 'project' : 'extensions',
    compressed: isEnvelope && origin.compressed,
    modules: modules.map(({ hugr }) => summariseModule(hugr)),
    extensions: [...embedded, ...loadedSources.extensions].map(summariseExtension),
    tests: tests.map(({ name }) => name),
  };
}

function summariseModule(hugr: Hugr): ModuleSummary {
  const ops = hugr.hierarchy.descendants(hugr.root).map((node) => hugr.op(node));
  const entrypoint = hugr.op(hugr.entrypoint);
  return {
    nodes: hugr.nodeCount,
    wires: hugr.graph.linkCount,
    entrypoint: 'name' in entrypoint ? entrypoint.name : entrypoint.kind,
    functions: ops.flatMap((op) => (op.kind === 'FuncDefn' || op.kind === 'FuncDecl' ? [op.name] : [])),
    extensions: usedExtensions(hugr),
  };
}

function summariseExtension({ name, version, types, operations }: Extension): ExtensionSummary {
  return { name, version, types: [...types.keys()], operations: [...operations.keys()] };
}

const KINDS: ReadonlyMap<string, string> = new Map([
  ['project', 'a Portloom project'],
  ['yosys', 'a Yosys netlist'],
  ['extensions', 'extensions'],
]);

function summaryLines(file: string, { format, compressed, modules, extensions, tests }: Summary): string[] {
  const kind = KINDS.get(format) ?? `a HUGR (${format})`;
  return [
    `${file}: ${kind}${compressed ? ', compressed' : ''}`,
    ...modules.flatMap((module, index) => [
      '',
      `Module${modules.length > 1 ? ` ${index}` : ''}: ${counted(module.nodes, 'node')}, ${counted(module.wires, 'wire')}`,
      ...listed('Entrypoint', [module.entrypoint]),
      ...listed('Functions', module.functions),
      ...listed('Uses', module.extensions),
    ]),
    ...extensions.flatMap(({ name, version, types, operations }) => [
      '',
      `Extension ${name} ${version}`,
      ...listed('Types', types),
      ...listed('Operations', operations),
    ]),
    ...(tests.length > 0 ? ['', counted(tests.length, 'test'), ...listed('Names', tests)] : []),
  ];
}

function listed(label: string, names: readonly string[]): string[] {
  const more = names.length > SHOWN ? `, and ${(names.length - SHOWN).toLocaleString('en-US')} more` : '';
  return names.length === 0 ? [] : [`  ${label.padEnd(12)}${names.slice(0, SHOWN).join(', ')}${more}`];
}
