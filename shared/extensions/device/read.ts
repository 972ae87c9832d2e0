/** The `device` block of an operation: parsed and checked once, then built for each set of arguments. */

import { fail, ok, type Result } from '../../base/result.ts';
import { argumentsMismatch } from '../../hugr/check-term.ts';
import type { Param } from '../../hugr/extension.ts';
import { type Term, tuple } from '../../hugr/term.ts';
import { Faults } from '../fault.ts';
import type { DeviceShape } from '../schema.ts';
import type { DeclaredSignature } from '../signature.ts';
import { type Expression, parseExpression, parseOutputKey, parseStatement } from '../syntax/expression.ts';
import type { Place } from '../yaml/place.ts';
import { buildDevice, type DeviceSyntax } from './build.ts';
import type { Device, DeviceDef } from './device.ts';
import { faceLack } from './face.ts';

export function readDevice(
  place: Place<DeviceShape>,
  params: readonly Param[],
  signature: DeclaredSignature,
  faults: Faults,
): DeviceDef['device'] {
  const before = faults.found.length;
  const syntax = parseDevice(place, faults);
  const build = (args: readonly Term[] | undefined, into: Faults): Device | undefined =>
    into.attempt(() => buildDevice(syntax, params, args, signature.ports(args), into));

  const outline = build(undefined, faults);
  const face = place.get('face');
  const lack = face && outline && faceLack(face.value, outline, params);
  if (face && lack) faults.add('unsuitable-face', `The face "${face.value}" needs ${lack}.`, face);
  // A new node starts with the defaults, so they must work.
  const defaults = params.flatMap((param) => param.default ?? []);
  if (faults.found.length === before && defaults.length === params.length && params.length > 0) build(defaults, faults);

  const make = (args: readonly Term[]): Result<Device, string> => {
    const mismatch = argumentsMismatch(args, params);
    if (mismatch) return fail(`The arguments do not suit the device: ${mismatch}.`);
    if (!args.every(({ closed }) => closed)) return fail('A device needs a value for each parameter, not a variable.');
    const refusals = new Faults();
    const device = build(args, refusals);
    return device && refusals.found.length === 0 ? ok(device) : fail(refusals.found[0].message);
  };
  const made = new Map<Term, Result<Device, string>>();
  return {
    face: face?.value,
    category: place.get('category')?.value,
    instantiate: (args) => {
      const key = tuple([...args]);
      const result = made.get(key) ?? make(args);
      made.set(key, result);
      return result;
    },
  };
}

function parseDevice(place: Place<DeviceShape>, faults: Faults): DeviceSyntax {
  // What cannot be parsed counts as 1, a fit value anywhere, so that the rest is still checked.
  const parse = (text: Place): Expression =>
    faults.attempt(() => parseExpression(text.snippet)) ?? parseExpression({ text: '1', locate: () => text });
  const state = (place.get('state')?.entries() ?? []).map(({ key, place: piece }) => {
    const [size, init] = [piece.get('size'), piece.get('init')];
    const values: readonly Place[] = init?.isList ? init.items() : init ? [init] : [];
    if (init?.isList && !size) faults.add('wrong-shape', 'Only an array starts from a list. Give it a "size".', init);
    return { name: key, width: parse(piece.get('width')), size: size && parse(size), init: values.map(parse) };
  });
  return {
    requirements: (place.get('require')?.items() ?? []).map((item) => ({
      that: parse(item.get('that')),
      reason: item.get('else'),
    })),
    state,
    lets: (place.get('let')?.entries() ?? []).map((entry) => ({ name: entry.key, value: parse(entry.place) })),
    outputs: (place.get('outputs')?.entries() ?? []).flatMap((entry) => {
      const key = faults.attempt(() => parseOutputKey(entry.key.snippet));
      return key ? [{ ...key, value: parse(entry.place) }] : [];
    }),
    tick: (place.get('tick')?.items() ?? []).flatMap(
      (line) => faults.attempt(() => parseStatement(line.snippet)) ?? [],
    ),
  };
}
