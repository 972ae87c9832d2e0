import { describe, expect, test } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { entryOf } from '../../analysis/runs.ts';
import { unwrap } from '../../base/result.ts';
import { setContents } from '../../circuit/contents.ts';
import { sketch } from '../../circuit/testing/sketch.ts';
import { addConstant } from '../../document/constants.ts';
import { Document, moduleOf } from '../../document/document.ts';
import { addBody, addCall, addFunction } from '../../document/regions/create.ts';
import { appendPort } from '../../document/regions/ports.ts';
import { saved } from '../../document/testing/bench.ts';
import { Workshop } from '../../document/testing/workshop.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { boolValue } from '../../hugr/build/values.ts';
import { copyNodes } from '../../hugr/copy.ts';
import { qubitType } from '../../hugr/std/types.ts';
import { typeKind, variable } from '../../hugr/term.ts';
import { pass, soundProgram, testExtension } from '../../hugr/testing/program.ts';
import { boolType } from '../../hugr/types.ts';
import { outlineRegion } from '../outline.ts';
import { subgraphOf } from '../subgraph.ts';
import { applyMatch, applyRules, findMatches } from './apply.ts';
import { cancelGates } from './cancel-gates.ts';
import { checkRule, type Rule } from './check.ts';
import { addRule, followPattern, renameRule, ruleFromNodes } from './editing.ts';
import { passOfRules } from './foreign.ts';
import { rulesIn, type StoredRule } from './rule.ts';

class RuleShop extends Workshop {
  stored(...nodes: NodeId[]): StoredRule {
    return this.do((draft) => ruleFromNodes(draft, nodes));
  }

  checked(stored: StoredRule): Rule {
    return unwrap(checkRule(this.hugr, this.document.registry, stored));
  }

  rule(...nodes: NodeId[]): Rule {
    return this.checked(this.stored(...nodes));
  }

  /** A rule on one wire, whose replacement is a line of nodes. */
  replacing(nodes: NodeId[], ...make: ((side: NodeId) => NodeId)[]): Rule {
    const stored = this.stored(...nodes);
    const [input, output] = this.hugr.children(stored.replacement[0]);
    const line = [input, ...make.map((one) => one(stored.replacement[0])), output];
    for (const [at, node] of line.slice(1).entries()) this.join(line[at], 0, node, 0);
    return this.checked(stored);
  }

  gate(name: string): (side: NodeId) => NodeId {
    return (side) => this.op(name, side);
  }

  join(from: NodeId, output: number, to: NodeId, input: number): void {
    this.change((draft) => draft.connect(link(from, output, to, input)));
  }

  order(from: NodeId, to: NodeId): void {
    this.join(from, this.hugr.ports(from).output.order ?? 0, to, this.hugr.ports(to).input.order ?? 0);
  }

  fed(name: string, ...sources: NodeId[]): NodeId {
    const node = this.op(name);
    for (const [offset, source] of sources.entries()) this.join(source, 0, node, offset);
    return node;
  }

  constant(value: boolean): NodeId {
    return this.do((draft) => addConstant(draft, this.main, boolValue(value)));
  }

  /** A boolean that is no constant. */
  unknown(): NodeId {
    return this.line('QAlloc', 'MeasureFree', 'tket.measurement.Read')[2];
  }

  found(rule: Rule): NodeId[][] {
    return findMatches(this.hugr, this.document.registry, rule).map(({ nodes }) => nodes.toSorted((a, b) => a - b));
  }

  applyAll(...rules: Rule[]): number[] {
    return this.do((draft) => applyRules(draft, rules));
  }

  faultOf(stored: StoredRule): string | undefined {
    const checked = checkRule(this.hugr, this.document.registry, stored);
    return checked.ok ? undefined : checked.error.message;
  }
}

