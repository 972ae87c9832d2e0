/** The rules for an operation by itself: its types, its arguments, and the signature that they give it. */

import { argumentsMismatch, termMismatch } from '../check-term.ts';
import { instantiateOp } from '../instantiate.ts';
import { mapOpTerms, type Op, type OpOf } from '../op.ts';
import { portsOf } from '../ports.ts';
import type { Registry } from '../registry.ts';
import { substituteSignature } from '../substitute.ts';
import { type Term, typeKind } from '../term.ts';
import { type Row, sameSignature } from '../types.ts';
import { valueFault } from './constants.ts';
import type { OpFault } from './fault.ts';
import { merge, missingExtension, SOUND, TermRules, type Verdict, variableFaults } from './terms.ts';

export class OperationRules {
  private readonly registry: Registry;
  private readonly terms: TermRules;
  private readonly verdicts = new WeakMap<Op, Verdict>();

  constructor(registry: Registry) {
    this.registry = registry;
    this.terms = new TermRules(registry);
  }

  /** The faults of an operation inside a function with those parameters. */
  faults(op: Op, params: readonly Term[]): readonly OpFault[] {
    let verdict = this.verdicts.get(op);
    if (!verdict) {
      verdict = this.judge(op);
      this.verdicts.set(op, verdict);
    }
    const { faults, variables } = verdict;
    return variables.length === 0 ? faults : [...faults, ...variableFaults(variables, params)];
  }

  private judge(op: Op): Verdict {
    let [free, bound] = [SOUND, SOUND];
    mapOpTerms(
      op,
      (term) => {
        free = merge(free, this.terms.verdict(term));
        return term;
      },
      (term) => {
        bound = merge(bound, this.terms.verdict(term));
        return term;
      },
    );
    // Nothing can use an alias, and the reference asks only that the names in its definition exist.
    if (op.kind === 'AliasDefn')
      return { faults: free.faults.filter(({ code }) => UNRESOLVED.includes(code)), variables: [] };
    const faults = [...merge(free, bound).faults, ...variableFaults(bound.variables, ownParams(op))];
    // A signature that is wrong in its parts would only be reported a second time as wrong as a whole.
    const own = this.ownFault(op) ?? portTypeFault(op);
    if (own && (faults.length === 0 || !FOLLOWS_FROM_TERMS.includes(own.code))) faults.push(own);
    if (op.kind === 'Const' && free.variables.length > 0) {
      return { faults: [...faults, { code: 'constant-generic', term: free.variables[0] }], variables: [] };
    }
    return faults.length === 0 && free === SOUND ? SOUND : { faults, variables: free.variables };
  }

  private ownFault(op: Op): OpFault | undefined {
    switch (op.kind) {
      case 'Extension':
        return this.extensionFault(op);
      case 'Call':
      case 'LoadFunction':
        return this.callFault(op);
      case 'Const':
        return valueFault(op.value);
      case 'Tag':
        return op.variants[op.tag]
          ? undefined
          : { code: 'tag-out-of-range', tag: op.tag, variants: op.variants.length };
      default:
        return undefined;
    }
  }

  private extensionFault(op: OpOf<'Extension'>): OpFault | undefined {
    const extension = this.registry.get(op.extension, op.version);
    if (!extension) return missingExtension(this.registry, op);
    const def = extension.operations.get(op.name);
    if (!def) {
      const known = [...extension.operations.keys()];
      return { code: 'unknown-operation', extension: op.extension, name: op.name, known };
    }
    if (def.signature.kind === 'per-node') return undefined;
    const made = instantiateOp(def, op.args, this.registry);
    if (!made.ok) return { code: 'operation-arguments', reason: made.error };
    if (sameSignature(made.value.signature, op.signature)) return undefined;
    return { code: 'operation-signature', actual: op.signature, expected: made.value.signature };
  }

  private callFault({ callee, args, signature }: OpOf<'Call' | 'LoadFunction'>): OpFault | undefined {
    const params = callee.params.map((kind, index) => ({ name: `#${index}`, kind }));
    const reason = argumentsMismatch(args, params);
    if (reason) return { code: 'call-arguments', reason };
    const expected = substituteSignature(callee, args, this.registry);
    return sameSignature(expected, signature) ? undefined : { code: 'call-signature', actual: signature, expected };
  }
}

const UNRESOLVED: readonly OpFault['code'][] = ['unknown-extension', 'extension-version', 'unknown-type'];
const FOLLOWS_FROM_TERMS: readonly OpFault['code'][] = ['operation-signature', 'call-signature'];

/** The parameters of the signature that an operation holds with variables of its own. */
function ownParams(op: Op): readonly Term[] {
  if (op.kind === 'FuncDefn' || op.kind === 'FuncDecl') return op.signature.params;
  return op.kind === 'Call' || op.kind === 'LoadFunction' ? op.callee.params : [];
}

function portTypeFault(op: Op): OpFault | undefined {
  if (op.kind === 'FuncDefn' || op.kind === 'FuncDecl') {
    return nonType(op.signature.inputs) ?? nonType(op.signature.outputs);
  }
  const { input, output } = portsOf(op);
  return nonType(input.values) ?? nonType(output.values);
}

function nonType(row: Row): OpFault | undefined {
  for (const term of row) {
    const reason =
      term.kind === 'extension' || term.kind === 'sum' ? undefined : termMismatch(term, typeKind('linear'));
    if (reason) return { code: 'not-a-type', term, reason };
  }
  return undefined;
}
