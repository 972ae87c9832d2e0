import './export.css';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { ok, type Result } from '../../shared/base/result.ts';
import { FONTS } from '../../shared/diagram/text.ts';
import { waveFigure } from '../../shared/diagram/wave-figure.ts';
import { pdfPage, pngPage, sizeText } from '../../shared/formats/picture/page.ts';
import { showDialog } from '../state/dialogs.ts';
import { Modal } from '../ui/Modal.tsx';
import { titleOf, useChoices } from './choices.ts';
import { type Diagram, diagramOf } from './diagram.ts';
import { ExportOptions } from './ExportOptions.tsx';
import { copyOutput, type Output, outputOf, pictureOf, saveOutput } from './output.ts';
import { Preview } from './Preview.tsx';

const MILLIMETRES_A_POINT = 25.4 / 72;
/** The width of the text on a journal's page, and the least size at which print can be read. */
const PRINT = { millimetres: 170, points: 5 };

export function ExportDialog(): ReactNode {
  const choices = useChoices();
  const { waveform } = choices;
  const { diagram, isCurrent } = useDiagram();
  const output = useMemo(() => {
    if (choices.waveform) return ok(pictureOf(waveFigure(choices.waveform, titleOf(choices)), choices));
    return diagram?.ok ? ok(outputOf(diagram.value, choices)) : diagram;
  }, [diagram, choices]);
  const summary = output?.ok ? summaryOf(output.value) : output;
  const isPending = !waveform && !isCurrent;
  const ready = output?.ok && summary?.ok && !isPending ? output.value : undefined;
  const finish = (act: (output: Output) => Promise<void>): void => {
    if (!ready) return;
    showDialog(undefined);
    void act(ready);
  };
  return (
    <Modal
      title={waveform ? 'Export the waveform' : 'Export a diagram'}
      description={
        waveform
          ? 'It has the traces and the ticks that are in view.'
          : 'Save it as a file, or copy it to paste elsewhere.'
      }
    >
      <form
        className="export"
        onSubmit={(event) => {
          event.preventDefault();
          finish(saveOutput);
        }}
      >
        <ExportOptions />
        <section className="export-preview" aria-label="Preview" aria-busy={isPending}>
          {output?.ok ? <Preview output={output.value} /> : isPending && <p>Laying out…</p>}
        </section>
        <div className="dialog-buttons">
          <p role="status" data-refused={summary?.ok === false || undefined}>
            {summary && (summary.ok ? summary.value : summary.error)}
          </p>
          <button type="button" className="button" onClick={() => showDialog(undefined)}>
            Cancel
          </button>
          <button
            type="button"
            className="button"
            disabled={!ready}
            onClick={() => finish((one) => copyOutput(one.kind, Promise.resolve(ok(one))))}
          >
            {output?.ok && output.value.kind === 'text' ? 'Copy text' : 'Copy image'}
          </button>
          <button type="submit" className="button primary" disabled={!ready}>
            Export…
          </button>
        </div>
      </form>
    </Modal>
  );
}

/** The last diagram stays up while the next is laid out. */
function useDiagram(): { readonly diagram: Result<Diagram, string> | undefined; readonly isCurrent: boolean } {
  const { scope, depth, types, numbers, values, waveform } = useChoices();
  const subject = useMemo(() => ({ scope, depth, types, numbers, values }), [scope, depth, types, numbers, values]);
  const [last, setLast] = useState<{ readonly subject: object; readonly diagram: Result<Diagram, string> }>();
  useEffect(() => {
    if (waveform) return undefined;
    const drawing = new AbortController();
    void diagramOf(subject, drawing.signal).then((diagram) => drawing.signal.aborted || setLast({ subject, diagram }));
    return () => drawing.abort();
  }, [subject, waveform]);
  return { diagram: last?.diagram, isCurrent: last?.subject === subject };
}

/** The file's size and any warning about it, or why it cannot be made. */
function summaryOf(output: Output): Result<string, string> {
  if (output.kind === 'text') return ok(output.warnings.join(' '));
  const { figure, options } = output;
  if (options.format === 'pdf') {
    const { width, height, warnings } = pdfPage(figure);
    const size = sizeText({ width: width * MILLIMETRES_A_POINT, height: height * MILLIMETRES_A_POINT });
    const points = (FONTS.title.size * PRINT.millimetres) / MILLIMETRES_A_POINT / figure.width;
    const advice = `At ${PRINT.millimetres} mm wide its names are ${points.toFixed(1)} pt, so draw less of it for print`;
    return ok([`${size} mm`, ...(points < PRINT.points ? [advice] : []), ...warnings].join('. '));
  }
  if (options.format === 'svg') return ok(`${sizeText(figure)} pixels`);
  const page = pngPage(figure, options.scale ?? 1);
  return page.ok ? ok([`${sizeText(page.value)} pixels`, ...page.value.warnings].join('. ')) : page;
}
