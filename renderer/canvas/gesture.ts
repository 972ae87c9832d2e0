/** A press of the pointer, followed until it is let go. Escape, or the window losing the focus, takes it back. */

import { create } from 'zustand';
import type { Guide } from '../../shared/diagram/align.ts';
import type { Rect } from '../../shared/diagram/geometry.ts';
import type { SceneComment, SceneWire } from '../../shared/diagram/scene.ts';
import type { Point } from '../../shared/document/document.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { useEditor } from '../state/editor.ts';
import { noteGesture } from '../state/simulation.ts';
import { canvasArea, clientOf, panBy, toScene } from './camera.ts';

/** What a gesture does once the pointer has moved. Its points are the scene's. */
export interface Drag {
  readonly move: (at: Point, event: PointerEvent) => void;
  readonly end: (at: Point) => void;
  readonly cancel?: () => void;
}

/** What the gesture under way shows. None of it is in the document yet. */
interface Feedback {
  readonly moving?: { readonly nodes: ReadonlySet<NodeId>; readonly by: Point };
  readonly guides?: readonly Guide[];
  readonly box?: Rect;
  readonly comment?: SceneComment;
  /** The region or the wire that would take what is dragged. */
  readonly region?: NodeId | undefined;
  readonly wire?: SceneWire | undefined;
  readonly hint?: { readonly at: Point; readonly text: string } | undefined;
}

export const useFeedback = create<Feedback>(() => ({}));

export function showFeedback(feedback: Feedback): void {
  useFeedback.setState(feedback, true);
}

/** A press that moves less than this is a click. */
const SLIP = 3;
/** The view pans while a drag is this near the canvas's edge, or past it. */
const EDGE = 24;
const FASTEST_PAN = 18;

export function followPress(first: PointerEvent, begin: () => Drag | undefined, click?: () => void): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let [last, hasMoved, frame] = [first, false, 0];
  let drag: Drag | undefined;
  const follow = (): void => drag?.move(toScene(clientOf(last)), last);
  const finish = (act: () => void): void => {
    listening.abort();
    cancelAnimationFrame(frame);
    act();
    showFeedback({});
  };
  const panAtEdge = (): void => {
    const by = edgePan(clientOf(last), clientOf(first));
    if (by.x !== 0 || by.y !== 0) {
      panBy(by);
      follow();
    }
    frame = requestAnimationFrame(panAtEdge);
  };
  const onMove = (event: PointerEvent): void => {
    last = event;
    noteGesture();
    if (!hasMoved && Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY) > SLIP) {
      hasMoved = true;
      drag = begin();
      if (drag) frame = requestAnimationFrame(panAtEdge);
    }
    follow();
  };
  const cancel = (): void => finish(() => drag?.cancel?.());
  const onKey = (event: KeyboardEvent): void => {
    if (!drag || ['Shift', 'Alt', 'Control', 'Meta'].includes(event.key)) return;
    // A command would change the graph under the gesture.
    event.preventDefault();
    if (event.key === 'Escape') cancel();
  };
  addEventListener('pointermove', onMove, options);
  addEventListener(
    'pointerup',
    (event) => finish(() => (hasMoved ? drag?.end(toScene(clientOf(event))) : click?.())),
    options,
  );
  addEventListener('pointercancel', cancel, options);
  addEventListener('keydown', onKey, options);
  addEventListener('blur', cancel, { signal: listening.signal });
  const stop = useEditor.subscribe((now, before) => now.revision !== before.revision && cancel());
  listening.signal.addEventListener('abort', stop);
}

/** A drag that began at an edge does not pan until it goes further that way. */
function edgePan(at: Point, start: Point): Point {
  const area = canvasArea();
  const along = (now: number, from: number, low: number, length: number): number => {
    const [before, past] = [Math.min(low + EDGE, from) - now, now - Math.max(low + length - EDGE, from)];
    return Math.round(Math.min(FASTEST_PAN, Math.max(0, before) / 2) - Math.min(FASTEST_PAN, Math.max(0, past) / 2));
  };
  return { x: along(at.x, start.x, area.x, area.width), y: along(at.y, start.y, area.y, area.height) };
}
