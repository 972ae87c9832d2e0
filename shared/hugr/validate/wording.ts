/** The sentence for every fault: what is wrong, then what to do. */

import { closest, distance } from 'fastest-levenshtein';
import { counted } from '../../base/counted.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Op } from '../op.ts';
import { printRow, printSignature, printTerm } from '../print.ts';
import { childrenOf } from '../term.ts';
import type { Signature } from '../types.ts';
import type { Finding, LinkFault } from './fault.ts';
import { hiddenDifference, type Subjects } from './subjects.ts';

const CYCLE_NODES_NAMED = 8;

/** `others` counts the further nodes that have the same fault. */
export function messageOf(finding: Finding, others: number, subjects: Subjects): string {
  return sentencesOf(finding, others, subjects).filter(Boolean).join(' ');
}

function sentencesOf({ fault, node, port }: Finding, others: number, subjects: Subjects): string[] {
  if ('link' in fault) return linkSentences(fault, subjects);
  const it = subjects.node(node);
  const { kind } = subjects.hugr.op(node);
  const here = port ? capitalised(subjects.port({ node, offset: port.offset }, port.direction)) : it;
  const uses = others > 0 ? `${it} and ${counted(others, 'other node')} use` : `${it} uses`;
  switch (fault.code) {
    case 'unknown-extension':
      return [`${uses} the extension ${fault.extension}, which is not loaded.`, 'Add its YAML or JSON definition.'];
    case 'extension-version':
      return [
        `${uses} version ${fault.wanted} of the extension ${fault.extension}, and no loaded version (${fault.known.join(', ')}) can stand in for it.`,
        'Add the definition of that version.',
      ];
    case 'unknown-operation':
      return [
        `${uses} the operation ${fault.name}, which ${fault.extension} does not define.`,
        suggestion(fault.name, fault.known),
      ];
    case 'unknown-type':
      return [
        `${uses} the type ${fault.name}, which ${fault.extension} does not define.`,
        suggestion(fault.name, fault.known),
      ];
    case 'type-arguments':
      return [`${uses} the type ${printTerm(fault.term)}.`, fault.reason, 'Correct the arguments.'];
    case 'not-a-type':
      return [
        `${uses} ${printTerm(fault.term)} as a type, but ${fault.reason}.`,
        'Give each port one type, and each row only types.',
      ];
    case 'type-bound':
      return [
        `${uses} ${printTerm(fault.term)} as a ${fault.term.copyable ? 'copyable' : 'linear'} type, but its definition makes it ${fault.expected}.`,
        `Mark it ${fault.expected}.`,
      ];
    case 'variable-undeclared':
      return [
        `${uses} the variable ${printTerm(fault.term)} in a function with ${counted(fault.declared, 'parameter')}.`,
        'Declare the parameter, or put something definite in its place.',
      ];
    case 'variable-kind':
      return [
        `${uses} the variable ${printTerm(fault.term)} as ${printTerm(fault.term.of)}, but the function declares it as ${printTerm(fault.declared)}.`,
        'Make the two agree.',
      ];
    case 'operation-arguments':
      return [`${it} needs other arguments.`, fault.reason];
    case 'call-arguments':
      return [`The type arguments of ${it} do not suit the function: ${fault.reason}.`, 'Correct the arguments.'];
    case 'operation-signature':
      return [
        `${it} has the signature ${contrast(fault, 'its definition and arguments give')}`,
        'Replace the node, or correct its arguments.',
      ];
    case 'call-signature':
      return [
        `${it} has the signature ${contrast(fault, 'the function and its type arguments give')}`,
        'Correct the signature or the arguments.',
      ];
    case 'tag-out-of-range':
      return [
        `${it} makes variant ${fault.tag} of a sum with ${counted(fault.variants, 'variant')}.`,
        'Choose a tag that exists, counting from 0.',
      ];
    case 'constant-generic':
      return [
        `The type of ${it} has the variable ${printTerm(fault.term)} in it, and a constant cannot depend on a function's parameters.`,
        'Build the value with operations instead.',
      ];
    case 'constant-tag':
      return [
        `${it} holds variant ${fault.tag} of ${printTerm(fault.type)}, which has ${counted(childrenOf(fault.type).length, 'variant')}.`,
        'Choose a tag that exists, counting from 0.',
      ];
    case 'constant-length':
      return [
        `${it} holds ${counted(fault.actual, 'value')} where its type ${printTerm(fault.type)} calls for ${fault.expected}.`,
        'Correct the values or the type.',
      ];
    case 'constant-element':
      return [
        `Element ${fault.index} in ${it} has the type ${printTerm(fault.actual)} where ${printTerm(fault.expected)} belongs.`,
        hiddenDifference([fault.actual], [fault.expected]),
        'Correct the element or the type.',
      ];
    case 'constant-type':
      return [
        `${it} holds a value that cannot be a constant of type ${printTerm(fault.type)}.`,
        'Correct the type, or build the value with operations.',
      ];
    case 'constant-too-wide':
      return [
        `${it} holds ${fault.value}, which does not fit in ${counted(fault.bits, 'bit')}.`,
        'Use a smaller value or a wider type.',
      ];
    case 'entrypoint-not-region':
      return [`The entrypoint is ${it}, which has no inside to run.`, 'Choose the module, a function or a region.'];
    case 'leaf-with-children':
      return [`${it} has nodes inside it, but it is not a region.`, 'Move them out or delete them.'];
    case 'region-empty':
      return [`${it} is empty.`, `Give it ${contents(kind)}, or delete it.`];
    case 'child-not-allowed':
      return [`${it} cannot be directly inside ${subjects.node(fault.parent)}. ${homeOf(kind)}`];
    case 'boundary-missing':
      return [`${it} has no ${fault.kind} node.`, `Add one as its ${fault.position === 0 ? 'first' : 'second'} child.`];
    case 'boundary-misplaced':
      return [
        `${it} is out of place: ${subjects.node(fault.parent)} must begin with ${contents(subjects.hugr.op(fault.parent).kind)}, in that order.`,
        'Move it, or delete it if it is a second one.',
      ];
    case 'boundary-signature':
      return [
        `${it} has the types ${printRow(fault.actual)}, but ${subjects.node(fault.parent)} calls for ${printRow(fault.expected)}.`,
        hiddenDifference(fault.actual, fault.expected),
        'Make the two agree.',
      ];
    case 'case-count':
      return [
        `${it} has ${counted(fault.actual, 'case')} for a sum with ${counted(fault.expected, 'variant')}.`,
        'Give it one case for each variant.',
      ];
    case 'case-signature':
      return [
        `${it} has the signature ${contrast(fault, `case ${fault.tag} of its conditional needs`)}`,
        'Make the two agree.',
      ];
    case 'public-name-taken':
      return [
        `${it} is public under the name "${fault.name}", as ${subjects.node(fault.by)} already is.`,
        'Rename one of them, or make one private.',
      ];
    case 'cycle':
      return [
        `${it} waits for itself: ${cyclePath(fault.through, subjects)}.`,
        'Remove one of these wires; to repeat something, use a loop.',
      ];
    case 'input-unconnected':
      return [`${here} is not connected.`, `Wire a value of type ${printTerm(fault.type)} to it.`];
    case 'static-input-unconnected':
      return [
        `${it} names no ${kind === 'LoadConstant' ? 'constant' : 'function'}.`,
        'Connect one to its static input.',
      ];
    case 'input-several-sources':
      return [`${here} has ${fault.count} sources, and an input takes one.`, 'Remove the extra wires.'];
    case 'callee-ambiguous':
      return [`${it} is connected to ${fault.count} functions.`, 'Keep only the one that it should use.'];
    case 'linear-port-unconnected':
      return [
        `${here} is never used, and a value of the linear type ${printTerm(fault.type)} cannot be dropped.`,
        "Wire it to an operation that consumes it, or to the region's output.",
      ];
    case 'linear-port-copied':
      return [
        `${here} is used ${fault.count} times, and a value of the linear type ${printTerm(fault.type)} cannot be copied.`,
        'Keep one of the wires.',
      ];
    case 'branch-unconnected':
      return [`${here} leads nowhere.`, 'Connect it to a block or to the exit.'];
    case 'branch-several-targets':
      return [`${here} leads to ${fault.count} blocks, and a branch has one successor.`, 'Remove the extra edges.'];
  }
}