describe('matching', () => {
  test('finds overlapping matches, in nested regions too, and none in a rule', () => {
    const shop = new RuleShop();
    const [, a, b, c] = shop.line('QAlloc', 'H', 'H', 'H', 'QFree');
    const [, d, e] = shop.line('QAlloc', 'H', 'H', 'X', 'QFree');
    shop.do((draft) => outlineRegion(draft, unwrap(subgraphOf(shop.hugr, [d, e]))));
    expect(shop.found(shop.rule(a, b))).toEqual([
      [a, b],
      [b, c],
      [d, e],
    ]);
  });

  test('a wire inside the pattern may not be read outside, but an output may fan out', () => {
    const shop = new RuleShop();
    const pairs = [0, 1, 2].map(() => {
      const first = shop.fed('logic.Not', shop.unknown());
      return [first, shop.fed('logic.Not', first)];
    });
    const users = pairs.map(([, second]) => shop.fed('logic.And', second, second));
    shop.fed('logic.Or', pairs[1][0], pairs[1][1]);
    const rule = shop.rule(...pairs[0]);
    expect(shop.found(rule)).toEqual([pairs[0], pairs[2]]);
    const source = shop.hugr.sourceOf(pairs[2][0], 0);
    expect(shop.applyAll(rule)).toEqual([2]);
    expect([0, 1].map((offset) => shop.hugr.sourceOf(users[2], offset))).toEqual([source, source]);
    expect(shop.errors()).toEqual([]);
  });

  test('a copied input must be one value, and two inputs may be', () => {
    const shop = new RuleShop();
    const [x, y] = [shop.unknown(), shop.unknown()];
    const [same, different] = [shop.fed('logic.And', x, x), shop.fed('logic.And', x, y)];
    expect(shop.found(shop.rule(same))).toEqual([[same]]);
    expect(shop.found(shop.rule(different))).toEqual([[same], [different]]);
  });

  test('nodes that only share an input match once', () => {
    const shop = new RuleShop();
    const x = shop.unknown();
    const twins = [shop.fed('logic.Not', x), shop.fed('logic.Not', x)];
    shop.fed('logic.Not', shop.unknown());
    expect(shop.found(shop.rule(...twins))).toEqual([twins]);
  });

  test('constants go by value, and stay while anything else reads them', () => {
    const shop = new RuleShop();
    const [x, own, shared, other] = [shop.unknown(), shop.constant(true), shop.constant(true), shop.constant(false)];
    const ands = [own, shared, other].map((constant) => shop.fed('logic.And', x, constant));
    for (const node of [...ands, shared]) shop.fed('logic.Not', node);
    const rule = shop.rule(ands[0]);
    expect(shop.found(rule)).toEqual([[ands[0]], [ands[1]]]);
    const held = shop.hugr.staticSource(own) ?? own;
    shop.applyAll(rule);
    expect([own, held, shared].map((node) => shop.hugr.has(node))).toEqual([false, false, true]);
    expect(shop.errors()).toEqual([]);
  });

  test('calls go by callee', () => {
    const shop = new RuleShop();
    const [f, g] = ['f', 'g'].map((name) => shop.do((draft) => addFunction(draft, name)));
    const calls = [f, g, f].map((callee) => shop.do((draft) => addCall(draft, shop.main, callee)));
    expect(shop.found(shop.rule(calls[0]))).toEqual([[calls[0]], [calls[2]]]);
  });

  test.each(['dfg', 'conditional', 'loop', 'cfg'] as const)('a %s goes by what is in it', (kind) => {
    const program = soundProgram();
    const shop = new RuleShop(
      new Document({ modules: [moduleOf(program.hugr)], embedded: [testExtension()] }, builtinRegistry()),
    );
    const region = { ...program, dfg: program.dfg.node, loop: program.loop.node }[kind];
    const [twin, fuller, rewired] = [0, 1, 2].map(() => {
      const copies = shop.do((draft) =>
        copyNodes(shop.hugr, [region], draft, program.main.node, { outside: ({ from }) => from }),
      );
      return copies.get(region) ?? region;
    });
    const outputIn = (top: NodeId): NodeId =>
      shop.hugr.hierarchy.descendants(top).findLast((node) => shop.hugr.op(node).kind === 'Output') ?? top;
    shop.add(pass(boolType()), shop.hugr.parent(outputIn(fuller)));
    shop.change((draft) => draft.disconnect(shop.hugr.graph.linksInto(outputIn(rewired))[0]));
    expect(shop.found(shop.rule(region))).toEqual([[region], [twin]]);
  });

  test('a match that a path leaves and comes back to is none', () => {
    const shop = new RuleShop();
    const [direct, roundabout] = [false, true].map((isRoundabout) => {
      const first = shop.fed('logic.Not', shop.unknown());
      const beside = shop.fed('logic.Or', first, first);
      return [first, shop.fed('logic.And', first, isRoundabout ? beside : shop.unknown())];
    });
    expect(shop.found(shop.rule(...direct))).toEqual([direct]);
    expect(shop.refusal((draft) => ruleFromNodes(draft, roundabout))).toMatch(/not convex/);
  });

  test('a rewrite that makes the next match lose its convexity is not followed by it', () => {
    const shop = new RuleShop();
    const [a, b] = [0, 1].map(() => shop.fed('logic.Not', shop.unknown()));
    const stored = shop.stored(a, shop.fed('logic.And', a, b));
    // The pattern gives the Not's value. The replacement gives one that waits for both inputs.
    const [, output, , and] = shop.hugr.children(stored.replacement[0]);
    shop.change((draft) => draft.setOp(and, shop.operation('logic.Or')));
    shop.fed('logic.And', b, a);
    for (const [side] of [stored.pattern, stored.replacement])
      shop.do((draft) => appendPort(draft, { node: side, name: 'outputs' }, boolType()));
    const [, patternOutput, patternNot] = shop.hugr.children(stored.pattern[0]);
    shop.join(patternNot, 0, patternOutput, 0);
    shop.join(and, 0, output, 0);
    const rule = shop.checked(stored);
    expect(shop.found(rule)).toHaveLength(2);
    expect(shop.applyAll(rule)).toEqual([1]);
    expect(shop.errors()).toEqual([]);
  });

  test('a rule made in a generic function matches at any type that fits', () => {
    const shop = new RuleShop();
    shop.change((draft) => draft.embed([testExtension()]));
    const kinds = [typeKind('linear'), typeKind('copyable')];
    const signature = { params: kinds, inputs: [], outputs: [] };
    const generic = shop.do((draft) =>
      addBody(draft, shop.hugr.root, { kind: 'FuncDefn', name: 'f', visibility: 'private', signature }),
    );
    const own = shop.add(pass(variable(1, kinds[1])), generic);
    const [onBool] = [boolType(), qubitType()].map((type) => shop.add(pass(type)));
    shop.join(own, 0, shop.add(pass(variable(1, kinds[1])), generic), 0);
    const rule = shop.rule(own);
    expect(
      shop
        .found(rule)
        .flat()
        .filter((node) => shop.hugr.parent(node) === shop.main),
    ).toEqual([onBool]);
    expect(shop.applyAll(rule)).toEqual([3]);
  });
});

