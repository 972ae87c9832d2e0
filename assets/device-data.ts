/** Starting the YAML reader would be most of a short run, so the command's build replaces this module with its answers. */

import { Faults } from '../shared/extensions/fault.ts';
import type { ExtensionSource } from '../shared/extensions/source.ts';
import { readYaml } from '../shared/extensions/yaml/read.ts';

/** A file of `devices/` as plain data. */
export function dataOf({ name, text }: ExtensionSource): unknown {
  const faults = new Faults();
  const root = readYaml(text, faults);
  if (!root) throw new Error(`${name}: ${faults.found[0].message}`);
  return root.value;
}
