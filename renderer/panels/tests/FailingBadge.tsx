import type { ReactNode } from 'react';
import { counted } from '../../../shared/base/counted.ts';
import { useEditor } from '../../state/editor.ts';
import { useJudgement } from '../../state/judgement.ts';

/** How many tests fail, for the panel's tab. With no tests, the engine is not asked. */
export function FailingBadge(): ReactNode {
  return useEditor(({ document }) => document.tests.length > 0) && <Count />;
}

function Count(): ReactNode {
  const { answer } = useJudgement();
  const failing = answer?.ok ? answer.value.verdicts.filter((one) => !one.ok || one.value.failed > 0).length : 0;
  if (failing === 0) return null;
  return (
    <span className="badge failing" title={counted(failing, 'failing test')}>
      {failing}
    </span>
  );
}
