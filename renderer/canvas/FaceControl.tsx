/** What lies over a control's face to be pressed, dragged or typed into. */

import type { KeyboardEvent, ReactNode } from 'react';
import { bitCells, faceArea, isBitSet } from '../../shared/diagram/face.ts';
import { notify } from '../state/notices.ts';
import { control } from '../state/simulation.ts';
import type { Control } from '../workers/circuit-protocol.ts';
import type { FaceProps } from './FaceView.tsx';
import { keepFromCanvas, placedAt } from './overlay.ts';

const SLIDER_STEPS = 1023n;
const KEYS: Readonly<Record<string, string>> = { Enter: '\n', Backspace: '\b' };

/** `value` is absent while the circuit cannot run. */
export function FaceControl({ node, box, face, value }: FaceProps & { readonly value: bigint | undefined }): ReactNode {
  const send = (command: Control): void => {
    if (value === undefined) notify('info', `${box.title} can be set once its circuit can run. See the problems.`);
    else control(command);
  };
  const over = {
    className: 'box-bit nodrag nokey',
    style: placedAt(faceArea(face, box)),
    'aria-label': box.title,
    ...keepFromCanvas(() => {}),
  };
  switch (face.kind) {
    case 'button': {
      const press = (isDown: boolean): void => send({ kind: 'press', node, isDown });
      const onKey = ({ key, type, repeat }: KeyboardEvent): void => {
        if ((key === ' ' || key === 'Enter') && !repeat) press(type === 'keydown');
      };
      return (
        <button
          type="button"
          {...over}
          aria-pressed={Boolean(value)}
          onPointerDown={({ currentTarget, pointerId }) => {
            currentTarget.setPointerCapture(pointerId);
            press(true);
          }}
          onLostPointerCapture={() => press(false)}
          onKeyDown={onKey}
          onKeyUp={onKey}
        />
      );
    }
    case 'slider': {
      const most = 2n ** BigInt(face.bits) - 1n;
      const steps = most < SLIDER_STEPS ? most : SLIDER_STEPS;
      return (
        <input
          type="range"
          {...over}
          max={Number(steps)}
          value={Number(((value ?? 0n) * steps + most - 1n) / most)}
          aria-valuetext={`${value ?? 0}`}
          onChange={({ target }) => send({ kind: 'switch', node, value: (BigInt(target.value) * most) / steps })}
        />
      );
    }
    case 'keyboard':
      return (
        <input
          {...over}
          value=""
          onChange={({ target }) => send({ kind: 'type', node, text: target.value })}
          onKeyDown={({ key }) => KEYS[key] && send({ kind: 'type', node, text: KEYS[key] })}
        />
      );
    default:
      return bitCells(face, box).map((cell, bit) => (
        <button
          key={`${cell.x} ${cell.y}`}
          type="button"
          role="switch"
          className={over.className}
          style={placedAt(cell)}
          aria-label={face.bits === 1 ? box.title : `${box.title} bit ${bit}`}
          aria-checked={isBitSet(value, bit)}
          {...keepFromCanvas(() => send({ kind: 'switch', node, value: (value ?? 0n) ^ (1n << BigInt(bit)) }))}
        />
      ));
  }
}
