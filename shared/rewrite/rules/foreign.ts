/** Applying the rules of one document to another. */

import { counted } from '../../base/counted.ts';
import { fail, ok, type Result } from '../../base/result.ts';
import type { Document } from '../../document/document.ts';
import { fragmentOf, paste } from '../../document/fragment.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Pass } from '../rewrite.ts';
import { applyRules, calledFrom, type Extent } from './apply.ts';
import { checkRule, explainRuleFault, type Rule } from './check.ts';
import { rulesIn } from './rule.ts';

/** A pass that applies all the document's rules, or a sentence for each of them that is at fault. */
export function passOfRules(from: Document, extent: Extent = {}): Result<Pass, string[]> {
  const stored = from.modules.flatMap(({ hugr }, module) => rulesIn(hugr).map((rule) => ({ hugr, module, rule })));
  if (stored.length === 0) return fail(['There are no rules in it. Make them in the Rules panel of the window.']);
  const faults = stored.flatMap(({ hugr, rule }) => {
    const checked = checkRule(hugr, from.registry, rule);
    return checked.ok ? [] : [explainRuleFault(rule.name, checked.error)];
  });
  if (faults.length > 0) return fail(faults);

  return ok((draft) => {
    const { hugr, document } = draft;
    const [firstNew, sources, embedded] = [hugr.freshNode, document.sources, document.embedded];
    // Pasting brings the extensions that a rule needs, and joins its calls to functions of the same name and signature.
    const sides: NodeId[] = [];
    const rules = stored.map(({ module, rule }): Rule => {
      const fragment = fragmentOf(from, module, [...rule.pattern, ...rule.replacement], () => undefined);
      const [pattern, replacement] = fragment ? paste(draft, fragment, hugr.root, { x: 0, y: 0 }) : [];
      sides.push(pattern, replacement);
      const checked = checkRule(hugr, document.registry, { ...rule, pattern: [pattern], replacement: [replacement] });
      return checked.ok ? checked.value : draft.decline(explainRuleFault(rule.name, checked.error));
    });
    const counts = applyRules(draft, rules, extent);

    draft.removeNodes(sides);
    const items = hugr.children(hugr.root);
    const needed = calledFrom(
      hugr,
      items.filter((node) => node < firstNew),
    );
    draft.removeNodes(items.filter((node) => !needed.has(node)));
    if (counts.every((count) => count === 0)) {
      if (document.sources !== sources) draft.apply({ kind: 'set-sources', sources });
      if (document.embedded !== embedded) draft.apply({ kind: 'set-embedded', embedded });
    }
    return {
      changes: rules.flatMap(({ name }, at) =>
        counts[at] > 0 ? `Applied "${name}" ${counted(counts[at], 'time')}.` : [],
      ),
      remarks: rules.flatMap(({ name }, at) => (counts[at] > 0 ? [] : `"${name}" matched nothing.`)),
    };
  });
}
