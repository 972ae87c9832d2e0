/** Apart from the table, so that a menu or a help text can list the passes without loading them. */
export const PASS_NAMES = [
  'inline-dfg',
  'inline-calls',
  'fold-constants',
  'remove-dead',
  'cancel-gates',
  'lower',
] as const;

export type PassName = (typeof PASS_NAMES)[number];
