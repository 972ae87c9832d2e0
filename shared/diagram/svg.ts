/** A scene as an SVG file of plain shapes and text, with literal colours, under its name. */

import { drawComment } from './comments.ts';
import { drawBox } from './draw-box.ts';
import { drawWire } from './draw-wire.ts';
import { drawFace } from './face.ts';
import type { Scene, SceneNode } from './scene.ts';
import { attributesOf, label, rect, type Shape } from './shape.ts';
import { FONT_STACKS, FONTS, textWidth } from './text.ts';
import type { Theme } from './theme.ts';

const MARGIN = 32;
const HEADING = 40;

export function sceneToSvg(scene: Scene, theme: Theme): string {
  const { bounds, title } = scene;
  const width = Math.max(bounds.width, textWidth(title, FONTS.heading)) + 2 * MARGIN;
  const height = bounds.height + HEADING + 2 * MARGIN;
  const write = (shapes: readonly Shape[]): string => shapes.map((shape) => element(shape, theme)).join('');
  const writeNode = ({ x, y, box }: SceneNode): string => {
    const face = box.face ? drawFace(box.face, box, box.face.resting) : [];
    return `<g transform="translate(${x} ${y})">${write([...drawBox(box), ...face])}</g>`;
  };
  const nodes = [...scene.nodes.values()];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONT_STACKS.sans}" stroke-linecap="round" stroke-linejoin="round" style="font-variant-ligatures:none">`,
    `<title>${escapeXml(title)}</title>`,
    write([rect({ x: 0, y: 0, width, height }, 0, { fill: 'canvas' })]),
    write([label(title, { x: MARGIN, y: MARGIN + 4 }, FONTS.heading, 'text')]),
    `<g transform="translate(${MARGIN - bounds.x} ${MARGIN + HEADING - bounds.y})">`,
    ...nodes.filter(({ box }) => box.form === 'frame').map(writeNode),
    ...(scene.comments ?? []).map(
      (one) => `<g transform="translate(${one.x} ${one.y})">${write(drawComment(one))}</g>`,
    ),
    ...scene.wires.map((wire) => write(drawWire(wire))),
    ...nodes.filter(({ box }) => box.form !== 'frame').map(writeNode),
    '</g>',
    '</svg>\n',
  ].join('\n');
}

function element(shape: Shape, theme: Theme): string {
  const attributes = Object.entries(attributesOf(shape, (token) => theme[token]))
    .map(([name, value]) => ` ${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}="${value}"`)
    .join('');
  return shape.text === undefined
    ? `<${shape.tag}${attributes}/>`
    : `<text${attributes}>${escapeXml(shape.text)}</text>`;
}

/** A scene's text has been through `cut`, so it holds nothing that XML cannot. */
function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
