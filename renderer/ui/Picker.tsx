import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Point } from '../../shared/document/document.ts';
import { showDialog } from '../state/dialogs.ts';
import './picker.css';

export interface Choice {
  readonly id: string;
  readonly icon?: ReactNode;
  readonly title: string;
  readonly detail?: string;
  readonly aside?: ReactNode;
  readonly pick: () => unknown;
}

interface Props {
  readonly title: string;
  readonly placeholder: string;
  readonly query: string;
  readonly onQuery: (query: string) => void;
  readonly choices: readonly Choice[];
  /** Said under the list, or in its place. */
  readonly note?: string | undefined;
  /** Where in the window it opens; by default at the top. */
  readonly at?: Point;
}

/** No more than these need be given. */
export const MOST_CHOICES = 200;

const ROOM = { width: 452, height: 400 };

/** A list that is narrowed by typing. Picking from it closes it. */
export function Picker({ title, placeholder, query, onQuery, choices, note, at }: Props): ReactNode {
  const place = at && {
    left: Math.max(0, Math.min(at.x, innerWidth - ROOM.width)),
    top: Math.max(0, Math.min(at.y, innerHeight - ROOM.height)),
  };
  const choose = ({ pick }: Choice): void => {
    // The dialog must let go of the focus before a command takes it.
    flushSync(() => showDialog(undefined));
    pick();
  };
  return (
    <Dialog.Root open onOpenChange={() => showDialog(undefined)}>
      <Dialog.Portal>
        <Dialog.Content
          className={at ? 'picker' : 'picker centred'}
          style={place}
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Dialog.Title hidden>{title}</Dialog.Title>
          <List label={title} shouldFilter={false} vimBindings={false} loop>
            <div className="picker-search">
              <Search size={15} aria-hidden />
              <List.Input value={query} placeholder={placeholder} onValueChange={onQuery} />
            </div>
            <List.List className="scrolls" label={title}>
              {choices.map((choice) => (
                <List.Item key={choice.id} value={choice.id} className="picker-item" onSelect={() => choose(choice)}>
                  {choice.icon}
                  <b>{choice.title}</b>
                  <span>{choice.detail}</span>
                  {choice.aside}
                </List.Item>
              ))}
            </List.List>
          </List>
          {note && (
            <p className="picker-note" role="status">
              {note}
            </p>
          )}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
