/** `npm run build [-- cli page electron]` builds the named targets, or all of them. */

import { build } from 'vite';
import { configsOf, outputFolder, targetNames } from './targets.ts';

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !targetNames.some((target) => target === name));
  if (unknown) throw new Error(`There is no target "${unknown}". The targets are ${targetNames.join(', ')}.`);

  for (const target of targetNames.filter((name) => names.length === 0 || names.includes(name))) {
    for (const config of configsOf(target, outputFolder())) await build(config);
    console.error(`Built ${target}`);
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
