import { type ReactNode, useMemo } from 'react';
import type { NodeId } from '../../../shared/graph/ids.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import type { Registry } from '../../../shared/hugr/registry.ts';
import { usedExtensions } from '../../../shared/hugr/used-extensions.ts';
import { useProblems } from '../../state/problems.ts';
import { Section } from './Section.tsx';

interface Props {
  readonly hugr: Hugr;
  readonly registry: Registry;
  readonly region: NodeId;
}

/** The extensions whose operations or types appear in a region, at any depth. */
export function UsedExtensions({ hugr, registry, region }: Props): ReactNode {
  // The walk covers the whole region, so it waits for the checker and not for each edit.
  const checked = useProblems((state) => state.revision);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the graph changes in place.
  const names = useMemo(() => usedExtensions(hugr, region), [hugr, region, checked]);
  if (names.length === 0) return null;
  return (
    <Section title="Extensions used">
      <ul className="inspector-list" aria-label="Extensions used">
        {names.map((name) => (
          <li key={name} className="inspector-row">
            <span>{name}</span>
            <span className="mono">{registry.get(name)?.version ?? 'unknown'}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
