import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { NodeId } from '../../../shared/graph/ids.ts';
import { useDeviceState } from '../../state/simulation.ts';
import type { StatePiece, StateWatch } from '../../workers/circuit-runner.ts';
import { Section } from './Section.tsx';

const ROW_PX = 20;
const ROWS_IN_VIEW = 16;

/** What a device holds in the tick now shown. Only the part of a memory that is in view comes from the worker. */
export function DeviceState({ node }: { readonly node: NodeId }): ReactNode {
  const [ranges, setRanges] = useState<StateWatch['ranges']>(new Map());
  const state = useDeviceState(useMemo(() => ({ node, ranges }), [node, ranges]));
  const onView = useCallback(
    (index: number, start: number, count: number) =>
      setRanges((before) => new Map(before).set(index, { start, count })),
    [],
  );
  if (!state || state.pieces.length === 0) return null;
  return (
    <Section title="State">
      {state.pieces.map((piece, index) =>
        piece.size === 1 ? (
          <p key={piece.name} className="inspector-row">
            <span>{piece.name}</span>
            <span className="mono">
              <span className="muted">0x{hex(piece.values[0], piece.width)}</span>{' '}
              <b data-testid={`state-${piece.name}`}>{piece.values[0].toString()}</b>
            </span>
          </p>
        ) : (
          <MemoryGrid key={piece.name} piece={piece} index={index} onView={onView} />
        ),
      )}
    </Section>
  );
}

interface GridProps {
  readonly piece: StatePiece;
  readonly index: number;
  readonly onView: (index: number, start: number, count: number) => void;
}

function MemoryGrid({ piece: { name, width, size, start, values }, index, onView }: GridProps): ReactNode {
  const columns = width <= 8 ? 8 : width <= 16 ? 4 : width <= 32 ? 2 : 1;
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: Math.ceil(size / columns),
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 4,
  });
  const rows = list.getVirtualItems();
  const [first, count] = [(rows[0]?.index ?? 0) * columns, rows.length * columns];
  useEffect(() => onView(index, first, count), [onView, index, first, count]);

  const addressWidth = Math.max(8, (size - 1).toString(2).length);
  return (
    <>
      <p className="inspector-row">
        <span>{name}</span>
        <span className="muted">
          {size.toLocaleString('en')} × {width} bits, in hex
        </span>
      </p>
      <section
        className="memory"
        ref={scroller}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it must take the focus to be scrolled from the keyboard.
        tabIndex={0}
        aria-label={`Contents of ${name}`}
        style={{ maxHeight: ROWS_IN_VIEW * ROW_PX }}
      >
        <div style={{ height: list.getTotalSize() }}>
          {rows.map((row) => {
            const base = row.index * columns;
            const addresses = Array.from({ length: Math.min(columns, size - base) }, (_, column) => base + column);
            return (
              <div
                key={base}
                className="memory-row"
                style={{
                  transform: `translateY(${row.start}px)`,
                  height: ROW_PX,
                  gridTemplateColumns: `auto repeat(${columns}, 1fr)`,
                }}
              >
                <span className="memory-address">{hex(BigInt(base), addressWidth)}</span>
                {addresses.map((address) => {
                  const value: bigint | undefined = values[address - start];
                  return (
                    <span
                      key={address}
                      className={value ? 'memory-cell set' : 'memory-cell'}
                      data-testid={`${name}-${address}`}
                      title={`${name}[${address}] = ${value ?? '…'}`}
                    >
                      {value === undefined ? '' : hex(value, width)}
                    </span>
                  );
                })}
              </div>
            );
          })}
        </div>
      </section>
    </>
  );
}

function hex(value: bigint, width: number): string {
  return value
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(width / 4), '0');
}
