import { type ReactNode, useMemo } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { Inspector } from '../panels/inspector/Inspector.tsx';
import { Outline } from '../panels/outline/Outline.tsx';
import { Palette } from '../panels/palette/Palette.tsx';
import { storedSize } from '../state/panel-sizes.ts';
import { useView } from '../state/view.ts';
import { Guard } from '../ui/Guard.tsx';
import { Later } from '../ui/Later.tsx';
import { Middle } from './Middle.tsx';
import { remembering } from './remembering.ts';

/** The window with a document open: palette and outline, canvas over the dock, inspector. */
export function Workbench(): ReactNode {
  const inCircuit = useView(({ hugr, region }) => isInCircuit(hugr, region));
  const sidesOpen = useView((view) => view.sidesOpen);
  const [left, palette, inspector] = [usePanelRef(), usePanelRef(), usePanelRef()];
  const sides = useMemo(
    () => sidesOpen && { left: storedSize('left'), palette: storedSize('palette'), inspector: storedSize('inspector') },
    [sidesOpen],
  );
  return (
    <Group className="workbench" orientation="horizontal" onLayoutChanged={remembering({ left, inspector })}>
      {sides && (
        <>
          <Panel
            id="left"
            panelRef={left}
            defaultSize={sides.left ?? 232}
            minSize={170}
            maxSize="35%"
            groupResizeBehavior="preserve-pixel-size"
          >
            <Group orientation="vertical" onLayoutChanged={remembering({ palette })}>
              <Panel panelRef={palette} defaultSize={sides.palette ?? '62%'} minSize={110}>
                <Guard name="palette">
                  <Later>
                    <Palette key={`${inCircuit}`} inCircuit={inCircuit} />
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
        </>
      )}
      <Panel id="middle" minSize={320}>
        <Middle inCircuit={inCircuit} />
      </Panel>
      {sides && (
        <>
          <Separator className="separator" aria-label="Resize the inspector" />
          <Panel
            id="right"
            panelRef={inspector}
            defaultSize={sides.inspector ?? 288}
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
        </>
      )}
    </Group>
  );
}
