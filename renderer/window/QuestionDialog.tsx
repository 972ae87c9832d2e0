import { AlertDialog } from 'radix-ui';
import { type ReactNode, useRef } from 'react';
import { useQuestion } from '../state/questions.ts';

export function QuestionDialog(): ReactNode {
  const asked = useQuestion((state) => state.asked);
  const preferred = useRef<HTMLButtonElement>(null);
  if (!asked) return null;
  const last = asked.answers.at(-1);
  return (
    <AlertDialog.Root open onOpenChange={() => asked.answer(asked.dismissal)}>
      <AlertDialog.Portal>
        <AlertDialog.Overlay className="dialog-overlay" />
        <AlertDialog.Content className="dialog" onOpenAutoFocus={() => preferred.current?.focus()}>
          <AlertDialog.Title>{asked.title}</AlertDialog.Title>
          <AlertDialog.Description>{asked.text}</AlertDialog.Description>
          <div className="dialog-buttons">
            {asked.answers.map((answer) => (
              <button
                key={answer}
                ref={answer === last ? preferred : undefined}
                type="button"
                className={answer === last ? 'button primary' : 'button'}
                onClick={() => asked.answer(answer)}
              >
                {answer}
              </button>
            ))}
          </div>
        </AlertDialog.Content>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
