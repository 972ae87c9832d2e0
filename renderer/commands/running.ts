/** The rows of the command table that run a program, and those that mean the same for a circuit. */

import { runSignature } from '../../shared/analysis/runs.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Move } from '../../shared/interpreter/debugger.ts';
import { move, resetProgram, runShots, showRunForm, toggleProgram } from '../state/launching.ts';
import { toggleBreakpoints } from '../state/node-breakpoints.ts';
import { currentRun, shownCall, useProgram } from '../state/program.ts';
import { shownCircuit } from '../state/simulation.ts';
import { type DockTab, onlySelected, showDock, useView } from '../state/view.ts';
import { CIRCUIT_CONTROLS } from './circuit.ts';
import { type Command, type Controls, isOpen, on } from './command.ts';

const inProgram = (): boolean => isOpen() && shownCircuit() === undefined;
const hasPast = (): boolean => inProgram() && currentRun()?.hasPast === true;
const isUnderWay = (): boolean => inProgram() && ['running', 'paused'].includes(currentRun()?.phase ?? '');
/** Stepping on past the end does not start again, so a held key cannot lose the results. */
const canStep = (): boolean => inProgram() && currentRun()?.phase !== 'ended';
const moving = (kind: Exclude<Move['kind'], 'to'>, when: () => boolean): Controls['step'] => ({
  when,
  run: () => move({ kind }),
});
const panel = (title: string, tab: DockTab): Command => ({ title, when: inProgram, run: () => showDock(tab) });

const PROGRAM_CONTROLS: Controls = {
  toggle: { when: inProgram, run: toggleProgram },
  step: moving('step', canStep),
  back: moving('back', hasPast),
  reset: {
    when: () => inProgram() && (currentRun() !== undefined || useView.getState().withValues),
    run: resetProgram,
  },
  break: { when: () => inProgram() && stoppable().length > 0, run: () => toggleBreakpoints(stoppable()) },
};

export const RUNNING_COMMANDS = {
  'view.breakpoints': { title: 'Breakpoints', when: isOpen, run: () => showDock('breakpoints') },
  'view.run': panel('Call stack and results', 'run'),
  'view.qubits': panel('Qubits', 'qubits'),
  'view.shots': panel('Shots', 'shots'),

  'run.toggle': { title: 'Run or pause', keys: ['F8', 'R'], ...shared('toggle') },
  'run.step': { title: 'Step', keys: ['F10', '.'], ...shared('step') },
  'run.back': { title: 'Step back', keys: ['Shift+F10', ','], ...shared('back') },
  'run.reset': { title: 'Reset', keys: ['Shift+F8', 'Shift+R'], ...shared('reset') },
  'run.break': { title: 'Break on the selection', keys: ['F9', 'B'], ...shared('break') },

  'run.into': { title: 'Step into a call', keys: ['F11', 'I'], ...moving('into', canStep) },
  'run.over': { title: 'Step over a region', keys: ['Alt+F10', 'V'], ...moving('over', isUnderWay) },
  'run.out': { title: 'Step out', keys: ['Shift+F11', 'Shift+I'], ...moving('out', isUnderWay) },
  'run.backInto': { title: 'Step back into a call', ...moving('back-into', hasPast) },
  'run.backRun': { title: 'Run back to a breakpoint', ...moving('back-run', hasPast) },
  'run.measurement': { title: 'Run to the next measurement', keys: ['M'], ...moving('measurement', inProgram) },
  'run.to': {
    title: 'Run to here',
    keys: ['Mod+F10', 'H'],
    ...on(
      () => (inProgram() && stoppable().length === 1 ? stoppable()[0] : undefined),
      (node) => move({ kind: 'to', node }),
    ),
  },
  'run.function': { title: 'Run a function…', when: inProgram, run: () => showRunForm(pointedFunction()) },
  'run.shots': { title: 'Run many shots', when: inProgram, run: runShots },
} satisfies Record<string, Command>;

function shared(name: keyof Controls): Controls['step'] {
  const control = (): Controls['step'] => (shownCircuit() ? CIRCUIT_CONTROLS : PROGRAM_CONTROLS)[name];
  return { when: () => control().when(), run: () => control().run() };
}

/**
 * The selected nodes that a run can come to, and those that the selected wires lead to. Or else the next node if it is
 * in the region in view, and failing that the region.
 */
function stoppable(): NodeId[] {
  const { hugr, region, selectedNodes, selectedLinks } = useView.getState();
  const passive = ['Module', 'Const', 'FuncDecl', 'AliasDecl', 'AliasDefn', 'ExitBlock'];
  const nodes = new Set([...selectedNodes, ...selectedLinks.map(({ to }) => to.node)]);
  const next = shownCall(useProgram.getState())?.node;
  const isInView = next !== undefined && hugr.has(next) && hugr.hierarchy.ancestors(next).includes(region);
  if (nodes.size === 0) nodes.add(isInView ? next : region);
  return [...nodes].filter((node) => hugr.has(node) && !passive.includes(hugr.op(node).kind));
}

/** The function that is selected or called by the selection, or else the one in view. */
function pointedFunction(): NodeId | undefined {
  const { hugr, region } = useView.getState();
  const node = onlySelected() ?? region;
  return [hugr.staticSource(node) ?? node, node, ...hugr.hierarchy.ancestors(node)].find(
    (one) => hugr.op(one).kind === 'FuncDefn' && runSignature(hugr, one),
  );
}
