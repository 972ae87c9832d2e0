import type { ReactNode } from 'react';
import { useEffect, useState } from 'react';
import type { SourceLocation } from '../../../shared/analysis/debug-info.ts';
import { locateSource, sourceLines } from '../../state/source-files.ts';
import { Section } from './Section.tsx';

/** How many lines are shown on each side of the one that a node came from. */
const AROUND = 2;

/** Where a compiled node came from, with the text there if its file can be found. */
export function SourceLine({ location: { file, line, column } }: { readonly location: SourceLocation }): ReactNode {
  const [lines, setLines] = useState<readonly string[] | 'missing'>();
  useEffect(() => {
    if (file !== undefined) void sourceLines(file).then((read) => setLines(read ?? 'missing'));
  }, [file]);
  const first = Math.max(1, line - AROUND);
  const shown = typeof lines === 'object' && line <= lines.length ? lines.slice(first - 1, line + AROUND) : [];
  const indent = Math.min(...shown.filter((text) => text.trim() !== '').map((text) => text.search(/\S/)));
  return (
    <Section title="Source">
      <p className="mono source-place">
        {[file ?? 'line', line, ...(column === undefined ? [] : [column + 1])].join(':')}
      </p>
      {shown.length > 0 && (
        <div className="inspector-code source-lines" data-testid="source">
          {shown
            .map((text, at) => [first + at, text] as const)
            .map(([number, text]) => (
              <p key={number} aria-current={number === line || undefined}>
                <span>{number}</span>
                <span>{text.slice(indent, 400)}</span>
              </p>
            ))}
        </div>
      )}
      {file !== undefined && lines !== undefined && shown.length === 0 && (
        <button
          type="button"
          className="link-button"
          onClick={async () => setLines((await locateSource(file)) ?? 'missing')}
        >
          Locate the file…
        </button>
      )}
    </Section>
  );
}