describe('applying', () => {
  test('one match is replaced, and the new node takes the old place', () => {
    const shop = new RuleShop();
    const [start, a, b] = shop.line('QAlloc', 'T', 'T', 'X', 'T', 'T', 'QFree');
    for (const [at, node] of [a, b].entries()) shop.change((draft) => draft.move(node, { x: 100 * (at + 1), y: 40 }));
    const rule = shop.replacing([a, b], shop.gate('S'));
    const [match] = findMatches(shop.hugr, shop.document.registry, rule);
    const [added] = shop.do((draft) => applyMatch(draft, rule, match));
    expect(shop.path(start)).toBe('QAlloc S X T T QFree');
    expect(shop.document.modules[0].positions.get(added)).toEqual({ x: 100, y: 40 });
    expect(shop.refusal((draft) => applyMatch(draft, rule, match))).toMatch(/no longer matches/);
  });

  test('what lies beyond a longer replacement moves on', () => {
    const shop = new RuleShop();
    const nodes = shop.line('QAlloc', 'X', 'QFree');
    for (const [at, node] of nodes.entries()) shop.change((draft) => draft.move(node, { x: 100 * at, y: 0 }));
    shop.applyAll(shop.replacing([nodes[1]], ...['H', 'Z', 'H'].map((name) => shop.gate(name))));
    const line = [nodes[0]];
    for (const node of line) line.push(...shop.hugr.graph.neighbours(node, 'output'));
    expect(line.map((node) => shop.document.modules[0].positions.get(node)?.x)).toEqual([0, 100, 170, 240, 340]);
  });

  test('rules feed each other until none matches', () => {
    const shop = new RuleShop();
    const [start, t, u, , , s, v] = shop.line('QAlloc', 'T', 'T', 'T', 'T', 'S', 'S', 'QFree');
    const rules = [shop.replacing([s, v], shop.gate('Z')), shop.replacing([t, u], shop.gate('S'))];
    expect(shop.applyAll(...rules)).toEqual([2, 2]);
    expect(shop.path(start)).toBe('QAlloc Z Z QFree');
  });

  test('a rule that never ends stops at the bound and changes nothing, but can be applied once', () => {
    const shop = new RuleShop();
    const [start, h] = shop.line('QAlloc', 'H', 'Z', 'H', 'QFree');
    const rule = shop.replacing([h], shop.gate('X'), shop.gate('H'));
    const before = saved(shop.document);
    expect(shop.refusal((draft) => applyRules(draft, [rule], { bound: 50 }))).toMatch(
      /"H" stopped at the bound of 50 rewrites/,
    );
    expect(saved(shop.document)).toBe(before);
    expect(shop.do((draft) => applyRules(draft, [rule], { once: true }))).toEqual([2]);
    expect(shop.path(start)).toBe('QAlloc X H Z X H QFree');
  });

  test('the function that a replacement calls is left alone', () => {
    const shop = new RuleShop();
    const signature = { params: [], inputs: [qubitType()], outputs: [qubitType()] };
    const f = shop.do((draft) =>
      addBody(draft, shop.hugr.root, { kind: 'FuncDefn', name: 'f', visibility: 'private', signature }),
    );
    const [[input, output], inner] = [shop.hugr.children(f), shop.op('H', f)];
    shop.join(input, 0, inner, 0);
    shop.join(inner, 0, output, 0);
    const [start, h] = shop.line('QAlloc', 'H', 'QFree');
    const rule = shop.replacing([h], (side) => shop.do((draft) => addCall(draft, side, f)));

    const other = new RuleShop();
    const [otherStart] = other.line('QAlloc', 'H', 'H', 'QFree');
    expect(other.do(unwrap(passOfRules(shop.document))).changes).toEqual(['Applied "H" 2 times.']);
    expect(other.path(otherStart)).toBe('QAlloc f f QFree');
    expect(other.hugr.children(other.hugr.root)).toHaveLength(2);
    expect(other.errors()).toEqual([]);

    expect(shop.applyAll(rule)).toEqual([1]);
    expect([shop.path(start), shop.path(input)]).toEqual(['QAlloc f QFree', 'Input H Output']);
  });
});

