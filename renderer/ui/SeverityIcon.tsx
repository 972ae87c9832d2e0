import { CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem } from '../../shared/hugr/problem.ts';

const ICONS = { error: CircleX, warning: TriangleAlert, info: Info };

export function SeverityIcon({ severity }: Pick<Problem, 'severity'>): ReactNode {
  const Icon = ICONS[severity];
  return <Icon size={14} className={`severity severity-${severity}`} role="img" aria-label={severity} />;
}
