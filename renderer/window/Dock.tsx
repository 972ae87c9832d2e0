import { ChevronDown, ChevronUp, FoldHorizontal, Maximize2, Minimize2, UnfoldHorizontal } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ComponentType, lazy, type ReactNode, Suspense } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { BreakpointsPanel } from '../panels/breakpoints/BreakpointsPanel.tsx';
import { NodeBreakpointsPanel } from '../panels/breakpoints/NodeBreakpointsPanel.tsx';
import { useAllProblems } from '../panels/problems/all-problems.ts';
import { ProblemsPanel } from '../panels/problems/ProblemsPanel.tsx';
import { PuzzlePanel } from '../panels/puzzle/PuzzlePanel.tsx';
import { QubitsPanel } from '../panels/qubits/QubitsPanel.tsx';
import { RulesPanel } from '../panels/rules/RulesPanel.tsx';
import { RunPanel } from '../panels/run/RunPanel.tsx';
import { ShotsPanel } from '../panels/shots/ShotsPanel.tsx';
import { FailingBadge } from '../panels/tests/FailingBadge.tsx';
import { TestsPanel } from '../panels/tests/TestsPanel.tsx';
import { WaveformPanel } from '../panels/waveform/WaveformPanel.tsx';
import { useNodeBreakpoints } from '../state/node-breakpoints.ts';
import { type DockTab, showDock, useView } from '../state/view.ts';
import { useWatches } from '../state/watches.ts';
import { Guard } from '../ui/Guard.tsx';

// These two bring Monaco with them.
const ExtensionsPanel = lazy(async () => ({
  default: (await import('../panels/extensions/ExtensionsPanel.tsx')).ExtensionsPanel,
}));
const ProgramPanel = lazy(async () => ({ default: (await import('../panels/program/ProgramPanel.tsx')).ProgramPanel }));

const PANELS: readonly { tab: DockTab; title: string; Panel: ComponentType; only?: 'circuits' | 'programs' }[] = [
  { tab: 'problems', title: 'Problems', Panel: ProblemsPanel },
  { tab: 'run', title: 'Run', Panel: RunPanel, only: 'programs' },
  { tab: 'qubits', title: 'Qubits', Panel: QubitsPanel, only: 'programs' },
  { tab: 'shots', title: 'Shots', Panel: ShotsPanel, only: 'programs' },
  { tab: 'breakpoints', title: 'Breakpoints', Panel: NodeBreakpointsPanel, only: 'programs' },
  { tab: 'waveform', title: 'Waveform', Panel: WaveformPanel, only: 'circuits' },
  { tab: 'breakpoints', title: 'Breakpoints', Panel: BreakpointsPanel, only: 'circuits' },
  { tab: 'program', title: 'Program', Panel: ProgramPanel, only: 'circuits' },
  { tab: 'tests', title: 'Tests', Panel: TestsPanel, only: 'circuits' },
  { tab: 'puzzle', title: 'Puzzle', Panel: PuzzlePanel, only: 'circuits' },
  { tab: 'rules', title: 'Rules', Panel: RulesPanel },
  { tab: 'extensions', title: 'Extensions', Panel: ExtensionsPanel },
];

/** The panels under the canvas. Folded away, it keeps its row of tabs. */
export function Dock({ inCircuit }: { readonly inCircuit: boolean }): ReactNode {
  const chosen = useView((view) => view.dock);
  const open = useView((view) => view.dockOpen);
  const large = useView((view) => view.dockLarge);
  const sidesOpen = useView((view) => view.sidesOpen);
  const [stops, nodeStops] = [useWatches().stops, useNodeBreakpoints()];
  const counts: Partial<Record<DockTab, number>> = {
    problems: useAllProblems().length,
    breakpoints: (inCircuit ? stops : nodeStops).length,
  };
  const panels = PANELS.filter(({ only }) => only !== (inCircuit ? 'programs' : 'circuits'));
  const shown = (wanted: string): DockTab => panels.find(({ tab }) => tab === wanted)?.tab ?? 'problems';
  return (
    <Tabs.Root
      className="pane"
      value={open ? shown(chosen) : ''}
      activationMode="manual"
      onValueChange={(next) => showDock(shown(next))}
    >
      <div className="dock-bar">
        <Tabs.List className="tabs" aria-label="Panels">
          {panels.map(({ tab, title }) => (
            <Tabs.Trigger key={tab} value={tab} className="tab">
              {title}
              {Boolean(counts[tab]) && <span className="badge">{counts[tab]?.toLocaleString('en')}</span>}
              {tab === 'tests' && <FailingBadge />}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <CommandButton
          id="view.sides"
          icon={sidesOpen ? UnfoldHorizontal : FoldHorizontal}
          label={sidesOpen ? 'Hide the side panels' : 'Show the side panels'}
        />
        <CommandButton
          id="view.dockSize"
          icon={large ? Minimize2 : Maximize2}
          label={large ? 'Restore the panel' : 'Enlarge the panel'}
        />
        <CommandButton
          id="view.dock"
          icon={open ? ChevronDown : ChevronUp}
          label={open ? 'Hide the panel' : 'Show the panel'}
        />
      </div>
      {panels.map(({ tab, title, Panel }) => (
        <Tabs.Content key={tab} value={tab} className="pane-body">
          <Guard name={`${title} panel`}>
            <Suspense fallback={<p className="empty">Loading the editor…</p>}>
              <Panel />
            </Suspense>
          </Guard>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
