import type { ReactNode } from 'react';
import type { Draft } from '../../../shared/document/draft.ts';
import { refitReaders } from '../../../shared/document/refit.ts';
import { type Comprehension, setElementType, setSize } from '../../../shared/document/regions/comprehension.ts';
import { argumentText, parseArgument } from '../../../shared/extensions/argument.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { sizeParam } from '../../../shared/hugr/std/params.ts';
import { useEditor } from '../../state/editor.ts';
import { enter, useView } from '../../state/view.ts';
import { Field } from '../../ui/Field.tsx';
import { Section } from './Section.tsx';
import { editSubject } from './subject.ts';
import { TypeField } from './TypeField.tsx';

export function ComprehensionForm({ hugr, of }: { readonly hugr: Hugr; readonly of: Comprehension }): ReactNode {
  const isInside = useView((view) => view.region === of.body);
  const change = (label: string, build: (draft: Draft) => void): undefined =>
    editSubject({ hugr, node: of.node }, label, (draft) => {
      build(draft);
      refitReaders(draft, { node: of.node, offset: 0 });
    });
  const element = hugr.ports(of.body).output.values.at(0);
  const resize = (text: string): string | undefined => {
    const size = parseArgument(text, sizeParam().kind, useEditor.getState().document.loadedSources);
    return size.ok ? change('Change size', (draft) => setSize(draft, of, size.value)) : size.error;
  };
  return (
    <Section title="The array">
      <Field label="size" value={argumentText(of.size)} mono onCommit={resize} />
      {element && (
        <TypeField
          label="element type"
          type={element}
          onChange={(type) => change('Change element type', (draft) => setElementType(draft, of, type))}
        />
      )}
      <p className="inspector-description">The body runs once for each index, and its wire to Output sets the type.</p>
      {!isInside && (
        <p className="inspector-description">
          <button type="button" className="button small" onClick={() => enter(of.body)}>
            Edit the body
          </button>
        </p>
      )}
    </Section>
  );
}
