import type { Menu, MenuItem } from '../../shared/host.ts';
import { useScene } from '../canvas/scene-store.ts';
import { useEditor } from '../state/editor.ts';
import { useProgram } from '../state/program.ts';
import { useSimulation } from '../state/simulation.ts';
import { useTabs } from '../state/tabs.ts';
import { useView } from '../state/view.ts';
import type { Frame } from '../workers/circuit-protocol.ts';
import { hasSelection } from './command.ts';
import { COMMANDS, type CommandId, commandOf, isCommandId, isEnabled } from './table.ts';

type Entry = CommandId | 'separator' | 'recent-files';

const ALIGNING: readonly CommandId[] = [
  'arrange.left',
  'arrange.centre',
  'arrange.right',
  'arrange.top',
  'arrange.middle',
  'arrange.bottom',
  'arrange.across',
  'arrange.down',
];

const REFACTORING: readonly CommandId[] = [
  'refactor.extract',
  'refactor.subcircuit',
  'refactor.inline',
  'refactor.replace',
  'refactor.loop',
  'refactor.conditional',
];

const LAYOUT: Readonly<Record<string, readonly Entry[]>> = {
  File: [
    'file.new',
    'file.newProgram',
    'file.open',
    'recent-files',
    'file.examples',
    'file.reload',
    'file.recover',
    'separator',
    'file.save',
    'file.saveAs',
    'file.saveFormat',
    'file.export',
    'file.exportVerilog',
    'file.exportLowered',
    'separator',
    'file.next',
    'file.previous',
    'file.close',
  ],
  Edit: [
    'edit.undo',
    'edit.redo',
    'separator',
    'edit.cut',
    'edit.copy',
    'edit.copyImage',
    'edit.copyMermaid',
    'edit.paste',
    'edit.duplicate',
    'edit.delete',
    'edit.heal',
    'separator',
    'edit.add',
    'edit.comment',
    'edit.rename',
    'separator',
    'select.all',
    'select.none',
    'select.upstream',
    'select.downstream',
  ],
  Structure: [
    'structure.group',
    'structure.ungroup',
    'structure.lift',
    'separator',
    ...REFACTORING,
    'separator',
    'structure.case',
    'structure.block',
    'structure.branch',
    'structure.order',
    'separator',
    'structure.entrypoint',
  ],
  Rewrite: [
    'pass.inlineDfg',
    'pass.inlineCalls',
    'pass.foldConstants',
    'pass.removeDead',
    'pass.cancelGates',
    'pass.lower',
    'separator',
    'rule.make',
    'rule.new',
    'rule.next',
    'rule.previous',
    'rule.apply',
    'rule.applyAll',
    'rule.applyOnce',
  ],
  Arrange: ['arrange.region', 'arrange.selection', 'arrange.all', 'separator', ...ALIGNING],
  Go: [
    'go.back',
    'go.forward',
    'go.in',
    'go.up',
    'separator',
    'go.find',
    'go.next',
    'go.previous',
    'separator',
    'go.definition',
    'go.callers',
    'go.trace',
    'separator',
    'select.previous',
    'select.next',
  ],
  View: [
    'view.expand',
    'view.expandAll',
    'view.collapseAll',
    'separator',
    'view.fit',
    'view.fitSelection',
    'view.raw',
    'view.tuples',
    'separator',
    'view.problems',
    'view.run',
    'view.qubits',
    'view.shots',
    'view.waveform',
    'view.breakpoints',
    'view.tests',
    'view.program',
    'view.puzzle',
    'view.rules',
    'view.extensions',
    'view.sides',
    'view.dock',
    'view.dockSize',
    'separator',
    'view.theme',
  ],
  Run: [
    'run.toggle',
    'run.step',
    'run.back',
    'run.reset',
    'run.break',
    'separator',
    'run.into',
    'run.over',
    'run.out',
    'run.to',
    'run.measurement',
    'run.backInto',
    'run.backRun',
    'run.function',
    'run.shots',
    'separator',
    'run.ticks',
    'run.goTo',
    'run.trace',
    'run.keep',
    'run.forget',
  ],
  Help: ['help.commands', 'help.shortcuts', 'separator', 'help.licences'],
};

/** A group with a title is a submenu. */
interface Group {
  readonly title?: string;
  readonly ids: readonly CommandId[];
}

const ON_SELECTION: readonly Group[] = [
  { ids: ['go.in', 'view.expand', 'go.definition', 'go.callers', 'go.trace'] },
  { ids: ['run.trace', 'run.break', 'run.to', 'run.function'] },
  {
    ids: [
      'structure.case',
      'structure.block',
      'structure.branch',
      'structure.order',
      'structure.group',
      'structure.ungroup',
      'structure.lift',
      'structure.entrypoint',
    ],
  },
  { ids: ['rule.make'] },
  { ids: ['edit.cut', 'edit.copy', 'edit.duplicate', 'edit.rename', 'edit.comment', 'edit.delete', 'edit.heal'] },
  { title: 'Refactor', ids: REFACTORING },
  { title: 'Select', ids: ['select.upstream', 'select.downstream'] },
  { title: 'Arrange', ids: ['arrange.selection', ...ALIGNING] },
];

const ON_CANVAS: readonly Group[] = [
  { ids: ['edit.add', 'edit.comment', 'structure.case', 'structure.block', 'edit.paste'] },
  { ids: ['select.all', 'arrange.region', 'view.fit', 'view.expandAll', 'view.collapseAll'] },
  { ids: ['go.up', 'go.callers', 'structure.entrypoint', 'run.function'] },
];

/** What a context menu offers now: only the commands that can be run. */
export function contextGroups(): Group[] {
  const groups = (hasSelection() ? ON_SELECTION : ON_CANVAS).map((group) => ({
    ...group,
    ids: group.ids.filter(isEnabled),
  }));
  return groups.filter(({ ids }) => ids.length > 0);
}

/** Every command, by the menu that has it. Those in no menu move nodes from the keyboard. */
export function commandsByMenu(): [string, CommandId[]][] {
  const listed = new Set(Object.values(LAYOUT).flat());
  const others = Object.keys(COMMANDS)
    .filter(isCommandId)
    .filter((id) => !listed.has(id));
  return Object.entries(LAYOUT).map(([title, entries]) => [
    title,
    [...entries.filter(isCommandId), ...(title === 'Arrange' ? others : [])],
  ]);
}

/** The menus as they stand now. */
export function currentMenus(): Menu[] {
  return Object.entries(LAYOUT).map(([title, entries]) => ({ title, items: entries.map(itemOf) }));
}

/** Calls the listener whenever a command may have become enabled or disabled. */
export function onCommandsChange(listener: () => void): () => void {
  const stops = [
    useEditor.subscribe(listener),
    useView.subscribe(listener),
    useTabs.subscribe(listener),
    useScene.subscribe(listener),
    useSimulation.subscribe(({ frame }, before) => gist(frame) !== gist(before.frame) && listener()),
    useProgram.subscribe(
      ({ run }, { run: before }) => (run?.phase !== before?.phase || run?.hasPast !== before?.hasPast) && listener(),
    ),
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
