import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { unwrap } from '../base/result.ts';
import { restore, reviveEdits, snapshot } from '../formats/snapshot.ts';
import { link, type NodeId } from '../graph/ids.ts';
import { extensionType, nat } from '../hugr/term.ts';
import { type Draft, transact } from './draft.ts';
import { apply, applyAll } from './edit.ts';
import { History } from './history.ts';
import { Bench, saved } from './testing/bench.ts';

const source = (outputs: string, params = '{ width: { kind: USize, default: 8 } }') => `
extensions:
  - name: mine
    operations:
      - name: Part
        params: ${params}
        signature: { outputs: [${[...outputs].map((name) => `[${name}, Bits<width>]`).join(', ')}] }
        device: { outputs: { ${[...outputs].map((name) => `${name}: 1`).join(', ')} } }
`;

describe('a draft', () => {
  it('replaces the wire that fed an input', () => {
    const bench = new Bench();
    const [a, b, led] = ['Switch', 'Switch', 'LED'].map((name) => bench.add(name));
    bench.change((draft) => draft.connect(link(a, 0, led, 0)));
    bench.change((draft) => draft.connect(link(b, 0, led, 0)));
    expect(bench.hugr.graph.linksInto(led)).toEqual([link(b, 0, led, 0)]);
    expect(bench.change((draft) => draft.connect(link(b, 0, led, 0))).edits).toEqual([]);
  });

  it('removes a region with its contents, wires, names, positions and entrypoint', () => {
    const bench = new Bench();
    const [a, led] = [bench.add('Switch'), bench.add('LED')];
    bench.change((draft) => {
      draft.connect(link(a, 0, led, 0));
      draft.setName(a, 'start');
      draft.move(a, { x: 10, y: 20 });
    });
    bench.change((draft) => draft.removeNodes([bench.main, a]));
    expect([bench.hugr.nodeCount, bench.hugr.graph.linkCount, bench.hugr.entrypoint]).toEqual([1, 0, bench.hugr.root]);
  });

  it('leaves nothing behind when a step is refused or throws', () => {
    const bench = new Bench();
    const before = saved(bench.document);
    const refused = transact(bench.document, 0, (draft) => {
      const led = draft.addNode(bench.main, bench.device('LED'));
      draft.connect(link(led, 7, led, 0));
    });
    expect(refused).toMatchObject({ ok: false, error: { kind: 'no-such-port', direction: 'output' } });
    const faulty = (draft: Draft) => {
      draft.addNode(bench.main, bench.device('LED'));
      throw new Error('a bug');
    };
    expect(() => transact(bench.document, 0, faulty)).toThrow('a bug');
    expect(saved(bench.document)).toBe(before);
  });

  it('lists the wires on ports that a node loses, and keeps its order edges', () => {
    const bench = new Bench();
    const [splitter, led] = [bench.add(bench.device('Splitter', { count: 3 })), bench.add('LED')];
    bench.change((draft) => {
      draft.connect(link(splitter, 2, led, 0));
      draft.connect(link(splitter, 3, led, 1));
    });
    const { dropped } = bench.change((draft) => draft.setOp(splitter, bench.device('Splitter', { count: 2 })));
    expect(dropped).toEqual([
      { module: 0, node: splitter, names: { from: 'out2', to: 'in' }, link: link(splitter, 2, led, 0) },
    ]);
    expect(bench.hugr.graph.linksOutOf(splitter)).toEqual([link(splitter, 2, led, 1)]);
  });
});

describe('a bare edit', () => {
  it('refuses to lose anything', () => {
    const bench = new Bench();
    const { document, hugr, main } = bench;
    const [a, led] = [bench.add('Switch'), bench.add('LED')];
    bench.change((draft) => draft.connect(link(a, 0, led, 0)));
    const kinds = [
      apply(document, { kind: 'remove-node', module: 0, node: a, parent: main }),
      apply(document, { kind: 'set-op', module: 0, node: a, op: bench.device('LED') }),
      apply(document, { kind: 'add-node', module: 0, node: a, parent: main, before: undefined, op: hugr.op(a) }),
      apply(document, { kind: 'move-node', module: 0, node: main, parent: a, before: undefined }),
      apply(document, { kind: 'set-op', module: 0, node: hugr.root, op: hugr.op(a) }),
      apply(document, { kind: 'set-entrypoint', module: 0, node: 99 as NodeId }),
      apply(document, { kind: 'set-entrypoint', module: 1, node: a }),
    ].map((result) => !result.ok && result.error.kind);
    expect(kinds).toEqual([
      'node-in-use',
      'node-in-use',
      'index-taken',
      'inside-itself',
      'is-the-module',
      'no-such-node',
      'no-such-module',
    ]);
  });
});

