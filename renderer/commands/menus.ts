import type { Menu, MenuItem } from '../../shared/host.ts';
import { useEditor } from '../state/editor.ts';
import { useSimulation } from '../state/simulation.ts';
import { useView } from '../state/view.ts';
import type { Frame } from '../workers/circuit-protocol.ts';
import { type CommandId, commandOf, isEnabled } from './table.ts';

type Entry = CommandId | 'separator' | 'recent-files';

const LAYOUT: Readonly<Record<string, readonly Entry[]>> = {
  File: [
    'file.new',
    'file.open',
    'recent-files',
    'separator',
    'file.save',
    'file.saveAs',
    'file.saveFormat',
    'file.exportSvg',
    'separator',
    'file.close',
  ],
  Edit: ['edit.undo', 'edit.redo', 'separator', 'edit.delete', 'separator', 'edit.selectAll', 'edit.deselect'],
  View: [
    'view.enter',
    'view.leave',
    'view.expand',
    'view.definition',
    'separator',
    'view.fit',
    'view.fitSelection',
    'view.raw',
    'separator',
    'view.problems',
    'view.waveform',
    'view.breakpoints',
    'view.tests',
    'view.program',
    'view.puzzle',
    'view.extensions',
    'view.dock',
    'view.dockSize',
    'separator',
    'view.theme',
  ],
  Run: [
    'run.toggle',
    'run.step',
    'run.back',
    'run.ticks',
    'run.goTo',
    'run.reset',
    'separator',
    'run.break',
    'run.trace',
    'separator',
    'run.keep',
    'run.forget',
  ],
};

/** The menus as they stand now. */
export function currentMenus(): Menu[] {
  return Object.entries(LAYOUT).map(([title, entries]) => ({ title, items: entries.map(itemOf) }));
}

/** Calls the listener whenever a command may have become enabled or disabled. */
export function onCommandsChange(listener: () => void): () => void {
  const stops = [
    useEditor.subscribe(listener),
    useView.subscribe(listener),
    useSimulation.subscribe(({ frame }, before) => gist(frame) !== gist(before.frame) && listener()),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** What of a frame commands depend on. */
function gist({ blocked, tick, earliest }: Frame): string {
  return `${tick > earliest} ${blocked}`;
}

/** Undo and Redo say what they would do. */
export function titleOf(id: CommandId): string {
  const { undoLabel, redoLabel } = useEditor.getState().history;
  const step = id === 'edit.undo' ? undoLabel : id === 'edit.redo' ? redoLabel : undefined;
  return step ? `${commandOf(id).title} ${step[0].toLowerCase()}${step.slice(1)}` : commandOf(id).title;
}

function itemOf(entry: Entry): MenuItem {
  if (entry === 'separator' || entry === 'recent-files') return { kind: entry };
  return {
    kind: 'command',
    id: entry,
    title: titleOf(entry),
    keys: commandOf(entry).keys?.[0],
    enabled: isEnabled(entry),
  };
}
