/** Moving nodes. The scene follows the pointer, and the document changes once, when the nodes are let go. */

import type { PositionChange } from '@xyflow/react';
import { minus, samePoint, snapPoint } from '../../shared/diagram/geometry.ts';
import { moveNodes } from '../../shared/diagram/move.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { edit } from '../state/editor.ts';
import { useScene } from './scene-store.ts';

type Gesture =
  | { readonly is: 'idle' }
  /** `start` is the scene before the drag, and `shown` the one that it last put up. */
  | { readonly is: 'moving'; readonly start: Scene; readonly shown: Scene; readonly by: Point }
  /** Escape was pressed, and the button is still down. */
  | { readonly is: 'cancelled' };

export class Dragging {
  private gesture: Gesture = { is: 'idle' };

  /** Takes React Flow's account of a drag or of a nudge with the arrow keys. */
  follow(changes: readonly PositionChange[]): void {
    const { gesture } = this;
    const { scene } = useScene.getState();
    const [{ id, position, dragging }] = changes;
    if (!dragging) this.gesture = { is: 'idle' };
    if (gesture.is === 'cancelled' || !scene || !position) return;

    const going = gesture.is === 'moving' && gesture.shown === scene ? gesture : undefined;
    const start = going?.start ?? scene;
    const origin = start.nodes.get(Number(id) as NodeId);
    if (!origin) return;
    const by = minus(snapPoint(position), origin);
    const moved = new Set(changes.map((change) => Number(change.id) as NodeId));
    const isStill = samePoint(by, { x: 0, y: 0 });
    const shown = isStill ? start : going && samePoint(by, going.by) ? scene : moveNodes(start, moved, by);
    useScene.setState({ scene: shown });
    if (dragging) this.gesture = { is: 'moving', start, shown, by };
    else if (!isStill && !save(shown, moved)) useScene.setState({ scene: start });
  }

  cancel(): void {
    if (this.gesture.is !== 'moving') return;
    if (useScene.getState().scene === this.gesture.shown) useScene.setState({ scene: this.gesture.start });
    this.gesture = { is: 'cancelled' };
  }
}

/** Saves the place of each moved node and of its siblings, so that none of them is laid out anew. */
function save(scene: Scene, moved: ReadonlySet<NodeId>): boolean {
  const regions = new Set([...moved].map((node) => scene.nodes.get(node)?.parent));
  return edit(moved.size === 1 ? 'Move node' : 'Move nodes', (draft) => {
    for (const { id, parent, local } of scene.nodes.values()) {
      if (regions.has(parent) && draft.hugr.has(id)) draft.move(id, local);
    }
  });
}
