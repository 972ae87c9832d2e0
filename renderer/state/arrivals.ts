/** Files from the command line and the file manager. Each is being read from the moment that it comes. */

import { type HostResult, isVerilogName, type OpenedFile, type Unsubscribe } from '../../shared/host.ts';
import { Mailbox } from '../hosts/mailbox.ts';
import { readInWorker } from '../workers/file-jobs.ts';
import type { ReadAnswer } from '../workers/reader.worker.ts';
import { host } from './host.ts';

export interface Arrival {
  readonly opened: HostResult<OpenedFile>;
  readonly reading: Reading | undefined;
}

export interface Reading {
  readonly extensions: Promise<readonly HostResult<OpenedFile>[]>;
  /** Absent when it was cancelled. */
  readonly answer: Promise<ReadAnswer | undefined>;
  readonly cancel: () => void;
}

export const arrivals = new Mailbox<Arrival>();

export function listenForFiles(): Unsubscribe {
  return host().onOpenRequest((opened) =>
    arrivals.post({ opened, reading: opened.ok ? startReading(opened.value) : undefined }),
  );
}

export function startReading(file: OpenedFile): Reading {
  const control = new AbortController();
  const extensions = host().startupExtensions();
  const read = (bytes: Uint8Array): Promise<ReadAnswer | undefined> => {
    const request = extensions.then((all) => ({
      file: { ...file, bytes },
      extensions: all.flatMap((one) => (one.ok ? [one.value] : [])),
    }));
    return readInWorker(request, control.signal);
  };
  const answer = isVerilogName(file.name)
    ? netlistOf(file, control.signal).then((netlist) => (netlist?.ok ? read(netlist.value) : netlist))
    : read(file.bytes);
  return { extensions, answer, cancel: () => control.abort() };
}

function netlistOf(file: OpenedFile, signal: AbortSignal): Promise<HostResult<Uint8Array> | undefined> {
  const cancelled = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
  return Promise.race([host().synthesise(file), cancelled]);
}
