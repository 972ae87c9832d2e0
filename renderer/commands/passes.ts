/** The rows of the command table that run a pass over the module in view. */

import { Checker } from '../../shared/analysis/checker.ts';
import { carriesLowerings } from '../../shared/analysis/lowerings.ts';
import { counted } from '../../shared/base/counted.ts';
import { prepareFormats } from '../../shared/formats/read.ts';
import type { PassName } from '../../shared/rewrite/passes/names.ts';
import type { Pass, Report } from '../../shared/rewrite/rewrite.ts';
import { edit, flush, useEditor } from '../state/editor.ts';
import { dismiss, notify, refuse, useNotices } from '../state/notices.ts';
import { useProblems } from '../state/problems.ts';
import { enter, focusOn, showDock, useView } from '../state/view.ts';
import { type Command, isOpen } from './command.ts';

/** A module with fewer nodes is done with too soon for a notice to be read. */
const NOTICE_FROM = 2000;

export const PASS_COMMANDS = {
  'pass.inlineDfg': passCommand('inline-dfg', 'Inline all nested graphs', 'There is no nested graph to inline.'),
  'pass.inlineCalls': passCommand('inline-calls', 'Inline all calls', 'There is no call to inline.'),
  'pass.foldConstants': passCommand('fold-constants', 'Fold constants', 'There is nothing to fold.'),
  'pass.removeDead': passCommand('remove-dead', 'Remove dead code', 'There is no dead code.'),
  'pass.cancelGates': passCommand('cancel-gates', 'Cancel inverse gates', 'No gates cancel.'),
  'pass.lower': passCommand('lower', 'Lower operations and circuits', 'There is nothing to lower.'),
} satisfies Record<string, Command>;

function passCommand(name: PassName, title: string, idle: string): Command {
  return { title, when: isOpen, run: () => runPass(name, title, idle) };
}

let lastNotice: number | undefined;

/** Each notice about a pass takes the place of the one before. With no arguments, that one only goes. */
function say(...notice: Parameters<typeof notify> | []): void {
  if (lastNotice !== undefined) dismiss(lastNotice);
  if (notice.length === 0) return;
  notify(...notice);
  lastNotice = useNotices.getState().notices.at(-1)?.id;
}

async function runPass(name: PassName, title: string, idle: string): Promise<void> {
  flush();
  const { document } = useEditor.getState();
  const { hugr } = useView.getState();
  const isLong = hugr.nodeCount >= NOTICE_FROM;
  if (isLong) say('info', `${title}: working…`);
  const { PASSES } = await import('../../shared/rewrite/passes/table.ts');
  if (name === 'lower' && carriesLowerings(document)) await prepareFormats();
  if (isLong) await painted();
  say();
  // The user may have gone to another tab or module meanwhile.
  if (useView.getState().hugr !== hugr || isRefused(title)) return;
  const report = apply(title, PASSES[name]);
  if (report) say('info', [...report.changes, ...report.remarks].join('\n') || idle);
}

/** A pass needs a valid module. This says so if the one in view is not. */
function isRefused(title: string): boolean {
  const { document, revision } = useEditor.getState();
  const checked = useProblems.getState();
  const problems = checked.revision === revision ? checked.problems : new Checker(document).problems();
  const errors = problems.filter(
    ({ severity, module = 0 }) => severity === 'error' && module === useView.getState().module,
  );
  if (errors.length === 0) return false;
  refuse(`"${title}" needs a valid graph. Mend ${counted(errors.length, 'error')} first.`, {
    title: 'Show problems',
    run: () => showDock('problems'),
  });
  return true;
}

/** If the region in view goes, the view moves to the nearest one around it that is left. */
function apply(title: string, pass: Pass): Report | undefined {
  const { hugr, region, calls } = useView.getState();
  const around = hugr.hierarchy.ancestors(region);
  const reports: Report[] = [];
  if (!edit(title, (draft) => reports.push(pass(draft)))) return undefined;
  if (!hugr.has(region)) {
    const nearest = around.find((node) => hugr.has(node) && node !== hugr.root);
    if (nearest !== undefined) enter(nearest, calls.every((call) => hugr.has(call)) ? calls : []);
    focusOn([]);
  }
  return reports[0];
}

/** A pass holds the page up, so what says that it is at work must be on the screen first. */
function painted(): Promise<void> {
  return new Promise((resolve) => {
    // A hidden window draws no frames.
    setTimeout(resolve, 250);
    requestAnimationFrame(() => requestAnimationFrame(() => resolve()));
  });
}
