import './recovery.css';
import { type ReactNode, useState } from 'react';
import type { LeftBackup } from '../../shared/host.ts';
import { showDialog } from '../state/dialogs.ts';
import { discardBackup, restoreBackup, useRecovery } from '../state/recovery.ts';
import { Modal } from '../ui/Modal.tsx';
import { useArriving } from './serve-host.ts';

export function RecoveryDialog(): ReactNode {
  const left = useRecovery((state) => state.left);
  return (
    <Modal
      title="Recover unsaved work"
      description="These changes were not saved when their window ended. Restoring them changes no file until you save."
    >
      <ul className="recovery" aria-label="Backups">
        {left.map((backup) => (
          <Offer key={backup.id} backup={backup} />
        ))}
      </ul>
      <div className="dialog-buttons">
        <span className="recovery-hint">They stay under File ▸ Recover unsaved work.</span>
        <button type="button" className="button" data-focus onClick={() => showDialog(undefined)}>
          Later
        </button>
      </div>
    </Modal>
  );
}

function Offer({ backup }: { readonly backup: LeftBackup }): ReactNode {
  const { name, path, time, damage } = backup;
  const [isBusy, setBusy] = useState(false);
  const [isDiscarding, setDiscarding] = useState(false);
  // Restored work takes the tab of its file, which may still be opening.
  const isArriving = useArriving(({ count }) => count > 0);
  const act = (action: (backup: LeftBackup) => Promise<void>): void => {
    setBusy(true);
    void action(backup).finally(() => setBusy(false));
  };
  return (
    <li>
      <div>
        <b>{name}</b>
        <span>{new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}</span>
        {path && <span>{path}</span>}
        {damage && <p role="alert">{damage}</p>}
      </div>
      {damage === undefined && (
        <button
          type="button"
          className="button primary"
          disabled={isBusy || isArriving}
          onClick={() => act(restoreBackup)}
        >
          Restore
        </button>
      )}
      <button
        type="button"
        className="button"
        disabled={isBusy}
        onBlur={() => setDiscarding(false)}
        // A double click is not a second thought.
        onClick={({ detail }) => (isDiscarding && detail < 2 ? act(discardBackup) : setDiscarding(true))}
      >
        {isDiscarding ? 'Discard for good' : 'Discard'}
      </button>
    </li>
  );
}
