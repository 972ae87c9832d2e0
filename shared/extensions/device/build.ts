/** Putting a device together from its ports, its state and its expressions. */

import { counted } from '../../base/counted.ts';
import type { Param } from '../../hugr/extension.ts';
import { bitsWidth, CIRCUIT_EXTENSION, MAX_WIDTH } from '../../hugr/std/bits.ts';
import type { Term } from '../../hugr/term.ts';
import { didYouMean, Fault, type Faults, quoted } from '../fault.ts';
import { EXTENSION_LIMITS } from '../limits.ts';
import { usableName } from '../params.ts';
import { numbersIn } from '../resolve-term.ts';
import { namesOf, type PortGroup, type Sides, tooManyPorts } from '../signature.ts';
import type { Expression, Statement } from '../syntax/expression.ts';
import type { Token } from '../syntax/tokens.ts';
import type { Place } from '../yaml/place.ts';
import { cut } from './arithmetic.ts';
import type { Assignment, Device, DevicePort, DeviceState, Formula } from './device.ts';
import { type Meaning, numberFormula, Resolver } from './formula.ts';

interface StateSyntax {
  readonly name: Place;
  readonly width: Expression;
  readonly size: Expression | undefined;
  readonly init: readonly Expression[];
}

interface OutputSyntax {
  readonly name: Token;
  readonly index: Token | undefined;
  readonly value: Expression;
}

export interface DeviceSyntax {
  readonly requirements: readonly { readonly that: Expression; readonly reason: Place<string> }[];
  readonly state: readonly StateSyntax[];
  readonly lets: readonly { readonly name: Place; readonly value: Expression }[];
  readonly outputs: readonly OutputSyntax[];
  readonly tick: readonly Statement[];
}

interface NamedGroup {
  readonly name: Place;
  readonly repeated: boolean;
  readonly count: number | undefined;
  readonly ports: readonly DevicePort[];
}

const NOUNS: Readonly<Record<Meaning['kind'], string>> = {
  constant: 'a parameter',
  input: 'an input',
  inputs: 'an input',
  state: 'a piece of state',
  array: 'a piece of state',
  let: 'a "let" value',
  unreadable: 'not state',
};

/**
 * The device is sound only if no fault was added and `args` are given. Without them, whatever depends on a parameter
 * is passed over, and all else is checked.
 */
export function buildDevice(
  syntax: DeviceSyntax,
  params: readonly Param[],
  args: readonly Term[] | undefined,
  groups: Sides<PortGroup>,
  faults: Faults,
): Device {
  const [inputGroups, outputGroups] = [namedGroups(groups.input), namedGroups(groups.output)];
  const resolver = new Resolver([
    ...outputGroups.map(({ name }) =>
      unreadable(name, 'is an output, which cannot be read. Name its value under "let"'),
    ),
    ...syntax.lets.map(({ name }) =>
      unreadable(name, 'has no value yet. A "let" name can be used only below its line'),
    ),
    ...numbersIn(params, args),
  ]);
  const declare = (place: Place, meaning: Meaning): void =>
    faults.attempt(() => {
      const name = usableName(place, NOUNS[meaning.kind].replace('a', 'A'));
      const earlier = resolver.names.get(name);
      if (earlier && earlier.kind !== 'unreadable') {
        throw new Fault('duplicate-name', `${quoted(name)} is already the name of ${NOUNS[earlier.kind]}.`, place);
      }
      resolver.names.set(name, meaning);
    });
  const formula = (expression: Expression): Formula =>
    faults.attempt(() => resolver.formula(expression)) ?? numberFormula(0);

  for (const { that, reason } of syntax.requirements) {
    if (faults.attempt(() => resolver.constant(that)) === 0n) faults.add('unmet-requirement', reason.value, reason);
  }

  const inputs: DevicePort[] = [];
  for (const { name, repeated, count, ports } of inputGroups) {
    const first = inputs.length;
    declare(name, repeated ? { kind: 'inputs', first, count } : { kind: 'input', index: first });
    inputs.push(...ports);
  }
  for (const [index, { name, size }] of syntax.state.entries())
    declare(name, { kind: size ? 'array' : 'state', index });
  let room: number = EXTENSION_LIMITS.stateWords;
  const state = syntax.state.map((piece) => {
    const built = buildState(piece, room, resolver, faults);
    room -= built.size ?? 1;
    return built;
  });
  for (const { name, value } of syntax.lets)
    declare(name, { kind: 'let', index: resolver.lets.push(formula(value)) - 1 });
  const letNames = new Map<number, string>();
  for (const [name, meaning] of resolver.names) if (meaning.kind === 'let') letNames.set(meaning.index, name);

  const outputs = buildOutputs(syntax.outputs, outputGroups, resolver, faults);
  const tick = syntax.tick.flatMap(({ target, at, value, when, each }): Assignment[] => {
    const index = faults.attempt(() => stateWritten(target, at, resolver));
    const count = each && faults.attempt(() => resolver.constant(each.count));
    const times = count === undefined ? undefined : Number(count);
    const [places, values = [], conditions] = [at, value, when].map(
      (part) => part && (each ? faults.attempt(() => resolver.repeated(part, each.index, times)) : [formula(part)]),
    );
    if (index === undefined) return [];
    return values.map((one, line) => ({ state: index, at: places?.[line], value: one, when: conditions?.[line] }));
  });
  return { inputs, outputs, state, lets: resolver.lets, letNames, tick };
}

