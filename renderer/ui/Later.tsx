import { type ReactNode, startTransition, useEffect, useState } from 'react';

let turn: Promise<unknown> = Promise.resolve();

/** Draws its children after the canvas, and after any others that are waiting, so that no one task draws them all. */
export function Later({ children }: { readonly children: ReactNode }): ReactNode {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    turn = turn.then(() => {
      startTransition(() => setDue(true));
      return new Promise((resolve) => setTimeout(resolve, 16));
    });
  }, []);
  return isDue ? children : <div className="pane" />;
}
