/** A workshop in which to make rules and apply them. */

import { unwrap } from '../../../base/result.ts';
import { addConstant } from '../../../document/constants.ts';
import { Workshop } from '../../../document/testing/workshop.ts';
import { link, type NodeId } from '../../../graph/ids.ts';
import { boolValue } from '../../../hugr/build/values.ts';
import { applyRules, findMatches } from '../apply.ts';
import { checkRule, type Rule } from '../check.ts';
import { ruleFromNodes } from '../editing.ts';
import type { StoredRule } from '../rule.ts';

export class RuleShop extends Workshop {
  stored(...nodes: NodeId[]): StoredRule {
    return this.do((draft) => ruleFromNodes(draft, nodes));
  }

  checked(stored: StoredRule): Rule {
    return unwrap(checkRule(this.hugr, this.document.registry, stored));
  }

  rule(...nodes: NodeId[]): Rule {
    return this.checked(this.stored(...nodes));
  }

  /** A rule on one wire, whose replacement is a line of nodes. */
  replacing(nodes: NodeId[], ...make: ((side: NodeId) => NodeId)[]): Rule {
    const stored = this.stored(...nodes);
    const [input, output] = this.hugr.children(stored.replacement[0]);
    const line = [input, ...make.map((one) => one(stored.replacement[0])), output];
    for (const [at, node] of line.slice(1).entries()) this.join(line[at], 0, node, 0);
    return this.checked(stored);
  }

  gate(name: string): (side: NodeId) => NodeId {
    return (side) => this.op(name, side);
  }

  join(from: NodeId, output: number, to: NodeId, input: number): void {
    this.change((draft) => draft.connect(link(from, output, to, input)));
  }

  order(from: NodeId, to: NodeId): void {
    this.join(from, this.hugr.ports(from).output.order ?? 0, to, this.hugr.ports(to).input.order ?? 0);
  }

  fed(name: string, ...sources: NodeId[]): NodeId {
    const node = this.op(name);
    for (const [offset, source] of sources.entries()) this.join(source, 0, node, offset);
    return node;
  }

  constant(value: boolean): NodeId {
    return this.do((draft) => addConstant(draft, this.main, boolValue(value)));
  }

  /** A boolean that is no constant. */
  unknown(): NodeId {
    return this.line('QAlloc', 'MeasureFree', 'tket.measurement.Read')[2];
  }

  found(rule: Rule): NodeId[][] {
    return findMatches(this.hugr, this.document.registry, rule).map(({ nodes }) => nodes.toSorted((a, b) => a - b));
  }

  applyAll(...rules: Rule[]): number[] {
    return this.do((draft) => applyRules(draft, rules));
  }

  faultOf(stored: StoredRule): string | undefined {
    const checked = checkRule(this.hugr, this.document.registry, stored);
    return checked.ok ? undefined : checked.error.message;
  }
}
