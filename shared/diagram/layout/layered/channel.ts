/**
 * The gap between two layers, where wires change height. Each net does so on an upright trunk, and the trunks take
 * tracks in an order that keeps any two nets off one line.
 */

import type { Point } from '../../../document/document.ts';
import { GRID, snap } from '../../geometry.ts';
import { postorder } from '../postorder.ts';
import { Skyline } from './skyline.ts';

interface Trunk {
  /** The heights at which it meets each side of the channel. */
  readonly left: number[];
  readonly right: number[];
  /** The tracks that serve each side. They differ when it is cut in two, with a level piece at `step` between. */
  leftTrack: number;
  rightTrack: number;
  step: number | undefined;
}

/** The corners of one wire in a channel, once that is settled. */
export type Passage = () => Point[];

/** From a layer to the nearest track. */
const MARGIN = 2 * GRID;

export class Channel {
  private readonly trunks: Trunk[] = [];
  private readonly fromLeft = new Map<number, Trunk>();
  private firstTrack = 0;

  /** From the left side to the right. Wires that come in at one height are one net. */
  cross(from: number, to: number): Passage {
    const trunk = this.trunkFrom(from);
    trunk.right.push(to);
    return () => {
      const { leftTrack, rightTrack, step } = trunk;
      if (step === undefined) return from === to ? [] : this.upright(leftTrack, from, to);
      return [...this.upright(leftTrack, from, step), ...this.upright(rightTrack, step, to)];
    };
  }

  /** From the left side back to it. */
  turnBack(from: number, to: number): Passage {
    const trunk = this.trunkFrom(from);
    trunk.left.push(to);
    this.fromLeft.set(to, trunk);
    return () => this.upright(trunk.leftTrack, from, to);
  }

  /** From the right side back to it. */
  turnOn(from: number, to: number): Passage {
    const trunk = this.addTrunk([], [from, to]);
    return () => this.upright(trunk.rightTrack, from, to);
  }

  /**
   * Gives each trunk its track in a channel that begins at `x`, and returns the width that they need. `rails` gives the
   * heights of the wires that pass straight by, other than those above 0.
   */
  settle(x: number, rails: () => readonly number[]): number {
    this.firstTrack = x + MARGIN;
    const bent = this.trunks.filter(isBent).sort((a, b) => kindOf(a) - kindOf(b) || leadOf(a) - leadOf(b));
    if (bent.length === 0) return 0;
    // Where one net comes in at the height at which another goes out, the first must turn off before the second joins.
    const earlier = (trunk: Trunk): Trunk[] =>
      trunk.right.flatMap((y) => {
        const other = this.fromLeft.get(y);
        return other && other !== trunk && isBent(other) ? [other] : [];
      });
    const skyline = new Skyline();
    const placed = new Set<Trunk>();
    let tracks = 0;
    const drop = (heights: readonly number[]): number => {
      const track = skyline.drop(least(heights), most(heights));
      tracks = Math.max(tracks, track + 1);
      return track;
    };
    let taken: Map<number, number> | undefined;
    for (const trunk of postorder(bent, earlier)) {
      // Nets that change places each have to come first, so one is cut in two.
      for (const other of earlier(trunk)) {
        if (placed.has(other) || other.step !== undefined) continue;
        taken ??= new Map([...rails(), ...this.trunks.flatMap(heightsOf)].map((y) => [y, y + GRID]));
        other.step = takeFree(taken, Math.max(0, snap((other.left[0] + other.right[0]) / 2)));
        other.leftTrack = drop([...other.left, other.step]);
      }
      trunk.rightTrack = drop(trunk.step === undefined ? heightsOf(trunk) : [...trunk.right, trunk.step]);
      if (trunk.step === undefined) trunk.leftTrack = trunk.rightTrack;
      placed.add(trunk);
    }
    return 2 * MARGIN + (tracks - 1) * GRID;
  }

  private upright(track: number, from: number, to: number): Point[] {
    const x = this.firstTrack + track * GRID;
    return [
      { x, y: from },
      { x, y: to },
    ];
  }

  private trunkFrom(y: number): Trunk {
    const trunk = this.fromLeft.get(y) ?? this.addTrunk([y], []);
    this.fromLeft.set(y, trunk);
    return trunk;
  }

  private addTrunk(left: number[], right: number[]): Trunk {
    const trunk = { left, right, leftTrack: 0, rightTrack: 0, step: undefined };
    this.trunks.push(trunk);
    return trunk;
  }
}

function heightsOf({ left, right }: Trunk): number[] {
  return [...left, ...right];
}

function isBent({ left, right }: Trunk): boolean {
  return left.length !== 1 || right.length > 1 || right[0] !== left[0];
}

/** From left to right: trunks that turn back, those that rise, those that fall, and those that turn on. */
function kindOf({ left, right }: Trunk): number {
  if (right.length === 0) return 0;
  if (left.length === 0) return 3;
  return right[0] < left[0] ? 1 : 2;
}

/** The order among trunks of one kind in which wires that run side by side do not cross. */
function leadOf(trunk: Trunk): number {
  const { left, right } = trunk;
  if (kindOf(trunk) === 0) return left[1];
  if (kindOf(trunk) === 3) return -right[0];
  return kindOf(trunk) === 1 ? left[0] : -left[0];
}

/** The first free height from `wanted` down. `taken` leads from each height in use to a later one worth trying. */
function takeFree(taken: Map<number, number>, wanted: number): number {
  const tried: number[] = [];
  let y = wanted;
  for (let next = taken.get(y); next !== undefined; next = taken.get(y)) {
    tried.push(y);
    y = next;
  }
  for (const height of [...tried, y]) taken.set(height, y + GRID);
  return y;
}

function least(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b));
}

function most(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}
