import { createElement, type ReactNode } from 'react';
import { attributesOf, type Shape } from '../../shared/diagram/shape.ts';

/** A diagram's shapes as SVG elements, in the colours of the page's theme. */
export function Shapes({ shapes }: { readonly shapes: readonly Shape[] }): ReactNode {
  return shapes.map((shape, key) =>
    createElement(shape.tag, { key, ...attributesOf(shape, (token) => `var(--${token})`) }, shape.text),
  );
}
