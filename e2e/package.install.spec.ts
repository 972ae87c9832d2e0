import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from './testing/app.ts';
import { checkout, run, shellOf, WAYS } from './testing/installed.ts';

test.skip(process.platform !== 'linux', 'Elsewhere `portloom open` cannot be kept from opening a window.');

for (const way of WAYS) {
  test.describe(`installed ${way.name}`, () => {
    test.describe.configure({ mode: 'serial' });
    let folder = '';
    const portloom = (...words: string[]) => run(folder, join(folder, way.command), ...words);
    const modules = (...path: string[]) => join(folder, way.home, 'node_modules', ...path);
    const output = (name: string) => readFile(join(folder, name), 'latin1');

    /** Runs `portloom open` for as long as `use` needs the server, and gives its messages. */
    async function serving(env: NodeJS.ProcessEnv, use: (url: string) => Promise<void>): Promise<string> {
      const options = { cwd: folder, env: { ...shellOf(folder), ...env } };
      const server = spawn(join(folder, way.command), ['open', 'counter.portloom'], options);
      const messages = server.stderr.toArray();
      try {
        const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
        expect(url ?? (await messages).join('')).toMatch(/^http:\/\/127\.0\.0\.1:\d+\//);
        await use(url);
      } finally {
        if (server.kill()) await once(server, 'exit');
      }
      return (await messages).join('');
    }

    test.beforeAll(async () => {
      test.setTimeout(900_000);
      folder = await realpath(await mkdtemp(join(tmpdir(), 'portloom-installed-')));
      await way.install(folder);
      await cp(join(checkout, 'assets/examples'), folder, { recursive: true });
    });
    test.afterAll(() => rm(folder, { recursive: true, force: true }));

    test('holds the build, the manual and the licences, and no source', async () => {
      const files = (await readdir(modules('portloom'))).filter((name) => name !== 'node_modules');
      expect(files.sort()).toEqual(['LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
      for (const part of ['cli', 'electron', 'library', 'page']) {
        expect(await readFile(modules('portloom/dist', part, 'NOTICES.txt'), 'utf8')).toContain('Apache License');
      }
    });

    test('validates, simulates and runs', async () => {
      const { files } = JSON.parse(await portloom('validate', 'teleportation.hugr', '--json'));
      expect(files).toMatchObject([{ valid: true }]);
      expect(await portloom('sim', 'fibonacci.portloom', '--ticks', '11', '--last')).toMatch(/\n10,55\b/);
      const { shots } = JSON.parse(await portloom('run', 'bell.portloom', '--shots', '40', '--seed', '1', '--json'));
      const outcomes = shots.map(({ results }: { results: [string, boolean][] }) =>
        results.map(([, bit]) => +bit).join(''),
      );
      expect(new Set(outcomes)).toEqual(new Set(['00', '11']));
    });

    test('exports SVG, PNG and PDF', async () => {
      for (const ending of ['svg', 'png', 'pdf']) await portloom('export', 'teleportation.hugr', '-o', `out.${ending}`);
      expect(await output('out.svg')).toMatch(/<svg[\s\S]*>MeasureFree</);
      expect(await output('out.png')).toMatch(/^\x89PNG[\s\S]{10000,}IEND/);
      expect(await run(folder, 'pdftotext', 'out.pdf', '-')).toContain('MeasureFree');
    });

    test('is a library', async () => {
      const script = `import { readFileSync } from 'node:fs';
        import { read, validate } from 'portloom';
        const [program] = (await read(readFileSync(process.argv[1]))).value.programs;
        console.log(JSON.stringify([program.nodeCount, validate(program)]));`;
      const file = join(folder, 'teleportation.hugr');
      const printed = await run(join(folder, way.home), process.execPath, '--input-type=module', '-e', script, file);
      const { modules: described } = JSON.parse(await portloom('describe', file, '--json'));
      expect(JSON.parse(printed)).toEqual([described[0].nodes, []]);
    });

    test('without a display, says so and serves the app, which draws the file', async ({ page, faults: _ }) => {
      const messages = await serving({}, async (url) => {
        await page.goto(url);
        await expect(page).toHaveTitle(/^counter/);
        await expect(page.locator('.react-flow__node').first()).toBeVisible();
        await page.goto('about:blank');
      });
      expect(messages).toBe('Serving Portloom to a browser, because there is no display.\n');
    });

    test('with a display, says when Electron is missing, and otherwise hands it the shell and the file', async () => {
      const manifest = JSON.parse(await readFile(modules('portloom/package.json'), 'utf8'));
      expect(Object.keys(manifest.optionalDependencies)).toEqual(['electron']);
      for (const place of ['electron', 'portloom/node_modules'])
        await rm(modules(place), { recursive: true, force: true });
      expect(await serving({ DISPLAY: 'mock' }, async () => undefined)).toContain('electron package is not installed');

      // A stand-in for the package, whose binary writes down its arguments.
      await mkdir(modules('electron/dist'), { recursive: true });
      await writeFile(modules('electron/package.json'), '{ "name": "electron" }');
      await writeFile(modules('electron/dist/electron'), '#!/bin/sh\nprintf "%s\\n" "$@" > call\n', { mode: 0o755 });
      await run(folder, 'env', 'DISPLAY=mock', join(folder, way.command), 'open', 'counter.portloom');
      const [script, ...words] = (await output('call')).split('\n');
      expect(script).toBe(modules('portloom', manifest.main));
      expect(await readFile(script, 'utf8')).toContain('app://bundle');
      expect(words.join(' ')).toContain(join(folder, 'counter.portloom'));
    });
  });
}
