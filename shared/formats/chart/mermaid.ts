/** A scene as a Mermaid flowchart, with a subgraph for each open region. Mermaid has no ports, so edges name them. */

import type { Annotations, Look } from '../../diagram/figure.ts';
import { carriesValues, type Scene } from '../../diagram/scene.ts';
import { THEMES, type Token } from '../../diagram/theme.ts';
import { type ChartText, chartOf, type Edge, type Item, portsText, tint } from './chart.ts';

/** What Mermaid draws unless the page that holds it allows more. A chart cannot raise these itself. */
const LIMITS = { edges: 500, characters: 50_000 };
/** Mermaid reads markup in a chart's title, where entities do not help. Any other title heads a subgraph instead. */
const PLAIN_TITLE = /^\p{L}[\p{L}\p{N}]*(?:(?:[ ._]|, )[\p{L}\p{N}]+)*$/u;
const BRACKETS = { node: ['(', ')'], chip: ['([', '])'], comment: ['[', ']'] };

export function sceneToMermaid(scene: Scene, annotations: Annotations, look: Look): ChartText {
  const { title, items, edges } = chartOf(scene, annotations);
  const theme = THEMES[look.theme];
  const all = items.flatMap(withChildren);
  const leaves = all.filter(({ children }) => children.length === 0);
  const regions = all.filter(({ children }) => children.length > 0);
  const classLines = (some: readonly Item[], prefix: string, share: number): string[] =>
    [...byColour(some, ({ id }) => id)].flatMap(([token, ids]) => {
      const [name, colour] = [prefix + token.replace('-', '_'), theme[token]];
      return [
        `  classDef ${name} fill:${tint(colour, theme.node, share)},stroke:${colour},color:${theme.text}`,
        `  class ${ids.join(',')} ${name}`,
      ];
    });
  const isPlain = title === '' || PLAIN_TITLE.test(title);
  const settings = [
    ...(isPlain && title ? [`title: "${title}"`] : []),
    ...(look.theme === 'dark' ? ['config:', '  theme: dark'] : []),
  ];
  const body = items.flatMap((item) => itemLines(item, isPlain ? '  ' : '    '));
  const text = [
    ...(settings.length > 0 ? ['---', ...settings, '---'] : []),
    'flowchart LR',
    ...(isPlain
      ? body
      : [
          `  subgraph whole [${quoted([title])}]`,
          '    direction LR',
          ...body,
          '  end',
          `  style whole fill:none,stroke:${theme.border}`,
        ]),
    ...edges.map(edgeLine),
    ...classLines(leaves, '', 0.13),
    ...classLines(regions, 'open_', 0.04),
    ...[...byColour(edges, (_, index) => `${index}`)].map(
      ([token, indices]) => `  linkStyle ${indices.join(',')} stroke:${theme[token]}`,
    ),
    '',
  ].join('\n');
  const [count, length, most] = [edges.length, text.length, LIMITS.characters].map((one) => one.toLocaleString('en'));
  const warning = `Mermaid draws at most ${LIMITS.edges} edges and ${most} characters unless maxEdges and maxTextSize are raised, and this has ${count} and ${length}.`;
  return { text, warnings: edges.length > LIMITS.edges || text.length > LIMITS.characters ? [warning] : [] };
}

function withChildren(item: Item): Item[] {
  return [item, ...item.children.flatMap(withChildren)];
}

function byColour<T extends { readonly colour: Token }>(
  things: readonly T[],
  nameOf: (thing: T, index: number) => string,
): Map<Token, string[]> {
  const groups = new Map<Token, string[]>();
  for (const [index, thing] of things.entries()) {
    const name = nameOf(thing, index);
    if (!groups.get(thing.colour)?.push(name)) groups.set(thing.colour, [name]);
  }
  return groups;
}

function itemLines({ id, kind, title, notes, children }: Item, indent: string): string[] {
  const [open, close] = BRACKETS[kind];
  if (children.length === 0) return [`${indent}${id}${open}${quoted([title, ...notes])}${close}`];
  return [
    `${indent}subgraph ${id} [${quoted([[title, ...notes].join(' ')])}]`,
    ...children.flatMap((child) => itemLines(child, `${indent}  `)),
    `${indent}end`,
  ];
}

function edgeLine({ from, to, label, stroke }: Edge): string {
  const arrow = stroke === 'linear' ? '==>' : carriesValues(stroke) ? '-->' : '-.->';
  const lines = [portsText(from, to), label].filter(Boolean);
  return `  ${from.item.id} ${arrow}${lines.length > 0 ? `|${quoted(lines)}|` : ''} ${to.item.id}`;
}

/**
 * Even in quotes Mermaid reads HTML, Markdown, icons, formulas, directives and the words `direction TB`. So all but
 * letters, digits and a few harmless marks is written as an entity.
 */
function quoted(lines: readonly string[]): string {
  const entity = (mark: string): string => `#${mark.codePointAt(0)};`;
  const unsafe = /[^\p{L}\p{N} _,.→…]|(?<!\d)\.|\.(?!\d)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=direction) /gu;
  return `"${lines.map((line) => line.trim().replace(unsafe, entity)).join('<br>') || '#32;'}"`;
}
