/** The field on the canvas in which a node is renamed or a comment written. */

import { ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { useEffect, useRef } from 'react';
import { headingHeight } from '../../shared/diagram/comments.ts';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { HEADER } from '../../shared/diagram/metrics.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { noteTyped } from '../state/backups.ts';
import { onFlush } from '../state/editor.ts';
import { useView } from '../state/view.ts';
import { saveComment, withText, writeComment } from './commenting.ts';
import { rename, useTyping } from './editing.ts';

export function Typing({ scene }: { readonly scene: Scene }): ReactNode {
  const { node, comment } = useTyping();
  const hugr = useView((view) => view.hugr);
  if (comment) {
    const commit = (text: string): void =>
      saveComment(comment.text === '' ? 'Add comment' : 'Edit comment', withText(comment, text));
    return (
      <InPlace
        label="Comment"
        area={{ ...comment, height: headingHeight(comment) }}
        value={comment.text}
        isProse
        onType={(text) => noteTyped((draft) => writeComment(draft, scene, withText(comment, text.trim())))}
        onCommit={commit}
      />
    );
  }
  const placed = node === undefined || !hugr.has(node) ? undefined : scene.nodes.get(node);
  if (!placed) return null;
  const area = { x: placed.x, y: placed.y, width: Math.max(140, Math.min(placed.box.width, 300)), height: HEADER };
  return (
    <InPlace
      key={placed.id}
      label="Name"
      area={area}
      value={nodeTitle(hugr, placed.id)}
      onCommit={(name) => rename(placed.id, name)}
    />
  );
}

interface Props {
  readonly label: string;
  readonly area: Rect;
  readonly value: string;
  /** Shift+Enter begins a new line. */
  readonly isProse?: true;
  readonly onType?: (text: string) => void;
  readonly onCommit: (text: string) => void;
}

/** Enter, leaving the field and a save all take the text. Escape drops it. */
function InPlace({ label, area, value, isProse, onType, onCommit }: Props): ReactNode {
  const field = useRef<HTMLTextAreaElement>(null);
  const isDone = useRef(false);
  const end = (text: string): void => {
    if (isDone.current) return;
    isDone.current = true;
    useTyping.setState({}, true);
    if (text !== value) onCommit(text.trim());
    noteTyped(undefined);
  };
  useEffect(() => onFlush(() => end(field.current?.value ?? value)));
  useEffect(() => {
    // A menu that has just closed gives the focus back first.
    const timer = setTimeout(() => field.current?.focus({ preventScroll: true }));
    field.current?.focus({ preventScroll: true });
    field.current?.select();
    return () => clearTimeout(timer);
  }, []);
  return (
    <ViewportPortal>
      <textarea
        ref={field}
        className="canvas-field nodrag nopan nokey"
        style={{ left: area.x, top: area.y, width: area.width, minHeight: area.height }}
        rows={1}
        aria-label={label}
        placeholder={label}
        spellCheck={isProse ?? false}
        defaultValue={value}
        onChange={({ target }) => onType?.(target.value)}
        onBlur={({ target }) => end(target.value)}
        onKeyDown={(event) => {
          const isEnter = event.key === 'Enter' && !event.nativeEvent.isComposing && !(isProse && event.shiftKey);
          if (!isEnter && event.key !== 'Escape') return;
          event.preventDefault();
          end(isEnter ? event.currentTarget.value : value);
        }}
      />
    </ViewportPortal>
  );
}
