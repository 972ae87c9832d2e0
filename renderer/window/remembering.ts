import type { GroupProps, usePanelRef } from 'react-resizable-panels';
import { type PanelName, storeSize } from '../state/panel-sizes.ts';

/** Stores the sizes of the panels whenever the user has dragged them. */
export function remembering(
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
