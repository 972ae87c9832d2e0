/** The generated pages of the manual. Vitest's `-u` writes them afresh. */

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { builtinRegistry } from '../../assets/builtins.ts';
import { commandsByMenu } from '../../renderer/commands/menus.ts';
import { commandOf } from '../../renderer/commands/table.ts';
import { unwrap } from '../../shared/base/result.ts';
import { argumentText } from '../../shared/extensions/argument.ts';
import { CELLS_EXTENSION, DEVICES_EXTENSION, isDeviceDef } from '../../shared/extensions/device/device.ts';
import { defaultArg } from '../../shared/hugr/default-args.ts';
import { projectRoot } from '../targets.ts';
import { built } from '../testing/built.ts';
import { projectSchema } from './project-schema.ts';

const program = join(built('cli'), 'cli/portloom.js');
const page = (name: string) => join(projectRoot, 'docs/reference', name);
const code = (items: readonly string[]) => items.map((item) => `\`${item}\``).join(', ');

function deviceTables(extension: string) {
  const defs = [...(builtinRegistry().get(extension)?.operations.values() ?? [])].filter(isDeviceDef);
  return [...new Set(defs.map(({ device }) => device.category))].flatMap((category) => [
    `### ${category}`,
    '',
    '| Device | Does | Parameters | Inputs | Outputs | State |',
    '|---|---|---|---|---|---|',
    ...defs
      .filter(({ device }) => device.category === category)
      .map(({ name, description, params, device }) => {
        const args = params.map(defaultArg);
        const { inputs, outputs, state } = unwrap(device.instantiate(args));
        const cells = [
          name,
          description.replaceAll(/\s+/g, ' ').replaceAll('|', '\\|').trim(),
          code(params.map((param, at) => `${param.name} = ${argumentText(args[at])}`)),
          ...[inputs, outputs, state].map((list) => code(list.map((one) => one.name))),
        ];
        return `| ${cells.join(' | ')} |`;
      }),
    '',
  ]);
}

test('the device reference', async () => {
  const lines = [
    '# Device reference',
    '',
    'Generated from the definitions. Each parameter is shown with its default, and the ports are those that the defaults give. [Devices](../devices.md) explains the language.',
    '',
    ...[DEVICES_EXTENSION, CELLS_EXTENSION].flatMap((name) => [`## \`${name}\``, '', ...deviceTables(name)]),
  ];
  await expect(lines.join('\n')).toMatchFileSnapshot(page('devices.md'));
});

test('the command reference', async () => {
  const help = (...words: string[]) =>
    execFileSync(process.execPath, [program, ...words, '--help'], { encoding: 'utf8' });
  const names = [...help().matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(names).toContain('sim');
  const lines = [
    '# Command reference',
    '',
    'Generated from the definitions. [Command line](../command-line.md) explains the statuses and the JSON.',
    '',
    ...names.flatMap((name) => [`## ${name}`, '', '```text', help(name).trim(), '```', '']),
  ];
  await expect(lines.join('\n')).toMatchFileSnapshot(page('commands.md'));
});

test('the shortcuts', async () => {
  const rows = commandsByMenu().flatMap(([menu, ids]) =>
    ids
      .map(commandOf)
      .map(({ title, keys = [] }) => `| ${menu} | ${title} | ${code(keys.map((key) => key.replace('Mod', 'Ctrl')))} |`),
  );
  const lines = [
    '# Commands of the window',
    '',
    'Generated from the definitions. Ctrl is Cmd on macOS.',
    '',
    '| Menu | Command | Keys |',
    '|---|---|---|',
    ...rows,
    '',
  ];
  await expect(lines.join('\n')).toMatchFileSnapshot(page('shortcuts.md'));
});

test("the project's schema, which every project that we ship passes", async () => {
  const schema = z.toJSONSchema(projectSchema);
  await expect(`${JSON.stringify(schema, undefined, 2)}\n`).toMatchFileSnapshot(page('project.schema.json'));
  const projects = ['assets', 'docs', 'shared/formats/project/frozen'].flatMap((folder) =>
    readdirSync(join(projectRoot, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.portloom'))
      .map((name) => join(projectRoot, folder, name)),
  );
  expect(projects.length).toBeGreaterThan(20);
  for (const file of projects) {
    expect(projectSchema.safeParse(JSON.parse(readFileSync(file, 'utf8'))).error?.message, file).toBeUndefined();
  }
  expect(projectSchema.safeParse({ portloom: 1, modules: [{ nodes: [{ op: 'Module' }], wires: [] }] }).success).toBe(
    false,
  );
});
