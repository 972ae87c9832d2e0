import type { ReactNode } from 'react';
import { useState } from 'react';
import { commandsByMenu, titleOf } from '../commands/menus.ts';
import { Shortcut } from '../commands/Shortcut.tsx';
import { isEnabled, runCommand } from '../commands/table.ts';
import type { Choice } from '../ui/Picker.tsx';
import { Picker } from '../ui/Picker.tsx';

/** Every command that can be run now, by any words of its title or its menu. */
export function CommandPicker(): ReactNode {
  const [query, setQuery] = useState('');
  const wanted = query.trim().toLowerCase();
  const begins = ({ title }: Choice): number => Number(title.toLowerCase().startsWith(wanted));
  const choices = commandsByMenu()
    .flatMap(([detail, ids]) =>
      ids
        .filter((id) => isEnabled(id) && id !== 'help.commands')
        .map((id) => ({ id, title: titleOf(id), detail, aside: <Shortcut id={id} />, pick: () => runCommand(id) })),
    )
    .filter(({ title, detail }) =>
      wanted.split(/\s+/).every((word) => `${detail} ${title}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => begins(b) - begins(a));
  const note = choices.length === 0 ? 'No command that can be run now matches. Some need a selection.' : undefined;
  return (
    <Picker
      title="Commands"
      placeholder="Run a command…"
      query={query}
      onQuery={setQuery}
      choices={choices}
      note={note}
    />
  );
}
