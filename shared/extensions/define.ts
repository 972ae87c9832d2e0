/** The extensions that one well-shaped file defines. */

import { stringify } from 'lossless-json';
import type { JsonText } from '../base/json-text.ts';
import type { Extension, OpDef, Param, TypeDef } from '../hugr/extension.ts';
import type { Registry } from '../hugr/registry.ts';
import type { DeviceDef } from './device/device.ts';
import { readDevice } from './device/read.ts';
import { didYouMean, type Faults, quoted } from './fault.ts';
import { readLowering } from './lowering.ts';
import { readParams } from './params.ts';
import { isBuiltinTypeName } from './resolve-term.ts';
import type { ExtensionShape, OperationShape, TypeShape } from './schema.ts';
import type { ShapedFile } from './shape.ts';
import { readSignature } from './signature.ts';
import { isShortName, TypeScope } from './type-scope.ts';
import type { Place } from './yaml/place.ts';

type Head = Pick<OpDef, 'extension' | 'version' | 'name' | 'description'>;

export function versionOf(extension: Place<ExtensionShape>): string {
  return extension.value.version ?? '0.1.0';
}

/** The extensions are whole only if no fault was added. */
export function defineExtensions(
  { root, misshapen }: ShapedFile,
  imported: readonly Extension[],
  base: Registry,
  faults: Faults,
): Extension[] {
  const extensions: Extension[] = [];
  for (const place of root.get('extensions').items()) {
    const [types, operations] = [new Map<string, TypeDef>(), new Map<string, OpDef>()];
    const extension = { name: place.value.name, version: versionOf(place), types, operations };
    const scope = new TypeScope(base, [[extension], [...extensions], imported]);
    const taken = { type: new Set<string>(), operation: new Set<string>() };
    const headOf = (item: Place<TypeShape | OperationShape>, what: keyof typeof taken): Head => {
      const { name, description } = item.value;
      if (taken[what].has(name)) {
        faults.add('duplicate-name', `This extension already has the ${what} ${quoted(name)}.`, item.get('name'));
      }
      taken[what].add(name);
      return { extension: extension.name, version: extension.version, name, description: description?.trim() ?? '' };
    };
    for (const item of place.get('types')?.items() ?? []) {
      const def = defineType(item, headOf(item, 'type'), scope, faults);
      if (def) types.set(def.name, def);
    }
    for (const item of place.get('operations')?.items() ?? []) {
      const def = misshapen.has(item) ? undefined : defineOperation(item, headOf(item, 'operation'), scope, faults);
      if (def) operations.set(def.name, def);
    }
    extensions.push(extension);
  }
  return extensions;
}

function defineType(place: Place<TypeShape>, head: Head, scope: TypeScope, faults: Faults): TypeDef | undefined {
  if (isShortName(head.name) || isBuiltinTypeName(head.name)) {
    faults.add('duplicate-name', `${quoted(head.name)} is a built-in type. Use another name.`, place.get('name'));
  }
  const params = readParams(place.get('params'), scope, faults);
  if (!params) return undefined;
  const bound = place.get('bound');
  if (bound?.isList) return { ...head, params, bound: bound.items().flatMap((name) => indexOf(name, params, faults)) };
  return { ...head, params, bound: bound?.value === 'Copyable' || bound?.value === 'Eq' ? 'copyable' : 'linear' };
}

function indexOf(name: Place<string>, params: readonly Param[], faults: Faults): number[] {
  const names = params.map((param) => param.name);
  if (names.includes(name.value)) return [names.indexOf(name.value)];
  faults.add('unknown-name', `The type has no parameter ${quoted(name.value)}.${didYouMean(name.value, names)}`, name);
  return [];
}

function defineOperation(
  place: Place<OperationShape>,
  head: Head,
  scope: TypeScope,
  faults: Faults,
): OpDef | DeviceDef | undefined {
  const params = readParams(place.get('params'), scope, faults);
  if (!params) return undefined;
  const [misc, ports, device] = [place.get('misc'), place.get('signature'), place.get('device')];
  const common = {
    ...head,
    params,
    ...(misc && { misc: stringify(misc.exact()) as JsonText }),
    ...readLowering(place, faults),
  };
  if (!ports) {
    if (device) faults.add('missing-key', 'A device needs a "signature".', place.entry('device')?.key ?? device);
    return { ...common, signature: { kind: 'per-node' } };
  }
  const declared = readSignature(ports, params, scope, faults);
  if (!declared) return undefined;
  // A new node starts with the defaults, so they must work. A device checks them along with its state.
  const defaults = params.flatMap((param) => param.default ?? []);
  if (!device && defaults.length === params.length) faults.attempt(() => declared.ports(defaults));
  const def = { ...common, signature: declared.signature, portNames: declared.portNames };
  return device ? { ...def, device: readDevice(device, params, declared, faults) } : def;
}
