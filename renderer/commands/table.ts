/** Every command, once. Menus, shortcuts and buttons all come from here. */

import { counted } from '../../shared/base/counted.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isRegion } from '../../shared/hugr/ports.ts';
import { goToDefinition, hasDefinition } from '../state/definitions.ts';
import { showDialog } from '../state/dialogs.ts';
import { edit, redo, undo, useEditor } from '../state/editor.ts';
import { closeDocument, newCircuit, openFromDialog } from '../state/files.ts';
import { exportSvg, save, saveAs } from '../state/saving.ts';
import { toggleTheme } from '../state/theme.ts';
import { focusOn, goInto, leave, select, showDock, toggleExpanded, useView } from '../state/view.ts';
import { CIRCUIT_COMMANDS } from './circuit.ts';
import { type Command, isOpen } from './command.ts';

export const COMMANDS = {
  // A browser keeps Ctrl+N for itself.
  'file.new': { title: 'New circuit', keys: ['Mod+Alt+N', 'Mod+N'], whileTyping: true, run: newCircuit },
  'file.open': { title: 'Open…', keys: ['Mod+O'], whileTyping: true, run: openFromDialog },
  'file.save': { title: 'Save', keys: ['Mod+S'], whileTyping: true, when: isOpen, run: save },
  'file.saveAs': { title: 'Save as…', keys: ['Mod+Shift+S'], whileTyping: true, when: isOpen, run: saveAs },
  'file.saveFormat': { title: 'Save in another format…', when: isOpen, run: () => showDialog('format') },
  'file.exportSvg': { title: 'Export as SVG…', keys: ['Mod+E'], whileTyping: true, when: isOpen, run: exportSvg },
  'file.close': { title: 'Close', when: isOpen, run: closeDocument },

  'edit.undo': {
    title: 'Undo',
    keys: ['Mod+Z'],
    when: () => useEditor.getState().history.undoLabel !== undefined,
    run: undo,
  },
  'edit.redo': {
    title: 'Redo',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    when: () => useEditor.getState().history.redoLabel !== undefined,
    run: redo,
  },
  'edit.delete': { title: 'Delete', keys: ['Delete', 'Backspace'], when: hasSelection, run: deleteSelection },
  'edit.selectAll': { title: 'Select all', keys: ['Mod+A'], when: isOpen, run: selectAll },
  'edit.deselect': { title: 'Select none', keys: ['Escape'], when: hasSelection, run: () => select([]) },

  'view.enter': {
    title: 'Go into region',
    keys: ['Enter'],
    when: () => selectedRegion(true) !== undefined,
    run: () => withRegion(goInto, true),
  },
  'view.leave': { title: 'Go up', keys: ['Alt+ArrowUp'], when: canLeave, run: leave },
  'view.expand': {
    title: 'Expand or collapse',
    keys: ['E'],
    when: () => selectedRegion() !== undefined,
    run: () => withRegion(toggleExpanded),
  },
  'view.definition': {
    title: 'Go to definition',
    keys: ['F12'],
    when: () => [...useView.getState().selectedNodes].slice(0, 1).some(hasDefinition),
    run: () => goToDefinition([...useView.getState().selectedNodes][0]),
  },
  'view.fit': { title: 'Fit all', keys: ['Shift+1'], when: isOpen, run: () => focusOn([]) },
  'view.fitSelection': {
    title: 'Fit selection',
    keys: ['Shift+2'],
    when: hasSelection,
    run: () => focusOn([...useView.getState().selectedNodes]),
  },
  'view.raw': {
    title: 'Show or hide the raw graph',
    when: isOpen,
    run: () => useView.setState(({ raw }) => ({ raw: !raw })),
  },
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

function hasSelection(): boolean {
  const { selectedNodes, selectedLinks } = useView.getState();
  return selectedNodes.size + selectedLinks.length > 0;
}

function canLeave(): boolean {
  const { hugr, region } = useView.getState();
  return isOpen() && region !== hugr.root;
}

/** With `orCall`, a call counts as the function that it names. */
function selectedRegion(orCall = false): NodeId | undefined {
  const { hugr, selectedNodes } = useView.getState();
  const [node] = selectedNodes;
  return selectedNodes.size === 1 && isRegion(hugr.op((orCall ? hugr.staticSource(node) : undefined) ?? node))
    ? node
    : undefined;
}

function withRegion(action: (region: NodeId) => void, orCall = false): void {
  const region = selectedRegion(orCall);
  if (region !== undefined) action(region);
}

function selectAll(): void {
  const { hugr, region } = useView.getState();
  select(hugr.children(region));
}

function deleteSelection(): void {
  const { hugr, selectedNodes, selectedLinks } = useView.getState();
  const nodes = [...selectedNodes].filter((node) => !['Input', 'Output', 'ExitBlock'].includes(hugr.op(node).kind));
  edit(
    `Delete ${nodes.length > 0 ? counted(nodes.length, 'node') : counted(selectedLinks.length, 'wire')}`,
    (draft) => {
      if (nodes.length + selectedLinks.length === 0)
        draft.decline('A region’s Input, Output and Exit go only with the region itself.');
      for (const link of selectedLinks) draft.disconnect(link);
      draft.removeNodes(nodes);
    },
  );
}