describe('in a circuit', () => {
  test('a match may lie on a loop through state, and a program rule does not apply', () => {
    const circuit = sketch();
    const register = circuit.device('Register');
    const first = circuit.device('Not', [register], { width: 8 });
    const second = circuit.device('Not', [first], { width: 8 });
    circuit.feed(register, [second]);
    const shop = new RuleShop(circuit.document);
    expect(shop.applyAll(shop.rule(first, second))).toEqual([1]);
    expect(shop.hugr.sourceOf(register, 0)?.node).toBe(register);
    expect(shop.errors()).toEqual([]);
  });

  test('devices go by their parameters and contents', () => {
    const circuit = sketch();
    const roms = [1n, 1n, 2n].map((word) => {
      const rom = circuit.device('ROM');
      circuit.edit((draft) => setContents(draft, rom, 'cells', [word]));
      return rom;
    });
    const [narrow] = [4, 5].map((width) => circuit.device('Not', [], { width }));
    const shop = new RuleShop(circuit.document);
    expect(shop.found(shop.rule(roms[0]))).toEqual([[roms[0]], [roms[1]]]);
    expect(shop.found(shop.rule(narrow))).toEqual([[narrow]]);
    expect(
      shop.refusal((draft) => ruleFromNodes(draft, [draft.addNode(circuit.region, circuit.deviceOp('Switch'))])),
    ).toMatch(/port of its circuit/);
  });
});