function unreadable(name: Place, why: string): [string, Meaning] {
  return [name.snippet.text, { kind: 'unreadable', why }];
}

function namedGroups(groups: readonly PortGroup[]): NamedGroup[] {
  const taken = new Set<string>();
  return groups.map((group) => {
    const { syntax, type, count } = group;
    const { name } = syntax;
    if (type.kind !== 'extension' || type.extension !== CIRCUIT_EXTENSION) {
      throw new Fault('device-port', 'The ports of a device carry Bits<n>, such as Bits<1> or Bits<8>.', syntax.type);
    }
    if (!name) throw new Fault('device-port', 'The ports of a device need names, as in [value, Bits<8>].', syntax.type);
    const total = taken.size + (count ?? 0);
    if (total > EXTENSION_LIMITS.devicePorts)
      throw tooManyPorts(syntax, total, EXTENSION_LIMITS.devicePorts, 'a device');
    const ports = namesOf({ ...group, count: count ?? 1 }).map((port = '') => {
      if (taken.has(port)) throw new Fault('duplicate-name', `There is already a port ${quoted(port)}.`, name);
      taken.add(port);
      return { name: port, width: bitsWidth(type) ?? MAX_WIDTH };
    });
    return { name, repeated: syntax.count !== undefined, count, ports };
  });
}

function buildState(piece: StateSyntax, room: number, resolver: Resolver, faults: Faults): DeviceState {
  const name = piece.name.snippet.text;
  const within = (expression: Expression, most: number, complaint: (value: bigint) => string): number | undefined =>
    faults.attempt(() => {
      const value = resolver.constant(expression);
      if (value === undefined) return undefined;
      if (value < 1n || value > most) throw new Fault('limit-exceeded', complaint(value), expression);
      return Number(value);
    });
  const width =
    within(
      piece.width,
      MAX_WIDTH,
      (value) => `The width of ${quoted(name)} must be 1 to ${MAX_WIDTH}, not ${value}.`,
    ) ?? MAX_WIDTH;
  const limit = (): string => EXTENSION_LIMITS.stateWords.toLocaleString('en');
  const size =
    piece.size &&
    within(piece.size, room, (value) =>
      value === 0n
        ? `The size of ${quoted(name)} must be 1 or more, not 0.`
        : `With ${value.toLocaleString('en')} words in ${quoted(name)}, the device is past the limit of ${limit()} words of state.`,
    );
  if (size !== undefined && piece.init.length > size) {
    const message = `${quoted(name)} has ${counted(size, 'element')}, but "init" gives ${piece.init.length}.`;
    faults.add('too-many-values', message, piece.init[size]);
  }
  const init = piece.init.map((value) => cut(faults.attempt(() => resolver.constant(value)) ?? 0n, width));
  return { name, width, size: piece.size && (size ?? 1), init };
}

function buildOutputs(
  written: readonly OutputSyntax[],
  groups: readonly NamedGroup[],
  resolver: Resolver,
  faults: Faults,
): Device['outputs'] {
  const names = groups.map(({ name }) => name.snippet.text);
  const byName = new Map<string, OutputSyntax>();
  const suggested = new Set<string>();
  for (const output of written) {
    const { text } = output.name;
    if (byName.has(text)) faults.add('duplicate-name', `The output ${quoted(text)} is given twice.`, output.name);
    byName.set(text, output);
    if (names.includes(text)) continue;
    faults.add('unknown-output', `The signature has no output ${quoted(text)}.${didYouMean(text, names)}`, output.name);
    for (const name of names) if (didYouMean(text, [name])) suggested.add(name);
  }
  return groups.flatMap((group, at) => {
    const output = byName.get(names[at]);
    if (!output && !suggested.has(names[at])) {
      faults.add('missing-output', `The output ${quoted(names[at])} needs an expression under "outputs".`, group.name);
    }
    const values = output && faults.attempt(() => outputValues(output, group, resolver));
    return values ? group.ports.map((port, index) => ({ ...port, value: values[index] })) : [];
  });
}

function outputValues({ name, index, value }: OutputSyntax, group: NamedGroup, resolver: Resolver): Formula[] {
  if (index && group.repeated) return resolver.repeated(value, index, group.count);
  if (index) throw new Fault('misused-name', `${quoted(name.text)} is a single port, so it takes no index.`, index);
  const formula = resolver.formula(value);
  if (group.ports.length < 2) return [formula];
  const shared: Formula = { kind: 'let', index: resolver.lets.push(formula) - 1 };
  return group.ports.map(() => shared);
}

function stateWritten(target: Token, at: Expression | undefined, resolver: Resolver): number {
  const meaning = resolver.meaningOf(target);
  const name = quoted(target.text);
  if (meaning.kind !== 'state' && meaning.kind !== 'array') {
    throw new Fault(
      'not-state',
      `${name} is ${NOUNS[meaning.kind]}. A tick can change only what is under "state".`,
      target,
    );
  }
  if ((meaning.kind === 'array') === (at !== undefined)) return meaning.index;
  const why = at
    ? 'is a single value, so it takes no index'
    : `is an array. Write one element, as in ${target.text}[0]`;
  throw new Fault('misused-name', `${name} ${why}.`, target);
}
