import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { built } from '../../scripts/testing/built.ts';
import { unwrap } from '../../shared/base/result.ts';
import type { FileRef, Host, HostResult, OpenedFile } from '../../shared/host.ts';
import { connectHost } from './connect.ts';
import { browserRig, dragged, electronRig, stubPage } from './testing/rigs.ts';

const dist = built('electron');
const filters = [{ name: 'Portloom project', extensions: ['portloom'] }];
const bytesOf = (text: string) => new TextEncoder().encode(text);
const textOf = (file: HostResult<OpenedFile | undefined>) => new TextDecoder().decode(unwrap(file)?.bytes);
const firstRequest = (host: Host<File>) =>
  new Promise<HostResult<OpenedFile>>((resolve) => host.onOpenRequest(resolve));

function refOf(file: HostResult<{ ref?: FileRef } | undefined>): FileRef {
  const ref = unwrap(file)?.ref;
  if (!ref) throw new Error('The host cannot write back to this file.');
  return ref;
}

describe.each([
  ['electron', electronRig],
  ['browser', browserRig],
])('the contract of the %s host', (kind, rig) => {
  async function start(documents: string[] = [], extensions: string[] = []) {
    const folder = scratch({ 'a.portloom': 'A', 'π #1&%.hugr': 'P', 'parts.yaml': 'Y', 'sub/b.portloom': 'B' });
    const at = (name: string) => join(folder, name);
    const started = await rig(dist, folder, { documents: documents.map(at), extensions: extensions.map(at) });
    async function open(name: string) {
      started.choose(at(name));
      return started.host.openFile(filters);
    }
    return { ...started, at, open, onDisk: (name: string) => readFileSync(at(name), 'utf8') };
  }

  test('knows its kind', async () => {
    expect((await start()).host.kind).toBe(kind);
  });

  test('a file from the command line waits for a listener, comes once, and can be saved', async () => {
    const { host, onDisk } = await start(['π #1&%.hugr']);
    await expect.poll(() => host.recentFiles()).toHaveLength(1);

    const file = await firstRequest(host);
    expect([unwrap(file).name, textOf(file)]).toEqual(['π #1&%.hugr', 'P']);
    const later = vi.fn();
    host.onOpenRequest(later);
    expect(later).not.toHaveBeenCalled();
    unwrap(await host.writeFile(refOf(file), bytesOf('new')));
    expect(onDisk('π #1&%.hugr')).toBe('new');
  });

  test('a missing file from the command line is an error that names it', async () => {
    const { host } = await start(['absent.hugr']);
    expect(await firstRequest(host)).toMatchObject({
      error: { code: 'not-found', message: expect.stringContaining('absent.hugr') },
    });
  });

  test('gives the start-up extensions in order, each with its own outcome', async () => {
    const { host } = await start([], ['parts.yaml', 'absent.yaml']);
    const [found, absent] = await host.startupExtensions();
    expect(textOf(found)).toBe('Y');
    expect(absent).toMatchObject({ error: { code: 'not-found' } });
  });

  test.each(['the dialog', 'the command line'])('every byte survives a save to a file from %s', async (source) => {
    const { host, open } = await start(['a.portloom']);
    const named = await firstRequest(host);
    const ref = refOf(source === 'the dialog' ? await open('sub/b.portloom') : named);
    const everyByte = Uint8Array.from({ length: 258 }, (_, index) => index).subarray(1, 257);
    for (const bytes of [everyByte, new Uint8Array()]) {
      unwrap(await host.writeFile(ref, bytes));
      expect(unwrap(await host.readFile(ref)).bytes).toEqual(bytes);
    }
  });

  test.each(['the dialog', 'the command line'])('of many saves to a file from %s, the last stays', async (source) => {
    const { host, open, onDisk } = await start(['a.portloom']);
    const named = await firstRequest(host);
    const ref = refOf(source === 'the dialog' ? await open('a.portloom') : named);
    await Promise.all([4_000_000, 1000, 3].map((size) => host.writeFile(ref, new Uint8Array(size).fill(120))));
    expect(onDisk('a.portloom').length).toBe(3);
  });

  test('a cancelled dialog is not an error', async () => {
    const { host, choose } = await start();
    choose(undefined);
    expect(unwrap(await host.openFile(filters))).toBeUndefined();
    expect(unwrap(await host.saveFileAs('new.portloom', filters, bytesOf('N')))).toBeUndefined();
  });

  test('Save As makes a file that Save then writes to', async () => {
    const { host, choose, at, onDisk } = await start();
    choose(at('chosen.portloom'));
    const saved = await host.saveFileAs('suggested.portloom', filters, bytesOf('1'));
    expect([unwrap(saved)?.name, onDisk('chosen.portloom')]).toEqual(['chosen.portloom', '1']);
    unwrap(await host.writeFile(refOf(saved), bytesOf('2')));
    expect(onDisk('chosen.portloom')).toBe('2');
  });

  test('a file whose folder has gone can be neither read nor written, and the message names it', async () => {
    const { host, open, at } = await start();
    const ref = refOf(await open('sub/b.portloom'));
    rmSync(at('sub'), { recursive: true });
    const error = { code: 'not-found', message: expect.stringContaining('b.portloom') };
    expect(await host.readFile(ref)).toMatchObject({ error });
    expect(await host.writeFile(ref, bytesOf('new'))).toMatchObject({ error });
  });

  test('a handle that the page made up reaches nothing', async () => {
    const { host, at, onDisk } = await start();
    const ref = { id: at('a.portloom'), name: 'a.portloom', path: at('a.portloom') };
    expect(await host.readFile(ref)).toMatchObject({ error: { code: 'denied' } });
    expect(await host.writeFile(ref, bytesOf('new'))).toMatchObject({ error: { code: 'denied' } });
    expect(onDisk('a.portloom')).toBe('A');
  });

  test('reads a dropped file, whether or not it is on the disk', async () => {
    const { host, at } = await start();
    expect(textOf(await host.openDropped(await dragged(at('a.portloom'))))).toBe('A');
    const loose = await host.openDropped(new File(['L'], 'loose.hugr'));
    expect([textOf(loose), unwrap(loose).ref]).toEqual(['L', undefined]);
  });

  test('recent files are the documents, the latest first and each once, and can be read', async () => {
    const { host, open } = await start();
    for (const name of ['a.portloom', 'sub/b.portloom', 'parts.yaml', 'a.portloom']) await open(name);
    const recent = await host.recentFiles();
    expect(recent.map(({ name }) => name)).toEqual(['a.portloom', 'b.portloom']);
    expect(textOf(await host.readFile(recent[1]))).toBe('B');
  });

  test('a backup lies apart from its file, is not offered while its page lives, and can be dropped', async () => {
    const { host, at, onDisk } = await start(['a.portloom']);
    const ref = refOf(await firstRequest(host));
    const id = crypto.randomUUID();
    const facts = { name: 'π #1&%', origin: { kind: 'project' }, isImported: false, base: 'abc' } as const;
    unwrap(await host.writeBackup(id, facts, undefined, bytesOf('first')));
    unwrap(await host.writeBackup(id, facts, ref, bytesOf('two\nlines')));
    expect([onDisk('a.portloom'), await host.leftBackups()]).toEqual(['A', []]);
    expect(unwrap(await host.takeBackup(id))).toEqual({ facts, ref, bytes: bytesOf('two\nlines') });
    unwrap(await host.dropBackup(id));
    expect(readdirSync(at('config/backups'))).toEqual([]);
  });

  test('unsaved work shows in the title and holds the window open', async () => {
    const { host, holdsClose } = await start();
    host.onCloseRequest(async () => false);
    host.setStatus({ title: 'adder', dirty: true });
    expect([document.title, holdsClose()]).toEqual(['● adder – Portloom', true]);
    host.setStatus({ title: 'adder', dirty: false });
    expect([document.title, holdsClose()]).toEqual(['adder – Portloom', false]);
  });
});

test('when the server has stopped, Save says so and Save As still works', async () => {
  const folder = scratch({ 'a.portloom': 'A' });
  const launch = { documents: [join(folder, 'a.portloom')], extensions: [] };
  const { host, server, choose } = await browserRig(dist, folder, launch);
  const ref = refOf(await firstRequest(host));
  await server.close();
  expect(await host.writeFile(ref, bytesOf('new'))).toMatchObject({ error: { code: 'disconnected' } });
  choose(join(folder, 'rescued.portloom'));
  unwrap(await host.saveFileAs('a.portloom', filters, bytesOf('new')));
  expect(readFileSync(join(folder, 'rescued.portloom'), 'utf8')).toBe('new');
});

test('a desktop window without its bridge says so, and does not pass for a browser', () => {
  stubPage('app://bundle/index.html', {});
  const body = { replaceChildren: vi.fn() };
  vi.stubGlobal('document', { body, createElement: () => ({}) });
  expect(connectHost).toThrow('preload script did not load');
  expect(body.replaceChildren).toHaveBeenCalledWith({ role: 'alert', textContent: expect.stringContaining('preload') });
});
