import { type ReactNode, useMemo } from 'react';
import { previewOf } from '../../../shared/diagram/preview.ts';
import { type Definition, outlineOf } from '../../../shared/extensions/assist/outline.ts';
import { newOperation } from '../../../shared/hugr/default-args.ts';
import type { OpDef } from '../../../shared/hugr/extension.ts';
import { printSignature, printTerm } from '../../../shared/hugr/print.ts';
import type { Registry } from '../../../shared/hugr/registry.ts';
import { carry } from '../../canvas/adding.ts';
import { Shapes } from '../../canvas/Shapes.tsx';
import { useEditor } from '../../state/editor.ts';
import { operationItem } from '../../state/items.ts';
import { useCursor } from './source-editor.ts';

const MARGIN = 12;

interface Props {
  readonly text: string;
  readonly registry: Registry;
  /** Whether the text has errors, so that its definitions are those of an earlier one. */
  readonly stale: boolean;
}

/** The operation that the cursor is in, as a new node of it would look. */
export function Preview({ text, registry, stale }: Props): ReactNode {
  const operations = useMemo(
    () => outlineOf(text.replace(/\r\n?/g, '\n')).definitions.filter(({ head }) => head?.role === 'operation'),
    [text],
  );
  const current = useCursor(
    ({ offset }): Definition | undefined => operations.findLast(({ whole }) => whole.start <= offset) ?? operations[0],
  );
  const def = current?.head && registry.operation({ extension: current.extension, name: current.head.name });
  return (
    <aside className="extension-preview scrolls" aria-label="Preview">
      {def ? (
        <Drawn def={def} registry={registry} stale={stale} />
      ) : (
        <p className="muted">
          {stale ? 'The node appears here once the file has no errors.' : 'No operation to show.'}
        </p>
      )}
    </aside>
  );
}

function Drawn({ def, registry, stale }: { readonly def: OpDef } & Omit<Props, 'text'>): ReactNode {
  const [preview, op] = [previewOf(def, registry), newOperation(def, registry)];
  if (!preview.ok || !op.ok) return <p className="muted">{preview.ok ? '' : preview.error}</p>;
  const [width, height] = [preview.value.width + 2 * MARGIN, preview.value.height + 2 * MARGIN];
  return (
    <>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the palette offers the same to the keyboard. */}
      <div
        className="extension-node"
        data-stale={stale || undefined}
        title="Drag it to the canvas"
        draggable
        onDragStart={(event) => carry(operationItem(def, useEditor.getState().document.registry), event.dataTransfer)}
      >
        <svg role="img" aria-label={def.name} width={width} viewBox={`${-MARGIN} ${-MARGIN} ${width} ${height}`}>
          <Shapes shapes={preview.value.shapes} />
        </svg>
      </div>
      {stale && <p className="muted">As it last had no errors.</p>}
      <ul className="mono">
        {def.params.map((param, at) => (
          <li key={param.name}>
            {param.name} = {printTerm(op.value.args[at])}
          </li>
        ))}
      </ul>
      <p className="mono muted">
        {def.signature.kind === 'per-node' ? 'Each node has its own ports.' : printSignature(op.value.signature)}
      </p>
    </>
  );
}
