import { AddPicker } from './AddPicker.tsx';
import { CommandPicker } from './CommandPicker.tsx';
import { FindPicker } from './FindPicker.tsx';
import { LicenceSheet } from './LicenceSheet.tsx';
import { ShortcutSheet } from './ShortcutSheet.tsx';
import { useArriving } from './serve-host.ts';
import './window.css';
import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { ExportDialog } from '../export/ExportDialog.tsx';
import { showDialog, useDialog } from '../state/dialogs.ts';
import { useEditor } from '../state/editor.ts';
import { notify } from '../state/notices.ts';
import { Guard } from '../ui/Guard.tsx';
import { ExamplesDialog } from './Examples.tsx';
import { ExtractDialog } from './ExtractDialog.tsx';
import { FormatDialog } from './FormatDialog.tsx';
import { Notices } from './Notices.tsx';
import { QuestionDialog } from './QuestionDialog.tsx';
import { RecoveryDialog } from './RecoveryDialog.tsx';
import { ReplaceDialog } from './ReplaceDialog.tsx';
import { RunDialog } from './RunDialog.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TickDialog } from './TickDialog.tsx';
import { TitleBar } from './TitleBar.tsx';
import { Welcome } from './Welcome.tsx';
import { Workbench } from './Workbench.tsx';

function closeBroken(sentence: string): void {
  const { open } = useDialog.getState();
  showDialog(undefined);
  notify('error', sentence, { title: 'Try again', run: () => showDialog(open) });
}

export function Window(): ReactNode {
  const open = useEditor((state) => state.file !== undefined);
  const isArriving = useArriving(({ count }) => count > 0);
  const dialog = useDialog((state) => state.open);
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="window">
        <TitleBar />
        {open ? <Workbench /> : isArriving ? <main aria-busy /> : <Welcome />}
        <StatusBar />
      </div>
      <Notices />
      <Guard key={dialog} name="dialog" onFailure={closeBroken}>
        {dialog === 'examples' && <ExamplesDialog />}
        {dialog === 'format' && <FormatDialog />}
        {dialog === 'export' && <ExportDialog />}
        {(dialog === 'ticks' || dialog === 'tick') && <TickDialog mode={dialog} />}
        {dialog === 'add' && <AddPicker />}
        {dialog === 'find' && <FindPicker />}
        {dialog === 'commands' && <CommandPicker />}
        {dialog === 'shortcuts' && <ShortcutSheet />}
        {dialog === 'licences' && <LicenceSheet />}
        {dialog === 'run' && <RunDialog />}
        {dialog === 'extract' && <ExtractDialog />}
        {dialog === 'replace' && <ReplaceDialog />}
        {dialog === 'recover' && <RecoveryDialog />}
      </Guard>
      <QuestionDialog />
    </Tooltip.Provider>
  );
}
