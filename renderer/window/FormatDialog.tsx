import { type ReactNode, useState } from 'react';
import type { EnvelopeFormat, Origin } from '../../shared/document/document.ts';
import { showDialog } from '../state/dialogs.ts';
import { useEditor } from '../state/editor.ts';
import { saveAs } from '../state/saving.ts';
import { Modal } from '../ui/Modal.tsx';

type Format = 'project' | EnvelopeFormat;

const FORMATS: Readonly<Record<Format, readonly [title: string, use: string]>> = {
  project: ['Portloom project', 'Holds everything, in any state of repair, and diffs well.'],
  'model-exts': ['HUGR binary', 'What Guppy and TKET write and read.'],
  's-expression-exts': ['HUGR text', 'S-expressions, to read and edit by hand.'],
  json: ['HUGR JSON', 'For tools that read nothing newer.'],
  model: ['HUGR binary without extensions', 'Whoever reads it must have the extensions.'],
  's-expression': ['HUGR text without extensions', 'Whoever reads it must have the extensions.'],
};

export function formatTitle(origin: Origin): string {
  return FORMATS[formatOf(origin)][0] + (origin.kind === 'envelope' && origin.compressed ? ', zstd' : '');
}

export function FormatDialog(): ReactNode {
  const { origin } = useEditor((state) => state.document);
  const [format, setFormat] = useState(formatOf(origin));
  const [compressed, setCompressed] = useState(origin.kind === 'envelope' && origin.compressed);
  return (
    <Modal title="Save in another format" description="From then on, Save writes the new file.">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          showDialog(undefined);
          void saveAs(format === 'project' ? { kind: 'project' } : { kind: 'envelope', format, compressed });
        }}
      >
        <div role="radiogroup" aria-label="Format">
          {(Object.keys(FORMATS) as Format[]).map((choice) => (
            <label key={choice} className="choice">
              <input
                type="radio"
                name="format"
                value={choice}
                checked={choice === format}
                data-focus={choice === format || undefined}
                onChange={() => {
                  setFormat(choice);
                  // Text is chosen in order to be read.
                  setCompressed(choice.startsWith('model'));
                }}
              />
              <span>{FORMATS[choice][0]}</span>
              <small>
                {FORMATS[choice][1]} {choice !== 'project' && <code>{choice}</code>}
              </small>
            </label>
          ))}
        </div>
        <div className="dialog-buttons">
          <label className="check">
            <input
              type="checkbox"
              disabled={format === 'project'}
              checked={compressed && format !== 'project'}
              onChange={(event) => setCompressed(event.target.checked)}
            />
            Compress with zstd
          </label>
          <button type="button" className="button" onClick={() => showDialog(undefined)}>
            Cancel
          </button>
          <button type="submit" className="button primary">
            Save…
          </button>
        </div>
      </form>
    </Modal>
  );
}

function formatOf(origin: Origin): Format {
  return origin.kind === 'project' ? 'project' : origin.format;
}
