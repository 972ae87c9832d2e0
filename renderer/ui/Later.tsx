import type { ReactNode } from 'react';
import { useDeferredValue } from 'react';

/** Draws its children just after all else, in slices that the page can interrupt, so that the canvas comes first. */
export function Later({ children }: { readonly children: ReactNode }): ReactNode {
  return useDeferredValue(true, false) ? children : <div className="pane" />;
}
