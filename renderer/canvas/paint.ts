/** A scene on a `<canvas>`, in few strokes: for the overview of a large region, and for the minimap. */

import type { Rect } from '../../shared/diagram/geometry.ts';
import { partIn } from '../../shared/diagram/hit.ts';
import { HEADER, PADDING } from '../../shared/diagram/metrics.ts';
import type { Scene, SceneNode } from '../../shared/diagram/scene.ts';
import { FONT_STACKS, FONTS } from '../../shared/diagram/text.ts';
import type { Theme, Token } from '../../shared/diagram/theme.ts';
import type { NodeId } from '../../shared/graph/ids.ts';

export interface Painting {
  readonly theme: Theme;
  /** The part of the scene that the canvas covers. */
  readonly area: Rect;
  readonly selected?: ReadonlySet<NodeId>;
  readonly faulty?: ReadonlySet<NodeId>;
  readonly withWires: boolean;
}

/** Below this many pixels for each of the scene's, titles cannot be read. */
const LEAST_TEXT_SCALE = 0.35;

export function paintScene(
  canvas: HTMLCanvasElement,
  scene: Scene,
  { theme, area, selected, faulty, withWires }: Painting,
): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  const scale = canvas.width / area.width;
  const pixel = 1 / scale;
  const { nodes, wires } = partIn(withWires ? scene : { ...scene, wires: [] }, area);
  context.reset();
  context.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);
  const hasText = scale >= LEAST_TEXT_SCALE && withWires;
  // Even the smallest node covers a pixel, or a far view would be empty.
  const fill = ({ x, y, box }: SceneNode, colour: Token, alpha: number, grown = 0): void => {
    context.globalAlpha = alpha;
    context.fillStyle = theme[colour];
    context.fillRect(
      x - grown,
      y - grown,
      Math.max(box.width, pixel) + 2 * grown,
      Math.max(box.height, pixel) + 2 * grown,
    );
  };

  const frames = nodes.filter(({ box }) => box.form === 'frame');
  for (const node of frames) {
    fill(node, `family-${node.box.family}`, 0.4);
    fill(node, 'region', 1, -pixel);
  }
  // Hairlines take a far quicker way through the rasteriser than wider strokes.
  context.lineWidth = pixel;
  context.globalAlpha = Math.min(1, 0.3 + 2 * scale);
  for (const { points, colour } of wires) {
    context.strokeStyle = theme[colour];
    context.beginPath();
    for (const { x, y } of points) context.lineTo(x, y);
    context.stroke();
  }
  for (const node of nodes) {
    const { id, box } = node;
    const ring = selected?.has(id) ? 'accent' : faulty?.has(id) ? 'error' : undefined;
    if (box.form === 'frame') {
      if (ring) fill(node, ring, 0.12);
      continue;
    }
    if (ring) fill(node, ring, 1, 2 * pixel);
    fill(node, `family-${box.family}`, 0.7);
    if (hasText) fill(node, 'node', 0.8, -pixel);
  }
  if (!hasText) return;
  context.globalAlpha = 1;
  context.fillStyle = theme.text;
  context.font = `${FONTS.title.weight} ${FONTS.title.size}px ${FONT_STACKS.sans}`;
  context.textBaseline = 'middle';
  for (const { x, y, box } of nodes)
    context.fillText(box.title, x + PADDING, y + (box.form === 'tile' ? box.height : HEADER) / 2);
}
