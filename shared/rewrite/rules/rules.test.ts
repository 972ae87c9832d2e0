import { describe, expect, test } from 'vitest';
import { entryOf } from '../../analysis/runs.ts';
import { unwrap } from '../../base/result.ts';
import { setContents } from '../../circuit/contents.ts';
import { sketch } from '../../circuit/testing/sketch.ts';
import { addBody, addCall } from '../../document/regions/create.ts';
import { appendPort } from '../../document/regions/ports.ts';
import { saved } from '../../document/testing/bench.ts';
import { qubitType } from '../../hugr/std/types.ts';
import { applyMatch, applyRules, findMatches } from './apply.ts';
import { addRule, followPattern, renameRule, ruleFromNodes } from './editing.ts';
import { passOfRules } from './foreign.ts';
import { rulesIn } from './rule.ts';
import { RuleShop } from './testing/shop.ts';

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

  test('a match may feed itself', () => {
    const circuit = sketch([], ['out']);
    const [first, second] = [0, 1].map(() => circuit.device('Delay'));
    circuit.feed(second, [first]);
    circuit.feed(circuit.output, [second]);
    circuit.feed(first, [circuit.device('Not')]);
    const shop = new RuleShop(circuit.document);
    const rule = shop.replacing([first, second], (side) => shop.add('Delay', side));
    shop.join(second, 0, first, 0);
    expect(shop.applyAll(rule)).toEqual([1]);
    const left = shop.hugr.sourceOf(circuit.output, 0)?.node ?? circuit.output;
    expect(shop.hugr.sourceOf(left, 0)?.node).toBe(left);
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
