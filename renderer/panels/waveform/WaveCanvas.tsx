import { type PointerEvent, type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import { THEMES } from '../../../shared/diagram/theme.ts';
import { control, useSimulation } from '../../state/simulation.ts';
import { useTheme } from '../../state/theme.ts';
import { useWatchState } from '../../state/watches.ts';
import type { Wave } from '../../workers/circuit-protocol.ts';
import { drawWave, ROW_PX, RULER_PX } from './draw-wave.ts';

interface Props {
  readonly wave: Wave | undefined;
  readonly widths: readonly number[];
  readonly span: number;
  /** The canvas's own, as it last reported it. */
  readonly width: number;
  readonly onWidth: (width: number) => void;
  readonly onZoom: (factor: number, around: number) => void;
}

/** Pressing or dragging moves the cursor. Scrolling sideways pans, and Ctrl with the wheel zooms. */
export function WaveCanvas({ wave, widths, span, width, onWidth, onZoom }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { tick, earliest, latest } = useSimulation((state) => state.frame);
  const radix = useWatchState((state) => state.radix);
  const theme = THEMES[useTheme((state) => state.theme)];
  const height = RULER_PX + widths.length * ROW_PX;
  const from = wave?.from ?? 0;

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => onWidth(contentRect.width));
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, [onWidth]);
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || width === 0) return;
    pen.canvas.width = width * devicePixelRatio;
    pen.canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    if (wave) drawWave(pen, width, height, { wave, widths, span, tick, earliest, radix, theme });
  });
  // React's own wheel listener is passive, and could not keep the browser from zooming the page.
  useEffect(() => {
    const element = canvas.current;
    const onWheel = (event: WheelEvent): void => {
      const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
      if (event.ctrlKey || event.metaKey)
        onZoom(event.deltaY > 0 ? 1.25 : 0.8, from + Math.floor((event.offsetX * span) / width));
      else if (sideways !== 0)
        control({ kind: 'pan', from: from + Math.sign(sideways) * Math.ceil((Math.abs(sideways) * span) / width) });
      else return;
      event.preventDefault();
    };
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  });

  const goTo = (wanted: number): void => control({ kind: 'seek', tick: Math.max(earliest, Math.min(latest, wanted)) });
  const follow = ({ nativeEvent, buttons, currentTarget, pointerId }: PointerEvent): void => {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    goTo(from + Math.floor((nativeEvent.offsetX * span) / width));
  };
  return (
    <canvas
      ref={canvas}
      style={{ height }}
      data-span={span}
      role="slider"
      tabIndex={0}
      aria-label="Waveform cursor"
      aria-valuemin={earliest}
      aria-valuemax={latest}
      aria-valuenow={tick}
      onPointerDown={follow}
      onPointerMove={follow}
      onKeyDown={({ key }) => {
        const wanted = {
          ArrowLeft: tick - 1,
          ArrowRight: tick + 1,
          PageUp: tick - span,
          PageDown: tick + span,
          Home: earliest,
          End: latest,
        }[key];
        if (wanted !== undefined) goTo(wanted);
      }}
    />
  );
}
