/** The shape of an extension file, for the loader to check and for editors to complete and explain. */

import * as z from 'zod/mini';
import { FACES } from './device/face.ts';

const CATEGORIES = ['Input', 'Output', 'Gates', 'Arithmetic', 'Storage', 'Wiring', 'Processor'] as const;

export type FileShape = z.infer<ReturnType<typeof build>>;
export type ExtensionShape = FileShape['extensions'][number];
export type TypeShape = NonNullable<ExtensionShape['types']>[number];
export type OperationShape = NonNullable<ExtensionShape['operations']>[number];
export type ParamsShape = NonNullable<OperationShape['params']>;
export type SignatureShape = NonNullable<OperationShape['signature']>;
export type DeviceShape = NonNullable<OperationShape['device']>;

let built: ReturnType<typeof build> | undefined;
let json: object | undefined;

export function fileSchema(): z.ZodMiniType<FileShape> {
  built ??= build();
  return built;
}

export function fileJsonSchema(): object {
  json ??= z.toJSONSchema(fileSchema(), { target: 'draft-7' });
  return json;
}

function about<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  const described = z.clone(schema);
  z.globalRegistry.add(described, { description });
  return described;
}

/** A key may be left out, or left empty. */
function optional<Schema extends z.ZodMiniType>(
  description: string,
  schema: Schema,
): z.ZodMiniOptional<z.ZodMiniNullable<Schema>> {
  return about(description, z.nullish(schema));
}

// The return type is inferred, because the types of the file's parts are derived from it.
function build() {
  const name = z.string().check(z.minLength(1));
  const description = optional('What it is for, as the palette and the inspector show it.', z.string());
  const expression = z.union([z.string(), z.number()], 'Expected a number or an expression.');

  const kindText = 'USize, Below<…>, Type, Copyable, String, Float, Bytes, List(K), Tuple(K…), or a type';
  const kind = z.union(
    [
      about(`The kind of the parameter: ${kindText}.`, z.string()),
      z.strictObject({
        kind: about(`${kindText}.`, z.string()),
        default: optional('The argument that a new node starts with.', expression),
      }),
    ],
    'Expected a kind such as USize, or { kind: USize, default: 8 }.',
  );
  const named = z.record(z.string(), kind);
  const paramsAdvice = 'Expected parameters as { name: kind }, or a list of those or of [name, kind].';
  const params = optional(
    "Values that are fixed for each use, such as a width. A node's arguments come in this order.",
    z.union([named, z.array(z.union([named, z.tuple([name, kind], paramsAdvice)], paramsAdvice))], paramsAdvice),
  );

  const portAdvice = 'Expected a port: T, [T, count], [name, T] or [name, T, count].';
  const portPart = z.union([z.string(), z.number(), z.null()], portAdvice);
  const portParts = z.array(portPart).check(z.minLength(2, portAdvice), z.maxLength(3, portAdvice));
  const ports = z.array(z.union([z.string(), portParts], portAdvice));
  const portText = 'each T, [T, count], [name, T] or [name, T, count]. Quote a type that has "," or "[" in it.';
  const signature = z.strictObject({
    inputs: optional(`The input ports, ${portText}`, ports),
    outputs: optional(`The output ports, ${portText}`, ports),
    extensions: optional('Read for the sake of older files, and without effect.', z.array(z.string())),
  });

  const state = z.strictObject({
    width: about('The number of bits, 1 to 64. It may use parameters.', expression),
    size: optional('Makes this an array of so many elements. It may use parameters.', expression),
    init: optional(
      'The value before the first tick, 0 unless given. For an array, a list, filled up with 0.',
      z.union([...expression.def.options, z.array(expression)], 'Expected a number, an expression or a list of them.'),
    ),
  });
  const device = z.strictObject({
    category: optional(
      'The sort of device, such as Arithmetic or Storage, which picks its colour.',
      z.union([z.enum(CATEGORIES), name], 'Expected a name.'),
    ),
    face: optional('How it is drawn, when not as a plain box.', z.enum(FACES)),
    require: optional(
      'Conditions that the parameters must meet, each with what to tell the user when they do not.',
      z.array(
        z.strictObject({
          that: about('An expression over the parameters.', expression),
          else: about('The reason for refusing them.', z.string()),
        }),
      ),
    ),
    state: optional('What it remembers from tick to tick, by name.', z.record(z.string(), state)),
    let: optional('Named expressions. Each sees those above it.', z.record(z.string(), expression)),
    outputs: optional(
      'An expression for each output, over parameters, inputs, state and let names. For a repeated port, out[i].',
      z.record(z.string(), expression),
    ),
    tick: optional(
      'How state changes at the end of a tick: lines of "state = value", with "when condition" if need be.',
      z.array(z.string('Expected a line such as "count = count + 1 when enable".')),
    ),
  });

  const operation = z.strictObject({
    name: about('The name of the operation, unique in its extension.', name),
    description,
    params,
    signature: optional('Its ports. Without a signature, each node brings its own.', signature),
    device: optional(
      'Makes it a device, which can be ticked in a circuit. Its ports must all have names, and carry Bits.',
      device,
    ),
    misc: optional('Anything for other tools, kept as it is.', z.record(z.string(), z.unknown())),
    lowering: optional(
      'What the operation can be replaced with.',
      z.strictObject({
        file: optional('A HUGR file, relative to this one, whose entrypoint is the replacement.', name),
        function: optional('A function of that file, or with no file, of the project.', name),
        extensions: optional('The extensions that the replacement uses.', z.array(z.string())),
      }),
    ),
  });

  const type = z.strictObject({
    name: about('The name of the type, unique in its extension.', name),
    description,
    params,
    bound: optional(
      'Any (the default) or Linear: used exactly once. Copyable. Or a list of parameters: copyable when they all are.',
      z.union(
        [z.enum(['Any', 'Linear', 'Copyable', 'Eq']), z.array(z.string())],
        'Expected Any, Linear, Copyable or a list of parameters.',
      ),
    ),
  });

  const versionAdvice = 'Expected a version of three numbers, such as 0.1.0.';
  const version = z.string(versionAdvice).check(z.regex(/^\d+\.\d+\.\d+(-[\w.-]+)?(\+[\w.-]+)?$/, versionAdvice));
  const extension = z.strictObject({
    name: about('The name of the extension, such as my.parts.', name),
    version: optional('A semantic version, 0.1.0 unless given.', version),
    description,
    types: optional('The types that it declares.', z.array(type)),
    operations: optional('The operations and devices that it declares.', z.array(operation)),
  });

  return z.strictObject({
    imports: optional('Extensions whose types this file uses by their plain names.', z.array(name)),
    extensions: about('The extensions that this file defines. Each sees those above it.', z.array(extension)),
  });
}
