/** `portloom export`: draws a graph to a file, or writes a circuit as Verilog. */

import { encodeText } from '../../shared/base/text.ts';
import { withComments } from '../../shared/diagram/comments.ts';
import { composeScene } from '../../shared/diagram/compose.ts';
import { regionsToDepth } from '../../shared/diagram/depth.ts';
import { excerpt } from '../../shared/diagram/excerpt.ts';
import { sceneFigure } from '../../shared/diagram/figure.ts';
import { Arranger } from '../../shared/diagram/layout/arranger.ts';
import { elkInProcess } from '../../shared/diagram/layout/in-process.ts';
import { type DiagramView, isLarge, planDiagram } from '../../shared/diagram/plan.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { cut } from '../../shared/diagram/text.ts';
import type { Document } from '../../shared/document/document.ts';
import { homeRegion } from '../../shared/document/home.ts';
import { sceneToDot } from '../../shared/formats/chart/dot.ts';
import { sceneToMermaid } from '../../shared/formats/chart/mermaid.ts';
import { isPictureFormat, PICTURE_FORMATS } from '../../shared/formats/picture/write.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isCircuit, isInCircuit } from '../../shared/hugr/annotations.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { CommandFailure } from '../failure.ts';
import { refuseOverwrite, writeOutput } from '../files.ts';
import { loadDocument } from '../load.ts';
import { formatOf, type LookOptions, saveExported, savePicture } from '../picture.ts';

interface ExportOptions extends LookOptions {
  readonly output: string;
  readonly region?: string;
  readonly module?: true;
  readonly depth?: number | 'all';
  readonly nodes?: readonly number[];
  readonly types?: true;
  readonly foldTuples?: true;
  readonly numbers?: true;
  readonly tick?: number;
  readonly inputs?: string;
  readonly extension?: string[];
}

const NAMES_LISTED = 12;
const FORMATS = [...PICTURE_FORMATS, 'dot', 'mmd', 'v'] as const;
const FOR_DIAGRAMS = [
  'module',
  'nodes',
  'depth',
  'foldTuples',
  'title',
  'theme',
  'transparent',
  'types',
  'numbers',
  'tick',
] as const;

export async function run(file: string, options: ExportOptions): Promise<number> {
  const { output, title, types, numbers, tick, inputs, theme = 'light', transparent } = options;
  for (const input of [file, inputs ?? file]) await refuseOverwrite(input, output);
  const format = formatOf(output, FORMATS, options);
  if (inputs !== undefined && tick === undefined) {
    throw new CommandFailure(2, '--inputs drives a circuit up to the tick that is drawn, so it needs --tick.');
  }
  if (format === 'v') return exportVerilog(file, options);

  const { document } = await loadDocument(file, options);
  const { module, region } = chooseRegion(file, document, options);
  const scene = await sceneOf(file, document, module, region, options);
  const values =
    tick === undefined
      ? undefined
      : await (await import('../circuit/tick-values.ts')).valuesAt(file, document, module, scene, tick, inputs);
  const annotations = { title, types, numbers, values };
  if (isPictureFormat(format)) await savePicture(output, format, sceneFigure(scene, annotations), options);
  else {
    const write = format === 'dot' ? sceneToDot : sceneToMermaid;
    const { text, warnings } = write(scene, annotations, { theme, transparent });
    await saveExported(output, { bytes: encodeText(text), warnings });
  }
  return 0;
}

async function sceneOf(
  file: string,
  document: Document,
  module: number,
  named: NodeId,
  options: ExportOptions,
): Promise<Scene> {
  const { hugr } = document.modules[module];
  const chosen = options.nodes && nodesNumbered(file, hugr, options.nodes);
  const lineages = chosen?.map((node) => hugr.hierarchy.ancestors(node)) ?? [];
  const region = lineages.at(0)?.find((outer) => lineages.every((lineage) => lineage.includes(outer))) ?? named;
  const expanded = new Set([...regionsToDepth(hugr, region, options.depth), ...lineages.flat()]);
  const { foldTuples, types: withTypes } = options;
  const plan = planDiagram(document, { module, region, expanded, raw: false, foldTuples, withTypes });
  const arranger = new Arranger(isLarge(plan) ? async () => undefined : elkInProcess());
  const scene = withComments(await composeScene(plan, arranger), hugr);
  if (!chosen) return scene;
  const part = excerpt(scene, new Set(chosen));
  if (part.nodes.size > 0) return part;
  throw new CommandFailure(2, `${file}: Diagrams leave out those nodes, as they carry nothing. Choose others.`);
}

