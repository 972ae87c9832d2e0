/** The comments on the canvas. The pointer finds them in the scene; their buttons are for the keyboard. */

import { ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { drawComment, headingHeight } from '../../shared/diagram/comments.ts';
import type { SceneComment } from '../../shared/diagram/scene.ts';
import { selectComment, useView } from '../state/view.ts';
import { editComment, isSameComment } from './commenting.ts';
import { useTyping } from './editing.ts';
import { useFeedback } from './gesture.ts';
import { placedAt } from './overlay.ts';
import { Shapes } from './Shapes.tsx';

export function Comments({ comments = [] }: { readonly comments: readonly SceneComment[] | undefined }): ReactNode {
  const dragged = useFeedback((feedback) => feedback.comment);
  const typed = useTyping((typing) => typing.comment);
  const selected = useView((view) => view.selectedComment);
  const shown = comments.map((comment) => (dragged && isSameComment(comment, dragged) ? dragged : comment));
  if (typed && !comments.some((comment) => isSameComment(comment, typed))) shown.push(typed);
  return (
    <ViewportPortal>
      {shown.map((comment) => (
        <div
          key={`${comment.region} ${comment.index}`}
          className="comment"
          style={placedAt(comment)}
          data-testid="comment"
          data-selected={isSameComment(comment, selected) || undefined}
        >
          <svg className="box-art" width={comment.width} height={comment.height} aria-hidden="true">
            <Shapes shapes={drawComment(comment)} />
          </svg>
          <button
            type="button"
            className="comment-heading"
            style={{ height: headingHeight(comment) }}
            aria-label={`Comment: ${comment.text}`}
            onFocus={({ target }) => target.matches(':focus-visible') && selectComment(comment)}
            onKeyDown={({ key }) => key === 'Enter' && editComment(comment)}
          />
          <span className="comment-corner" />
        </div>
      ))}
    </ViewportPortal>
  );
}
