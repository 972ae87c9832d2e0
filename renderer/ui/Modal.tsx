import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { showDialog } from '../state/dialogs.ts';

interface Props {
  readonly title: string;
  readonly description: string;
  readonly children: ReactNode;
}

/** The frame of the open dialog. Escape and a click outside close it. A child with `data-focus` is focused first. */
export function Modal({ title, description, children }: Props): ReactNode {
  return (
    <Dialog.Root open onOpenChange={() => showDialog(undefined)}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-overlay" />
        <Dialog.Content className="dialog modal" onOpenAutoFocus={focusMarked}>
          <Dialog.Title>{title}</Dialog.Title>
          <Dialog.Description>{description}</Dialog.Description>
          {children}
          <Dialog.Close className="icon-button dialog-close" aria-label="Close the dialog">
            <X size={16} aria-hidden />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

function focusMarked(event: Event): void {
  const marked = event.target instanceof HTMLElement ? event.target.querySelector<HTMLElement>('[data-focus]') : null;
  if (marked) event.preventDefault();
  marked?.focus();
}
