/** The canvas: React Flow as a view of the scene. It owns no state of the graph; each gesture becomes an edit. */

import type { ReactNode } from 'react';
import { useMemo, useRef, useState } from 'react';
import { FONT_STACKS } from '../../shared/diagram/text.ts';
import { linkId } from '../../shared/graph/ids.ts';
import { useProblems } from '../state/problems.ts';
import { useView } from '../state/view.ts';
import { BoxView } from './BoxView.tsx';
import { CanvasMenu } from './CanvasMenu.tsx';
import { Comments } from './Comments.tsx';
import { EmptyHint } from './EmptyHint.tsx';
import type { BoxNode, WireEdge } from './elements.ts';
import { Elements } from './elements.ts';
import { Grid } from './Grid.tsx';
import { marksOf } from './marks.ts';
import { Navigator } from './Navigator.tsx';
import { Overlay } from './Overlay.tsx';
import { Overview } from './Overview.tsx';
import { RunMarks } from './RunMarks.tsx';
import { RunStatus } from './RunStatus.tsx';
import { useScene } from './scene-store.ts';
import { HoverTip } from './Tip.tsx';
import { TraceBar } from './TraceBar.tsx';
import { Typing } from './Typing.tsx';
import { useCanvasEvents } from './use-canvas-events.ts';
import { useMounted } from './use-mounted.ts';
import { useViewportSteering } from './use-viewport.ts';
import { MAX_ZOOM, MIN_ZOOM } from './viewport.ts';
import { WirePreview } from './WirePreview.tsx';
import { WireView } from './WireView.tsx';
import { useWiring } from './wiring.ts';
import '@xyflow/react/base.css';
import './canvas.css';
import './overlays.css';
import './running.css';
import { ReactFlow, type ReactFlowProps, ReactFlowProvider } from '@xyflow/react';

const SETTINGS = {
  nodeTypes: { box: BoxView },
  edgeTypes: { wire: WireView },
  onlyRenderVisibleElements: true,
  zIndexMode: 'manual',
  minZoom: MIN_ZOOM,
  maxZoom: MAX_ZOOM,
  panOnScroll: true,
  panOnScrollSpeed: 1,
  panOnDrag: [1],
  zoomOnDoubleClick: false,
  // React Flow keeps the view. Selecting, dragging and wiring must work on what it has not mounted as well.
  elementsSelectable: false,
  nodesDraggable: false,
  nodesConnectable: false,
  selectionKeyCode: null,
  multiSelectionKeyCode: null,
  deleteKeyCode: null,
  edgesFocusable: false,
  proOptions: { hideAttribution: true },
  ariaLabelConfig: {
    'node.a11yDescription.default': 'The arrow keys move it, Enter goes into it, and ? lists the shortcuts.',
    'node.a11yDescription.keyboardDisabled': 'The arrow keys move it, Enter goes into it, and ? lists the shortcuts.',
  },
} satisfies ReactFlowProps<BoxNode, WireEdge>;

export function Canvas(): ReactNode {
  return (
    <ReactFlowProvider>
      <Surface />
    </ReactFlowProvider>
  );
}

function Surface(): ReactNode {
  const element = useRef<HTMLElement>(null);
  const { scene, settled } = useScene();
  const handlers = useCanvasEvents(element);
  const isWiring = useWiring(({ wiring }) => wiring !== undefined);
  const isTracing = useView(({ trace }) => trace !== undefined);
  const onViewportChange = useViewportSteering(element);
  return (
    <CanvasMenu>
      <section
        ref={element}
        className="canvas"
        style={{ fontFamily: FONT_STACKS.sans }}
        aria-label="Canvas"
        aria-busy={!settled}
        data-testid="canvas"
        data-wiring={isWiring || undefined}
        data-tracing={isTracing || undefined}
        {...handlers}
      >
        <Flow onViewportChange={onViewportChange} />
        {settled && scene?.nodes.size === 0 && !scene.comments && <EmptyHint />}
        <HoverTip within={element} />
      </section>
    </CanvasMenu>
  );
}

function Flow({ onViewportChange }: Pick<ReactFlowProps, 'onViewportChange'>): ReactNode {
  const [elements] = useState(() => new Elements());
  const { scene, hugr } = useScene();
  const { part, isOverview } = useMounted(scene);
  const problems = useProblems((state) => state.problems);
  const module = useView((state) => state.module);
  const selectedNodes = useView((state) => state.selectedNodes);
  const selectedLinks = useView((state) => state.selectedLinks);
  const picked = useWiring(({ wiring }) => (wiring?.isPicked ? wiring.without : undefined));
  const marks = useMemo(() => scene && hugr && marksOf(scene, hugr, module, problems), [scene, hugr, module, problems]);
  const mounted = isOverview ? undefined : part;
  const nodes = useMemo(
    () => (mounted && marks ? elements.nodes(mounted, marks, selectedNodes) : []),
    [elements, mounted, marks, selectedNodes],
  );
  const edges = useMemo(
    () =>
      mounted && marks
        ? elements.edges(mounted, marks, selectedLinks).filter(({ id }) => !picked || id !== linkId(picked))
        : [],
    [elements, mounted, marks, selectedLinks, picked],
  );
  return (
    <ReactFlow
      {...SETTINGS}
      aria-label={scene && `Diagram of ${scene.title}`}
      nodes={nodes}
      edges={edges}
      onViewportChange={onViewportChange}
    >
      <Grid />
      {scene && part && (
        <>
          {isOverview && <Overview scene={scene} marks={marks} />}
          <Comments comments={scene.comments} />
          {hugr && <RunMarks scene={scene} hugr={hugr} />}
          <Overlay scene={scene} isOverview={isOverview} />
          <WirePreview scene={part} />
          <Typing scene={scene} />
          {scene.nodes.size > 0 && <Navigator />}
          <TraceBar />
          <RunStatus />
        </>
      )}
    </ReactFlow>
  );
}