describe('editing an extension file', () => {
  function withPart() {
    const bench = new Bench();
    bench.change((draft) => draft.setSource('mine.yaml', source('xy')));
    const part = bench.add(bench.device('Part', { width: 8 }, 'mine'));
    const led = bench.add('LED');
    bench.change((draft) => draft.connect(link(part, 1, led, 0)));
    return { bench, part, led };
  }

  it('updates the nodes that use it, and reports wires on removed ports', () => {
    const { bench, part, led } = withPart();
    const { dropped } = bench.change((draft) => draft.setSource('mine.yaml', source('x')));
    expect(bench.hugr.ports(part).output.values).toHaveLength(1);
    expect(dropped.map((wire) => wire.link)).toEqual([link(part, 1, led, 0)]);
  });

  it('keeps wires on their ports when those are reordered, added to or renamed', () => {
    const { bench, part, led } = withPart();
    for (const [outputs, offset] of [
      ['yx', 0],
      ['abyx', 2],
      ['abzx', 2],
    ] as const) {
      expect(bench.change((draft) => draft.setSource('mine.yaml', source(outputs))).dropped).toEqual([]);
      expect(bench.hugr.graph.linksInto(led)).toEqual([link(part, offset, led, 0)]);
    }
  });

  it('drops the wire of a port removed from the middle, and restores it when the port is back', () => {
    const { bench, part, led } = withPart();
    bench.change((draft) => draft.setSource('mine.yaml', source('xyz')));
    const { dropped } = bench.change((draft) => draft.setSource('mine.yaml', source('xz')));
    expect(bench.hugr.graph.linksInto(led)).toEqual([]);
    bench.change((draft) => expect(draft.restoreWires(dropped)).toEqual(dropped));
    bench.change((draft) => {
      draft.setSource('mine.yaml', source('xzy'));
      expect(draft.restoreWires(dropped)).toEqual([]);
    });
    expect(bench.hugr.graph.linksInto(led)).toEqual([link(part, 2, led, 0)]);
  });

  it('takes nodes along when their operation or extension is renamed', () => {
    const { bench, part, led } = withPart();
    const renamed = source('xy').replace('Part', 'Piece');
    bench.change((draft) => draft.setSource('mine.yaml', renamed));
    bench.change((draft) => draft.setSource('mine.yaml', renamed.replace('mine', 'ours')));
    expect(bench.hugr.op(part)).toMatchObject({ extension: 'ours', name: 'Piece' });
    expect(bench.hugr.graph.linksInto(led)).toHaveLength(1);
  });

  it('keeps arguments with their parameters when one is added in front', () => {
    const { bench, part } = withPart();
    bench.change((draft) => draft.setOp(part, bench.device('Part', { width: 5 }, 'mine')));
    bench.change((draft) =>
      draft.setSource('mine.yaml', source('xy', '{ seed: { kind: USize, default: 3 }, width: USize }')),
    );
    expect(bench.hugr.op(part)).toMatchObject({ args: [nat(3), nat(5)] });
  });

  it('keeps the last good definitions through any number of broken texts', () => {
    const { bench } = withPart();
    for (const text of ['extensions: [', 'extensions: [[']) {
      bench.change((draft) => draft.setSource('mine.yaml', text));
      expect(bench.document.sources).toEqual([{ name: 'mine.yaml', text, lastGood: source('xy') }]);
      expect(bench.document.registry.operation({ extension: 'mine', name: 'Part' })).toBeDefined();
    }
    bench.change((draft) => draft.setSource('mine.yaml', source('xyz')));
    expect(bench.document.sources).toEqual([{ name: 'mine.yaml', text: source('xyz') }]);
  });
});

it('undoes and redoes any run of edits exactly, and a replica fed the same edits never differs', () => {
  const names = ['Switch', 'Adder', 'Splitter', 'Register', 'Memory', 'LED'];
  const steps = fc.array(fc.noBias(fc.tuple(fc.nat(7), fc.nat(), fc.nat(), fc.nat(3))), {
    minLength: 10,
    maxLength: 60,
  });
  const property = fc.property(steps, (picks) => {
    const bench = new Bench();
    const { document, hugr, main } = bench;
    const history = new History(document);
    const replica = restore(structuredClone(snapshot(document)), document.builtins);
    const feed = (edits) => {
      unwrap(applyAll(replica, reviveEdits(structuredClone(edits))));
      expect(saved(replica)).toBe(saved(document));
    };
    const start = saved(document);
    for (const [action, a, b, c] of picks) {
      const nodes = hugr.children(main);
      const [x, y] = [nodes[a % nodes.length], nodes[b % nodes.length]];
      const change = transact(document, 0, (draft) => {
        if (action < 2) draft.addNode(main, bench.device(names[a % names.length]), { position: { x: b % 999, y: c } });
        else if (action < 5) draft.connect(link(x, c % 2, y, c));
        else if (action === 5 && nodes.length > 2) draft.removeNodes([x]);
        else if (action === 6) draft.setName(x, `n${c}`);
        else draft.setOp(x, bench.device('Splitter', { count: c + 1 }));
      });
      if (!change.ok) continue;
      history.record('Edit', change.value);
      feed(change.value.edits);
    }
    const end = saved(document);
    while (history.undoLabel) feed(history.undo());
    expect(saved(document)).toBe(start);
    while (history.redoLabel) feed(history.redo());
    expect(saved(document)).toBe(end);
    for (const node of hugr.graph.nodes())
      expect(replica.modules[0].hugr.ports(node).output.values[0]).toBe(hugr.ports(node).output.values[0]);
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});

it('brings the types in a graph up to date with their definitions, and undo puts them back', () => {
  const bench = new Bench();
  const source = (version, bound) =>
    `extensions: [{ name: a, version: ${version}, types: [{ name: Key, bound: ${bound} }] }]`;
  const key = (version, bound) => extensionType({ extension: 'a', version, name: 'Key', args: [], bound });
  const node = bench.add({ kind: 'Tag', tag: 0, variants: [[key('1.0.0', 'copyable')]] });
  const typeNow = () => bench.document.modules[0].hugr.ports(node).input.values[0];
  bench.change((draft) => draft.setSource('a.yaml', source('1.0.0', 'Linear')));
  expect(typeNow()).toBe(key('1.0.0', 'linear'));
  const { inverse } = bench.change((draft) => draft.setSource('a.yaml', source('2.0.0', 'Copyable')));
  expect(typeNow()).toBe(key('2.0.0', 'copyable'));
  applyAll(bench.document, inverse);
  expect(typeNow()).toBe(key('1.0.0', 'linear'));
  bench.change((draft) => draft.setSource('a.yaml', source('1.0.0', 'Linear').replace('Key', 'Lock')));
  expect(typeNow().name).toBe('Lock');
});
