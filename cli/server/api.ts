/** What the page may ask the server. An answer is a file's bytes, or a `HostResult` in JSON: a refusal has status 200. */

import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { backupFacts } from '../../platform/backup-format.ts';
import type { NamedFiles } from '../../platform/named-files.ts';
import { type Reply, reply } from '../../platform/page.ts';
import { joinBytes } from '../../shared/base/bytes.ts';
import { ok } from '../../shared/base/result.ts';
import type { HostResult, StartupFiles } from '../../shared/host.ts';
import type { Presence } from './presence.ts';

export interface Session {
  readonly files: NamedFiles;
  readonly presence: Presence;
  /** Given to every page that asks, so that a reloaded tab opens them again. */
  readonly startup: StartupFiles;
}

export async function answerApi(
  { files, presence, startup }: Session,
  route: string,
  query: URLSearchParams,
  request: IncomingMessage,
): Promise<Reply> {
  const claim = { id: query.get('id') ?? '', name: query.get('name') ?? 'the file' };
  const [page, backup] = [query.get('page') ?? '', query.get('backup') ?? ''];
  switch (`${request.method} ${route}`) {
    case 'GET startup':
      return json(ok(startup));
    case 'GET recent':
      return json(ok(await files.recent()));
    case 'GET file': {
      const read = await files.read(claim);
      return read.ok ? reply(200, read.value.bytes, 'application/octet-stream') : json(read);
    }
    case 'GET stamp':
      return json(await files.stamp(claim));
    case 'GET beside': {
      const read = await files.readBeside(claim, claim.name);
      return read.ok ? reply(200, read.value, 'application/octet-stream') : json(read);
    }
    case 'POST netlist': {
      const made = await files.synthesise(claim, await buffer(request));
      return made.ok ? reply(200, made.value, 'application/octet-stream') : json(made);
    }
    case 'PUT file':
      // An upload that breaks off rejects here, before the file is touched.
      return json(await files.write(claim, await buffer(request)));
    case 'GET backups':
      return json(ok(await presence.withBackups(page, (backups) => backups.left())));
    case 'PUT backup': {
      const [facts, bytes] = [backupFacts.parse(JSON.parse(query.get('facts') ?? '')), await buffer(request)];
      return json(await presence.withBackups(page, (backups) => backups.write(backup, facts, claim, bytes)));
    }
    case 'POST backup': {
      const taken = await presence.withBackups(page, (backups) => backups.take(backup));
      if (!taken.ok) return json(taken);
      // A line of JSON, and then the project.
      const { bytes, ...rest } = taken.value;
      return reply(200, joinBytes([Buffer.from(`${JSON.stringify(rest)}\n`), bytes]), 'application/octet-stream');
    }
    case 'DELETE backup':
      return json(await presence.withBackups(page, (backups) => backups.drop(backup)));
    default:
      return reply(404, 'The server has no such operation.');
  }
}

function json(result: HostResult<unknown>): Reply {
  return reply(200, JSON.stringify(result), 'application/json');
}
