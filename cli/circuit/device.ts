/** The device that `--device` and `--param` describe. */

import type { Document } from '../../shared/document/document.ts';
import { parseArgument } from '../../shared/extensions/argument.ts';
import { type Device, type DeviceDef, isDeviceDef } from '../../shared/extensions/device/device.ts';
import { didYouMean, quoted } from '../../shared/extensions/fault.ts';
import type { Extension, OpDef, Param } from '../../shared/hugr/extension.ts';
import { instantiateOp } from '../../shared/hugr/instantiate.ts';
import type { Term } from '../../shared/hugr/term.ts';
import { CommandFailure } from '../failure.ts';

const LISTED_DEVICES = 12;

export function chosenDevice(path: string, document: Document, name: string, settings: readonly string[]): Device {
  const def = definitionOf(path, document, name);
  const given = settingsOf(def, settings);
  const args = def.params.map((param) => argumentOf(document, def, param, given.get(param.name)));
  const op = instantiateOp(def, args, document.registry);
  const device = op.ok ? def.device.instantiate(args) : op;
  if (device.ok) return device.value;
  throw new CommandFailure(2, `${path}: ${name} cannot be built with these parameters. ${device.error}`);
}

/** A sentence that names the devices that the document itself defines. */
export function deviceHint(document: Document): string {
  const names = operationsOf(document.loadedSources.extensions).filter(isDeviceDef).map(fullName);
  if (names.length === 0) return 'It defines no device.';
  return `It defines ${names.slice(0, LISTED_DEVICES).join(', ')}${names.length > LISTED_DEVICES ? ' and more' : ''}.`;
}

function definitionOf(path: string, document: Document, name: string): DeviceDef {
  const own = operationsOf(document.loadedSources.extensions);
  const named = (def: OpDef): boolean => fullName(def) === name;
  const def = own.find(named) ?? operationsOf(document.registry.all()).find(named);
  if (isDeviceDef(def)) return def;
  if (def) throw new CommandFailure(2, `${path}: ${name} has no "device:" block, so it cannot tick.`);
  const devices = [...own, ...operationsOf(document.registry.all())].filter(isDeviceDef);
  const unqualified = devices.find((device) => device.name.toLowerCase() === name.toLowerCase());
  const near = unqualified
    ? ` Did you mean ${quoted(fullName(unqualified))}?`
    : didYouMean(name, devices.map(fullName));
  throw new CommandFailure(2, `${path} has no device ${quoted(name)}.${near || ` ${deviceHint(document)}`}`);
}

function settingsOf(def: DeviceDef, settings: readonly string[]): Map<string, string> {
  const names = def.params.map(({ name }) => name);
  const given = new Map<string, string>();
  for (const setting of settings) {
    const equals = setting.indexOf('=');
    if (equals < 0) throw new CommandFailure(2, `--param ${quoted(setting)} has no value. Write it as NAME=VALUE.`);
    const name = setting.slice(0, equals).trim();
    if (!names.includes(name)) {
      const hint = didYouMean(name, names) || (names.length > 0 ? ` It has ${names.join(', ')}.` : ' It has none.');
      throw new CommandFailure(2, `${def.name} has no parameter ${quoted(name)}.${hint}`);
    }
    if (given.has(name)) throw new CommandFailure(2, `--param ${name} is given twice.`);
    given.set(name, setting.slice(equals + 1));
  }
  return given;
}

function argumentOf(
  document: Document,
  def: DeviceDef,
  { name, kind, default: fallback }: Param,
  text: string | undefined,
): Term {
  if (text === undefined) {
    if (fallback) return fallback;
    throw new CommandFailure(2, `${def.name} has no default for ${name}. Give it with --param ${name}=VALUE.`);
  }
  const parsed = parseArgument(text, kind, document.loadedSources);
  if (parsed.ok) return parsed.value;
  throw new CommandFailure(2, `--param ${name} cannot be ${quoted(text)}. ${parsed.error}`);
}

function operationsOf(extensions: readonly Extension[]): OpDef[] {
  return extensions.flatMap(({ operations }) => [...operations.values()]);
}

function fullName({ extension, name }: OpDef): string {
  return `${extension}.${name}`;
}
