import type { ReactNode } from 'react';
import { renameFunction } from '../../../shared/document/regions/create.ts';
import { usersOf } from '../../../shared/document/regions/rows.ts';
import { isCircuit } from '../../../shared/hugr/annotations.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { startFind } from '../../state/finding.ts';
import { reveal } from '../../state/view.ts';
import { Field } from '../../ui/Field.tsx';
import { Section } from './Section.tsx';
import type { Subject } from './subject.ts';
import { editSubject } from './subject.ts';

/** How many callers are listed in place. */
const MOST_LISTED = 8;

/** A function's name and visibility, and the nodes that call it. */
export function FunctionForm(subject: Subject): ReactNode {
  const { hugr, node } = subject;
  const op = hugr.op(node);
  if (op.kind !== 'FuncDefn' && op.kind !== 'FuncDecl') return null;
  const [users, noun] = [usersOf(hugr, node), isCircuit(hugr, node) ? 'circuit' : 'function'];
  const setPublic = (isPublic: boolean): undefined =>
    editSubject(subject, 'Change visibility', (draft) =>
      draft.setOp(node, { ...op, visibility: isPublic ? 'public' : 'private' }),
    );
  return (
    <>
      <Section title={noun === 'circuit' ? 'Circuit' : 'Function'}>
        <Field
          label={`${noun} name`}
          value={op.name}
          onCommit={(name) =>
            editSubject(subject, `Rename ${noun}`, (draft) => renameFunction(draft, node, name.trim()))
          }
        />
        {noun === 'function' && (
          <label className="check">
            <input
              type="checkbox"
              checked={op.visibility === 'public'}
              onChange={({ target }) => setPublic(target.checked)}
            />
            Public
          </label>
        )}
      </Section>
      {users.length > 0 && (
        <Section title={`Callers (${users.length})`}>
          {users.slice(0, MOST_LISTED).map((user) => (
            <button key={user} type="button" className="link-button" onClick={() => reveal(user)}>
              {nodeTitle(hugr, hugr.hierarchy.ancestors(user).at(-2) ?? user)}, node {user}
            </button>
          ))}
          {users.length > MOST_LISTED && (
            <button type="button" className="link-button" onClick={() => startFind(node)}>
              List all…
            </button>
          )}
        </Section>
      )}
    </>
  );
}