function nodesNumbered(file: string, hugr: Hugr, numbers: readonly number[]): NodeId[] {
  const nodes = new Map<number, NodeId>([...hugr.graph.nodes()].map((node) => [node, node]));
  return numbers.map((number) => {
    const node = nodes.get(number);
    if (node !== undefined && node !== hugr.root) return node;
    const cause =
      node === undefined
        ? `There is no node ${number}. --numbers shows each node's number.`
        : `Node ${number} is the whole module, which --module draws.`;
    throw new CommandFailure(2, `${file}: ${cause}`);
  });
}

async function exportVerilog(file: string, options: ExportOptions): Promise<number> {
  const stray = FOR_DIAGRAMS.find((name) => options[name] !== undefined);
  if (stray) {
    const flag = stray.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    throw new CommandFailure(2, `--${flag} is for diagrams. Verilog holds one circuit with all its subcircuits.`);
  }
  const { document, notes } = await loadDocument(file, options);
  if (document.modules.every(({ hugr }) => !hugr.children(hugr.root).some((node) => isCircuit(hugr, node)))) {
    throw new CommandFailure(2, `${file}: It holds no circuit, and only a circuit can be written as Verilog.`);
  }
  // The simulator's code is of no use to a diagram, so it is loaded only now.
  const { chosenCircuit, compiled, warn } = await import('../circuit/design.ts');
  const { writeVerilog } = await import('../../shared/formats/verilog/write.ts');
  const { module, region } =
    options.region === undefined ? chosenCircuit(file, document) : chooseRegion(file, document, options);
  const { hugr } = document.modules[module];
  if (!isInCircuit(hugr, region)) {
    const title = cut(nodeTitle(hugr, region), 60);
    throw new CommandFailure(2, `${file}: "${title}" is a program, and only a circuit can be written as Verilog.`);
  }
  warn(file, [...notes, ...document.loadedSources.problems.filter(({ severity }) => severity === 'error')]);
  const { text, warnings } = compiled(file, writeVerilog(document, module, region));
  warn(file, warnings);
  await writeOutput(options.output, encodeText(text));
  return 0;
}

/** Given a name, the function of that name, or else the only one whose qualified name ends in it. */
function chooseRegion(
  file: string,
  { modules }: Document,
  { region: name, module: whole }: ExportOptions,
): Pick<DiagramView, 'module' | 'region'> {
  if (modules.length === 0) throw new CommandFailure(2, `${file}: It holds no graph to draw.`);
  if (whole) return { module: 0, region: modules[0].hugr.root };
  if (name === undefined) return { module: 0, region: homeRegion(modules[0].hugr) };
  const functions = modules.flatMap(({ hugr }, module) =>
    [...hugr.graph.nodes()]
      .filter((node) => hugr.op(node).kind === 'FuncDefn')
      .map((region) => ({ module, region, title: nodeTitle(hugr, region) })),
  );
  const ending = functions.filter(({ title }) => title.endsWith(`.${name}`));
  const found = functions.find(({ title }) => title === name) ?? (ending.length === 1 ? ending[0] : undefined);
  if (found) return found;

  const choices = ending.length > 0 ? ending : functions;
  const names = choices.slice(0, NAMES_LISTED).map(({ title }) => cut(title, 60));
  if (choices.length > NAMES_LISTED) names.push(`and ${choices.length - NAMES_LISTED} more`);
  const cause = `${ending.length > 0 ? 'Several functions are' : 'No function is'} named "${cut(name, 60)}".`;
  throw new CommandFailure(
    2,
    `${file}: ${cause} ${names.length > 0 ? `Choose from: ${names.join(', ')}.` : 'It defines none.'}`,
  );
}
