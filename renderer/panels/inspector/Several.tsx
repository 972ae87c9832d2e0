import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceAround,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceAround,
  Copy,
  Group,
  MessageSquare,
  Network,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../commands/CommandButton.tsx';
import { Section } from './Section.tsx';

/** What can be done to several things at once. */
export function Several({ count }: { readonly count: number }): ReactNode {
  return (
    <>
      <header className="inspector-head">
        <h2>{count.toLocaleString('en')} items selected</h2>
      </header>
      <Section title="Align">
        <div className="inspector-buttons">
          <CommandButton id="arrange.left" icon={AlignStartVertical} />
          <CommandButton id="arrange.centre" icon={AlignCenterVertical} />
          <CommandButton id="arrange.right" icon={AlignEndVertical} />
          <CommandButton id="arrange.top" icon={AlignStartHorizontal} />
          <CommandButton id="arrange.middle" icon={AlignCenterHorizontal} />
          <CommandButton id="arrange.bottom" icon={AlignEndHorizontal} />
          <CommandButton id="arrange.across" icon={AlignHorizontalSpaceAround} />
          <CommandButton id="arrange.down" icon={AlignVerticalSpaceAround} />
        </div>
      </Section>
      <Section title="Edit">
        <div className="inspector-buttons">
          <CommandButton id="arrange.selection" icon={Network} />
          <CommandButton id="structure.group" icon={Group} />
          <CommandButton id="edit.comment" icon={MessageSquare} />
          <CommandButton id="edit.duplicate" icon={Copy} />
          <CommandButton id="edit.delete" icon={Trash2} />
        </div>
      </Section>
    </>
  );
}
