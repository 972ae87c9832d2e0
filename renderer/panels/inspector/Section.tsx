import type { ReactNode } from 'react';

interface Props {
  readonly title: string;
  /** Goes at the far end of the title's line. */
  readonly aside?: ReactNode;
  readonly children: ReactNode;
}

export function Section({ title, aside, children }: Props): ReactNode {
  return (
    <section className="inspector-section">
      <div className="inspector-title">
        <h3>{title}</h3>
        {aside}
      </div>
      {children}
    </section>
  );
}
