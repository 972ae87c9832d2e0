import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { IMAGE_FORMATS, type ImageFormat } from '../../../shared/circuit/images/write.ts';
import { formatWord, parseWord } from '../../../shared/circuit/radix.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import { loadImage, saveImage, setWord, stopFollowing, useFollowed } from '../../state/memories.ts';
import { useView } from '../../state/view.ts';
import { useWatchState } from '../../state/watches.ts';
import { Field } from '../../ui/Field.tsx';
import { MenuButton } from '../../ui/MenuButton.tsx';
import type { StatePiece } from '../../workers/circuit-protocol.ts';
import { WatchButtons } from './WatchButtons.tsx';
import { RadixChoice, Word } from './Word.tsx';

const ROW_PX = 20;
const ROWS_IN_VIEW = 16;
const ROW_CHARACTERS = 28;
/** A browser cannot scroll over millions of rows, so a large memory is shown a page at a time. */
const PAGE_WORDS = 2 ** 18;

interface Props {
  readonly node: NodeId;
  readonly piece: StatePiece;
  readonly index: number;
  readonly onView: (index: number, start: number, count: number) => void;
}

export function MemoryEditor({ node, piece, index, onView }: Props): ReactNode {
  const { name, width, size, start, values } = piece;
  const radix = useWatchState((state) => state.arrayRadix);
  const calls = useView((view) => view.calls);
  const followed = useFollowed(({ files }) => files.find((file) => file.node === node && file.piece === index));
  const [cursor, setCursor] = useState(0);
  const longest = formatWord(
    radix === 'signed' ? 1n << BigInt(width - 1) : 2n ** BigInt(width) - 1n,
    width,
    radix,
  ).length;
  const columns = [8, 4, 2].find((count) => count * (longest + 1) <= ROW_CHARACTERS) ?? 1;
  const page = cursor - (cursor % PAGE_WORDS);
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: Math.ceil(Math.min(size - page, PAGE_WORDS) / columns),
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 4,
  });
  const rows = list.getVirtualItems();
  const [first, count] = [page + (rows[0]?.index ?? 0) * columns, rows.length * columns];
  useEffect(() => onView(index, first, count), [onView, index, first, count]);

  const addressWidth = Math.max(8, (size - 1).toString(2).length);
  const addressText = (address: number): string => formatWord(BigInt(address), addressWidth, 'hex');
  const moveTo = (address: number, focus: boolean): void => {
    const within = Math.max(0, Math.min(size - 1, address));
    setCursor(within);
    requestAnimationFrame(() => {
      list.scrollToIndex(Math.floor((within % PAGE_WORDS) / columns));
      if (focus) scroller.current?.querySelector<HTMLElement>('.current')?.focus();
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { Backspace: -1, ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
    if (!(event.target instanceof HTMLButtonElement)) return;
    if (step !== undefined) {
      event.preventDefault();
      moveTo(cursor + step, true);
    } else if (event.key === 'Delete') {
      event.preventDefault();
      set(cursor, 0n, false);
    } else if (event.key.length === 1 && event.key !== ' ' && !event.ctrlKey && !event.metaKey) {
      // Typing over a word opens its field, in time to take the character.
      const cell = event.target;
      event.stopPropagation();
      flushSync(() => cell.click());
    }
  };
  const set = (address: number, value: bigint, byEnter: boolean): void => {
    setWord(node, { ...piece, index }, address, value);
    if (byEnter) moveTo(address + 1, true);
  };
  const element = `${name}[${cursor}]`;
  return (
    <>
      <div className="inspector-row">
        <span>
          {name}, {size.toLocaleString('en')} × {width} bits
        </span>
        <RadixChoice
          label={`Show ${name} in`}
          radix={radix}
          onChange={(arrayRadix) => useWatchState.setState({ arrayRadix })}
        />
      </div>
      <section
        className="memory"
        ref={scroller}
        aria-label={`Contents of ${name}`}
        style={{ maxHeight: ROWS_IN_VIEW * ROW_PX }}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: list.getTotalSize() }}>
          {rows.map((row) => {
            const base = page + row.index * columns;
            const addresses = Array.from({ length: Math.min(columns, size - base) }, (_, column) => base + column);
            const place = {
              transform: `translateY(${row.start}px)`,
              gridTemplateColumns: `auto repeat(${columns}, minmax(0, 1fr))`,
            };
            return (
              <div key={base} className="memory-row" style={place}>
                <span className="memory-address">{addressText(base)}</span>
                {addresses.map((address) => (
                  // biome-ignore lint/a11y/noStaticElementInteractions: it only notes which word has the focus.
                  <span key={address} onFocus={() => setCursor(address)}>
                    <Word
                      value={values[address - start]}
                      width={width}
                      radix={radix}
                      label={`${name}[${address}]`}
                      testId={`${name}-${address}`}
                      className={`memory-cell${values[address - start] ? ' set' : ''}${address === cursor ? ' current' : ''}`}
                      tabIndex={
                        address === cursor || (address === first && (cursor < first || cursor >= first + count))
                          ? 0
                          : -1
                      }
                      onSet={(value, byEnter) => set(address, value, byEnter)}
                    />
                  </span>
                ))}
              </div>
            );
          })}
        </div>
      </section>
      <div className="watched">
        <Field
          label="address"
          value={addressText(cursor)}
          mono
          onCommit={(text) => {
            const address = parseWord(text, 64, 'hex');
            if (!address.ok || address.value >= size) return `Write an address in hex, up to ${addressText(size - 1)}.`;
            moveTo(Number(address.value), false);
            return undefined;
          }}
        />
        <WatchButtons trace={{ instance: calls, node, expression: element, width, part: element }} name={element} />
      </div>
      <div className="inspector-actions">
        <MenuButton
          label="Load"
          items={[
            { title: 'An image…', run: () => loadImage(node, index, false) },
            { title: 'Raw bytes…', run: () => loadImage(node, index, true) },
          ]}
        />
        <MenuButton
          label="Save as"
          items={Object.entries(IMAGE_FORMATS).map(([format, { title }]) => ({
            title: `${title}…`,
            run: () => saveImage(node, index, format as ImageFormat),
          }))}
        />
      </div>
      {followed && (
        <p className="inspector-actions muted">
          Follows {followed.ref.name}.
          <button type="button" className="link-button" onClick={() => stopFollowing(node, index)}>
            Stop
          </button>
        </p>
      )}
    </>
  );
}
