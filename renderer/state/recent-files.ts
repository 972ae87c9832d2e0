import { useEffect, useState } from 'react';
import type { FileRef } from '../../shared/host.ts';
import { open } from './files.ts';
import { host } from './host.ts';

/** The host's list as it stood when the component appeared. */
export function useRecentFiles(): readonly FileRef[] {
  const [files, setFiles] = useState<readonly FileRef[]>([]);
  useEffect(() => {
    host().recentFiles().then(setFiles);
  }, []);
  return files;
}

export async function openRecent(ref: FileRef): Promise<void> {
  await open(await host().readFile(ref));
}
