/** From a stored rule to one that can be applied, or to what is wrong with it. */

import { fail, ok, type Result, unwrap } from '../../base/result.ts';
import { deviceOf } from '../../extensions/device/device.ts';
import { isControl, isDisplay } from '../../extensions/device/face.ts';
import type { NodeId } from '../../graph/ids.ts';
import { isCircuit } from '../../hugr/annotations.ts';
import { extractRegion } from '../../hugr/extract.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { nodeTitle } from '../../hugr/naming.ts';
import { printSignature } from '../../hugr/print.ts';
import type { Registry } from '../../hugr/registry.ts';
import { samePolySignature } from '../../hugr/types.ts';
import { Validator } from '../../hugr/validate/validator.ts';
import type { Source } from '../replacement.ts';
import { variablesIn } from '../subgraph-variables.ts';
import { type Pattern, type RuleFault, readPattern } from './pattern.ts';
import { SIDES, type Side, type StoredRule } from './rule.ts';

export interface Rule {
  readonly name: string;
  readonly pattern: Pattern;
  readonly replacement: Source;
}

export function checkRule(hugr: Hugr, registry: Registry, stored: StoredRule): Result<Rule, RuleFault> {
  for (const side of SIDES) {
    const [first, second] = stored[side];
    if (first === undefined) {
      const message = `It has no ${side}. Undo its removal, or delete the rule.`;
      return fail({ node: stored.pattern[0] ?? stored.replacement[0], message });
    }
    if (second !== undefined) return fail({ node: second, message: `It has more than one ${side}. Keep one.` });
  }
  const [[own], [node]] = [stored.pattern, stored.replacement];
  const pattern = readPattern(hugr, registry, own);
  if (!pattern.ok) return pattern;
  const fault =
    mismatch(hugr, own, node) ??
    sideFault(hugr, registry, own, 'pattern') ??
    sideFault(hugr, registry, node, 'replacement');
  return fault ? fail(fault) : ok({ name: stored.name, pattern: pattern.value, replacement: { hugr, node } });
}

export function explainRuleFault(name: string, { message }: RuleFault): string {
  return `The rule "${name}" cannot be applied. ${message}`;
}

function mismatch(hugr: Hugr, pattern: NodeId, node: NodeId): RuleFault | undefined {
  const [own, other] = [hugr.op(pattern), hugr.op(node)];
  if (own.kind !== 'FuncDefn' || other.kind !== 'FuncDefn' || !hugr.boundary(node))
    return { node, message: 'The replacement is not a function with an Input and an Output.' };
  if (isCircuit(hugr, pattern) !== isCircuit(hugr, node))
    return { node, message: 'One side is a circuit and the other is a program.' };
  if (!samePolySignature(own.signature, other.signature)) {
    const [wanted, found] = [own, other].map(({ signature }) => printSignature(signature));
    return { node, message: `The pattern is ${wanted}, but the replacement is ${found}. Give both the same ports.` };
  }
  const { params } = own.signature;
  if (params.length > 0 && variablesIn(hugr, hugr.hierarchy.descendants(pattern).slice(1)).length < params.length)
    return {
      node: pattern,
      message: 'The pattern does not use all its type parameters, so no match could settle them.',
    };
  return undefined;
}

function sideFault(hugr: Hugr, registry: Registry, region: NodeId, side: Side): RuleFault | undefined {
  const nodes = hugr.hierarchy.descendants(region);
  const port = nodes.find((node) => {
    const face = deviceOf(hugr.op(node), registry)?.face;
    return isControl(face) || isDisplay(face);
  });
  if (port !== undefined) {
    const message = `The ${side} holds ${nodeTitle(hugr, port)}, which is a port of its circuit. Leave it out of the rule.`;
    return { node: port, message };
  }
  const alone = unwrap(extractRegion(hugr, region));
  const originals = new Map(nodes.map((node) => [alone.nodes.get(node), node]));
  // A node carries its own signature, so one whose extension is unknown can still be matched and copied.
  const error = new Validator(alone.hugr, registry)
    .problems()
    .find(
      ({ severity, code, node }) => severity === 'error' && !/^(unknown|extension)-/.test(code) && originals.has(node),
    );
  if (!error) return undefined;
  const numbers = new Map([...alone.nodes].map(([own, copy]) => [`node ${copy}`, `node ${own}`]));
  const message = error.message.replace(/node \d+/g, (copy) => numbers.get(copy) ?? copy);
  return { node: originals.get(error.node) ?? region, message: `The ${side} has an error. ${message}` };
}
