/** One qubit's state as a point in a ball. An entangled qubit's arrow falls short of the surface. */

import type { ReactNode } from 'react';
import type { Bloch } from '../../workers/program-protocol.ts';

const RADIUS = 34;
/** The ball is seen from a little above, and turned so that the x axis comes out to the lower left. */
const [TURN, TILT] = [0.5, 0.3];
const AXES: readonly (readonly [Bloch, string])[] = [
  [[1, 0, 0], '+'],
  [[0, 1, 0], 'i'],
  [[0, 0, 1], '0'],
  [[0, 0, -1], '1'],
];
const NAMES = [
  ['|+⟩', '|−⟩'],
  ['|i⟩', '|−i⟩'],
  ['|0⟩', '|1⟩'],
];

function projected([x, y, z]: Bloch, scale = 1): { readonly x: number; readonly y: number } {
  const [across, towards] = [y * Math.cos(TURN) - x * Math.sin(TURN), x * Math.cos(TURN) + y * Math.sin(TURN)];
  return { x: scale * RADIUS * across, y: scale * RADIUS * (towards * Math.sin(TILT) - z * Math.cos(TILT)) };
}

/** The state's name if it has one, and whether it is entangled. */
export function blochName(bloch: Bloch): string | undefined {
  if (Math.hypot(...bloch) < 1 - 1e-9) return 'entangled';
  const axis = bloch.findIndex((part) => Math.abs(part) > 1 - 1e-9);
  return NAMES[axis]?.[bloch[axis] > 0 ? 0 : 1];
}

export function blochText(bloch: Bloch): string {
  return `(${bloch.map((part) => Number(part.toFixed(2)) + 0).join(', ')})`;
}

export function BlochSphere({ bloch, name }: { readonly bloch: Bloch; readonly name: string }): ReactNode {
  const [tip, foot] = [projected(bloch), projected([bloch[0], bloch[1], 0])];
  return (
    <svg
      className="bloch"
      viewBox="-48 -48 96 96"
      role="img"
      aria-label={`Bloch vector of ${name}: ${blochText(bloch)}`}
    >
      <circle className="bloch-ball" r={RADIUS} />
      <ellipse className="bloch-guide" rx={RADIUS} ry={RADIUS * Math.sin(TILT)} />
      {AXES.map(([axis, label]) => (
        <g key={label}>
          <line className="bloch-guide" x2={projected(axis).x} y2={projected(axis).y} />
          <text {...projected(axis, axis[0] ? 1.6 : 1.3)}>{label}</text>
        </g>
      ))}
      <path className="bloch-shadow" d={`M0 0L${foot.x} ${foot.y}L${tip.x} ${tip.y}`} />
      <line className="bloch-arrow" x2={tip.x} y2={tip.y} />
      <circle className="bloch-tip" cx={tip.x} cy={tip.y} r={3.5} />
    </svg>
  );
}
