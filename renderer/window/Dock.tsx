import { ChevronDown, ChevronUp, Maximize2, Minimize2 } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { lazy, type ReactNode, Suspense } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useAllProblems } from '../panels/problems/all-problems.ts';
import { ProblemsPanel } from '../panels/problems/ProblemsPanel.tsx';
import { showDock, useView } from '../state/view.ts';
import { Guard } from '../ui/Guard.tsx';

const ExtensionsPanel = lazy(async () => ({
  default: (await import('../panels/extensions/ExtensionsPanel.tsx')).ExtensionsPanel,
}));

/** The panels under the canvas. Folded away, it keeps its row of tabs. */
export function Dock(): ReactNode {
  const tab = useView((view) => view.dock);
  const open = useView((view) => view.dockOpen);
  const large = useView((view) => view.dockLarge);
  const count = useAllProblems().length;
  return (
    <Tabs.Root
      className="pane"
      value={open ? tab : ''}
      activationMode="manual"
      onValueChange={(next) => showDock(next === 'extensions' ? next : 'problems')}
    >
      <div className="dock-bar">
        <Tabs.List className="tabs" aria-label="Panels">
          <Tabs.Trigger value="problems" className="tab">
            Problems
            {count > 0 && <span className="badge">{count.toLocaleString('en')}</span>}
          </Tabs.Trigger>
          <Tabs.Trigger value="extensions" className="tab">
            Extensions
          </Tabs.Trigger>
        </Tabs.List>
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
      <Tabs.Content value="problems" className="pane-body">
        <Guard name="list of problems">
          <ProblemsPanel />
        </Guard>
      </Tabs.Content>
      <Tabs.Content value="extensions" className="pane-body">
        <Guard name="extension editor">
          <Suspense fallback={<p className="empty">Loading the editor…</p>}>
            <ExtensionsPanel />
          </Suspense>
        </Guard>
      </Tabs.Content>
    </Tabs.Root>
  );
}
