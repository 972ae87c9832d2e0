import { describe, expect, test } from 'vitest';
import { jsonText } from '../base/json-text.ts';
import { unwrap } from '../base/result.ts';
import { Document, moduleOf } from '../document/document.ts';
import { transact } from '../document/draft.ts';
import { applyAll } from '../document/edit.ts';
import { link, type NodeId } from '../graph/ids.ts';
import type * as api from './build/api.ts';
import { buildModule } from './build/module.ts';
import { copyDescendants, renumbered } from './copy.ts';
import { extractRegion } from './extract.ts';
import { Hugr } from './hugr.ts';
import { explainInsertRefusal, insertHugr } from './insert.ts';
import { isRegion } from './ports.ts';
import { topologicalOrder } from './schedule.ts';
import { standardRegistry } from './std/registry.ts';
import { qubitType } from './std/types.ts';
import { aliasType } from './term.ts';
import { declaration, pass, soundProgram, testExtension } from './testing/program.ts';
import { boolType } from './types.ts';
import { Validator } from './validate/validator.ts';

const registry = standardRegistry().with([testExtension()]);
const [Q, B] = [qubitType(), boolType()];
const faults = (hugr: Hugr): string[] => new Validator(hugr, registry).problems().map(({ code }) => code);
const items = (hugr: Hugr): string[] =>
  hugr.children(hugr.root).map((node) => {
    const op = hugr.op(node);
    return 'visibility' in op ? `${op.visibility} ${op.kind} ${op.name}` : op.kind;
  });
const dump = (hugr: Hugr): unknown[] =>
  hugr.hierarchy.descendants(hugr.root).map((node) => [node, hugr.op(node), hugr.linksOf(node), hugr.metadata(node)]);

describe('extracting', () => {
  test('every region of a valid program is valid alone, and is the entrypoint', () => {
    const { hugr } = soundProgram();
    for (const region of hugr.hierarchy.descendants(hugr.root).filter((node) => isRegion(hugr.op(node)))) {
      const copy = unwrap(extractRegion(hugr, region));
      expect(faults(copy.hugr)).toEqual([]);
      expect(copy.hugr.entrypoint).toBe(copy.nodes.get(region));
      for (const node of hugr.hierarchy.descendants(region).slice(1)) {
        expect(copy.hugr.op(copy.nodes.get(node) as NodeId)).toBe(hugr.op(node));
      }
    }
  });

  test('a value read from outside becomes an input, and nothing unneeded comes along', () => {
    const { hugr, dfg, outer } = soundProgram();
    const copy = unwrap(extractRegion(hugr, dfg.node));
    expect(copy.captured).toEqual([{ node: outer, offset: 0 }]);
    expect(copy.hugr.children(copy.hugr.root).map((node) => copy.hugr.op(node))).toMatchObject([
      { signature: { inputs: [Q, B], outputs: [Q] } },
    ]);
  });

  test('a region that calls the function it is in, and loads a constant beside it, brings both', () => {
    let region = 0;
    const hugr = buildModule((m) => {
      const again = m.declare('again', {});
      m.define(again, (f) => {
        region = f.nested([], (g) => g.call(again)).node;
        return [];
      });
    });
    const home = hugr.parent(region as NodeId) as NodeId;
    const constant = hugr.addNode(home, { kind: 'Const', value: { kind: 'sum', type: B, tag: 0, values: [] } });
    hugr.connect(link(constant, 0, hugr.addNode(region as NodeId, { kind: 'LoadConstant', type: B }), 0));
    const copy = unwrap(extractRegion(hugr, region as NodeId)).hugr;
    expect(faults(copy)).toEqual([]);
    expect(items(copy)).toEqual(['private FuncDefn main', 'public FuncDefn again', 'Const']);
  });

  test('a leaf is refused', () => {
    const { hugr, call } = soundProgram();
    expect(extractRegion(hugr, call)).toEqual({ ok: false, error: { kind: 'not-a-region', node: call } });
  });
});

