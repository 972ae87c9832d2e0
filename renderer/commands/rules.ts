/** The rows of the command table for rules. */

import { notify } from '../state/notices.ts';
import {
  applyEverywhere,
  applyOne,
  currentRuleName,
  type Listed,
  listedRules,
  litMatch,
  makeRule,
  newRule,
  stepMatch,
} from '../state/rules.ts';
import { showDock, useView } from '../state/view.ts';
import { type Command, isOpen, on } from './command.ts';

export const RULE_COMMANDS = {
  'rule.make': { title: 'Make a rule from the selection', when: hasOperations, run: makeRule },
  'rule.new': { title: 'New rule', when: isOpen, run: newRule },
  'rule.next': { title: 'Next match', keys: ['F4'], ...onMatches((listed) => stepMatch(listed, 1)) },
  'rule.previous': { title: 'Previous match', keys: ['Shift+F4'], ...onMatches((listed) => stepMatch(listed, -1)) },
  'rule.apply': {
    title: 'Apply the rule to this match',
    ...onMatches((listed) => {
      const at = litMatch(listed, useView.getState().selectedNodes);
      if (at === undefined) stepMatch(listed, 1);
      else applyOne(listed, at);
    }),
  },
  'rule.applyAll': { title: 'Apply the rule everywhere', ...onMatches(({ stored }) => applyEverywhere([stored.name])) },
  'rule.applyOnce': {
    title: 'Apply the rule once to each match',
    ...onMatches(({ stored }) => applyEverywhere([stored.name], true)),
  },
  'view.rules': { title: 'Rules', when: isOpen, run: () => showDock('rules') },
} satisfies Record<string, Command>;

function hasOperations(): boolean {
  const { hugr, selectedNodes } = useView.getState();
  return [...selectedNodes].some((node) => {
    const { input, output } = hugr.ports(node);
    return input.order !== undefined && output.order !== undefined;
  });
}

/** Menus ask after every edit whether a command is enabled, so the matches are looked for only when it is run. */
function onMatches(act: (listed: Listed) => void): Pick<Command, 'when' | 'run'> {
  return on(currentRuleName, (name) => {
    const listed = listedRules().find(({ stored }) => stored.name === name);
    showDock('rules');
    if (listed && listed.matches.length > 0) act(listed);
    else if (listed?.rule.ok) notify('info', `The rule "${name}" matches nothing.`);
  });
}
