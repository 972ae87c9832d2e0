import { isAbsolute, join } from 'node:path';
import { readConfig, writeConfig } from './config.ts';

const limit = 10;

/** The paths of the documents last used, the latest first. The list is read anew each time, as processes share it. */
export class RecentFiles {
  readonly #file: string;
  readonly #onChange: (paths: readonly string[]) => void;
  #lastChange: Promise<void> = Promise.resolve();

  constructor(configFolder: string, onChange: (paths: readonly string[]) => void = () => undefined) {
    this.#file = join(configFolder, 'recent-files.json');
    this.#onChange = onChange;
  }

  list(): Promise<string[]> {
    return this.#lastChange.then(() => this.#load());
  }

  add(path: string): Promise<void> {
    return this.#change((paths) => [path, ...paths.filter((other) => other !== path)].slice(0, limit));
  }

  remove(path: string): Promise<void> {
    return this.#change((paths) => paths.filter((other) => other !== path));
  }

  clear(): Promise<void> {
    return this.#change(() => []);
  }

  #change(edit: (paths: readonly string[]) => string[]): Promise<void> {
    this.#lastChange = this.#lastChange.then(async () => {
      const paths = edit(await this.#load());
      await writeConfig(this.#file, paths);
      this.#onChange(paths);
    });
    return this.#lastChange;
  }

  async #load(): Promise<string[]> {
    const stored = await readConfig(this.#file);
    return Array.isArray(stored) ? stored.filter((path) => typeof path === 'string' && isAbsolute(path)) : [];
  }
}
