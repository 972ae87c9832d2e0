/** `npm run build` checks the layers and builds everything. `npm run build -- cli page` builds only those targets. */

import { build } from 'vite';
import { layerFaults } from './layers.ts';
import { configsOf, outputFolder, projectRoot, targetNames } from './targets.ts';

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !targetNames.some((target) => target === name));
  if (unknown) throw new Error(`There is no target "${unknown}". The targets are ${targetNames.join(', ')}.`);

  const everything = names.length === 0;
  const faults = everything ? layerFaults(projectRoot) : [];
  if (faults.length > 0) throw new Error(faults.join('\n'));

  for (const target of targetNames.filter((name) => everything || names.includes(name))) {
    for (const config of configsOf(target, outputFolder())) await build(config);
    console.error(`Built ${target}`);
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