function linkSentences(fault: LinkFault, subjects: Subjects): string[] {
  const { from, to } = fault.link;
  const [source, target] = [subjects.port(from, 'output'), subjects.port(to, 'input')];
  const [given, taken] = [subjects.cargo(from, 'output'), subjects.cargo(to, 'input')];
  const disagreement = `${capitalised(target)} takes ${taken}, but ${source} gives ${given}.`;
  switch (fault.code) {
    case 'port-kind-mismatch':
      return [disagreement, 'Connect ports of the same kind.'];
    case 'static-mismatch':
      return [disagreement, 'Connect one that matches, or change what the node expects.'];
    case 'type-mismatch':
      return [
        disagreement,
        hiddenDifference([fault.actual], [fault.expected]),
        'Convert the value, or use another source.',
      ];
    case 'branch-signature':
      return [
        `${capitalised(source)} passes ${printRow(fault.actual)}, but ${subjects.node(to.node)} takes ${printRow(fault.expected)}.`,
        hiddenDifference(fault.actual, fault.expected),
        'Make the two agree, or branch to another block.',
      ];
    case 'nonlocal-linear':
      return [
        `The wire from ${source} to ${target} takes ${given}, which is linear, across the boundary of a region.`,
        "Pass it through the region's ports.",
      ];
    case 'nonlocal-control':
      return [
        `The edge from ${source} to ${target} crosses the boundary of a region, which ${given} cannot do.`,
        'Connect two nodes of the same region.',
      ];
    case 'nonlocal-out-of-scope':
      return [
        `${capitalised(target)} cannot see ${source}, which is not in a region around it.`,
        "Move the source outward, or pass the value through the regions' ports.",
      ];
    case 'nonlocal-not-dominated':
      return [
        `${capitalised(target)} reads ${source}, but ${subjects.node(fault.from)} is not sure to have run before ${subjects.node(fault.to)}.`,
        'Pass the value along the branches.',
      ];
  }
}

