import { ArrowDownToDot, ArrowUpFromDot, Pause, Play, RedoDot, RotateCcw, StepBack, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { cutName } from '../../shared/diagram/text.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { useDocument } from '../state/editor.ts';
import { chosenNode, showRunForm, useLaunch } from '../state/launching.ts';
import { useProgram } from '../state/program.ts';
import { useView } from '../state/view.ts';

export function ProgramBar(): ReactNode {
  const isRunning = useProgram(({ run }) => run?.phase === 'running');
  return (
    <div className="run-bar" role="toolbar" aria-label="Debugger">
      <Target />
      <CommandButton id="run.reset" icon={RotateCcw} />
      <CommandButton id="run.back" icon={StepBack} />
      <CommandButton id="run.step" icon={StepForward} />
      <CommandButton id="run.into" icon={ArrowDownToDot} />
      <CommandButton id="run.over" icon={RedoDot} />
      <CommandButton id="run.out" icon={ArrowUpFromDot} />
      <CommandButton
        id="run.toggle"
        icon={isRunning ? Pause : Play}
        label={isRunning ? 'Pause' : 'Run'}
        className="primary"
      />
    </div>
  );
}

/** The function that Run runs. */
function Target(): ReactNode {
  const hugr = useView((view) => view.hugr);
  useDocument();
  useLaunch();
  const node = chosenNode();
  const name = node === undefined ? undefined : nodeTitle(hugr, node).replace(/^.*\.(?=.)/, '');
  return (
    <button
      type="button"
      className="button small run-target"
      title="Choose the function, its arguments and the seed"
      onClick={() => showRunForm()}
    >
      {name === undefined ? 'Function…' : `${cutName(name, 14)}(…)`}
    </button>
  );
}
