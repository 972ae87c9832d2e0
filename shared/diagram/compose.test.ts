import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { qubitType } from '../hugr/std/types.ts';
import { boolType } from '../hugr/types.ts';
import { regionsToDepth } from './depth.ts';
import { Arranger } from './layout/arranger.ts';
import { elkInProcess } from './layout/in-process.ts';
import { moveNodes } from './move.ts';
import { at, nested } from './testing/nested.ts';
import { faultsOf, operation, Program, tanglesOf } from './testing/scenes.ts';

const [Q, B] = [qubitType(), boolType()];
const NOT = operation('Not', [B], [B]);

describe('regions', () => {
  test('open ones hold their children, and dataflow reads to the right', async () => {
    const { program, first, second } = nested();
    const scene = await program.draw();
    expect([...faultsOf(scene), ...tanglesOf(scene)]).toEqual([]);
    const xs = [program.input, first.gate, second.gate, program.output].map((node) => at(scene, node).x);
    expect(xs).toEqual(xs.toSorted((a, b) => a - b));
    expect(scene.wires.find(({ to }) => to.port === 'input-1')?.to.node).toBe(second.gate);
  });

  test('a non-local wire ends on the closed region that its target is in', async () => {
    const { program, second } = nested();
    const scene = await program.draw({ expanded: new Set() });
    expect(faultsOf(scene)).toEqual([]);
    expect(scene.nodes.has(second.gate)).toBe(false);
    expect(scene.wires.find(({ link }) => link.to.node === second.gate)?.to.node).toBe(second.region);
  });

  test('a source outside the view is named on the port that it feeds', async () => {
    const { program, second } = nested();
    const scene = await program.draw({ region: second.region });
    expect(at(scene, second.gate).box.ports[1].chip).toMatchObject({ text: '↑ Input', node: program.input });
  });

  test('control flow reads down, with its branches in order', async () => {
    const program = new Program();
    const cfg = program.add({ kind: 'CFG', signature: { inputs: [], outputs: [] } });
    const block = (branches: number) =>
      program.add({ kind: 'DataflowBlock', inputs: [], variants: new Array(branches).fill([]), otherOutputs: [] }, cfg);
    const [entry, exit, right, left] = [
      block(2),
      program.add({ kind: 'ExitBlock', outputs: [] }, cfg),
      block(2),
      block(1),
    ];
    program.wire(entry, 0, left, 0);
    program.wire(entry, 1, right, 0);
    program.wire(left, 0, exit, 0);
    program.wire(right, 0, exit, 0);
    program.wire(right, 1, right, 0);
    const scene = await program.draw({ region: cfg, expanded: new Set() });
    expect(faultsOf(scene)).toEqual([]);
    expect(at(scene, entry).y).toBeLessThan(at(scene, left).y);
    expect(at(scene, left).y).toBeLessThan(at(scene, exit).y);
    expect(at(scene, left).x).toBeLessThan(at(scene, right).x);
  });

  test('only what changed is laid out again', async () => {
    const { program, first, second } = nested();
    // With one more node, each is large enough for ELK.
    const extend = ({ region, gate }) => program.wire(gate, 0, program.add(NOT, region), 0);
    for (const one of [first, second]) extend(one);
    const engine = vi.fn(elkInProcess());
    const arranger = new Arranger(engine);
    await program.draw({ expanded: new Set() }, arranger);
    expect(engine).toHaveBeenCalledTimes(1);
    await program.draw({}, arranger);
    expect(engine).toHaveBeenCalledTimes(4);
    await program.draw({ expanded: new Set() }, arranger);
    expect(engine).toHaveBeenCalledTimes(4);
    extend(first);
    await program.draw({}, arranger);
    expect(engine).toHaveBeenCalledTimes(6);
  });

  test('a depth counts levels of regions', () => {
    const { program, first, second } = nested();
    const { hugr, main } = program;
    expect([...regionsToDepth(hugr, hugr.root, 0)]).toEqual([]);
    expect([...regionsToDepth(hugr, hugr.root, 1)]).toEqual([main]);
    expect([...regionsToDepth(hugr, hugr.root)]).toEqual([main, first.region, second.region]);
  });

  test('a picture that cannot hold everything opens the way to the gates', () => {
    const program = new Program();
    const graph = (parent) =>
      program.region(parent, { kind: 'DFG', signature: { inputs: [], outputs: [] } }, [], [])[0];
    const [sums, outer] = [graph(program.main), graph(program.main)];
    const inner = graph(outer);
    program.add({ ...operation('H', [], []), extension: 'tket.quantum' }, inner);
    expect([...regionsToDepth(program.hugr, program.main)]).toEqual([sums, outer, inner]);
    for (let count = 0; count < 200; count++) program.add(operation('add', [], []), sums);
    expect([...regionsToDepth(program.hugr, program.main)]).toEqual([outer, inner]);
  });
});

