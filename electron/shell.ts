/** The running desktop app: its window, its menus and the files that the user has named. Made only after `ready`. */

import { app, Menu } from 'electron';
import { Backups } from '../platform/backups.ts';
import { configFolder } from '../platform/config.ts';
import type { Launch } from '../platform/launch.ts';
import { NamedFiles } from '../platform/named-files.ts';
import { RecentFiles } from '../platform/recent-files.ts';
import type { HostResult, OpenedFile } from '../shared/host.ts';
import { FileDialogs } from './dialogs.ts';
import { type MenuActions, type MenuState, menuTemplate } from './menu.ts';
import { AppWindow } from './window.ts';

export class Shell {
  readonly files: NamedFiles;
  readonly backups: Backups;
  readonly dialogs = new FileDialogs();
  readonly #recent: RecentFiles;
  readonly #preload: string;
  readonly #extensions: readonly string[];
  #window: AppWindow | undefined;
  #menuState: MenuState = { menus: [], recentPaths: [], typing: false };
  #shownMenus = '';
  #quitting = false;

  constructor(preload: string, extensions: Launch['extensions']) {
    this.#preload = preload;
    this.#extensions = extensions;
    this.#recent = new RecentFiles(configFolder(), (recentPaths) => this.changeMenus({ recentPaths }));
    this.files = new NamedFiles(this.#recent);
    this.backups = new Backups(configFolder(), this.files);

    this.changeMenus({});
    void this.#recent.list().then((recentPaths) => this.changeMenus({ recentPaths }));
    app.on('before-quit', () => {
      this.#quitting = true;
    });
  }

  /** Absent on macOS while the app runs with its window closed. */
  get window(): AppWindow | undefined {
    return this.#window;
  }

  /** Brings the window forward, making it if need be, and has the page open the files in order. */
  async show(paths: readonly string[] = []): Promise<void> {
    this.#window?.raise();
    this.#window ??= this.#makeWindow();
    for (const path of paths) {
      const file = await this.open(path);
      this.#window?.offer(file);
    }
  }

  /** Reads a file that the user named. */
  open(path: string): Promise<HostResult<OpenedFile>> {
    this.dialogs.visit(path);
    return this.files.open(path);
  }

  startupExtensions(): Promise<HostResult<OpenedFile>[]> {
    return Promise.all(this.#extensions.map((path) => this.files.open(path)));
  }

  changeMenus(change: Partial<MenuState>): void {
    this.#menuState = { ...this.#menuState, ...change };
    // Replacing the menus closes one that is open, so it is done only for a change.
    const wanted = JSON.stringify(this.#menuState);
    if (wanted === this.#shownMenus) return;
    this.#shownMenus = wanted;

    const actions: MenuActions = {
      command: (id) => (this.#window ? this.#window.push('command', id) : void this.show()),
      openRecent: (path) => void this.show([path]),
      clearRecent: () => void this.#recent.clear(),
    };
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(this.#menuState, actions, process.platform)));
  }

  #makeWindow(): AppWindow {
    return new AppWindow(this.#preload, {
      pageGone: () => void this.backups.release(),
      closed: () => {
        void this.backups.release();
        this.#window = undefined;
        // Holding the window open to ask about unsaved work called off the quit, so it is taken up again.
        if (this.#quitting) app.quit();
        else this.changeMenus({ typing: false });
      },
      stayed: () => {
        this.#quitting = false;
      },
    });
  }
}
