/** Reads a `.portloom` project, once its JSON is parsed: first the version, then the shape, then the graphs. */

import { type Module, moduleOf } from '../../document/document.ts';
import type { Direction, NodeId, PortId } from '../../graph/ids.ts';
import type { Op } from '../../hugr/op.ts';
import type { Term } from '../../hugr/term.ts';
import type { Contents } from '../contents.ts';
import { Fault, malformed, placeAt } from '../fault.ts';
import { asArray, asFloat, asIndex, Fields, listOf, pairOf, type Read } from '../json/fields.ts';
import type { JsonObject } from '../json/json.ts';
import { metadataReader } from '../json/metadata.ts';
import { opReader } from '../json/ops.ts';
import type { Starts } from '../json/parse.ts';
import type { Loader } from '../loader.ts';
import type { Resolver } from '../resolver.ts';
import { ProjectTermReader, readReference } from './read-terms.ts';
import { readSource, readTest } from './texts.ts';
import { PROJECT_VERSION } from './version.ts';

/** Makes the reader of an object that has only the fields that `read` takes, and whose faults give its line. */
type Entry = <T>(read: (fields: Fields) => T) => Read<T>;

export function projectContents(json: JsonObject, text: string, starts: Starts): Contents {
  const entry: Entry = (read) => (item, what) => {
    try {
      const fields = new Fields(item, what);
      return fields.finish(read(fields));
    } catch (error) {
      const start = starts.get(item);
      if (!(error instanceof Fault) || error.place || start === undefined) throw error;
      throw new Fault(error.code, error.message, placeAt(text, start));
    }
  };

  checkVersion(new Fields(json, 'project').get('portloom', asIndex));
  return entry((project): Contents => {
    project.get('portloom', asIndex);
    const types = project.optional('types', asArray) ?? [];
    const modules = project.get('modules', asArray);
    const sourceNames = new Set<string>();
    return {
      origin: { kind: 'project' },
      extensions: project.optional('extensions', asArray),
      sources: project.optional('sources', listOf(entry((fields) => readSource(fields, sourceNames)))),
      tests: project.optional('tests', listOf(entry(readTest))),
      modules: (resolver, loader) => {
        const terms = new ProjectTermReader(resolver);
        listOf(entry((fields) => terms.define(fields)))(types, 'types');
        return listOf(entry(moduleReader(terms, resolver, loader, entry)))(modules, 'modules');
      },
    };
  })(json, 'project');
}

function checkVersion(version: number): void {
  if (version === 0) throw malformed('There is no version 0 of the project format.');
  if (version <= PROJECT_VERSION) return;
  const facts = `This project is in version ${version} of the format, and this Portloom reads up to version ${PROJECT_VERSION}.`;
  throw new Fault('newer-format', `${facts} Open it with a newer Portloom.`);
}

function moduleReader(
  terms: ProjectTermReader,
  resolver: Resolver,
  loader: Loader,
  entry: Entry,
): (fields: Fields) => Module {
  const readCoreOp = opReader(resolver, terms);
  const readMetadata = metadataReader();

  function readOp(fields: Fields): Op {
    if (!fields.has('of')) return readCoreOp(fields);
    const some = (key: string): Term[] => fields.optional(key, terms.terms) ?? [];
    return resolver.operation(readReference(fields, 'op'), some('args'), {
      inputs: some('inputs'),
      outputs: some('outputs'),
    });
  }

  function readNode(fields: Fields, { hugr, positions }: Module): void {
    const node = fields.get('id', asIndex) as NodeId;
    if (node === hugr.root && hugr.nodeCount === 1) checkRoot(readOp(fields));
    else if (hugr.has(node))
      throw malformed(`Two nodes have the id ${node}. Give one of them, and its wires, a new id.`);
    else loader.add(loader.parent(fields.get('in', asIndex)), readOp(fields), node);

    const position = fields.optional('at', pairOf(asFloat));
    if (position && !position.every(Number.isFinite)) throw malformed('A position must be two finite numbers.');
    if (position) positions.set(node, { x: position[0], y: position[1] });
    const metadata = fields.optional('meta', readMetadata);
    if (metadata) hugr.replaceMetadata(node, metadata);
  }

  function readEnd(fields: Fields, key: string, direction: Direction): PortId {
    const [node, offset] = fields.get(key, pairOf(asIndex));
    return loader.port(loader.node(node, `wire's "${key}" end`), direction, offset);
  }

  return (fields) => {
    const module = moduleOf(loader.start());
    const { graph } = module.hugr;
    fields.get('nodes', listOf(entry((node) => readNode(node, module))));
    fields.get(
      'wires',
      listOf(entry((wire) => graph.linkPorts(readEnd(wire, 'from', 'output'), readEnd(wire, 'to', 'input')))),
    );
    module.hugr.entrypoint = loader.node(fields.optional('entrypoint', asIndex) ?? 0, 'entrypoint');
    return module;
  };
}

function checkRoot(op: Op): void {
  if (op.kind !== 'Module') throw malformed('Node 0 must be the Module.');
}
