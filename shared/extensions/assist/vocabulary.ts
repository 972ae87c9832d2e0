/** The built-in words of extension files, as an editor explains and offers them. */

export interface Word {
  /** How it is written. An editor stops at each `‹part›` for the user to fill in. */
  readonly form: string;
  readonly meaning: string;
}

function words(rows: readonly (readonly [form: string, meaning: string])[]): ReadonlyMap<string, Word> {
  return new Map(rows.map(([form, meaning]) => [/^\w+/.exec(form)?.[0] ?? form, { form, meaning }]));
}

export const TYPE_WORDS = words([
  ['Bits<‹8›>', "A circuit's wire of 1 to 64 bits."],
  ['Q', 'A qubit. It is used exactly once.'],
  ['B', 'A boolean: the sum of two empty rows.'],
  ['USize', 'A size, as a value.'],
  ['F64', 'A float of 64 bits.'],
  ['Angle', 'A rotation, in half turns.'],
  ['Int<‹k›>', 'An integer of 2^k bits.'],
  ['I8', 'An integer of 8 bits.'],
  ['I16', 'An integer of 16 bits.'],
  ['I32', 'An integer of 32 bits.'],
  ['I64', 'An integer of 64 bits.'],
  ['Array<‹n›>(‹T›)', 'An array of n elements.'],
  ['Tuple(‹A›, ‹B›)', 'All of its parts.'],
  ['Option(‹A›)', 'Nothing, or an A.'],
  ['Either(‹A›, ‹B›)', 'An A or a B.'],
  ['Sum([‹A›], [‹B›])', 'One of several rows of types.'],
  ['Function(‹A› -> ‹B›)', 'A function, as a value.'],
  ['Opaque(‹Name›)', 'A declared type, with its arguments after the name.'],
]);

export const KIND_WORDS = words([
  ['USize', 'A whole number, 0 or more.'],
  ['Below<‹n›>', 'A whole number less than n.'],
  ['Type', 'Any type.'],
  ['Copyable', 'A type whose values can be copied and dropped.'],
  ['String', 'Text.'],
  ['Float', 'A float.'],
  ['Bytes', 'Bytes, written as 0x00ff.'],
  ['List(‹Type›)', 'Any number of arguments of one kind.'],
  ['Tuple(‹USize›, ‹Type›)', 'One argument of each kind.'],
  ['ExtensionSet', 'A list of strings.'],
]);

export const FUNCTION_WORDS = words([
  ['bits(‹x›, ‹low›, ‹count›)', 'count bits of x, from bit low up.'],
  ['sext(‹x›, ‹width›)', 'The low width bits of x, sign-extended to 64.'],
  ['slt(‹a›, ‹b›)', 'Whether a is less than b, as signed numbers of 64 bits.'],
  ['sar(‹a›, ‹n›)', 'a shifted right by n, keeping its sign.'],
  ['min(‹a›, ‹b›)', 'The lesser, unsigned.'],
  ['max(‹a›, ‹b›)', 'The greater, unsigned.'],
  ['clog2(‹n›)', 'The bits that it takes to number n things. n may use only parameters.'],
  ['and_of(‹values›)', 'Values, a repeated port, or "x for i < n", joined with &.'],
  ['or_of(‹values›)', 'Values, a repeated port, or "x for i < n", joined with |.'],
  ['xor_of(‹values›)', 'Values, a repeated port, or "x for i < n", joined with ^.'],
  ['sum_of(‹values›)', 'Values, a repeated port, or "x for i < n", added up.'],
]);

export const KEYWORD_WORDS = words([
  ['if ‹condition› then ‹a› else ‹b›', 'a when the condition is not 0, and otherwise b.'],
  ['then', 'Comes before the value for a true condition.'],
  ['else', 'Comes before the value for a false condition.'],
  ['when', 'The line applies only when the condition after it is not 0.'],
  ['for', 'In "x for i < n": x, once for each i from 0.'],
  ['and', '1 when neither side is 0.'],
  ['or', '1 unless both sides are 0.'],
  ['not', '1 for 0, and 0 for all else.'],
]);
