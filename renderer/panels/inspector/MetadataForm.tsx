import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useState } from 'react';
import type { JsonText } from '../../../shared/base/json-text.ts';
import { jsonText, looseValue } from '../../../shared/base/json-text.ts';
import { Field } from '../../ui/Field.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { Section } from './Section.tsx';
import type { Subject } from './subject.ts';
import { editSubject } from './subject.ts';

/** Longer values are shown in part, and can only be removed. */
const MOST_EDITED = 20_000;

/** A node's metadata, but for what Portloom keeps there itself. Values are JSON; text that is not becomes a string. */
export function MetadataForm(subject: Subject): ReactNode {
  const { hugr, node } = subject;
  /** Counts the presses of Add, each of which brings a fresh field; 0 while there is none. */
  const [adding, setAdding] = useState(0);
  const [added, setAdded] = useState<string>();
  const entries = [...hugr.metadata(node)].filter(([key]) => !key.startsWith('portloom.'));
  const set = (key: string, value: JsonText | undefined): undefined =>
    editSubject(subject, value === undefined ? 'Remove metadata' : 'Change metadata', (draft) =>
      draft.setMetadata(node, key, value),
    );
  const commit = (key: string, text: string): string | undefined => {
    const isJson = looseValue(text as JsonText) !== undefined;
    if (!isJson && /^\s*[[{"]/.test(text)) return 'That begins as JSON, but is not. Check its quotes and brackets.';
    return set(key, isJson ? (text.trim() as JsonText) : jsonText(text));
  };
  const add = (key: string): string | undefined => {
    if (key.startsWith('portloom.')) return 'Keys that begin with “portloom.” are Portloom’s own.';
    if (hugr.metadata(node).has(key)) return 'The node already has that key.';
    setAdding(0);
    setAdded(key);
    return key === '' ? undefined : set(key, jsonText(''));
  };
  return (
    <Section
      title="Metadata"
      aside={<IconButton icon={Plus} label="Add metadata" onClick={() => setAdding(adding + 1)} />}
    >
      {entries.map(([key, value]) => (
        <div key={key} className="metadata-entry">
          {value.length > MOST_EDITED ? (
            <p className="inspector-code">
              {key}: {value.slice(0, 400)}…
            </p>
          ) : (
            <Field
              label={key}
              value={value}
              title={value}
              mono
              takesFocus={key === added}
              onCommit={(text) => commit(key, text)}
            />
          )}
          <IconButton icon={Trash2} label={`Remove ${key}`} onClick={() => set(key, undefined)} />
        </div>
      ))}
      {adding > 0 && <Field key={adding} label="New key" value="" takesFocus onCommit={(text) => add(text.trim())} />}
    </Section>
  );
}