describe('inserting', () => {
  const declaring = (inputs: api.Type[]): Hugr =>
    buildModule((m) => {
      const main = m.declare('main', { inputs, outputs: inputs });
      m.func('user', { inputs }, (f, ...wires) => f.call(main, wires));
    });

  test('a definition fulfils a declaration, and a second one becomes private', () => {
    const [source, target] = [soundProgram(), declaring([Q, B])];
    for (let round = 0; round < 2; round++)
      unwrap(insertHugr(source.hugr, target, target.root, { top: source.main.node }));
    expect(faults(target)).toEqual([]);
    expect(items(target).filter((item) => item.endsWith('main'))).toEqual([
      'public FuncDefn main',
      'private FuncDefn main',
    ]);
  });

  test('a declaration is joined to its definition, or refused when the signatures differ', () => {
    const { hugr } = soundProgram();
    const before = dump(hugr);
    expect(insertHugr(declaring([B]), hugr, hugr.root)).toMatchObject({ error: { kind: 'name-taken', name: 'main' } });
    expect(dump(hugr)).toEqual(before);
    unwrap(insertHugr(declaring([Q, B]), hugr, hugr.root));
    expect(faults(hugr)).toEqual([]);
    expect(items(hugr).slice(2)).toEqual(['public FuncDefn main', 'public FuncDefn user']);
  });

  test('a non-local edge is refused by its ends', () => {
    const { hugr, dfg, outer, inner } = soundProgram();
    const target = new Hugr();
    const result = insertHugr(hugr, target, target.root, { top: dfg.node });
    expect(!result.ok && explainInsertRefusal(result.error)).toContain(`Node ${inner} reads output 0 of node ${outer}`);
    expect(target.nodeCount).toBe(1);
  });

  test('a lone call brings its function, and a function the aliases that it uses', () => {
    const { hugr, call, identity } = soundProgram();
    const target = soundProgram();
    const nodes = unwrap(insertHugr(hugr, target.hugr, target.main.node, { top: call }));
    expect(target.hugr.staticSource(nodes.get(call) as NodeId)).toBe(nodes.get(identity.node) ?? NaN);
    for (const name of ['used', 'unused']) hugr.addNode(hugr.root, { kind: 'AliasDecl', name, bound: 'linear' });
    const user = hugr.addNode(hugr.root, declaration([aliasType('used', 'linear')]));
    const bare = new Hugr();
    unwrap(insertHugr(hugr, bare, bare.root, { top: user }));
    expect(bare.children(bare.root).map((node) => bare.op(node))).toMatchObject([
      { name: 'used' },
      { name: 'outside' },
    ]);
  });

  test('a draft takes the same copy, and can undo it', () => {
    const source = soundProgram();
    source.hugr.setMetadata(source.call, 'note', jsonText('kept'));
    const [direct, edited] = [declaring([Q, B]), declaring([Q, B])];
    const before = dump(edited);
    const document = new Document({ modules: [moduleOf(edited)] }, registry);
    const nodes = unwrap(insertHugr(source.hugr, direct, direct.root));
    const change = unwrap(transact(document, 0, (draft) => unwrap(insertHugr(source.hugr, draft, edited.root))));
    expect(direct.metadata(nodes.get(source.call) as NodeId).get('note')).toBe('"kept"');
    expect(dump(edited)).toEqual(dump(direct));
    unwrap(applyAll(document, change.inverse));
    expect(dump(edited)).toEqual(before);
  });
});

test('descendants are copied with a substitution, which leaves a callee alone', () => {
  const { hugr, identity, rewire, wire } = soundProgram();
  const op = hugr.op(identity.node);
  if (op.kind !== 'FuncDefn') throw new Error('not a function');
  const call = hugr.addNode(identity.node, {
    kind: 'Call',
    callee: op.signature,
    args: op.signature.inputs,
    signature: op.signature,
  });
  wire(identity.input, 0, call, 0);
  wire(identity.node, 0, call, 1);
  rewire(call, 0, identity.output, 0);
  const onQubit = hugr.addNode(hugr.root, { ...op, signature: { params: [], inputs: [Q], outputs: [Q] } });
  const copy = copyDescendants(hugr, identity.node, onQubit, [Q]).get(call) as NodeId;
  expect(hugr.op(copy)).toMatchObject({ callee: op.signature, args: [Q] });
  expect(hugr.staticSource(copy)).toBe(identity.node);
  expect(faults(hugr)).toEqual([]);
});

test('renumbering forgets gaps and the order of linking, and keeps the entrypoint', () => {
  const [plain, edited] = [soundProgram(), soundProgram()];
  const { hugr, identity, entry, left, join } = edited;
  const op = hugr.op(identity.input);
  hugr.removeNode(identity.input);
  edited.wire(hugr.addNode(identity.node, op, identity.output), 0, identity.output, 0);
  edited.unwire(join.node, 0);
  edited.wire(left.node, 0, join.node, 0);
  edited.wire(entry.node, 1, join.node, 0);
  hugr.entrypoint = edited.cfg;
  const copy = renumbered(hugr);
  expect(dump(copy.hugr)).toEqual(dump(renumbered(plain.hugr).hugr));
  expect(copy.hugr.freshNode).toBe(hugr.nodeCount);
  expect(copy.hugr.children(copy.hugr.root)).toEqual([1, 2, 3]);
  expect(copy.hugr.entrypoint).toBe(copy.nodes.get(edited.cfg));
});

test('a topological order counts non-local edges, ends with the Output, and names a cycle', () => {
  const { hugr, main, outer, dfg, call, rewire } = soundProgram();
  const order = unwrap(topologicalOrder(hugr, main.node));
  expect([order[0], order.at(-1)]).toEqual([main.input, main.output]);
  expect(order.indexOf(outer)).toBeLessThan(order.indexOf(dfg.node));
  rewire(dfg.node, 0, call, 0);
  expect(topologicalOrder(hugr, main.node)).toMatchObject({
    error: { through: expect.arrayContaining([call, dfg.node]) },
  });
});

test('neither a long chain nor deep nesting overflows the stack', () => {
  const { hugr, main, outer, wire } = soundProgram();
  const op = pass(B);
  let [last, inner] = [outer, main.node];
  for (let count = 0; count < 20_000; count++) {
    const next = hugr.addNode(main.node, op);
    wire(last, 0, next, 0);
    [last, inner] = [next, hugr.addNode(inner, { kind: 'DFG', signature: op.signature })];
  }
  expect(renumbered(hugr).hugr.nodeCount).toBe(hugr.nodeCount);
  expect(unwrap(extractRegion(hugr, main.node)).hugr.nodeCount).toBe(hugr.nodeCount);
  expect(unwrap(topologicalOrder(hugr, main.node)).at(-2)).toBe(last);
});
