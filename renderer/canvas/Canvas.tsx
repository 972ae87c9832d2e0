/** The canvas: React Flow as a view of the scene. It owns no state of the graph; each gesture becomes an edit. */

import '@xyflow/react/base.css';
import './canvas.css';
import {
  Background,
  type EdgeChangeset,
  type NodeChangeset,
  type OnConnectEnd,
  type OnConnectStart,
  ReactFlow,
  type ReactFlowProps,
  ReactFlowProvider,
  useReactFlow,
} from '@xyflow/react';
import { type DragEvent, type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { GRID } from '../../shared/diagram/geometry.ts';
import { FONT_STACKS } from '../../shared/diagram/text.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { PALETTE_MIME } from '../state/placing.ts';
import { useProblems } from '../state/problems.ts';
import { select, useView } from '../state/view.ts';
import { BoxView } from './BoxView.tsx';
import { Dragging } from './dragging.ts';
import { dropItem } from './dropping.ts';
import { EmptyHint } from './EmptyHint.tsx';
import { type BoxNode, Elements, type WireEdge } from './elements.ts';
import { marksOf } from './marks.ts';
import { Navigator } from './Navigator.tsx';
import { followScene, useScene } from './scene-store.ts';
import { openNode, selectNodes, selectWires } from './selecting.ts';
import { HoverTip } from './Tip.tsx';
import { useViewportSteering } from './use-viewport.ts';
import { MAX_ZOOM, MIN_ZOOM } from './viewport.ts';
import { WirePreview } from './WirePreview.tsx';
import { WireView } from './WireView.tsx';
import { finishWire, startWire, useWiring } from './wiring.ts';

const onConnectStart: OnConnectStart = (_, { nodeId, handleId }) => {
  // A second click that slips a little must still end the wire that the first began.
  if (useWiring.getState().gesture.is === 'idle' && nodeId && handleId) {
    startWire({ node: Number(nodeId) as NodeId, port: handleId }, 'drag');
  }
};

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
  selectionOnDrag: true,
  selectionKeyCode: null,
  multiSelectionKeyCode: 'Shift',
  deleteKeyCode: null,
  edgesFocusable: false,
  snapToGrid: true,
  snapGrid: [GRID, GRID],
  connectOnClick: false,
  connectionLineComponent: () => null,
  proOptions: { hideAttribution: true },
  onConnectStart,
  onPaneClick: () => select([]),
  onNodeDoubleClick: (_, { data }) => openNode(data.node),
  onEdgesChange: (changes: EdgeChangeset<WireEdge>) => {
    const selections = changes.getByType('select');
    if (selections.length > 0) selectWires(selections);
  },
} satisfies ReactFlowProps<BoxNode, WireEdge>;

export function Canvas(): ReactNode {
  useEffect(followScene, []);
  return (
    <ReactFlowProvider>
      <Surface />
    </ReactFlowProvider>
  );
}

function Surface(): ReactNode {
  const element = useRef<HTMLElement>(null);
  const { screenToFlowPosition } = useReactFlow();
  const { scene, settled } = useScene();
  const { nodes, edges } = useElements();
  const isWiring = useWiring(({ gesture }) => gesture.is === 'wiring');
  const onViewportChange = useViewportSteering(element);
  const onNodesChange = useNodeChanges();

  const onConnectEnd = useCallback<OnConnectEnd>(
    (event) => {
      const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
      finishWire(screenToFlowPosition({ x, y }, { snapToGrid: false }));
    },
    [screenToFlowPosition],
  );
  const onDragOver = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes(PALETTE_MIME)) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
  };
  const onDrop = (event: DragEvent): void => {
    const payload = event.dataTransfer.getData(PALETTE_MIME);
    if (!payload) return;
    event.preventDefault();
    dropItem(payload, screenToFlowPosition({ x: event.clientX, y: event.clientY }, { snapToGrid: false }));
  };

  return (
    <section
      ref={element}
      className="canvas"
      style={{ fontFamily: FONT_STACKS.sans }}
      aria-label="Canvas"
      aria-busy={!settled}
      data-testid="canvas"
      data-wiring={isWiring || undefined}
      onDragOver={onDragOver}
      onDrop={onDrop}
    >
      <ReactFlow
        {...SETTINGS}
        aria-label={scene && `Diagram of ${scene.title}`}
        nodes={nodes}
        edges={edges}
        onNodesChange={onNodesChange}
        onViewportChange={onViewportChange}
        onConnectEnd={onConnectEnd}
      >
        <Background gap={2 * GRID} size={2} color="var(--grid)" />
        <WirePreview />
        {nodes.length > 0 && <Navigator />}
      </ReactFlow>
      {settled && scene?.nodes.size === 0 && <EmptyHint />}
      <HoverTip within={element} />
    </section>
  );
}

function useElements(): { readonly nodes: BoxNode[]; readonly edges: WireEdge[] } {
  const [elements] = useState(() => new Elements());
  const { scene, hugr } = useScene();
  const problems = useProblems((state) => state.problems);
  const module = useView((state) => state.module);
  const selectedNodes = useView((state) => state.selectedNodes);
  const selectedLinks = useView((state) => state.selectedLinks);
  const marks = useMemo(() => scene && hugr && marksOf(scene, hugr, module, problems), [scene, hugr, module, problems]);
  const nodes = useMemo(
    () => (scene && marks ? elements.nodes(scene, marks, selectedNodes) : []),
    [elements, scene, marks, selectedNodes],
  );
  const edges = useMemo(
    () => (scene && marks ? elements.edges(scene, marks, selectedLinks) : []),
    [elements, scene, marks, selectedLinks],
  );
  return { nodes, edges };
}

function useNodeChanges(): (changes: NodeChangeset<BoxNode>) => void {
  const [dragging] = useState(() => new Dragging());
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', ({ key }) => key === 'Escape' && dragging.cancel(), { signal: listening.signal });
    addEventListener('blur', () => dragging.cancel(), { signal: listening.signal });
    return () => listening.abort();
  }, [dragging]);
  return useCallback(
    (changes) => {
      const [selections, moves] = [changes.getByType('select'), changes.getByType('position')];
      if (selections.length > 0) selectNodes(selections);
      if (moves.length > 0) dragging.follow(moves);
    },
    [dragging],
  );
}
