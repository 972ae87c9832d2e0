import { Braces } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { Canvas } from '../canvas/Canvas.tsx';
import { CommandButton } from '../commands/CommandButton.tsx';
import { Inspector } from '../panels/inspector/Inspector.tsx';
import { Outline } from '../panels/outline/Outline.tsx';
import { Palette } from '../panels/palette/Palette.tsx';
import { type DockTab, useView } from '../state/view.ts';
import { Guard } from '../ui/Guard.tsx';
import { Breadcrumbs } from './Breadcrumbs.tsx';
import { Dock } from './Dock.tsx';
import { RunBar } from './RunBar.tsx';

const DOCK_BAR_PX = 33;
/** A list of problems needs a few lines; an editor needs a good many. */
const DOCK_PX: Readonly<Record<DockTab, number>> = {
  problems: 132,
  breakpoints: 170,
  waveform: 280,
  program: 280,
  tests: 280,
  puzzle: 280,
  extensions: 320,
};

/** The window with a document open: palette and outline, canvas over the dock, inspector. */
export function Workbench(): ReactNode {
  const inCircuit = useView(({ hugr, region }) => isInCircuit(hugr, region));
  return (
    <Group className="workbench" orientation="horizontal">
      <Panel defaultSize={232} minSize={170} maxSize="35%" groupResizeBehavior="preserve-pixel-size">
        <Group orientation="vertical">
          <Panel defaultSize={inCircuit ? '62%' : '38%'} minSize={110}>
            <Guard name="palette">
              <Palette inCircuit={inCircuit} />
            </Guard>
          </Panel>
          <Separator className="separator" aria-label="Resize the palette" />
          <Panel minSize={80}>
            <Guard name="outline">
              <Outline />
            </Guard>
          </Panel>
        </Group>
      </Panel>
      <Separator className="separator" aria-label="Resize the left panels" />
      <Panel minSize={320}>
        <Middle inCircuit={inCircuit} />
      </Panel>
      <Separator className="separator" aria-label="Resize the inspector" />
      <Panel defaultSize={288} minSize={240} maxSize="40%" groupResizeBehavior="preserve-pixel-size">
        <Guard name="inspector">
          <Inspector />
        </Guard>
      </Panel>
    </Group>
  );
}

function Middle({ inCircuit }: { readonly inCircuit: boolean }): ReactNode {
  const raw = useView((view) => view.raw);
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
          panel.resize(DOCK_PX[tab]);
      }),
    [dock],
  );
  const { dockOpen, dock: tab } = useView.getState();
  return (
    <Group orientation="vertical">
      <Panel minSize={160}>
        <main className="pane">
          <div className="canvas-bar">
            <Breadcrumbs />
            {inCircuit ? <RunBar /> : <CommandButton id="view.raw" icon={Braces} label="Raw graph" pressed={raw} />}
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
        defaultSize={dockOpen ? DOCK_PX[tab] : DOCK_BAR_PX}
        minSize={90}
        collapsible
        collapsedSize={DOCK_BAR_PX}
        groupResizeBehavior="preserve-pixel-size"
        onResize={({ inPixels }) => useView.setState({ dockOpen: inPixels > DOCK_BAR_PX + 1 })}
      >
        <Dock inCircuit={inCircuit} />
      </Panel>
    </Group>
  );
}
