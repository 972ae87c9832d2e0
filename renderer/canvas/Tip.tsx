/** A note at the cursor: a port's type, a problem's message, the reason that a wire cannot be. */

import { type ReactNode, type RefObject, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import type { Point } from '../../shared/document/document.ts';

interface TipProps {
  /** In the window's coordinates. */
  readonly at: Point;
  readonly text: string;
  readonly severity: string | undefined;
}

const DELAY_MS = 250;
const OFFSET = 14;

export function Tip({ at, text, severity }: TipProps): ReactNode {
  const across = at.x > innerWidth - 380 ? { right: innerWidth - at.x + OFFSET } : { left: at.x + OFFSET };
  const down = at.y > innerHeight - 160 ? { bottom: innerHeight - at.y + OFFSET } : { top: at.y + OFFSET };
  return createPortal(
    <div className="canvas-tip" role="tooltip" data-severity={severity} style={{ ...across, ...down }}>
      {text}
    </div>,
    document.body,
  );
}

/** Shows the `data-tip` of whatever the pointer rests on, so that no node or wire needs a tooltip of its own. */
export function HoverTip({ within }: { readonly within: RefObject<HTMLElement | null> }): ReactNode {
  const [tip, setTip] = useState<TipProps>();
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true, passive: true };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const hide = (): void => {
      clearTimeout(timer);
      setTip(undefined);
    };
    const follow = ({ target, buttons, clientX: x, clientY: y }: PointerEvent): void => {
      hide();
      const bearer = target instanceof Element && buttons === 0 ? target.closest('[data-tip]') : null;
      if (!bearer || within.current?.dataset.wiring) return;
      const severity = bearer.getAttribute('data-severity') ?? undefined;
      timer = setTimeout(
        () => setTip({ at: { x, y }, text: bearer.getAttribute('data-tip') ?? '', severity }),
        DELAY_MS,
      );
    };
    within.current?.addEventListener('pointermove', follow, options);
    for (const type of ['pointerleave', 'pointerdown', 'wheel']) within.current?.addEventListener(type, hide, options);
    addEventListener('keydown', hide, options);
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [within]);
  return tip && <Tip {...tip} />;
}