describe('without ELK', () => {
  test('a chain that would overflow its stack never reaches it', async () => {
    const program = new Program([B], []);
    let last = program.input;
    for (let count = 0; count < 6000; count++) {
      const next = program.add(NOT);
      program.wire(last, 0, next, 0);
      last = next;
    }
    const engine = vi.fn(elkInProcess());
    const scene = await program.draw({}, new Arranger(engine));
    expect(engine).not.toHaveBeenCalled();
    expect(scene.wires.filter(({ points }) => points.length === 2)).toHaveLength(6000);
  });

  test('a region that it gives up on is still drawn soundly', async () => {
    const scene = await nested().program.draw({}, new Arranger(async () => undefined));
    expect([...faultsOf(scene), ...tanglesOf(scene)]).toEqual([]);
  });
});

describe('saved positions', () => {
  test('are kept, and a node without one goes beside its neighbour', async () => {
    const program = new Program();
    const [a, b, c] = [program.add(NOT), program.add(NOT), program.add(NOT)];
    program.wire(a, 0, b, 0);
    program.wire(b, 0, c, 0);
    program.positions.set(a, { x: 503, y: -40 }).set(b, { x: 100, y: 200 });
    const scene = await program.draw();
    expect(faultsOf(scene)).toEqual([]);
    expect([a, b, c].map((node) => at(scene, node).local)).toEqual([
      { x: 503, y: -40 },
      { x: 100, y: 200 },
      { x: 160 + at(scene, b).box.width, y: 200 },
    ]);
  });

  test('one node dropped into an automatic layout leaves the others where they were', async () => {
    const { program } = nested();
    const before = await program.draw();
    program.positions.set(program.add(NOT), { x: 0, y: 900 });
    const after = await program.draw();
    for (const { id, x, y } of before.nodes.values()) expect(at(after, id)).toMatchObject({ x, y });
  });

  test('give way to a region that is opened among them', async () => {
    const { program } = nested();
    for (const { id, local } of (await program.draw({ expanded: new Set() })).nodes.values())
      program.positions.set(id, local);
    expect(faultsOf(await program.draw())).toEqual([]);
  });

  test('a moved region takes its inside along, and its wires follow', async () => {
    const { program, first } = nested();
    const scene = await program.draw();
    const moved = moveNodes(scene, new Set([first.region]), { x: 0, y: 300 });
    expect(at(moved, first.gate).y).toBe(at(scene, first.gate).y + 300);
    expect(at(moved, first.gate).local).toEqual(at(scene, first.gate).local);
    expect(faultsOf({ ...moved, bounds: { x: -500, y: -500, width: 3000, height: 3000 } })).toEqual([]);
  });
});

test('any graph draws, however invalid', async () => {
  const ops = [
    NOT,
    operation('Pair', [Q, B], [Q, Q]),
    { kind: 'Input', types: [B] },
    { kind: 'Output', types: [Q] },
    { kind: 'DFG', signature: { inputs: [B], outputs: [B] } },
    { kind: 'CFG', signature: { inputs: [], outputs: [] } },
    { kind: 'DataflowBlock', inputs: [], variants: [[], []], otherOutputs: [] },
    { kind: 'ExitBlock', outputs: [] },
    { kind: 'LoadConstant', type: B },
    { kind: 'Const', value: { kind: 'sum', tag: 1, values: [], type: B } },
  ] as const;
  const arranger = new Arranger(elkInProcess());
  const nodesOf = fc.array(fc.tuple(fc.constantFrom(...ops), fc.nat(5)), { maxLength: 12, size: 'max' });
  const linksOf = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.nat(), fc.nat(2)), { maxLength: 25, size: 'max' });
  await fc.assert(
    fc.asyncProperty(nodesOf, linksOf, fc.boolean(), async (wanted, links, raw) => {
      const program = new Program([B], [B]);
      const nodes = [program.main, program.input, program.output];
      const parents = [program.main];
      for (const [op, parent] of wanted) {
        const node = program.add(op, parents[parent] ?? program.main);
        nodes.push(node);
        if (op.kind === 'DFG' || op.kind === 'CFG') parents.push(node);
      }
      for (const [from, output, to, input] of links) {
        program.hugr.graph.link({
          from: { node: nodes[from % nodes.length], offset: output },
          to: { node: nodes[to % nodes.length], offset: input },
        });
      }
      const faults = faultsOf(await program.draw({ raw }, arranger));
      // A wire between a block and a value has no side that is right for both of its ends.
      expect(faults.filter((fault) => !fault.includes('passes through'))).toEqual([]);
    }),
    { seed: 3, numRuns: 30 },
  );
}, 60_000);
