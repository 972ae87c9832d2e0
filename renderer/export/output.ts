/** An export on its way out: to a file, or to the clipboard. */

import { fail, ok, type Result } from '../../shared/base/result.ts';
import { encodeText } from '../../shared/base/text.ts';
import { type Figure, sceneFigure } from '../../shared/diagram/figure.ts';
import type { ChartText } from '../../shared/formats/chart/chart.ts';
import { sceneToDot } from '../../shared/formats/chart/dot.ts';
import { sceneToMermaid } from '../../shared/formats/chart/mermaid.ts';
import { type Exported, isPictureFormat, type PictureOptions } from '../../shared/formats/picture/write.ts';
import { startJob } from '../state/jobs.ts';
import { notify } from '../state/notices.ts';
import { tell } from '../state/questions.ts';
import { exportFile } from '../state/saving.ts';
import { pictureInWorker } from '../workers/file-jobs.ts';
import { type Choices, FORMATS, scopeAtHand, titleOf, useChoices } from './choices.ts';
import { type Diagram, diagramOf } from './diagram.ts';

/** All that is left is to encode it. */
export type Output =
  | { readonly kind: 'picture'; readonly figure: Figure; readonly options: PictureOptions }
  | ({ readonly kind: 'text'; readonly format: 'dot' | 'mmd' } & ChartText);

export function outputOf({ scene, annotations: chosen }: Diagram, choices: Choices): Output {
  const { format } = choices;
  const annotations = { ...chosen, title: titleOf(choices) };
  if (isPictureFormat(format)) return pictureOf(sceneFigure(scene, annotations), choices);
  return { kind: 'text', format, ...(format === 'dot' ? sceneToDot : sceneToMermaid)(scene, annotations, choices) };
}

export function pictureOf(figure: Figure, { format, theme, transparent, scale }: Choices): Output {
  const options = { format: isPictureFormat(format) ? format : 'svg', theme, transparent, scale };
  return { kind: 'picture', figure, options };
}

export async function saveOutput(output: Output): Promise<void> {
  const suffix = useChoices.getState().waveform ? '-waveform' : '';
  const encoded = await encode(output);
  if (encoded?.ok === false) await tell('Cannot export the diagram', encoded.error);
  if (!encoded?.ok) return;
  const { bytes, warnings } = encoded.value;
  const format = output.kind === 'text' ? output.format : output.options.format;
  const remark = warnings.map((warning) => `. ${warning.replace(/\.$/, '')}`).join('');
  await exportFile({ name: FORMATS[format].name, extensions: [format] }, bytes, remark, suffix);
}

/** A picture goes as a PNG, which is what other programs paste. */
export async function copyOutput(kind: Output['kind'], pending: Promise<Result<Output, string>>): Promise<void> {
  const type = kind === 'text' ? 'text/plain' : 'image/png';
  const encoding = pending.then((output) => {
    if (!output.ok) return output;
    const { value } = output;
    return encode(value.kind === 'text' ? value : { ...value, options: { ...value.options, format: 'png' } });
  });
  // A browser takes the clipboard only straight after a key or a click, so it is given a promise at once.
  const blob = encoding.then((encoded) =>
    encoded?.ok ? new Blob([encoded.value.bytes.slice()], { type }) : Promise.reject(new Error('Nothing to copy')),
  );
  const refusal = await navigator.clipboard.write([new ClipboardItem({ [type]: blob })]).then(
    () => undefined,
    (error: unknown) => `The clipboard refused it: ${error instanceof Error ? error.message : error}`,
  );
  const encoded = await encoding;
  if (!encoded) return;
  if (!encoded.ok) notify('error', encoded.error);
  else if (refusal) notify('error', refusal);
  else notify('info', [`Copied as ${kind === 'text' ? 'text' : 'an image'}.`, ...encoded.value.warnings].join(' '));
}

/** Copies the selection, or else the region in view, with the options last chosen in the dialog. */
export function copyAs(format: 'png' | 'mmd'): Promise<void> {
  const choices: Choices = { ...useChoices.getState(), format, title: '', scope: scopeAtHand(), depth: 'shown' };
  const output = diagramOf(choices).then((diagram) => (diagram.ok ? ok(outputOf(diagram.value, choices)) : diagram));
  return copyOutput(format === 'png' ? 'picture' : 'text', output);
}

/** Absent if the user cancels it. */
async function encode(output: Output): Promise<Result<Exported, string> | undefined> {
  if (output.kind === 'text') return ok({ bytes: encodeText(output.text), warnings: output.warnings });
  const drawing = new AbortController();
  const endJob = startJob('Exporting', () => drawing.abort());
  const answer = await pictureInWorker(output, drawing.signal).finally(endJob);
  return answer && (answer.ok ? answer : fail(answer.error.message));
}
