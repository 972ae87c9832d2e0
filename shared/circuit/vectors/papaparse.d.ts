/** What is used of Papa Parse. Its published types would bring all of Node's into the core. */
declare module 'papaparse' {
  interface Step {
    readonly data: string[];
    readonly errors: readonly unknown[];
    /** `cursor` is the offset of the next row. */
    readonly meta: { readonly cursor: number };
  }

  interface ParseOptions {
    readonly delimiter: string;
    readonly newline: string;
    readonly fastMode: boolean;
    readonly step: (step: Step, parser: { abort(): void }) => void;
  }

  const Papa: {
    parse(text: string, options: ParseOptions): void;
    unparse(rows: readonly (readonly string[])[], options: { escapeFormulae: RegExp; quotes: boolean[] }): string;
  };
  export default Papa;
}
