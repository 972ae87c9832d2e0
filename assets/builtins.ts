/** What ships with Portloom: the standard extensions, and the devices, which are YAML like anyone's. */

import { CELLS_EXTENSION, DEVICES_EXTENSION } from '../shared/extensions/device/device.ts';
import type { FileShape } from '../shared/extensions/schema.ts';
import type { ExtensionSource } from '../shared/extensions/source.ts';
import { trustedExtension } from '../shared/extensions/trusted.ts';
import type { Extension } from '../shared/hugr/extension.ts';
import type { Registry } from '../shared/hugr/registry.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';
import { dataOf } from './device-data.ts';
import arithmetic from './devices/arithmetic.yaml?raw';
import cells from './devices/cells.yaml?raw';
import cpu from './devices/cpu.yaml?raw';
import gates from './devices/gates.yaml?raw';
import io from './devices/io.yaml?raw';
import storage from './devices/storage.yaml?raw';
import wiring from './devices/wiring.yaml?raw';

/** Each holds a part of the one extension of devices, in the order of the palette. */
const deviceSources: readonly ExtensionSource[] = [
  { name: 'io.yaml', text: io },
  { name: 'gates.yaml', text: gates },
  { name: 'arithmetic.yaml', text: arithmetic },
  { name: 'storage.yaml', text: storage },
  { name: 'wiring.yaml', text: wiring },
  { name: 'cpu.yaml', text: cpu },
];

const cellSource: ExtensionSource = { name: 'cells.yaml', text: cells };

export const builtinSources: readonly ExtensionSource[] = [...deviceSources, cellSource];

let registry: Registry | undefined;

/** The devices are parsed only when one of them is first asked for. */
export function builtinRegistry(): Registry {
  registry ??= standardRegistry().with(
    [],
    [
      { provides: (name) => name === DEVICES_EXTENSION, load: () => loadDevices(deviceSources) },
      { provides: (name) => name === CELLS_EXTENSION, load: () => loadDevices([cellSource]) },
    ],
  );
  return registry;
}

/** Tests hold the files to the schema. */
function loadDevices(sources: readonly ExtensionSource[]): Extension[] {
  return [trustedExtension(sources.map(dataOf) as FileShape[], standardRegistry())];
}
