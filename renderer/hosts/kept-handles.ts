/**
 * The browser gives no path for a file from its dialogs, only a handle, and only IndexedDB can keep that. It is kept
 * by the id of the file's backup. If it cannot be, nothing is lost: Save asks where the restored document goes.
 */

declare global {
  interface FileSystemFileHandle {
    requestPermission?(options: { mode: 'readwrite' }): Promise<PermissionState>;
  }
}

const STORE = 'handles';

export async function keepHandle(backup: string, handle: FileSystemFileHandle): Promise<void> {
  await inStore((store) => store.put(handle, backup));
}

export async function forgetHandle(backup: string): Promise<void> {
  await inStore((store) => store.delete(backup));
}

/** Absent unless the user lets the page write to the file again. */
export async function keptHandle(backup: string): Promise<FileSystemFileHandle | undefined> {
  const handle = await inStore<FileSystemFileHandle | undefined>((store) => store.get(backup));
  const permission = await handle?.requestPermission?.({ mode: 'readwrite' }).catch(() => undefined);
  return permission === 'granted' ? handle : undefined;
}

async function inStore<T>(act: (store: IDBObjectStore) => IDBRequest<T>): Promise<T | undefined> {
  try {
    const opening = indexedDB.open('portloom-backups', 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await resultOf(opening);
    return await resultOf(act(database.transaction(STORE, 'readwrite').objectStore(STORE))).finally(() =>
      database.close(),
    );
  } catch {
    return undefined;
  }
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