describe('stored rules', () => {
  test('each fault is named, and can be mended', () => {
    const shop = new RuleShop();
    const rule = shop.do((draft) => addRule(draft, 'Rule', false));
    const [[pattern], [replacement]] = [rule.pattern, rule.replacement];
    const [input, output] = shop.hugr.children(pattern);
    expect(shop.faultOf(rule)).toMatch(/is empty/);
    const h = shop.op('H', pattern);
    for (const name of ['inputs', 'outputs'] as const)
      shop.do((draft) => appendPort(draft, { node: pattern, name }, qubitType()));
    expect(shop.faultOf(rule)).toMatch(/Output 0 of the pattern has no wire/);
    shop.join(h, 0, output, 0);
    expect(shop.faultOf(rule)).toMatch(/reads its input 0/);
    shop.join(input, 0, h, 0);
    const stray = shop.op('QAlloc', pattern);
    expect(shop.faultOf(rule)).toMatch(/in pieces/);
    shop.change((draft) => draft.removeNodes([stray]));
    expect(shop.faultOf(rule)).toMatch(/the same ports/);
    shop.change((draft) => followPattern(draft, rule));
    expect(shop.faultOf(rule)).toMatch(
      new RegExp(`replacement has an error.*node ${shop.hugr.children(replacement)[0]}\\b`),
    );
    const [from, to] = shop.hugr.children(replacement);
    shop.join(from, 0, to, 0);
    expect(shop.faultOf(rule)).toBeUndefined();
    shop.change((draft) => draft.removeNodes([replacement]));
    expect(shop.faultOf(rulesIn(shop.hugr)[0])).toMatch(/no replacement/);
  });

  test('names are distinct, and a rule is not what a project runs', () => {
    const shop = new RuleShop();
    const [first] = [0, 1].map(() => shop.do((draft) => addRule(draft, 'Rule', false)));
    expect(shop.refusal((draft) => renameRule(draft, first, 'Rule 2'))).toMatch(/no other has/);
    shop.change((draft) => renameRule(draft, first, 'Mine'));
    expect(rulesIn(shop.hugr).map(({ name }) => name)).toEqual(['Mine', 'Rule 2']);
    shop.hugr.entrypoint = shop.hugr.root;
    shop.hugr.setOp(shop.main, {
      kind: 'FuncDefn',
      name: 'only',
      visibility: 'public',
      signature: { params: [], inputs: [], outputs: [] },
    });
    expect(entryOf(shop.hugr)).toBe(shop.main);
  });
});

describe('cancel-gates', () => {
  test.each([
    ['H X X H', ''],
    ['S T Tdg Sdg Vdg V Y Y Z Z', ''],
    ['S S Sdg', 'S '],
    ['H H H', 'H '],
    ['T T V V', 'T T V V '],
  ])('%s', (gates, left) => {
    const shop = new RuleShop();
    const [start] = shop.line('QAlloc', ...gates.split(' '), 'QFree');
    shop.do(cancelGates);
    expect(shop.path(start)).toBe(`QAlloc ${left}QFree`);
  });

  test.each([
    ['CX', [0, 1], true],
    ['CX', [1, 0], false],
    ['CY', [1, 0], false],
    ['CZ', [1, 0], true],
    ['Toffoli', [1, 0, 2], true],
    ['Toffoli', [0, 2, 1], false],
  ])('%s twice, joined as %j', (gate, joins, cancels) => {
    const shop = new RuleShop();
    const [first, second] = [shop.op(gate), shop.op(gate)];
    const ends = joins.map((later, qubit) => {
      const [start, end] = [shop.op('QAlloc'), shop.op('QFree')];
      shop.join(start, 0, first, qubit);
      shop.join(first, qubit, second, later);
      shop.join(second, later, end, 0);
      return [start, end];
    });
    shop.do(cancelGates);
    for (const [start, end] of ends) expect(shop.hugr.sourceOf(end, 0)?.node).toBe(cancels ? start : second);
  });

  test('the order round a pair is kept, and a pair with something ordered between them stays', () => {
    const shop = new RuleShop();
    const [, a, b] = shop.line('QAlloc', 'H', 'H', 'QFree');
    const [, c, d] = shop.line('QAlloc', 'X', 'X', 'QFree');
    const [before, after, between] = [0, 1, 2].map(() => shop.line('QAlloc', 'QFree')[0]);
    for (const [from, to] of [
      [before, a],
      [a, b],
      [b, after],
      [c, between],
      [between, d],
    ])
      shop.order(from, to);
    expect(shop.do(cancelGates).changes).toEqual(['Cancelled 1 pair of H and H.']);
    expect(shop.hugr.graph.connections(before, after)).toHaveLength(1);
    expect(shop.errors()).toEqual([]);
  });
});
