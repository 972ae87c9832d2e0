/** A scene in Graphviz's DOT: a cluster for each open region, and a cell for each port. */

import { type Annotations, backgroundOf, type Look } from '../../diagram/figure.ts';
import type { BoxPort, Ink, Scene } from '../../diagram/scene.ts';
import { escapeXml } from '../../diagram/svg.ts';
import { THEMES, type Theme } from '../../diagram/theme.ts';
import { type ChartText, chartOf, type Edge, type End, type Item, portsText, tint } from './chart.ts';

const STROKES: Readonly<Record<Ink['stroke'], string>> = {
  value: 'penwidth=1.2',
  bus: 'penwidth=1.8',
  linear: 'penwidth=2.4',
  static: 'style=dashed',
  order: 'style=dotted',
  flow: 'style=dashed, penwidth=1.4',
};

export function sceneToDot(scene: Scene, annotations: Annotations, look: Look): ChartText {
  const { title, items, edges } = chartOf(scene, annotations);
  const theme = THEMES[look.theme];
  const font = `fontname="Helvetica", fontcolor="${theme.text}"`;
  const lines = [
    'digraph {',
    `  graph [label=${quoted([title])}, labelloc=t, labeljust=l, rankdir=LR, compound=true, bgcolor="${backgroundOf(look) ?? 'transparent'}", ${font}];`,
    `  node [shape=box, style="rounded,filled", width=0.3, height=0.3, fontsize=11, ${font}];`,
    `  edge [arrowsize=0.5, fontsize=9, ${font}];`,
    ...items.flatMap((item) => itemLines(item, theme, '  ')),
    ...edges.map((edge) => edgeLine(edge, theme)),
    '}\n',
  ];
  return { text: lines.join('\n'), warnings: [] };
}

function itemLines(item: Item, theme: Theme, indent: string): string[] {
  const { id, kind, title, notes, children } = item;
  const colour = theme[item.colour];
  if (children.length > 0) {
    return [
      `${indent}subgraph cluster_${id} {`,
      `${indent}  graph [label=${quoted([[title, ...notes].join('  ')])}, fontsize=11, style=rounded, color="${colour}", bgcolor="${tint(colour, theme.region, 0.04)}"];`,
      ...children.flatMap((child) => itemLines(child, theme, `${indent}  `)),
      `${indent}}`,
    ];
  }
  const form = kind === 'comment' ? 'shape=note, style=filled, ' : kind === 'chip' ? 'fontsize=9, height=0.2, ' : '';
  const label = hasCells(item) ? `margin=0, label=<${table(item, theme)}>` : `label=${quoted([title, ...notes])}`;
  return [`${indent}${id} [${form}${label}, color="${colour}", fillcolor="${tint(colour, theme.node, 0.13)}"];`];
}

/** Whether it matters which of its ports a wire meets. */
function hasCells({ ports }: Item): boolean {
  return new Set(ports.map(({ direction }) => direction)).size < ports.length;
}

function table({ title, notes, ports }: Item, theme: Theme): string {
  const quiet = (text: string): string => `<font point-size="9" color="${theme['text-muted']}">${marked(text)}</font>`;
  const [inputs, outputs] = (['input', 'output'] as const).map((side) => ports.filter((one) => one.direction === side));
  const cell = (port: BoxPort | undefined, align: string): string =>
    port
      ? `<td port="${cellOf(port)}" align="${align}">${quiet(port.name ?? `${port.offset ?? ''}`)}</td>`
      : '<td></td>';
  const rows = [
    ...[marked(title), ...notes.map(quiet)].map((text) => `<td colspan="2">${text}</td>`),
    ...(inputs.length > outputs.length ? inputs : outputs).map(
      (_, row) => cell(inputs.at(row), 'left') + cell(outputs.at(row), 'right'),
    ),
  ];
  return `<table border="0" cellspacing="0" cellpadding="3">${rows.map((row) => `<tr>${row}</tr>`).join('')}</table>`;
}

function cellOf({ id }: BoxPort): string {
  return id.replaceAll('-', '_');
}

function edgeLine({ from, to, label, stroke, colour }: Edge, theme: Theme): string {
  // Graphviz cannot end an edge at a cluster that holds its other end.
  const isApart = !holds(from.item, to.item) && !holds(to.item, from.item);
  // A cluster has no cells.
  const [source, target] = [from, to].map((end) => (end.item.children.length > 0 ? end : undefined));
  const lines = [portsText(source, target), label].filter(Boolean);
  const attributes = [
    `color="${theme[colour]}"`,
    STROKES[stroke],
    ...(lines.length > 0 ? [`label=${quoted(lines)}`] : []),
    ...(isApart && from.item.children.length > 0 ? [`ltail=cluster_${from.item.id}`] : []),
    ...(isApart && to.item.children.length > 0 ? [`lhead=cluster_${to.item.id}`] : []),
  ];
  return `  ${endText(from, 'Output')} -> ${endText(to, 'Input')} [${attributes.join(', ')}];`;
}

function holds(outer: Item, inner: Item): boolean {
  return outer === inner || outer.children.some((child) => holds(child, inner));
}

/** An edge must name a node, so that of a cluster names the one by which the region starts or ends. */
function endText({ item, port }: End, boundary: 'Input' | 'Output'): string {
  const nodes = item.children.filter(({ kind }) => kind === 'node');
  const inner = nodes.find(({ title }) => title === boundary) ?? nodes.at(boundary === 'Input' ? 0 : -1);
  const standIn = inner ?? item.children.at(0);
  if (standIn) return endText({ item: standIn }, boundary);
  const hasCell = port && hasCells(item) && item.ports.includes(port);
  return hasCell ? `${item.id}:${cellOf(port)}:${boundary === 'Input' ? 'w' : 'e'}` : item.id;
}

/** Graphviz reads entities and its own escapes, such as `\N`, even in a quoted string. */
function quoted(lines: readonly string[]): string {
  return `"${lines.map((line) => line.replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

/** The same within a table, where no element may be empty. */
function marked(text: string): string {
  return escapeXml(text.replaceAll('\\', '\\\\')).replaceAll(']', '&#93;') || ' ';
}
