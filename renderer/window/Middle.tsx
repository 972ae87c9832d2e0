import { Braces, ChevronsUpDown, Network, Parentheses } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { Canvas } from '../canvas/Canvas.tsx';
import { CommandButton } from '../commands/CommandButton.tsx';
import { storedSize } from '../state/panel-sizes.ts';
import { type DockTab, useView } from '../state/view.ts';
import { Guard } from '../ui/Guard.tsx';
import { Later } from '../ui/Later.tsx';
import { Breadcrumbs } from './Breadcrumbs.tsx';
import { Dock } from './Dock.tsx';
import { ProgramBar } from './ProgramBar.tsx';
import { RunBar } from './RunBar.tsx';
import { remembering } from './remembering.ts';

const DOCK_BAR_PX = 33;
/** A list of problems needs a few lines. Every other panel gets a share of the window. */
const PROBLEMS_PX = 132;
const WORKING = { share: 0.32, leastPx: 270 };

/** The size that the user gave the dock holds for every tab. */
function dockSize(tab: DockTab): number {
  return (
    storedSize('dock') ??
    (tab === 'problems' ? PROBLEMS_PX : Math.max(WORKING.leastPx, Math.round(innerHeight * WORKING.share)))
  );
}

/** The canvas under its bar, and the dock below. */
export function Middle({ inCircuit }: { readonly inCircuit: boolean }): ReactNode {
  const raw = useView((view) => view.raw);
  const foldTuples = useView((view) => view.foldTuples);
  const dock = usePanelRef();
  useEffect(
    () =>
      useView.subscribe(({ dockOpen, dockLarge, dock: tab }, before) => {
        const panel = dock.current;
        if (!panel || (dockOpen === before.dockOpen && tab === before.dock && dockLarge === before.dockLarge)) return;
        if (!dockOpen) panel.collapse();
        else if (dockLarge) panel.resize('75%');
        // It never shrinks for a tab, so the tabs move at most once.
        else if (before.dockLarge || panel.isCollapsed() || panel.getSize().inPixels < dockSize(tab))
          panel.resize(dockSize(tab));
      }),
    [dock],
  );
  const [firstSize] = useState(() => (useView.getState().dockOpen ? dockSize(useView.getState().dock) : DOCK_BAR_PX));
  return (
    <Group orientation="vertical" onLayoutChanged={remembering({ dock })}>
      <Panel minSize={160}>
        <main className="pane">
          <div className="canvas-bar">
            <Breadcrumbs />
            {inCircuit ? (
              <RunBar />
            ) : (
              <div className="canvas-tools">
                <CommandButton id="arrange.region" icon={Network} />
                <CommandButton id="view.expandAll" icon={ChevronsUpDown} />
                <CommandButton id="view.tuples" icon={Parentheses} label="Fold tuples" pressed={foldTuples} />
                <CommandButton id="view.raw" icon={Braces} label="Raw graph" pressed={raw} />
                <ProgramBar />
              </div>
            )}
          </div>
          <div className="pane-body">
            <Guard name="canvas">
              <Canvas />
            </Guard>
          </div>
        </main>
      </Panel>
      <Separator className="separator" aria-label="Resize the bottom panel" />
      <Panel
        panelRef={dock}
        defaultSize={firstSize}
        minSize={90}
        collapsible
        collapsedSize={DOCK_BAR_PX}
        groupResizeBehavior="preserve-pixel-size"
        onResize={({ inPixels }) => useView.setState({ dockOpen: inPixels > DOCK_BAR_PX + 1 })}
      >
        <Guard name="bottom panel">
          <Later>
            <Dock inCircuit={inCircuit} />
          </Later>
        </Guard>
      </Panel>
    </Group>
  );
}
