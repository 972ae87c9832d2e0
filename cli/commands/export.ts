/** `portloom export`: draws a graph to a file, or writes a circuit as Verilog. */

import { extname } from 'node:path';
import { encodeText } from '../../shared/base/text.ts';
import { withComments } from '../../shared/diagram/comments.ts';
import { composeScene } from '../../shared/diagram/compose.ts';
import { regionsToDepth } from '../../shared/diagram/depth.ts';
import { Arranger } from '../../shared/diagram/layout/arranger.ts';
import { elkInProcess } from '../../shared/diagram/layout/in-process.ts';
import { type DiagramView, isLarge, planDiagram } from '../../shared/diagram/plan.ts';
import { sceneToSvg } from '../../shared/diagram/svg.ts';
import { cut } from '../../shared/diagram/text.ts';
import { THEMES, type ThemeName } from '../../shared/diagram/theme.ts';
import type { Document } from '../../shared/document/document.ts';
import { homeRegion } from '../../shared/document/home.ts';
import { isCircuit, isInCircuit } from '../../shared/hugr/annotations.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { CommandFailure } from '../failure.ts';
import { refuseOverwrite, writeOutput } from '../files.ts';
import { loadDocument } from '../load.ts';

interface ExportOptions {
  readonly output: string;
  readonly region?: string;
  readonly module?: true;
  readonly depth?: number | 'all';
  readonly theme?: ThemeName;
  readonly extension?: string[];
}

const NAMES_LISTED = 12;

export async function run(file: string, options: ExportOptions): Promise<number> {
  await refuseOverwrite(file, options.output);
  const ending = extname(options.output);
  if (ending.toLowerCase() === '.v') return exportVerilog(file, options);
  if (ending.toLowerCase() !== '.svg') {
    const cause = ending ? `Portloom cannot export ${ending} files` : 'The name has no ending to choose a format by';
    throw new CommandFailure(2, `${options.output}: ${cause}. Give a name that ends in .svg, or .v for a circuit.`);
  }
  const { document } = await loadDocument(file, options);
  const { module, region } = chooseRegion(file, document, options);
  const expanded = regionsToDepth(document.modules[module].hugr, region, options.depth);
  const plan = planDiagram(document, { module, region, expanded, raw: false });
  const { hugr } = document.modules[module];
  const scene = await composeScene(plan, new Arranger(isLarge(plan) ? async () => undefined : elkInProcess()));
  await writeOutput(
    options.output,
    encodeText(sceneToSvg(withComments(scene, hugr), THEMES[options.theme ?? 'light'])),
  );
  return 0;
}

async function exportVerilog(file: string, options: ExportOptions): Promise<number> {
  if (options.module || options.depth !== undefined) {
    const option = options.module ? '--module' : '--depth';
    throw new CommandFailure(2, `${option} is for diagrams. Verilog holds one circuit with all its subcircuits.`);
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
