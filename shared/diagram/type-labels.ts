/** The type of each net, written once along one of its wires, where it hides least. */

import { chipArea } from './draw-box.ts';
import { boundsOf, overlaps, plus, type Rect } from './geometry.ts';
import { carriesValues, netOf, portOf, type Scene, type SceneWire } from './scene.ts';
import { label, rect, type Shape } from './shape.ts';
import { cut, FONTS, textWidth } from './text.ts';

const HEIGHT = 8;
const BUCKET = 200;
/** How far a label keeps from the corner or the port at each end of its stretch. */
const INSET = 4;
/** From the wire to the top of its label: just above, just below, and then clear of a value's tag. */
const LIFTS = [-10.5, 2.5, -16, 8];

export function typeText(type: string): string {
  return cut(type, 64);
}

/** A label covers no node and none of `marks`. A net that has no room for one goes without. */
export function drawTypes(scene: Scene, marks: readonly Rect[]): Shape[] {
  const [solid, lines] = [new Areas(), new Areas()];
  for (const area of marks) solid.add(area);
  for (const { x, y, box } of scene.nodes.values()) {
    (box.form === 'frame' ? sidesOf({ ...box, x, y }) : [{ ...box, x, y }]).forEach(solid.add);
    for (const port of box.ports) {
      const area = port.chip && chipArea(port, port.chip);
      if (area) solid.add({ ...area, ...plus(area, { x, y }) });
    }
  }
  const nets = new Map<string, SceneWire[]>();
  for (const wire of scene.wires) {
    stretchesOf(wire).forEach(lines.add);
    if (carriesValues(wire.stroke) && !nets.get(netOf(wire))?.push(wire)) nets.set(netOf(wire), [wire]);
  }
  return [...nets.values()].flatMap((wires) => {
    const [{ from, colour }] = wires;
    const source = scene.nodes.get(from.node);
    if (!source) return [];
    const whole = typeText(portOf(source.box, from.port).type);
    const level = wires.flatMap(stretchesOf).filter(({ height }) => height === 0);
    for (const text of new Set([whole, cut(whole, 28), cut(whole, 14), cut(whole, 7)])) {
      const free = level.flatMap((one) => spotsOn(one, textWidth(text, FONTS.tag))).filter((one) => !solid.meets(one));
      const spot = free.find((one) => !lines.meets(one)) ?? free.at(0);
      if (!spot) continue;
      solid.add(spot);
      return [
        rect(spot, 2, lines.meets(spot) ? { fill: 'region', fillOpacity: 0.85 } : {}),
        label(text, { x: spot.x, y: spot.y + HEIGHT / 2 }, FONTS.tag, colour),
      ];
    }
    return [];
  });
}

function spotsOn({ x, y, width: length }: Rect, width: number): Rect[] {
  const slack = length - width - 2 * INSET;
  const starts = slack >= 0 ? [x + INSET + Math.min(2, slack), x + INSET + slack] : [];
  return LIFTS.flatMap((lift) =>
    [...starts, x + (length - width) / 2].map((start) => ({ x: start, y: y + lift, width, height: HEIGHT })),
  );
}

function stretchesOf({ points }: SceneWire): Rect[] {
  return points.slice(1).map((point, index) => boundsOf([points[index], point]));
}

function sidesOf({ x, y, width, height }: Rect): Rect[] {
  return [x, x + width].map((side) => ({ x: side, y, width: 0, height }));
}

/** Rectangles, filed by the squares of the plane that they touch. */
class Areas {
  private readonly buckets = new Map<string, Rect[]>();

  readonly add = (area: Rect): void => {
    for (const key of keysOf(area)) if (!this.buckets.get(key)?.push(area)) this.buckets.set(key, [area]);
  };

  meets(area: Rect): boolean {
    return keysOf(area).some((key) => this.buckets.get(key)?.some((other) => overlaps(area, other, 1)));
  }
}

function keysOf({ x, y, width, height }: Rect): string[] {
  const keys: string[] = [];
  for (let column = Math.floor((x - 1) / BUCKET); column * BUCKET <= x + width + 1; column++) {
    for (let row = Math.floor((y - 1) / BUCKET); row * BUCKET <= y + height + 1; row++) keys.push(`${column} ${row}`);
  }
  return keys;
}
