/** The browser host's backups. The server keeps them, and takes this page for alive while its socket is open. */

import { ok } from '../../shared/base/result.ts';
import type { Host, HostResult, LeftBackup, TakenBackup } from '../../shared/host.ts';
import { forgetHandle, keepHandle, keptHandle } from './kept-handles.ts';
import type { PickedFiles } from './picked-files.ts';
import { askServer, readBytes, readJson } from './served-files.ts';

type BackupHost = Pick<Host, 'writeBackup' | 'dropBackup' | 'leftBackups' | 'takeBackup'>;

export function servedBackups(picked: PickedFiles): BackupHost {
  let presence: Promise<string> | undefined;

  /** The name that the server knows this page by. */
  function page(): Promise<string> {
    presence ??= new Promise((resolve) => {
      const name = crypto.randomUUID();
      const socket = new WebSocket(new URL(`api/presence?page=${name}`, location.href.replace(/^http/, 'ws')));
      socket.onopen = () => resolve(name);
      socket.onclose = () => {
        presence = undefined;
        resolve(name);
      };
    });
    return presence;
  }

  async function routeOf(name: string, query: Record<string, string>): Promise<string> {
    return `${name}?${new URLSearchParams({ ...query, page: await page() })}`;
  }

  return {
    async writeBackup(id, facts, ref, bytes): Promise<HostResult<void>> {
      const handle = ref && picked.handleOf(ref);
      if (handle) await keepHandle(id, handle);
      const route = await routeOf('backup', { backup: id, id: ref?.id ?? '', facts: JSON.stringify(facts) });
      return askServer<void>('write the backup', route, readJson, { method: 'PUT', body: new Uint8Array(bytes) });
    },
    async dropBackup(id): Promise<HostResult<void>> {
      const route = await routeOf('backup', { backup: id });
      const dropped = await askServer<void>('remove the backup', route, readJson, {
        method: 'DELETE',
        keepalive: true,
      });
      if (dropped.ok) await forgetHandle(id);
      return dropped;
    },
    async leftBackups(): Promise<readonly LeftBackup[]> {
      const left = await askServer<readonly LeftBackup[]>('list the backups', 'backups', readJson);
      return left.ok ? left.value : [];
    },
    async takeBackup(id): Promise<HostResult<TakenBackup>> {
      // First, because the browser asks for permission only just after a click.
      const handle = await keptHandle(id);
      const route = await routeOf('backup', { backup: id });
      const read = await askServer('read the backup', route, readBytes, { method: 'POST' });
      if (!read.ok) return read;
      const end = read.value.indexOf(0x0a) + 1;
      const { facts, ref }: Omit<TakenBackup, 'bytes'> = JSON.parse(
        new TextDecoder().decode(read.value.subarray(0, end)),
      );
      return ok({ facts, bytes: read.value.slice(end), ref: ref ?? (handle && (await picked.adopt(handle))) });
    },
  };
}
