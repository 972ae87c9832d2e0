import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEditor } from '../state/editor.ts';
import { closeTab } from '../state/saving.ts';
import { editorOf, showTab, useTabs } from '../state/tabs.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { MenuButton } from '../ui/MenuButton.tsx';

/** So many may not fit in a small window. */
const LISTED_FROM = 4;

/** One tab for each open document. */
export function DocumentTabs(): ReactNode {
  const { tabs } = useTabs();
  useEditor((state) => state.dirty);
  useEditor((state) => state.file);
  return (
    <div className="title-bar-side">
      <nav
        className="document-tabs"
        aria-label="Documents"
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
      >
        {tabs.map((tab) => {
          const { file, dirty } = editorOf(tab);
          const Name = tab.parked ? 'span' : 'h1';
          return (
            <div
              key={tab.id}
              className="document-tab"
              data-front={!tab.parked || undefined}
              ref={tab.parked ? undefined : showWhole}
            >
              <Name>
                <button
                  type="button"
                  className="document-name"
                  title={file?.ref?.path ?? file?.name}
                  aria-current={!tab.parked}
                  onClick={() => showTab(tab.id)}
                  onAuxClick={({ button }) => button === 1 && closeTab(tab.id)}
                >
                  {file?.name}
                </button>
              </Name>
              {dirty && <span className="dirty-mark" role="img" aria-label="Unsaved changes" title="Unsaved changes" />}
              <IconButton icon={X} label={`Close ${file?.name}`} onClick={() => closeTab(tab.id)} />
            </div>
          );
        })}
      </nav>
      {tabs.length >= LISTED_FROM && (
        <MenuButton
          label="All documents"
          isCompact
          items={tabs.map((tab) => ({
            title: `${editorOf(tab).file?.name}${editorOf(tab).dirty ? ' (unsaved)' : ''}`,
            run: () => showTab(tab.id),
          }))}
        />
      )}
    </div>
  );
}

/** Keeps the front tab in view, also as its name or the window changes size. */
function showWhole(tab: HTMLElement | null): (() => void) | undefined {
  if (!tab) return undefined;
  const observer = new ResizeObserver(() => tab.scrollIntoView({ block: 'nearest', inline: 'nearest' }));
  for (const element of [tab, tab.parentElement ?? tab]) observer.observe(element);
  return () => observer.disconnect();
}
