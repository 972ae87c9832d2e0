/** The canvas's context menu: the commands that apply to what is selected. */

import { ChevronRight } from 'lucide-react';
import { ContextMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { Fragment, useState } from 'react';
import type { Fix } from '../../shared/analysis/fixes.ts';
import { fixesFor } from '../../shared/analysis/fixes.ts';
import { sameLink } from '../../shared/graph/ids.ts';
import type { Problem } from '../../shared/hugr/problem.ts';
import { contextGroups, titleOf } from '../commands/menus.ts';
import { Shortcut } from '../commands/Shortcut.tsx';
import type { CommandId } from '../commands/table.ts';
import { runCommand } from '../commands/table.ts';
import { useEditor } from '../state/editor.ts';
import { useProblems } from '../state/problems.ts';
import { onlySelected, useView } from '../state/view.ts';
import { applyFix } from './editing.ts';

export function CanvasMenu({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="menu" collisionPadding={8} onCloseAutoFocus={(event) => event.preventDefault()}>
          <Entries />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}

function Entries(): ReactNode {
  const [groups] = useState(contextGroups);
  const fixes = useSelectionFixes();
  return (
    <>
      {fixes.map(({ fix, problem }) => (
        <ContextMenu.Item
          key={`${fix.title} ${problem.message}`}
          className="menu-item"
          onSelect={() => applyFix(fix, problem)}
        >
          {fix.title}
        </ContextMenu.Item>
      ))}
      {groups.map(({ title, ids }, index) => (
        <Fragment key={ids[0]}>
          {(index > 0 || fixes.length > 0) && <ContextMenu.Separator className="menu-separator" />}
          {title === undefined ? (
            ids.map(entry)
          ) : (
            <ContextMenu.Sub>
              <ContextMenu.SubTrigger className="menu-item">
                {title}
                <ChevronRight size={14} aria-hidden />
              </ContextMenu.SubTrigger>
              <ContextMenu.Portal>
                <ContextMenu.SubContent className="menu">{ids.map(entry)}</ContextMenu.SubContent>
              </ContextMenu.Portal>
            </ContextMenu.Sub>
          )}
        </Fragment>
      ))}
    </>
  );
}

function useSelectionFixes(): { fix: Fix; problem: Problem }[] {
  const { module, selectedLinks } = useView();
  const node = onlySelected();
  const isMeant = (problem: Problem): boolean =>
    (problem.module ?? 0) === module &&
    (problem.node === node || selectedLinks.some((link) => problem.links?.some((one) => sameLink(one, link))));
  return useProblems((state) => state.problems)
    .filter(isMeant)
    .flatMap((problem) => fixesFor(useEditor.getState().document, problem).map((fix) => ({ fix, problem })))
    .slice(0, 4);
}

function entry(id: CommandId): ReactNode {
  return (
    // The menu must be gone before a command takes the focus.
    <ContextMenu.Item key={id} className="menu-item" onSelect={() => setTimeout(() => runCommand(id))}>
      {titleOf(id)}
      <Shortcut id={id} />
    </ContextMenu.Item>
  );
}
