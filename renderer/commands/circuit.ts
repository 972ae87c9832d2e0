/** The rows of the command table that are about a running circuit. */

import { encodeText } from '../../shared/base/text.ts';
import { savedTick, storeRun } from '../../shared/circuit/saved-run.ts';
import type { Port } from '../../shared/graph/ids.ts';
import { showDialog } from '../state/dialogs.ts';
import { edit, flush } from '../state/editor.ts';
import { exportLowered } from '../state/lowered-export.ts';
import { notify } from '../state/notices.ts';
import { tell } from '../state/questions.ts';
import { exportFile } from '../state/saving.ts';
import { askEngine, control, shownCircuit, toggleRun, useSimulation } from '../state/simulation.ts';
import { type DockTab, showDock, useView } from '../state/view.ts';
import { toggleStop, toggleTrace, traceOfWire } from '../state/watches.ts';
import type { Control } from '../workers/circuit-protocol.ts';
import { type Command, type Controls, isOpen } from './command.ts';

const inCircuit = (): boolean => isOpen() && shownCircuit() !== undefined;
const canTick = (): boolean => inCircuit() && useSimulation.getState().frame.blocked === undefined;
const panel = (title: string, tab: DockTab): Command => ({ title, when: inCircuit, run: () => showDock(tab) });

export const CIRCUIT_COMMANDS = {
  'file.exportVerilog': { title: 'Export as Verilog…', when: inCircuit, run: exportVerilog },
  'file.exportLowered': { title: 'Export as plain HUGR…', when: inCircuit, run: exportLowered },

  'view.waveform': panel('Waveform', 'waveform'),
  'view.tests': panel('Tests', 'tests'),
  'view.program': panel('CPU program', 'program'),
  'view.puzzle': panel('Puzzle', 'puzzle'),

  'run.ticks': { title: 'Run some ticks…', when: canTick, run: () => showDialog('ticks') },
  'run.goTo': { title: 'Go to a tick…', when: canTick, run: () => showDialog('tick') },
  'run.trace': {
    title: 'Show the selection in the waveform',
    keys: ['W'],
    when: hasWires,
    run: () => eachWire(toggleTrace),
  },
  'run.keep': { title: 'Keep this state in the project', when: canTick, run: keepRun },
  'run.forget': {
    title: 'Forget the kept state',
    when: hasKeptRun,
    run: () => edit('Forget the kept state', (draft) => storeRun(draft, undefined)),
  },
} satisfies Record<string, Command>;

/** What the controls that circuits and programs share do in a circuit. */
export const CIRCUIT_CONTROLS: Controls = {
  toggle: { when: canTick, run: () => afterTyping(toggleRun) },
  step: { when: canTick, run: () => steer({ kind: 'step' }) },
  back: { when: () => canTick() && hasPast(), run: () => steer({ kind: 'back' }) },
  reset: { when: inCircuit, run: () => steer({ kind: 'reset' }) },
  break: { when: hasWires, run: () => eachWire(toggleStop) },
};

function hasPast(): boolean {
  const { tick, earliest } = useSimulation.getState().frame;
  return tick > earliest;
}

/** A program that is still being typed must reach the engine first. */
function afterTyping(act: () => void): void {
  flush();
  act();
}

function steer(command: Control): void {
  afterTyping(() => control(command));
}

/** The selected wires, and the first output of each selected node. */
function selectedWires(): Port[] {
  const { hugr, selectedNodes, selectedLinks } = useView.getState();
  const ports = [...selectedLinks.map(({ from }) => from), ...[...selectedNodes].map((node) => ({ node, offset: 0 }))];
  const distinct = new Map(ports.map((port) => [`${port.node} ${port.offset}`, port]));
  return [...distinct.values()].filter(({ node, offset }) => offset < hugr.ports(node).output.values.length);
}

function hasWires(): boolean {
  return inCircuit() && selectedWires().length > 0;
}

function eachWire(toggle: typeof toggleTrace): void {
  for (const port of selectedWires()) toggle(traceOfWire(port));
}

function hasKeptRun(): boolean {
  const circuit = shownCircuit();
  return circuit !== undefined && savedTick(useView.getState().hugr, circuit.region) !== undefined;
}

/** Of the circuit that the run controls would tick, so the whole design from inside any of its subcircuits. */
async function exportVerilog(): Promise<void> {
  flush();
  const circuit = shownCircuit();
  if (!circuit) return;
  const text = await askEngine({ kind: 'verilog', circuit });
  if (text.ok) await exportFile({ name: 'Verilog', extensions: ['v'] }, encodeText(text.value));
  else await tell('Cannot export the circuit', text.error);
}

async function keepRun(): Promise<void> {
  const run = await askEngine({ kind: 'run' });
  if (!run.ok) notify('error', run.error);
  else if (edit('Keep the state', (draft) => storeRun(draft, run.value))) {
    notify('info', `Once saved, the project opens at tick ${run.value.tick.toLocaleString('en')}.`);
  }
}
