/** The shape of a `.portloom` project, for other tools. The reader checks more, such as that wires end on ports. */

import { z } from 'zod';
import { PROJECT_VERSION } from '../../shared/formats/project/version.ts';

const index = z.int().nonnegative();
const lines = z.array(z.string());
const bound = z.enum(['copyable', 'linear']);
const origin = z.string().describe('extension@version');

const term: z.ZodType = z
  .lazy(() =>
    z.union([
      z.string().describe('The id of a type'),
      z.number().nonnegative().describe('A natural number, of up to 64 bits'),
      z.array(term),
      z.strictObject({ string: z.string() }),
      z.strictObject({ float: z.union([z.number(), z.string()]) }),
      z.strictObject({ bytes: z.base64() }),
      ...['tuple', 'list-concat', 'tuple-concat'].map((key) => z.strictObject({ [key]: z.array(term) })),
      z.strictObject({ variable: index, of: term }),
      z.strictObject({
        kind: z.enum(['type', 'nat', 'list', 'tuple', 'const', 'string', 'bytes', 'float', 'static']),
        bound: bound.optional(),
        below: z.number().optional(),
        of: term.optional(),
      }),
    ]),
  )
  .meta({ id: 'term' });
const terms = z.array(term).optional();

const type = z.union([
  z.strictObject({ id: z.string(), type: z.string(), of: origin, args: terms, bound }),
  z.strictObject({ id: z.string(), sum: z.array(term) }),
  z.strictObject({ id: z.string(), input: term, output: term }),
  z.strictObject({ id: z.string(), alias: z.string(), bound }),
]);

const placed = {
  id: index,
  in: index.optional().describe('The parent, which is listed earlier. Node 0 has none'),
  op: z.string(),
  at: z.array(z.number()).length(2).optional(),
  meta: z.record(z.string(), z.unknown()).optional(),
};
const node = z.union([
  z.strictObject({ ...placed, of: origin, args: terms, inputs: terms, outputs: terms }),
  z
    .looseObject({ ...placed, of: z.never().optional() })
    .describe("A core operation, with the fields that it has in HUGR's JSON"),
]);
const end = z.array(index).length(2).describe('A node and one of its ports');

export const projectSchema: z.ZodType = z
  .strictObject({
    portloom: z.literal(PROJECT_VERSION),
    types: z.array(type).optional(),
    modules: z.array(
      z.strictObject({
        entrypoint: index.optional(),
        nodes: z.array(node),
        wires: z.array(z.strictObject({ from: end, to: end })),
      }),
    ),
    sources: z
      .array(
        z.strictObject({
          name: z.string(),
          text: lines,
          lastGood: lines.optional(),
          files: z.record(z.string(), z.base64()).optional(),
        }),
      )
      .optional(),
    tests: z.array(z.strictObject({ name: z.string(), vectors: lines })).optional(),
    extensions: z.array(z.looseObject({ name: z.string() }).describe("An extension in HUGR's JSON")).optional(),
  })
  .meta({ title: `Portloom project, version ${PROJECT_VERSION}` });
