import { Braces, ChevronsUpDown, Network, Parentheses } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Group, type GroupProps, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { Canvas } from '../canvas/Canvas.tsx';
import { CommandButton } from '../commands/CommandButton.tsx';
import { Inspector } from '../panels/inspector/Inspector.tsx';
import { Outline } from '../panels/outline/Outline.tsx';
import { Palette } from '../panels/palette/Palette.tsx';
import type { PanelName } from '../state/panel-sizes.ts';
import { storedSize, storeSize } from '../state/panel-sizes.ts';
import { type DockTab, useView } from '../state/view.ts';
import { Guard } from '../ui/Guard.tsx';
import { Later } from '../ui/Later.tsx';
import { Breadcrumbs } from './Breadcrumbs.tsx';
import { Dock } from './Dock.tsx';
import { ProgramBar } from './ProgramBar.tsx';
import { RunBar } from './RunBar.tsx';

const DOCK_BAR_PX = 33;
/** A list of problems needs a few lines; an editor needs a good many. */
const DOCK_PX: Readonly<Record<DockTab, number>> = {
  problems: 132,
  breakpoints: 170,
  run: 190,
  qubits: 220,
  shots: 280,
  waveform: 280,
  program: 280,
  tests: 280,
  puzzle: 280,
  rules: 190,
  extensions: 320,
};

/** The window with a document open: palette and outline, canvas over the dock, inspector. */
export function Workbench(): ReactNode {
  const inCircuit = useView(({ hugr, region }) => isInCircuit(hugr, region));
  const [left, palette, inspector] = [usePanelRef(), usePanelRef(), usePanelRef()];
  const [sizes] = useState(() => ({
    left: storedSize('left'),
    palette: storedSize('palette'),
    inspector: storedSize('inspector'),
  }));
  return (
    <Group className="workbench" orientation="horizontal" onLayoutChanged={remembering({ left, inspector })}>
      <Panel
        panelRef={left}
        defaultSize={sizes.left ?? 232}
        minSize={170}
        maxSize="35%"
        groupResizeBehavior="preserve-pixel-size"
      >
        <Group orientation="vertical" onLayoutChanged={remembering({ palette })}>
          <Panel panelRef={palette} defaultSize={sizes.palette ?? '62%'} minSize={110}>
            <Guard name="palette">
              <Later>
                <Palette inCircuit={inCircuit} />
              </Later>
            </Guard>
          </Panel>
          <Separator className="separator" aria-label="Resize the palette" />
          <Panel minSize={80}>
            <Guard name="outline">
              <Later>
                <Outline />
              </Later>
            </Guard>
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" aria-label="Resize the left panels" />
      <Panel minSize={320}>
        <Middle inCircuit={inCircuit} />
      </Panel>
      <Separator className="separator" aria-label="Resize the inspector" />
      <Panel
        panelRef={inspector}
        defaultSize={sizes.inspector ?? 288}
        minSize={240}
        maxSize="40%"
        groupResizeBehavior="preserve-pixel-size"
      >
        <Guard name="inspector">
          <Later>
            <Inspector />
          </Later>
        </Guard>
      </Panel>
    </Group>
  );
}

/** Stores the sizes of the panels whenever the user has dragged them. */
function remembering(
  panels: Partial<Record<PanelName, ReturnType<typeof usePanelRef>>>,
): GroupProps['onLayoutChanged'] {
  return (_, { isUserInteraction }) => {
    if (!isUserInteraction) return;
    // The panels have their new sizes only once they have been drawn.
    requestAnimationFrame(() => {
      for (const [name, { current }] of Object.entries(panels)) {
        if (current && !current.isCollapsed()) storeSize(name as PanelName, current.getSize().inPixels);
      }
    });
  };
}

/** The size that the user gave the dock holds for every tab, unless an editor needs more. */
function dockSize(tab: DockTab): number {
  const own = storedSize('dock');
  return own === undefined ? DOCK_PX[tab] : tab === 'problems' ? own : Math.max(own, DOCK_PX[tab]);
}

function Middle({ inCircuit }: { readonly inCircuit: boolean }): ReactNode {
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
        else if (
          before.dockLarge ||
          panel.isCollapsed() ||
          (tab !== before.dock && panel.getSize().inPixels <= DOCK_PX.extensions + 1)
        )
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
