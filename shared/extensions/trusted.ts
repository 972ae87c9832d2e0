/** An extension of operations that is known to be sound. Each is defined only when it is first asked for. */

import type { Extension, OpDef } from '../hugr/extension.ts';
import type { Registry } from '../hugr/registry.ts';
import { defineExtensions, versionOf } from './define.ts';
import { Faults, type Span } from './fault.ts';
import type { ExtensionShape, FileShape, OperationShape } from './schema.ts';
import { Place } from './yaml/place.ts';

const NOWHERE: Span = { start: 0, end: 0 };

/** Each file holds a part of the one extension. A fault in one is a bug, and throws. */
export function trustedExtension(files: readonly FileShape[], base: Registry): Extension {
  const parts = files.flatMap(({ extensions }) => extensions);
  const head = { ...parts[0], operations: [] };
  const define = (operation: OperationShape): OpDef => {
    const faults = new Faults();
    const root = placeOf<FileShape>({ extensions: [{ ...head, operations: [operation] }] });
    const [extension] = defineExtensions({ root, misshapen: new Set() }, [], base, faults);
    const def = extension.operations.get(operation.name);
    if (!def || faults.found.length > 0) throw new Error(`${operation.name}: ${faults.found[0]?.message}`);
    return def;
  };
  const shapes = parts.flatMap(({ operations }) => operations ?? []);
  return {
    name: head.name,
    version: versionOf(placeOf<ExtensionShape>(head)),
    types: new Map(),
    operations: new LazyMap(new Map(shapes.map((shape) => [shape.name, () => define(shape)]))),
  };
}

function placeOf<T>(value: T): Place<T> {
  if (Array.isArray(value)) return new Place(value, NOWHERE, { items: value.map(placeOf) });
  if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value).map(
      ([key, item]) => [key, { key: placeOf(key), place: placeOf(item) }] as const,
    );
    return new Place(value, NOWHERE, { entries: new Map(entries) });
  }
  const exact = typeof value === 'number' ? BigInt(value) : value;
  return new Place(value, NOWHERE, { exact, snippet: { text: `${value ?? ''}`, locate: () => NOWHERE } });
}

class LazyMap<V> implements ReadonlyMap<string, V> {
  private readonly makers: ReadonlyMap<string, () => V>;
  private readonly made = new Map<string, V>();

  constructor(makers: ReadonlyMap<string, () => V>) {
    this.makers = makers;
  }

  get size(): number {
    return this.makers.size;
  }

  has(key: string): boolean {
    return this.makers.has(key);
  }

  get(key: string): V | undefined {
    const make = this.makers.get(key);
    return make && this.take(key, make);
  }

  keys(): MapIterator<string> {
    return this.makers.keys();
  }

  values(): MapIterator<V> {
    return this.whole().values();
  }

  entries(): MapIterator<[string, V]> {
    return this.whole().entries();
  }

  [Symbol.iterator](): MapIterator<[string, V]> {
    return this.entries();
  }

  forEach(visit: (value: V, key: string, map: ReadonlyMap<string, V>) => void): void {
    this.whole().forEach(visit);
  }

  private take(key: string, make: () => V): V {
    const value = this.made.get(key) ?? make();
    this.made.set(key, value);
    return value;
  }

  private whole(): Map<string, V> {
    return new Map([...this.makers].map(([key, make]) => [key, this.take(key, make)]));
  }
}