function capitalised(phrase: string): string {
  return phrase[0].toUpperCase() + phrase.slice(1);
}

function contrast({ actual, expected }: { actual: Signature; expected: Signature }, authority: string): string {
  const hidden = hiddenDifference([...actual.inputs, ...actual.outputs], [...expected.inputs, ...expected.outputs]);
  return `${printSignature(actual)}, but ${authority} ${printSignature(expected)}. ${hidden}`.trimEnd();
}

function suggestion(name: string, known: readonly string[]): string {
  const nearest = known.length > 0 ? closest(name, known) : undefined;
  if (nearest !== undefined && distance(name, nearest) <= Math.max(1, name.length / 3))
    return `Did you mean ${nearest}?`;
  return 'Define it there, or use another.';
}

function contents(region: Op['kind']): string {
  if (region === 'Conditional') return 'a case for each variant';
  return region === 'CFG' ? 'an entry block and one exit block' : 'one Input and one Output';
}

function homeOf(kind: Op['kind']): string {
  switch (kind) {
    case 'Module':
      return 'A graph has one module, at its top; delete this one.';
    case 'FuncDefn':
    case 'FuncDecl':
    case 'AliasDecl':
    case 'AliasDefn':
      return 'Move it to the module.';
    case 'Case':
      return 'Move it into a conditional.';
    case 'DataflowBlock':
    case 'ExitBlock':
      return 'Move it into a CFG.';
    default:
      return 'Move it into a function, a case, a block or another dataflow region.';
  }
}

function cyclePath(through: readonly NodeId[], subjects: Subjects): string {
  const named = through.slice(0, CYCLE_NODES_NAMED).map((node) => subjects.node(node));
  const rest = through.length > named.length ? [counted(through.length - named.length, 'more node')] : [];
  return [...named, ...rest, named[0]].join(' → ');
}
