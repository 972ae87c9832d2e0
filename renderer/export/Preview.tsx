import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { Figure, Look } from '../../shared/diagram/figure.ts';
import { figureToSvg } from '../../shared/diagram/svg.ts';
import type { Output } from './output.ts';

/** More than these would hold up the page. */
const MOST_SHAPES = 40_000;
const MOST_CHARACTERS = 50_000;

export function Preview({ output }: { readonly output: Output }): ReactNode {
  if (output.kind === 'text') {
    const { text } = output;
    const shown = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
    return <textarea className="mono" aria-label="Exported text" readOnly wrap="off" value={shown} />;
  }
  if (output.figure.layers.reduce((sum, { shapes }) => sum + shapes.length, 0) > MOST_SHAPES) {
    return <p>This is too large to preview, but it can be exported.</p>;
  }
  return <Sheet figure={output.figure} look={output.options} />;
}

/** The SVG file itself. As an `<img>` it could not use the page's fonts, which a PNG and a PDF have. */
function Sheet({ figure, look }: { readonly figure: Figure; readonly look: Look }): ReactNode {
  const holder = useRef<HTMLButtonElement>(null);
  const [isActualSize, setActualSize] = useState(false);
  useLayoutEffect(() => {
    const parsed = new DOMParser().parseFromString(figureToSvg(figure, look), 'image/svg+xml');
    holder.current?.replaceChildren(parsed.documentElement);
  }, [figure, look]);
  return (
    <button
      ref={holder}
      type="button"
      className="export-sheet"
      data-sheet={look.theme}
      aria-label="Show at actual size"
      aria-pressed={isActualSize}
      onClick={() => setActualSize(!isActualSize)}
    />
  );
}
