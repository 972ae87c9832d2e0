import './rules.css';
import { ArrowRight, ChevronLeft, ChevronRight, Plus, Trash2 } from 'lucide-react';
import { Fragment, type ReactNode, useSyncExternalStore } from 'react';
import { counted } from '../../../shared/base/counted.ts';
import type { Draft } from '../../../shared/document/draft.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { innerSignature } from '../../../shared/hugr/ports.ts';
import { sameSignature } from '../../../shared/hugr/types.ts';
import { followPattern, renameRule } from '../../../shared/rewrite/rules/editing.ts';
import { functionsOf, markAround, SIDES, type StoredRule } from '../../../shared/rewrite/rules/rule.ts';
import { onCommandsChange } from '../../commands/menus.ts';
import { isEnabled, runCommand } from '../../commands/table.ts';
import { edit, refusalOf, useDocument } from '../../state/editor.ts';
import {
  applyEverywhere,
  applyOne,
  type Listed,
  listedRules,
  litMatch,
  openSide,
  stepMatch,
  useRules,
} from '../../state/rules.ts';
import { reveal, useView } from '../../state/view.ts';
import { Field } from '../../ui/Field.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';

const SIDE_TITLES = { pattern: 'Pattern', replacement: 'Replacement' } as const;

export function RulesPanel(): ReactNode {
  useDocument();
  useView((view) => view.hugr);
  const canMake = useSyncExternalStore(onCommandsChange, () => isEnabled('rule.make'));
  const rules = listedRules();
  return (
    <div className="rules">
      <div className="panel-bar">
        <button type="button" className="button small" disabled={!canMake} onClick={() => runCommand('rule.make')}>
          Make a rule from the selection
        </button>
        <button type="button" className="button small" onClick={() => runCommand('rule.new')}>
          <Plus size={13} aria-hidden /> New rule
        </button>
        {rules.length > 1 && (
          <button
            type="button"
            className="button small rules-together"
            disabled={rules.every(({ matches }) => matches.length === 0)}
            onClick={() => applyEverywhere(rules.map(({ stored }) => stored.name))}
          >
            Apply all rules
          </button>
        )}
      </div>
      {rules.length === 0 ? (
        <p className="empty">
          A rule finds one graph and puts another in its place. Select the nodes to find, and make one.
        </p>
      ) : (
        <ul className="scrolls" aria-label="Rules">
          {rules.map((listed) => (
            <Row key={functionsOf(listed.stored)[0]} listed={listed} />
          ))}
        </ul>
      )}
    </div>
  );
}

function Row({ listed }: { readonly listed: Listed }): ReactNode {
  const { stored, rule } = listed;
  const { name } = stored;
  const [hugr, region] = [useView((view) => view.hugr), useView((view) => view.region)];
  const shown = markAround(hugr, region);
  const rename = (typed: string): string | undefined => {
    const build = (draft: Draft): void => renameRule(draft, stored, typed.trim());
    const refusal = refusalOf(build);
    if (refusal === undefined && edit('Rename a rule', build)) useRules.setState({ chosen: typed.trim() });
    return refusal;
  };
  return (
    <li aria-label={name}>
      <Field label="Name of the rule" value={name} onCommit={rename} />
      <span className="rule-sides">
        {SIDES.map((side) => (
          <Fragment key={side}>
            {side === 'replacement' && <ArrowRight size={13} aria-hidden />}
            <button
              type="button"
              className="button small"
              aria-pressed={shown?.name === name && shown.side === side}
              disabled={stored[side].length === 0}
              onClick={() => openSide(stored, side)}
            >
              {SIDE_TITLES[side]}
            </button>
          </Fragment>
        ))}
      </span>
      {rule.ok ? (
        <Matches listed={listed} />
      ) : (
        <span className="rule-state">
          <SeverityIcon severity="warning" />
          <button type="button" className="rule-fault" onClick={() => reveal(rule.error.node)}>
            {rule.error.message}
          </button>
          {portsDiffer(hugr, stored) && (
            <button
              type="button"
              className="button small"
              onClick={() => edit('Copy the pattern’s ports', (draft) => followPattern(draft, stored))}
            >
              Copy the pattern’s ports
            </button>
          )}
        </span>
      )}
      <IconButton
        icon={Trash2}
        label={`Delete the rule ${name}`}
        onClick={() => edit('Delete a rule', (draft) => draft.removeNodes(functionsOf(stored)))}
      />
    </li>
  );
}

function Matches({ listed }: { readonly listed: Listed }): ReactNode {
  const { stored, matches } = listed;
  const lit = litMatch(
    listed,
    useView((view) => view.selectedNodes),
  );
  const [isEmpty, all] = [matches.length === 0, counted(matches.length, 'match', 'matches')];
  return (
    <span className="rule-state">
      <span className="rule-count" role="status">
        {isEmpty ? 'No matches' : lit === undefined ? all : `${(lit + 1).toLocaleString('en')} of ${all}`}
      </span>
      <IconButton icon={ChevronLeft} label="Previous match" disabled={isEmpty} onClick={() => stepMatch(listed, -1)} />
      <IconButton icon={ChevronRight} label="Next match" disabled={isEmpty} onClick={() => stepMatch(listed, 1)} />
      <button
        type="button"
        className="button small"
        title={lit === undefined && !isEmpty ? 'Step to a match first' : undefined}
        disabled={lit === undefined}
        onClick={() => lit !== undefined && applyOne(listed, lit)}
      >
        Apply here
      </button>
      <button type="button" className="button small" disabled={isEmpty} onClick={() => applyEverywhere([stored.name])}>
        Apply everywhere
      </button>
    </span>
  );
}

function portsDiffer(hugr: Hugr, rule: StoredRule): boolean {
  const [own, other] = SIDES.map((side) =>
    rule[side].length === 1 ? innerSignature(hugr.op(rule[side][0])) : undefined,
  );
  return own !== undefined && other !== undefined && !sameSignature(own, other);
}
