/** A chart: a scene without its geometry, for the languages whose tools do their own layout. */

import { isRow } from '../../diagram/box.ts';
import { type Annotations, numberText, titleText } from '../../diagram/figure.ts';
import { type BoxPort, carriesValues, type Ink, portOf, type Scene, type SceneNode } from '../../diagram/scene.ts';
import { cut } from '../../diagram/text.ts';
import type { Token } from '../../diagram/theme.ts';
import { typeText } from '../../diagram/type-labels.ts';
import { valueOn } from '../../diagram/values.ts';
import type { NodeId } from '../../graph/ids.ts';

/** All its text is printable, and has no line breaks. */
export interface Chart {
  /** Empty for none. */
  readonly title: string;
  readonly items: readonly Item[];
  readonly edges: readonly Edge[];
}

export interface Item {
  /** A letter and digits, perhaps with underscores, so that it is no keyword. */
  readonly id: string;
  readonly kind: 'node' | 'chip' | 'comment';
  readonly title: string;
  /** Further lines. */
  readonly notes: readonly string[];
  readonly colour: Token;
  /** Those that are set in rows down its sides. */
  readonly ports: readonly BoxPort[];
  /** With any, it is an open region. */
  readonly children: Item[];
}

export interface Edge extends Ink {
  readonly from: End;
  readonly to: End;
  readonly label: string;
}

export interface End {
  readonly item: Item;
  readonly port?: BoxPort;
}

export interface ChartText {
  readonly text: string;
  readonly warnings: readonly string[];
}

const MOST_COMMENT_LINES = 40;

export function chartOf(scene: Scene, annotations: Annotations): Chart {
  const top: Item[] = [];
  const edges: Edge[] = [];
  const items = new Map<NodeId, Item>();
  const inside = (region: NodeId): Item[] => items.get(region)?.children ?? top;
  for (const node of scene.nodes.values()) {
    const item = itemOf(node, annotations);
    items.set(node.id, item);
    inside(node.parent).push(item);
    for (const [index, port] of node.box.ports.entries()) {
      if (!port.chip) continue;
      const chip = plainItem(`k${node.id}_${index}`, 'chip', [port.chip.text], port.colour);
      inside(node.parent).push(chip);
      const label = annotations.types && carriesValues(port.stroke) ? typeText(port.type) : '';
      edges.push({ stroke: port.stroke, colour: port.colour, from: { item: chip }, to: { item, port }, label });
    }
  }
  for (const [index, { region, text }] of (scene.comments ?? []).entries()) {
    const lines = text.split('\n').flatMap((line) => cut(line, 4000).match(/.{1,48}(?: |$)|.{48}/gu) ?? []);
    const kept = lines.length > MOST_COMMENT_LINES ? [...lines.slice(0, MOST_COMMENT_LINES), '…'] : lines;
    inside(region).push(plainItem(`c${index}`, 'comment', kept, 'warning'));
  }
  for (const wire of scene.wires) {
    const [from, to] = [wire.from, wire.to].map(({ node, port }) => {
      const [item, box] = [items.get(node), scene.nodes.get(node)?.box];
      return item && box && { item, port: portOf(box, port) };
    });
    if (!from || !to) continue;
    const value = valueOn(annotations.values, wire);
    const type = annotations.types && carriesValues(wire.stroke) ? typeText(from.port.type) : '';
    const said = [type, `${value ?? ''}`].filter(Boolean).join(' = ');
    const label = wire.stroke === 'flow' ? (from.port.name ?? '') : said;
    edges.push({ stroke: wire.stroke, colour: wire.colour, from, to, label });
  }
  const tick = annotations.values ? `, tick ${annotations.values.tick}` : '';
  const title = annotations.title === undefined ? scene.title : titleText(annotations.title);
  return { title: title && title + tick, items: top, edges };
}

/**
 * The ports that an edge joins, for where its ends cannot show them. A port is named only if its node has others on
 * that side.
 */
export function portsText(from: End | undefined, to: End | undefined): string {
  const [source, target] = [from, to].map((end) => {
    const { item, port } = end ?? {};
    if (!port || !item?.ports.includes(port)) return '';
    const hasOthers = item.ports.some((other) => other !== port && other.direction === port.direction);
    return hasOthers ? (port.name ?? `${port.offset ?? ''}`) : '';
  });
  return source || target ? `${source} → ${target}`.trim() : '';
}

function itemOf({ id, box }: SceneNode, { numbers, values }: Annotations): Item {
  const shown = values?.faces.get(id)?.value ?? (box.face?.kind === 'constant' ? box.face.resting : undefined);
  return {
    id: `n${id}`,
    kind: 'node',
    title: box.title,
    notes: [box.note, shown === undefined ? '' : `= ${shown}`, numbers ? numberText(id) : ''].filter(Boolean),
    colour: `family-${box.family}`,
    ports: box.ports.filter(isRow),
    children: [],
  };
}

function plainItem(id: string, kind: Item['kind'], [title = '', ...notes]: readonly string[], colour: Token): Item {
  return { id, kind, title, notes, colour, ports: [], children: [] };
}

/** A faint wash of a colour over another, as one opaque colour. Both are `#rrggbb`. */
export function tint(colour: string, over: string, share: number): string {
  const channels = [1, 3, 5].map((at) => {
    const [front, back] = [colour, over].map((hex) => Number.parseInt(hex.slice(at, at + 2), 16));
    return Math.round(back + (front - back) * share);
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
