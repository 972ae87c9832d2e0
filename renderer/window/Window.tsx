import './window.css';
import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { useEditor } from '../state/editor.ts';
import { Notices } from './Notices.tsx';
import { QuestionDialog } from './QuestionDialog.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TitleBar } from './TitleBar.tsx';
import { Welcome } from './Welcome.tsx';
import { Workbench } from './Workbench.tsx';

export function Window(): ReactNode {
  const open = useEditor((state) => state.file !== undefined);
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="window">
        <TitleBar />
        {open ? <Workbench /> : <Welcome />}
        <StatusBar />
      </div>
      <Notices />
      <QuestionDialog />
    </Tooltip.Provider>
  );
}
