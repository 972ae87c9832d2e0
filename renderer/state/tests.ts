/** The project's stored tests: changing them, and going to their ticks. */

import { create } from 'zustand';
import { decodeText } from '../../shared/base/text.ts';
import type { StoredTest } from '../../shared/document/document.ts';
import { homeRegion } from '../../shared/document/home.ts';
import { edit, flush, useEditor } from './editor.ts';
import { host } from './host.ts';
import { notify } from './notices.ts';
import { tell } from './questions.ts';
import { askEngine, control, shownCircuit, useSimulation } from './simulation.ts';
import { enter, showDocument, useView } from './view.ts';

/** The place of the test that the panel shows. */
export const useChosenTest = create(() => ({ index: 0 }));

export function changeTests(label: string, change: (tests: readonly StoredTest[]) => readonly StoredTest[]): void {
  edit(label, (draft) => draft.apply({ kind: 'set-tests', tests: change(draft.document.tests) }));
}

export function addTest(stem: string, vectors: string): void {
  const { tests } = useEditor.getState().document;
  let name = stem;
  for (let copy = 2; tests.some((test) => test.name === name); copy++) name = `${stem} ${copy}`;
  changeTests('Add test', (now) => [...now, { name, vectors }]);
  useChosenTest.setState({ index: tests.length });
}

export async function recordTest(): Promise<void> {
  flush();
  const { document } = useEditor.getState();
  const circuit = shownCircuit();
  if (circuit?.module !== 0 || circuit.region !== homeRegion(document.modules[0].hugr)) {
    return notify('error', 'Tests are for the entry circuit. Go to it and run it first.');
  }
  const recording = await askEngine({ kind: 'recording' });
  return recording.ok ? addTest('Recording', recording.value) : notify('error', recording.error);
}

export async function importTest(): Promise<void> {
  const chosen = await host().openFile([{ name: 'Vector files', extensions: ['csv', 'tsv', 'txt'] }]);
  if (!chosen.ok) await tell('Cannot open the file', chosen.error.message);
  if (!chosen.ok || !chosen.value) return;
  const { name, bytes } = chosen.value;
  const text = decodeText(bytes);
  if (text.ok) addTest(name.replace(/\.\w+$/, ''), text.value);
  else await tell(`Cannot import ${name}`, `${text.error} Vectors are CSV.`);
}

let replayed: string | undefined;

/** Makes the test the window's run, and goes to one of its ticks. */
export function goToTick(test: number, tick: number): void {
  flush();
  const { document } = useEditor.getState();
  if (useView.getState().module !== 0) showDocument(document);
  const entry = homeRegion(document.modules[0].hugr);
  if (shownCircuit()?.region !== entry) enter(entry, []);
  const { name } = document.tests[test];
  if (name !== replayed && useSimulation.getState().frame.latest > 0) {
    notify('info', `The run now has the inputs of the test "${name}".`);
  }
  replayed = name;
  control({ kind: 'replay', test, tick });
}
