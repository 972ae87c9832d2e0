import { Moon, Redo2, Search, Sun, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import logo from '../../assets/icons/portloom.svg?url';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useEditor } from '../state/editor.ts';
import { host } from '../state/host.ts';
import { useTheme } from '../state/theme.ts';
import { DocumentTabs } from './DocumentTabs.tsx';
import { MenuBar } from './MenuBar.tsx';

export function TitleBar(): ReactNode {
  const name = useEditor((state) => state.file?.name);
  const theme = useTheme((state) => state.theme);
  return (
    <header className="title-bar">
      <div className="title-bar-side">
        <img src={logo} alt="Portloom" width={20} height={20} />
        {host().kind === 'browser' && <MenuBar />}
      </div>
      <DocumentTabs />
      <div className="title-bar-side end">
        {name !== undefined && <CommandButton id="go.find" icon={Search} label="Find" />}
        {name !== undefined && <CommandButton id="edit.undo" icon={Undo2} />}
        {name !== undefined && <CommandButton id="edit.redo" icon={Redo2} />}
        <CommandButton
          id="view.theme"
          icon={theme === 'dark' ? Sun : Moon}
          label={theme === 'dark' ? 'Light theme' : 'Dark theme'}
        />
      </div>
    </header>
  );
}
