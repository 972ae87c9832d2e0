/** Writes a `.portloom` project: JSON in a stable order with one type, node, wire or line of text on each line. */

import { encodeText } from '../../base/text.ts';
import type { Document, Module } from '../../document/document.ts';
import { comparePorts } from '../../graph/ids.ts';
import type { Op } from '../../hugr/op.ts';
import type { Term } from '../../hugr/term.ts';
import { extensionJson } from '../json/extensions.ts';
import { entriesOf, isArray, isObject, type Json, type JsonObject, printJson } from '../json/json.ts';
import { metadataJson } from '../json/metadata.ts';
import { opJson } from '../json/ops.ts';
import { Resolver } from '../resolver.ts';
import { sourceJson, testJson } from './texts.ts';
import { PROJECT_VERSION } from './version.ts';
import { ProjectTermWriter } from './write-terms.ts';

export function writeProject(document: Document): Uint8Array {
  const terms = new ProjectTermWriter(new Resolver(document.registry));
  const modules = document.modules.map((module) => moduleText(module, terms));
  const section = (items: readonly string[]): string | undefined => (items.length > 0 ? listText(items) : undefined);
  const project = objectText([
    ['portloom', line(PROJECT_VERSION)],
    ['types', section(terms.table().map(line))],
    ['modules', listText(modules)],
    ['sources', section(document.sources.map((source) => spread(sourceJson(source), 2)))],
    ['tests', section(document.tests.map((test) => spread(testJson(test), 2)))],
    ['extensions', section(document.embedded.map((extension) => spread(extensionJson(extension), 2)))],
  ]);
  return encodeText(`${project}\n`);
}

function moduleText({ hugr, positions }: Module, terms: ProjectTermWriter): string {
  const ops = new Map<Op, string>();
  const nodes = hugr.hierarchy.descendants(hugr.root).map((node) => {
    const [op, parent, position, metadata] = [
      hugr.op(node),
      hugr.parent(node),
      positions.get(node),
      hugr.metadata(node),
    ];
    const opText = ops.get(op) ?? line(opFields(op, terms)).slice(1, -1);
    ops.set(op, opText);
    let text = parent === undefined ? `{"id": ${node}, ${opText}` : `{"id": ${node}, "in": ${parent}, ${opText}`;
    if (position && Number.isFinite(position.x + position.y)) text += `, "at": [${position.x}, ${position.y}]`;
    if (metadata.size > 0) text += `, "meta": ${line(metadataJson(metadata))}`;
    return `${text}}`;
  });
  const wires = [...hugr.graph.nodes()]
    .flatMap((node) => hugr.graph.linksInto(node))
    // The links at one port are in the order that they were made, which undo does not keep.
    .sort((a, b) => comparePorts(a.to, b.to) || comparePorts(a.from, b.from))
    .map(({ from, to }) => `{"from": [${from.node}, ${from.offset}], "to": [${to.node}, ${to.offset}]}`);
  return objectText([
    ['entrypoint', line(hugr.entrypoint)],
    ['nodes', listText(nodes)],
    ['wires', listText(wires)],
  ]);
}

/** Extension operations are most of any graph, so they have a shorter form than in HUGR's JSON. */
function opFields(op: Op, terms: ProjectTermWriter): JsonObject {
  if (op.kind !== 'Extension') return opJson(op, terms);
  const some = (items: readonly Term[]): Json | undefined => (items.length > 0 ? terms.terms(items) : undefined);
  const { inputs, outputs } = op.signature;
  return { op: op.name, of: terms.origin(op), args: some(op.args), inputs: some(inputs), outputs: some(outputs) };
}

/** One item a line, down to so many levels. */
function spread(json: Json, levels: number): string {
  if (levels > 0 && isArray(json)) return listText(json.map((item) => spread(item, levels - 1)));
  if (levels === 0 || !isObject(json)) return line(json);
  return objectText(entriesOf(json).map(([key, value]) => [key, spread(value, levels - 1)]));
}

function line(json: Json): string {
  return printJson(json, ' ');
}

function listText(items: readonly string[]): string {
  return `[${indented(items)}]`;
}

function objectText(fields: readonly (readonly [key: string, text: string | undefined])[]): string {
  return `{${indented(fields.flatMap(([key, text]) => (text === undefined ? [] : [`${line(key)}: ${text}`])))}}`;
}

function indented(items: readonly string[]): string {
  return items.length === 0 ? '' : `\n  ${items.join(',\n').replaceAll('\n', '\n  ')}\n`;
}
