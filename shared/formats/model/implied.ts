/**
 * A model has no entry for Input, Output, exit and Const nodes, and so no place for their metadata. Portloom writes
 * it as `(portloom.meta_of PART KEY JSON)` on the region, or on the load of the constant. Other tools pass over it.
 */

export const IMPLIED_META = 'portloom.meta_of';

export type Implied = 'input' | 'output' | 'exit' | 'const';
