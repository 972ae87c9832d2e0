/** Every command, once. Menus, context menus, the list of commands, shortcuts and buttons all come from here. */

import { showExport } from '../export/choices.ts';
import { copyAs } from '../export/output.ts';
import { showDialog } from '../state/dialogs.ts';
import { useEditor } from '../state/editor.ts';
import { newCircuit, newProgram, openFromDialog } from '../state/files.ts';
import { recover } from '../state/recovery.ts';
import { reload } from '../state/reloading.ts';
import { closeTab, save, saveAs } from '../state/saving.ts';
import { stepTab, useTabs } from '../state/tabs.ts';
import { toggleTheme } from '../state/theme.ts';
import { showDock, useView } from '../state/view.ts';
import { ARRANGING_COMMANDS } from './arranging.ts';
import { CIRCUIT_COMMANDS } from './circuit.ts';
import { type Command, isOpen } from './command.ts';
import { EDITING_COMMANDS } from './editing.ts';
import { NAVIGATING_COMMANDS } from './navigating.ts';
import { PASS_COMMANDS } from './passes.ts';
import { REFACTORING_COMMANDS } from './refactoring.ts';
import { RULE_COMMANDS } from './rules.ts';
import { RUNNING_COMMANDS } from './running.ts';
import { STRUCTURE_COMMANDS } from './structure.ts';

export const COMMANDS = {
  // A browser keeps Ctrl+N for itself.
  'file.new': { title: 'New circuit', keys: ['Mod+Alt+N', 'Mod+N'], whileTyping: true, run: newCircuit },
  'file.newProgram': { title: 'New program', keys: ['Mod+Alt+P'], whileTyping: true, run: newProgram },
  'file.open': { title: 'Open…', keys: ['Mod+O'], whileTyping: true, run: openFromDialog },
  'file.examples': { title: 'Examples and puzzles…', run: () => showDialog('examples') },
  'file.reload': { title: 'Reload from disk', when: () => useEditor.getState().file?.ref !== undefined, run: reload },
  'file.recover': { title: 'Recover unsaved work…', run: recover },
  'file.save': { title: 'Save', keys: ['Mod+S'], whileTyping: true, when: isOpen, run: save },
  'file.saveAs': { title: 'Save as…', keys: ['Mod+Shift+S'], whileTyping: true, when: isOpen, run: saveAs },
  'file.saveFormat': { title: 'Save in another format…', when: isOpen, run: () => showDialog('format') },
  'file.export': {
    title: 'Export a diagram…',
    keys: ['Mod+E'],
    whileTyping: true,
    when: isOpen,
    run: () => showExport(),
  },
  'edit.copyImage': { title: 'Copy as image', when: isOpen, run: () => copyAs('png') },
  'edit.copyMermaid': { title: 'Copy as Mermaid', when: isOpen, run: () => copyAs('mmd') },
  'file.close': {
    title: 'Close',
    keys: ['Mod+Alt+W', 'Mod+W'],
    whileTyping: true,
    when: isOpen,
    run: () => closeTab(),
  },
  'file.next': {
    title: 'Next tab',
    keys: ['Alt+PageDown', 'Mod+PageDown'],
    whileTyping: true,
    when: hasTabs,
    run: () => stepTab(1),
  },
  'file.previous': {
    title: 'Previous tab',
    keys: ['Alt+PageUp', 'Mod+PageUp'],
    whileTyping: true,
    when: hasTabs,
    run: () => stepTab(-1),
  },
  'help.commands': {
    title: 'List commands…',
    keys: ['Mod+Shift+P', 'F1'],
    whileTyping: true,
    run: () => showDialog('commands'),
  },
  'help.shortcuts': { title: 'Shortcuts and gestures', keys: ['?'], run: () => showDialog('shortcuts') },
  'help.licences': { title: 'Licences', run: () => showDialog('licences') },

  ...EDITING_COMMANDS,
  ...STRUCTURE_COMMANDS,
  ...REFACTORING_COMMANDS,
  ...PASS_COMMANDS,
  ...RULE_COMMANDS,
  ...ARRANGING_COMMANDS,
  ...NAVIGATING_COMMANDS,

  'view.problems': {
    title: 'Problems',
    keys: ['Mod+Shift+M'],
    whileTyping: true,
    when: isOpen,
    run: () => showDock('problems'),
  },
  'view.extensions': {
    title: 'Extensions',
    keys: ['Mod+Shift+X'],
    whileTyping: true,
    when: isOpen,
    run: () => showDock('extensions'),
  },
  'view.sides': {
    title: 'Show or hide the side panels',
    keys: ['Mod+B'],
    whileTyping: true,
    when: isOpen,
    run: () => useView.setState(({ sidesOpen }) => ({ sidesOpen: !sidesOpen })),
  },
  'view.dock': {
    title: 'Show or hide the bottom panel',
    keys: ['Mod+J'],
    whileTyping: true,
    when: isOpen,
    run: () => useView.setState(({ dockOpen }) => ({ dockOpen: !dockOpen })),
  },
  'view.dockSize': {
    title: 'Enlarge or restore the bottom panel',
    keys: ['Mod+Alt+J'],
    whileTyping: true,
    when: isOpen,
    run: () => useView.setState(({ dockLarge }) => ({ dockLarge: !dockLarge, dockOpen: true })),
  },
  'view.theme': { title: 'Switch between light and dark', run: toggleTheme },

  ...RUNNING_COMMANDS,
  ...CIRCUIT_COMMANDS,
} satisfies Record<string, Command>;

export type CommandId = keyof typeof COMMANDS;

export function isCommandId(id: string): id is CommandId {
  return Object.hasOwn(COMMANDS, id);
}

export function commandOf(id: CommandId): Command {
  return COMMANDS[id];
}

export function isEnabled(id: CommandId): boolean {
  return commandOf(id).when?.() ?? true;
}

export function runCommand(id: CommandId): void {
  if (isEnabled(id)) commandOf(id).run();
}

function hasTabs(): boolean {
  return useTabs.getState().tabs.length > 1;
}
