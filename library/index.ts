/** What `import … from 'portloom'` gives. All of it must keep working in every later version, so add with care. */

export type {
  Argument,
  Arguments,
  Block,
  Body,
  Branch,
  CfgBuilder,
  ConstantHandle,
  DataflowBuilder,
  FunctionHandle,
  FunctionSignature,
  Handle,
  ModuleBuilder,
  Outputs,
  Type,
  Value,
  Wire,
} from '../shared/hugr/build/api.ts';
export { BuildError } from '../shared/hugr/build/error.ts';
export type {
  Copy,
  EdgeEnd,
  ExtensionFile,
  Failure,
  Format,
  NodeView,
  Port,
  Problem,
  Program,
  Replacement,
  Result,
  Site,
} from './api.ts';
export { read, write } from './files.ts';
export { build, extract, renumber, topologicalOrder, validate } from './programs.ts';
export { replacement } from './rewrites.ts';
export { kinds, print, types, values } from './terms.ts';
