/** Writes a circuit as the HUGR that it lowers to, and leaves the document as it is. */

import { unwrap } from '../../shared/base/result.ts';
import { applyAll } from '../../shared/document/edit.ts';
import { snapshot } from '../../shared/formats/snapshot.ts';
import { applyRewrite } from '../../shared/rewrite/rewrite.ts';
import { writeInWorker } from '../workers/file-jobs.ts';
import { flush, useEditor } from './editor.ts';
import { startJob } from './jobs.ts';
import { tell } from './questions.ts';
import { exportFile } from './saving.ts';
import { useView } from './view.ts';

export async function exportLowered(): Promise<void> {
  const { lowerCircuits } = await import('../../shared/rewrite/circuit/lower.ts');
  flush();
  const { document } = useEditor.getState();
  const lowered = applyRewrite(document, useView.getState().module, lowerCircuits);
  if (!lowered.ok) {
    await tell('Cannot export the circuit', lowered.error);
    return;
  }
  // The worker is sent its copy later, by when the circuit is back.
  const copy = structuredClone(snapshot(document));
  unwrap(applyAll(document, lowered.value.change.inverse));

  const writing = new AbortController();
  const endJob = startJob('Exporting', () => writing.abort());
  const origin = { kind: 'envelope', format: 'model-exts', compressed: false } as const;
  const written = await writeInWorker({ snapshot: copy, origin }, writing.signal).finally(endJob);
  if (written?.ok) await exportFile({ name: 'HUGR program', extensions: ['hugr'] }, written.value.bytes);
  else if (written) await tell('Cannot export the circuit', written.error.message);
}
