/** The built-in extensions beside the reference's: its own standard ones, and TKET's from `tket-exts` and the corpus. */

import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readExtensions } from '../../formats/json/extensions.ts';
import { printJson } from '../../formats/json/json.ts';
import { opJson } from '../../formats/json/ops.ts';
import { parseJson } from '../../formats/json/parse.ts';
import { termMismatch } from '../check-term.ts';
import type { Extension, OpDef, Param } from '../extension.ts';
import { instantiateOp } from '../instantiate.ts';
import type { Op, OpOf } from '../op.ts';
import { printTerm } from '../print.ts';
import { Registry } from '../registry.ts';
import { list, nat, string, type Term } from '../term.ts';
import { ask, hasReference, referenceRefusals } from '../testing/referee.ts';
import { boolType } from '../types.ts';
import { CATALOGUE } from './catalogue.ts';
import { isReferenceBuiltin, standardRegistry } from './registry.ts';
import { intType, qubitType } from './types.ts';

const DEFINITIONS = `
import importlib.util, pathlib, hugr
from hugr import cli
def answer(paths):
    found = [json.loads(path.read_text()) for path in pathlib.Path(hugr.__file__).parent.glob('std/_json_defs/**/*.json')]
    tket = pathlib.Path(importlib.util.find_spec('tket_exts').origin).parent
    found += [json.loads(path.read_text()) for path in tket.glob('data/**/*.json')]
    for path in paths:
        try:
            package = json.loads(cli.convert(open(path, 'rb').read(), format='json')[10:])
        except Exception:
            continue
        found += [each for each in package['extensions'] if each['name'].startswith('tket.')]
    return list({(each['name'], each['version']): json.dumps(each) for each in found}.values())`;

function referenceExtensions(): Extension[] {
  const paths = ['guppy', 'public'].flatMap((name) => {
    const folder = `../shared/corpus/hugr/${name}`;
    return readdirSync(folder).flatMap((file) => (file.endsWith('.hugr') ? `${folder}/${file}` : []));
  });
  const [texts] = ask<string[]>(DEFINITIONS, [paths]);
  // With nothing built in, no definition is replaced by ours.
  return readExtensions(
    texts.map((text) => parseJson(text)),
    new Registry(),
  );
}

const kindsOf = (params: readonly Param[]): number[] => params.map(({ kind }) => kind.uid);

/** The operation with every combination of a few arguments that we accept. */
function instancesOf(def: OpDef): OpOf<'Extension'>[] {
  const [B, Q] = [boolType(), qubitType()];
  const terms = [
    nat(0),
    nat(2),
    nat(5),
    B,
    Q,
    list([]),
    list([Q, intType(3)]),
    list([B]),
    list([nat(2), nat(1)]),
    string('tag'),
  ];
  return def.params
    .map(({ kind }) => terms.filter((term) => termMismatch(term, kind) === undefined))
    .reduce<Term[][]>((heads, choices) => heads.flatMap((head) => choices.map((arg) => [...head, arg])), [[]])
    .map((args) => instantiateOp(def, args, standardRegistry()))
    .flatMap((made) => (made.ok ? made.value : []));
}

/** A package with a function around each operation. The reference works out the signatures again, and compares. */
function packageOf(ops: readonly OpOf<'Extension'>[], extensions: readonly Extension[]): string {
  const nodes = [{ parent: 0, ...opJson({ kind: 'Module' }) }];
  const add = (parent: number, op: Op): number => nodes.push({ parent, ...opJson(op) }) - 1;
  const edges = ops.flatMap((op) => {
    const { inputs, outputs } = op.signature;
    const func = add(0, {
      kind: 'FuncDefn',
      name: 'f',
      visibility: 'private',
      signature: { params: [], inputs, outputs },
    });
    const [input, output] = [
      add(func, { kind: 'Input', types: inputs }),
      add(func, { kind: 'Output', types: outputs }),
    ];
    const node = add(func, op);
    const wires = (from: number, to: number, count: number) =>
      Array.from({ length: count }, (_, at) => [
        [from, at],
        [to, at],
      ]);
    return [...wires(input, node, inputs.length), ...wires(node, output, outputs.length)];
  });
  const carried = extensions.filter(({ name }) => !isReferenceBuiltin(name)).map(({ json }) => json);
  return `HUGRiHJv?@{"modules":[${printJson({ version: 'live', nodes, edges })}],"extensions":[${carried}]}`;
}

describe.skipIf(!hasReference)('beside the reference', () => {
  const all = hasReference ? referenceExtensions() : [];
  const current = all.filter(({ name, version }) => standardRegistry().get(name)?.version === version);

  describe.each(Object.keys(CATALOGUE))('%s', (name) => {
    const [ours, theirs] = [standardRegistry().get(name), current.find((other) => other.name === name)];
    const operations = [...(ours?.operations.values() ?? [])];

    test('has the same version, types and operations', () => {
      const outline = (extension: Extension | undefined) => ({
        version: extension?.version,
        types: new Map([...(extension?.types ?? [])].map(([name, def]) => [name, [kindsOf(def.params), def.bound]])),
        operations: [...(extension?.operations.keys() ?? [])].sort(),
      });
      expect(outline(ours)).toEqual(outline(theirs));
    });

    test('has the same signature wherever the definition holds one', () => {
      const scheme = ({ name, params, signature }: OpDef) => [
        name,
        kindsOf(params),
        signature.kind === 'scheme' && `${printTerm(signature.body)} ${signature.body.uid}`,
      ];
      const held = operations.flatMap((def) => {
        const other = theirs?.operations.get(def.name);
        return other?.signature.kind === 'per-node' ? [] : [[scheme(def), other && scheme(other)]];
      });
      expect(held.map(([own]) => own)).toEqual(held.map(([, other]) => other));
    });

    test('makes nodes that the reference accepts, computed signatures included', () => {
      const instances = operations.map(instancesOf);
      expect(operations.filter((_, at) => instances[at].length === 0).map((def) => def.name)).toEqual([]);
      expect(referenceRefusals([packageOf(instances.flat(), current)])).toEqual(['']);
    });
  });
});
