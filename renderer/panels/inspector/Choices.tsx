import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { addChoice, removeChoice } from '../../../shared/document/regions/choices.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { printRow } from '../../../shared/hugr/print.ts';
import { boolType, sumOf } from '../../../shared/hugr/types.ts';
import { addBlockTo, addCase } from '../../commands/structure.ts';
import { reveal } from '../../state/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Section } from './Section.tsx';
import type { Subject } from './subject.ts';
import { editSubject } from './subject.ts';

/** A conditional's cases, or a block's branches. */
export function Choices(subject: Subject): ReactNode {
  const { hugr, node } = subject;
  const op = hugr.op(node);
  if (op.kind === 'CFG') {
    const aside = <IconButton icon={Plus} label="Add a block" onClick={() => addBlockTo(node)} />;
    return (
      <Section title="Blocks" aside={aside}>
        <p className="inspector-hint">Drag from the bottom of one block to the top of another to draw a branch.</p>
      </Section>
    );
  }
  if (op.kind !== 'Conditional' && op.kind !== 'DataflowBlock') return null;
  const noun = op.kind === 'Conditional' ? 'case' : 'branch';
  const add = (): void =>
    noun === 'case' ? addCase(node) : editSubject(subject, 'Add branch', (draft) => addChoice(draft, node));
  const isBoolean = sumOf(op.variants) === boolType();
  const bodies = hugr.children(node);
  return (
    <Section
      title={noun === 'case' ? 'Cases' : 'Branches'}
      aside={<IconButton icon={Plus} label={`Add a ${noun}`} onClick={add} />}
    >
      {[...op.variants.entries()].map(([tag, row]) => {
        const target = noun === 'case' ? bodies.at(tag) : hugr.graph.linksOutOf(node, tag).at(0)?.to.node;
        return (
          <div key={tag} className="inspector-choice">
            <span className="muted">{isBoolean ? `${tag === 1}` : tag}</span>
            {target === undefined ? (
              <span className="muted">nothing yet</span>
            ) : (
              <button type="button" className="link-button" onClick={() => reveal(target)}>
                {nodeTitle(hugr, target)}
                {row.length > 0 && `, with ${printRow(row)}`}
              </button>
            )}
            <IconButton
              icon={Trash2}
              label={`Remove ${noun} ${tag}`}
              onClick={() => editSubject(subject, `Remove ${noun}`, (draft) => removeChoice(draft, node, tag))}
            />
          </div>
        );
      })}
    </Section>
  );
}
