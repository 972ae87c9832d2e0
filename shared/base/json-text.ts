/** JSON kept as its text, so that 64-bit integers, `2.0` and whatever Portloom does not understand stay exact. */
export type JsonText = string & { readonly brand: 'JsonText' };

export function jsonText(value: unknown): JsonText {
  return JSON.stringify(value) as JsonText;
}

/** For display and for Portloom's own keys: large integers are rounded, and broken text gives `undefined`. */
export function looseValue(text: JsonText | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}
