import type { Host } from '../../shared/host.ts';
import { connectHost } from '../hosts/connect.ts';

let connected: Host<File> | undefined;

/** The one way from the page to the machine. */
export function host(): Host<File> {
  connected ??= connectHost();
  return connected;
}
