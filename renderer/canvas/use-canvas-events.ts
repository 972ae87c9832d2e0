/** The DOM's events on the canvas, handed to the gestures. */

import { useReactFlow } from '@xyflow/react';
import type { DOMAttributes, RefObject, SyntheticEvent } from 'react';
import { useEffect, useRef } from 'react';
import { frameAt } from '../../shared/diagram/hit.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { select, useView } from '../state/view.ts';
import { isTyping } from '../ui/focus.ts';
import { addItem, landingOf, PALETTE_MIME, useCarried } from './adding.ts';
import { attachCamera, clientOf, noteCursor, toScene } from './camera.ts';
import { showFeedback } from './gesture.ts';
import { doubleClick, hover, press, selectForMenu } from './pointer.ts';
import { useScene } from './scene-store.ts';
import { useWiring } from './wiring.ts';

/** These take the pointer for themselves. */
const CONTROLS = '.nodrag:not(.box-port), .react-flow__panel';

export function useCanvasEvents(element: RefObject<HTMLElement | null>): DOMAttributes<HTMLElement> {
  const { getViewport, setViewport } = useReactFlow();
  useEffect(
    () => (element.current ? attachCamera({ element: element.current, getViewport, setViewport }) : undefined),
    [element, getViewport, setViewport],
  );

  const isPanning = useRef(false);
  useEffect(() => {
    const listening = new AbortController();
    const note = (event: Event): void => {
      if (!(event instanceof KeyboardEvent) || event.code === 'Space')
        isPanning.current = event.type === 'keydown' && !isTyping();
    };
    for (const type of ['keydown', 'keyup', 'blur']) addEventListener(type, note, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  // React also brings events here from a menu that the canvas opened, which lies elsewhere in the DOM.
  const isOnGraph = ({ target, currentTarget }: SyntheticEvent): boolean =>
    target instanceof Element && currentTarget.contains(target) && !target.closest(CONTROLS);
  return {
    onPointerDown: (event) => {
      noteCursor(clientOf(event));
      if (event.button !== 0 || event.ctrlKey || isPanning.current || !isOnGraph(event)) return;
      // The canvas cannot be selected as text, so a press on it would leave other text selected, for Ctrl+C to take.
      getSelection()?.removeAllRanges();
      press(event.nativeEvent);
    },
    onPointerMove: (event) => {
      if (event.buttons !== 0) return;
      if (isOnGraph(event)) noteCursor(clientOf(event));
      hover(isOnGraph(event) && !useWiring.getState().wiring ? toScene(clientOf(event)) : undefined);
    },
    onPointerLeave: () => hover(undefined),
    onDoubleClick: (event) => isOnGraph(event) && doubleClick(toScene(clientOf(event))),
    onContextMenuCapture: (event) => {
      if (isTyping() && !isOnGraph(event)) event.stopPropagation();
      else if (isOnGraph(event)) selectForMenu(toScene(clientOf(event)));
    },
    onFocus: ({ target }) => {
      const node = target.matches('.react-flow__node:focus-visible')
        ? (Number(target.dataset.id) as NodeId)
        : undefined;
      const { hugr, selectedNodes } = useView.getState();
      if (node !== undefined && hugr.has(node) && !selectedNodes.has(node)) select([node]);
    },
    onDragOver: (event) => {
      const { item } = useCarried.getState();
      if (!item || !event.dataTransfer.types.includes(PALETTE_MIME)) return;
      event.preventDefault();
      event.dataTransfer.dropEffect = 'copy';
      const [at, { scene }] = [toScene(clientOf(event)), useScene.getState()];
      const { wire } = landingOf(item, at);
      showFeedback({ wire, region: scene && !wire ? frameAt(scene, at)?.id : undefined });
    },
    onDragLeave: () => showFeedback({}),
    onDrop: (event) => {
      const { item } = useCarried.getState();
      if (!item || event.dataTransfer.getData(PALETTE_MIME) !== item.id) return;
      event.preventDefault();
      showFeedback({});
      addItem(item, landingOf(item, toScene(clientOf(event))));
    },
  };
}
