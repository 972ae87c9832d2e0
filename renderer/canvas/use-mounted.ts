/** The part of the scene that React Flow is given. What counts for speed is what is mounted, so that is bounded. */

import { useMemo, useRef, useState } from 'react';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { encloses, grown } from '../../shared/diagram/geometry.ts';
import { distinctIn, narrowed, partIn } from '../../shared/diagram/hit.ts';
import { moveNodes } from '../../shared/diagram/move.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { currentZoom } from './camera.ts';
import { useFeedback } from './gesture.ts';
import { useInView } from './viewport.ts';

/** With more nodes and wires than these in view, the overview takes over. Close up, there is room for more. */
const MOST_MOUNTED = { far: 330, near: 900 };
const NEAR_ZOOM = 0.65;
const MARGIN = 0.12;

export interface Mounted {
  /** What is in view, as the drag under way shows it. */
  readonly part: Scene | undefined;
  readonly isOverview: boolean;
}

export function useMounted(scene: Scene | undefined): Mounted {
  const isSmall = !scene || scene.nodes.size + scene.wires.length <= MOST_MOUNTED.far;
  const area = useArea(isSmall);
  const moving = useFeedback((feedback) => feedback.moving);
  const still = useMemo((): Mounted => {
    if (isSmall) return { part: scene, isOverview: false };
    const found = partIn(scene, area);
    const isNear = currentZoom() >= NEAR_ZOOM;
    const room = MOST_MOUNTED[isNear ? 'near' : 'far'] - found.nodes.length;
    const wires = isNear && found.wires.length > room ? distinctIn(found.wires, area) : found.wires;
    const isOverview = wires.length > room;
    return { part: isOverview ? scene : narrowed(scene, { ...found, wires }), isOverview };
  }, [scene, area, isSmall]);
  // What is dragged stays mounted when the view pans away from where it was.
  const [base, setBase] = useState<Scene>();
  const held = moving && still.part ? (base ?? still.part) : undefined;
  if (held !== base) setBase(held);
  return useMemo(() => {
    const { part, isOverview } = still;
    if (!moving || !part || !scene || isOverview) return still;
    const both =
      held && held !== part && held.nodes.size <= MOST_MOUNTED.near
        ? narrowed(scene, {
            nodes: [...held.nodes.values(), ...part.nodes.values()],
            wires: [...new Set([...held.wires, ...part.wires])],
          })
        : part;
    return { part: moveNodes(both, moving.nodes, moving.by), isOverview };
  }, [still, moving, held, scene]);
}

/** A little more than is in view. It changes only when the view leaves it, or has become much smaller. */
function useArea(isIdle: boolean): Rect {
  const area = useRef(grown(useInView.getState().rect, MARGIN));
  return useInView(({ rect }) => {
    const isStale = !encloses(area.current, rect) || area.current.width > (1 + 4 * MARGIN) * rect.width;
    if (isStale && !isIdle) area.current = grown(rect, MARGIN);
    return area.current;
  });
}
