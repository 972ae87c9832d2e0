import { copyFile, mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { electronPackage, installedBinary } from '../cli/window/binary.ts';
import { hasDisplay } from '../cli/window/window.ts';
import { dist, watchFaults } from './testing/app.ts';

const packageFolder = electronPackage();
const executablePath = packageFolder && installedBinary(packageFolder);

test.skip(!executablePath, 'The Electron binary is not installed. "npx install-electron" gets it.');
test.skip(!hasDisplay(), 'There is no display.');

test('the desktop window opens a file, and saves a copy from its native menu', async () => {
  const folder = test.info().outputPath();
  const [original, copy] = [join(folder, 'counter.portloom'), join(folder, 'copy.portloom')];
  await mkdir(folder, { recursive: true });
  await copyFile(join(import.meta.dirname, '../assets/examples/counter.portloom'), original);

  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env;
  const shell = await _electron.launch({
    executablePath,
    args: [join(dist, 'electron/main.cjs'), original],
    env: { ...inherited, PORTLOOM_CONFIG: join(folder, 'config') },
  });
  try {
    const page = await shell.firstWindow();
    const faults = await watchFaults(page);
    await expect(page).toHaveTitle(/^counter/);
    await expect(page.locator('.react-flow__node').first()).toBeVisible();
    expect(page.url()).toBe('app://bundle/index.html');
    expect(await page.evaluate(() => ['portloom', 'require', 'process'].filter((name) => name in window))).toEqual([
      'portloom',
    ]);

    await shell.evaluate(({ dialog, Menu }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      const items = Menu.getApplicationMenu()?.items.find(({ label }) => label === 'File')?.submenu?.items;
      items?.find(({ label }) => label === 'Save as…')?.click();
    }, copy);
    await expect(page).toHaveTitle(/^copy/);
    expect(await readFile(copy, 'utf8')).toBe(await readFile(original, 'utf8'));
    expect(faults).toEqual([]);
  } finally {
    await shell.close();
  }
});
