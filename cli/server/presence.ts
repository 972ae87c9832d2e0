/**
 * Knows which pages are alive. Each keeps a WebSocket open and sends nothing on it, and the browser closes it when the
 * page is reloaded or crashes. A request left waiting would use up one of the six connections that all tabs share.
 */

import { createHash } from 'node:crypto';
import type { Duplex } from 'node:stream';
import type { Backups } from '../../platform/backups.ts';

/** From RFC 6455. */
const HANDSHAKE_SALT = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

export class Presence {
  readonly #pages = new Map<string, { readonly socket: Duplex; readonly backups: Backups }>();
  readonly #newBackups: () => Backups;

  constructor(newBackups: () => Backups) {
    this.#newBackups = newBackups;
  }

  admit(page: string, key: string, socket: Duplex): void {
    if (this.#pages.has(page)) {
      socket.destroy();
      return;
    }
    const backups = this.#newBackups();
    this.#pages.set(page, { socket, backups });
    // The only frame that a page sends is the one that closes.
    for (const event of ['data', 'end']) socket.on(event, () => socket.destroy());
    socket.on('close', () => {
      this.#pages.delete(page);
      void backups.release();
    });
    const accept = createHash('sha1').update(key).update(HANDSHAKE_SALT).digest('base64');
    const lines = ['HTTP/1.1 101 Switching Protocols', 'Upgrade: websocket', 'Connection: Upgrade'];
    socket.write([...lines, `Sec-WebSocket-Accept: ${accept}`, '', ''].join('\r\n'));
  }

  /** A request can outlive its page. It is still served, and then holds nothing. */
  async withBackups<T>(page: string, use: (backups: Backups) => Promise<T>): Promise<T> {
    const present = this.#pages.get(page);
    if (present) return use(present.backups);
    const passing = this.#newBackups();
    return use(passing).finally(() => passing.release());
  }

  async close(): Promise<void> {
    const pages = [...this.#pages.values()];
    for (const { socket } of pages) socket.destroy();
    await Promise.all(pages.map(({ backups }) => backups.release()));
  }
}
