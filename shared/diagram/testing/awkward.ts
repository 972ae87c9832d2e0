/** Names that some format would read as more than text, and a graph that bears them. */

import { jsonText } from '../../base/json-text.ts';
import { PORT_NAMES_KEY } from '../../hugr/annotations.ts';
import { boolType } from '../../hugr/types.ts';
import { operation, Program } from './scenes.ts';

/** Each is short enough to be drawn whole, even as a port's name. */
export const AWKWARD_NAMES = [
  '<script>x</script>',
  '<b>a</b> & ]]> -->',
  '"quoted" \'too\'',
  '\\N \\G \\l \\n \\\\',
  'ends in \\',
  '&amp; &#92;N &lt;',
  '#quot; #35; a;b',
  '{a|<p> b} [c] (d)',
  'end',
  'direction TB',
  '%%{init: {}}%%',
  '`a` **b** _c_ d_e',
  '1. $$x^2$$ fa:fa-a',
  'style a fill:#f00;',
  'π † ⟩ ⊗ é Ж',
];

/** A region that has the name, round a node and two ports that have it too. */
function programNaming(name: string): { program: Program; region: Program['main'] } {
  const program = new Program();
  const pair = [boolType(), boolType()];
  const [region] = program.function(name, [], []);
  const signature = { params: [], inputs: pair, outputs: [] };
  const [inner, input] = program.region(region, { kind: 'FuncDefn', name, visibility: 'private', signature }, pair, []);
  program.hugr.setMetadata(input, PORT_NAMES_KEY, jsonText([name, 'other']));
  program.wire(input, 0, program.add(operation(name, [boolType()], []), inner), 0);
  program.wire(input, 1, program.add(operation(name, pair, []), inner), 1);
  return { program, region };
}

export function sceneNaming(name: string): ReturnType<Program['draw']> {
  const { program, region } = programNaming(name);
  return program.draw({ region, expanded: new Set(program.hugr.children(region)) });
}
