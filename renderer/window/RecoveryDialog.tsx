import './recovery.css';
import { type ReactNode, useState } from 'react';
import type { LeftBackup } from '../../shared/host.ts';
import { showDialog } from '../state/dialogs.ts';
import { discardBackup, restoreBackup, useRecovery } from '../state/recovery.ts';
import { Modal } from '../ui/Modal.tsx';
import { useArriving } from './serve-host.ts';

export function RecoveryDialog(): ReactNode {
  const left = useRecovery((state) => state.left);
  const [isRestoring, setRestoring] = useState(false);
  // Restored work takes the tab of its file, which may still be opening.
  const isArriving = useArriving(({ count }) => count > 0);
  const sound = left.filter(({ damage }) => damage === undefined);
  const restoreAll = async (): Promise<void> => {
    setRestoring(true);
    try {
      for (const backup of sound) await restoreBackup(backup);
    } finally {
      setRestoring(false);
    }
  };
  return (
    <Modal
      title="Recover unsaved work"
      description="These changes were not saved when their window ended. Restoring them changes no file until you save."
    >
      <ul className="recovery" aria-label="Backups">
        {left.map((backup) => (
          <Offer key={backup.id} backup={backup} isHeld={isArriving || isRestoring} />
        ))}
      </ul>
      <div className="dialog-buttons">
        <span className="recovery-hint">They stay under File ▸ Recover unsaved work.</span>
        <button type="button" className="button" data-focus onClick={() => showDialog(undefined)}>
          Later
        </button>
        {sound.length > 1 && (
          <button
            type="button"
            className="button primary"
            disabled={isArriving || isRestoring}
            onClick={() => void restoreAll()}
          >
            Restore all
          </button>
        )}
      </div>
    </Modal>
  );
}

function Offer({ backup, isHeld }: { readonly backup: LeftBackup; readonly isHeld: boolean }): ReactNode {
  const { name, path, time, damage } = backup;
  const [isBusy, setBusy] = useState(false);
  const [isDiscarding, setDiscarding] = useState(false);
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
        <button type="button" className="button primary" disabled={isBusy || isHeld} onClick={() => act(restoreBackup)}>
          Restore
        </button>
      )}
      <button
        type="button"
        className="button"
        disabled={isBusy || isHeld}
        onBlur={() => setDiscarding(false)}
        // A double click is not a second thought.
        onClick={({ detail }) => (isDiscarding && detail < 2 ? act(discardBackup) : setDiscarding(true))}
      >
        {isDiscarding ? 'Discard for good' : 'Discard'}
      </button>
    </li>
  );
}
