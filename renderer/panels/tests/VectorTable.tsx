import { useVirtualizer } from '@tanstack/react-virtual';
import { Plus, Trash2, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import type { Ports } from '../../../shared/circuit/vectors/header.ts';
import type { VectorError } from '../../../shared/circuit/vectors/read.ts';
import type { Mismatch } from '../../../shared/circuit/vectors/run.ts';
import { editedText, type Table, tableOf, withPasted } from '../../../shared/circuit/vectors/table.ts';
import { onFlush } from '../../state/editor.ts';
import { useSimulation } from '../../state/simulation.ts';
import { IconButton } from '../../ui/IconButton.tsx';

const ROW_PX = 24;

interface Props {
  readonly text: string;
  readonly ports: Ports;
  readonly mismatches: readonly Mismatch[];
  readonly unreadable: VectorError['cell'];
  readonly onTick: (tick: number) => void;
  /** Absent when the table cannot be changed. */
  readonly onChange: ((text: string) => void) | undefined;
  /** The text with the cell that is being typed in, until that is taken or dropped. */
  readonly onTyping: (text: string | undefined) => void;
}

/** A row for each tick. Enter and the arrows move down and up, and Enter in the last row adds one. */
export function VectorTable({ text, ports, mismatches, unreadable, onTick, onChange, onTyping }: Props): ReactNode {
  const table = useMemo(() => tableOf(text, ports), [text, ports]);
  const { columns, rows } = table;
  const present = useSimulation(({ frame }) => (frame.tick < rows.length ? frame.tick : undefined));
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 8,
    scrollPaddingEnd: 2 * ROW_PX,
  });
  useEffect(() => {
    if (present !== undefined) list.scrollToIndex(present);
  }, [present, list]);
  useEffect(() => onFlush(() => scroller.current?.querySelector<HTMLElement>('input:focus')?.blur()), []);

  const wrong = new Map(mismatches.map(({ tick, port, actual }) => [`${tick} ${port}`, actual]));
  const portCount = ports.inputs.length + ports.outputs.length;
  const change = (next: Partial<Table>): void => onChange?.(editedText({ ...table, ...next }, portCount));
  // A cell keeps its focus when its column moves. A file may have one name twice.
  const keys = columns.map((name, at) => `${at - columns.indexOf(name)} ${name}`);
  const blank = columns.map(() => '');
  const withCell = (tick: number, column: number, cell: string): Table['rows'] =>
    rows.with(tick, rows[tick].with(column, cell.trim()));
  const onKey = (event: KeyboardEvent<HTMLInputElement>, tick: number, column: number): void => {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    const input = event.currentTarget;
    if (event.key === 'Escape') {
      input.value = input.defaultValue;
      onTyping(undefined);
    }
    if (step === undefined) return;
    event.preventDefault();
    if (event.key === 'Enter' && tick === rows.length - 1) {
      change({ rows: [...withCell(tick, column, input.value), blank] });
      input.value = input.defaultValue;
    }
    const focus = (): void =>
      scroller.current?.querySelector<HTMLInputElement>(`[data-cell="${tick + step} ${column}"]`)?.select();
    focus();
    queueMicrotask(focus);
  };
  const grid = { gridTemplateColumns: `56px repeat(${columns.length}, minmax(84px, 140px)) 48px` };
  return (
    <div className="vectors" ref={scroller}>
      <div className="vector-row vector-head" style={grid}>
        <span>tick</span>
        {columns.map((name, column) => (
          <span
            key={keys[column]}
            title={name}
            data-kind={column < ports.inputs.length ? 'input' : column < portCount ? 'output' : 'stray'}
          >
            <bdi>{name}</bdi>
            {onChange && column >= portCount && portCount > 0 && (
              <IconButton
                icon={X}
                label={`Remove the column ${name}`}
                onClick={() =>
                  change({ columns: columns.toSpliced(column, 1), rows: rows.map((row) => row.toSpliced(column, 1)) })
                }
              />
            )}
          </span>
        ))}
        {onChange && <IconButton icon={Plus} label="Add a row" onClick={() => change({ rows: [...rows, blank] })} />}
      </div>
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index: tick, start }) => (
          <div
            key={tick}
            className="vector-row"
            aria-current={tick === present}
            style={{ ...grid, transform: `translateY(${start}px)` }}
          >
            <button type="button" className="muted" aria-label={`Go to tick ${tick}`} onClick={() => onTick(tick)}>
              {tick}
            </button>
            {rows[tick].map((cell, column) => {
              const actual = wrong.get(`${tick} ${columns[column]}`);
              const isUnreadable = unreadable?.tick === tick && unreadable.port === columns[column];
              return (
                <span key={keys[column]} data-wrong={actual !== undefined || isUnreadable || undefined}>
                  <input
                    key={cell}
                    data-cell={`${tick} ${column}`}
                    aria-label={`${columns[column]} in tick ${tick}`}
                    aria-invalid={isUnreadable}
                    defaultValue={cell}
                    readOnly={!onChange}
                    spellCheck={false}
                    onInput={({ currentTarget: { value } }) =>
                      onTyping(editedText({ ...table, rows: withCell(tick, column, value) }, portCount))
                    }
                    onBlur={({ target }) => {
                      if (target.value !== cell) change({ rows: withCell(tick, column, target.value) });
                      onTyping(undefined);
                    }}
                    onKeyDown={(event) => onKey(event, tick, column)}
                    onPaste={(event) => {
                      const pasted = event.clipboardData.getData('text/plain');
                      if (!/[\t\n]/.test(pasted)) return;
                      event.preventDefault();
                      change({ rows: withPasted(table, tick, column, pasted) });
                    }}
                  />
                  {actual !== undefined && (
                    <button type="button" title="Go to this tick" onClick={() => onTick(tick)}>
                      got {`${actual}`}
                    </button>
                  )}
                </span>
              );
            })}
            {onChange && (
              <span className="vector-actions">
                <IconButton
                  icon={Plus}
                  label={`Add a row before tick ${tick}`}
                  onClick={() => change({ rows: rows.toSpliced(tick, 0, blank) })}
                />
                <IconButton
                  icon={Trash2}
                  label={`Remove tick ${tick}`}
                  onClick={() => change({ rows: rows.toSpliced(tick, 1) })}
                />
              </span>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}
