/** Seeded inputs, devices and circuits. */

import fc from 'fast-check';
import { unwrap } from '../../../base/result.ts';
import { anyValue, anyWidth } from '../../../circuit/testing/random.ts';
import { out, type Sketch, sketch } from '../../../circuit/testing/sketch.ts';
import type { NodeId, Port } from '../../../graph/ids.ts';
import { instantiateOp } from '../../../hugr/instantiate.ts';
import { portNamesOf } from '../../../hugr/naming.ts';
import { bitsWidth } from '../../../hugr/std/bits.ts';

/** Zeros and small numbers are common, so that conditions fail and addresses meet. */
export function stimulus(inputs: readonly { readonly width: number }[], ticks: number, seed: number): bigint[][] {
  const value = fc.oneof(fc.constant(0n), fc.bigInt(0n, 9n), anyValue, fc.noBias(fc.bigInt(0n, 2n ** 64n - 1n)));
  const row = fc.tuple(...inputs.map(({ width }) => value.map((word) => BigInt.asUintN(width, word))));
  return fc.sample(row, { seed, numRuns: ticks });
}

/** Gives each of the node's ports a switch, under the port's name, or a display. */
export function onPanel(main: Sketch, node: NodeId): void {
  const { input, output } = main.hugr.ports(node);
  const names = portNamesOf(main.hugr, main.document.registry, node).input;
  const switches = input.values.map((type, offset) => {
    return main.named(names[offset] ?? '', main.device('Switch', [], { width: bitsWidth(type) ?? 0 }));
  });
  main.feed(node, switches);
  for (const [offset, type] of output.values.entries()) {
    main.device('Number', [out(node, offset)], { width: bitsWidth(type) ?? 0 });
  }
}

const BINARY = 'or and == != < <= > >= | ^ & << >> + - * / %'.split(' ');

function anyFormula(names: readonly string[], depth: number): fc.Arbitrary<string> {
  const leaf = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...names) }, anyValue.map(String));
  if (depth === 0) return leaf;
  const inner = anyFormula(names, depth - 1);
  const three = fc.tuple(inner, inner, inner);
  const binary = fc.tuple(inner, fc.constantFrom(...BINARY), inner).map((parts) => `(${parts.join(' ')})`);
  return fc.oneof(
    leaf,
    { weight: 8, arbitrary: binary },
    fc.tuple(fc.constantFrom('-', '~', 'not '), inner).map(([operator, a]) => `(${operator}${a})`),
    fc
      .tuple(fc.constantFrom('slt', 'sar', 'min', 'max', 'sext'), inner, inner)
      .map(([name, a, b]) => `${name}(${a}, ${b})`),
    { weight: 2, arbitrary: fc.tuple(inner, anyWidth).map(([a, width]) => `sext(${a}, ${width})`) },
    fc.tuple(inner, anyWidth, anyWidth).map(([a, low, count]) => `bits(${a}, ${low - 1}, ${count})`),
    fc.tuple(inner, anyWidth, inner).map(([a, by, b]) => `(${a} << ${by} | ${b})`),
    three.map(([a, b, c]) => `bits(${a}, ${b}, ${c})`),
    three.map(([a, b, c]) => `(if ${a} then ${b} else ${c})`),
    inner.map((at) => `m[${at}]`),
  );
}

/** A circuit around one device of random formulas, with a register, a memory and several writes to each. */
export function randomDevice(seed: number): Sketch {
  const widths = fc.sample(anyWidth, { seed, numRuns: 30 });
  const [first, second] = fc.sample(anyFormula(['a', 'b', 'c', 'r'], 2), { seed, numRuns: 2 });
  const formulas = fc.sample(anyFormula(['a', 'b', 'c', 'r', 'p', 'q'], 3), { seed: seed + 1000, numRuns: 34 });
  const next = () => formulas.pop();
  const outputs = widths.slice(6).map((width, at) => [`y${at}`, `Bits<${width}>`]);
  const operation = {
    name: 'Random',
    signature: { inputs: [...'abc'].map((name, at) => [name, `Bits<${widths[at]}>`]), outputs },
    device: {
      state: { r: { width: widths[3], init: 1 }, m: { width: widths[4], size: 1 + (seed % 9), init: [1] } },
      let: { p: first, q: second },
      outputs: Object.fromEntries(outputs.map(([name]) => [name, next()])),
      tick: [
        `r = ${next()}`,
        `r = ${next()} when ${next()}`,
        `m[${next()}] = ${next()} when ${next()}`,
        `m[a] = ${next()}`,
        `m[b & 3] = ${next()} when ${next()}`,
      ],
    },
  };
  const main = sketch();
  const text = JSON.stringify({ extensions: [{ name: 'random', operations: [operation] }] });
  main.document.sources = [{ name: 'random.yaml', text }];
  const def = main.document.registry.operation({ extension: 'random', name: 'Random' });
  if (!def) throw new Error(main.document.loadedSources.problems[0].message);
  onPanel(main, main.node(unwrap(instantiateOp(def, []))));
  return main;
}

const LOGIC = 'Adder Subtractor Multiplier Divider Comparator Shifter ALU Nand Xor Multiplexer Constant'.split(' ');
const STORAGE = 'Register Counter Memory FIFO Stack DualPortMemory Clock Switch'.split(' ');
const LABELS = ['x', 'x', 'clk', 'wire', 'a', 'y', 'i', 'two words', 'adder1', 'é', '名'];

/** Built-in devices under clashing labels, in subcircuits and nested regions, with open inputs and feedback. */
export function randomCircuit(seed: number): Sketch {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  const pick = <Item>(items: readonly Item[]): Item => items[(draws.pop() ?? 0) % items.length];
  const fill = (region: Sketch, depth: number, callees: readonly Sketch[]): Sketch => {
    const wires: (Port | undefined)[] = [undefined, out(region.input, 0), out(region.input, 1)];
    const delay = region.device('Delay');
    wires.push(out(delay));
    for (let count = 0; count < 10; count++) {
      const kind = pick(['logic', 'logic', 'logic', 'storage', 'storage', 'inner']);
      let node: NodeId;
      if (kind !== 'inner' || depth === 0) node = region.device(pick(kind === 'storage' ? STORAGE : LOGIC));
      else if (pick([true, false])) node = region.call(pick(callees));
      else node = fill(region.nested(['a', 'b'], ['y', 'z']), depth - 1, callees).region;
      if (pick([true, false, false])) region.named(pick(LABELS), node);
      const { input, output } = region.hugr.ports(node);
      region.feed(
        node,
        input.values.map(() => pick(wires)),
      );
      wires.push(...output.values.map((_, offset) => out(node, offset)));
    }
    region.feed(delay, [pick(wires)]);
    region.feed(region.output, [pick(wires), region.device('Xor', wires, { count: wires.length })]);
    return region;
  };
  const main = sketch(['a', 'b'], ['y', 'z']);
  const callees = ['part', 'part'].map((name) => fill(main.circuit(name, ['a', 'b'], ['y', 'z']), 0, []));
  return fill(main, 2, callees);
}
