/** The small change of Verilog's syntax, and the breaking of long statements into lines. */

/** Marks in an expression's text for a space where a line may end: at all of these, or at as few as will do. */
export const EVERY_BREAK = '\n';
export const ANY_BREAK = '\t';

const COLUMNS = 110;
export const INDENT = '  ';

/** `head`, the expression and a semicolon, on one line if they fit. */
export function statement(indent: string, head: string, text: string): string {
  const flat = `${indent}${head} ${unbroken(text)};`;
  if (flat.length <= COLUMNS) return flat;
  const lines = [`${indent}${head}`];
  for (const run of text.split(EVERY_BREAK)) {
    for (const [at, piece] of run.split(ANY_BREAK).entries()) {
      const longer = `${lines[lines.length - 1]} ${piece}`;
      if (at > 0 && longer.length < COLUMNS) lines[lines.length - 1] = longer;
      else lines.push(`${indent}${INDENT}${INDENT}${piece}`);
    }
  }
  return `${lines.join('\n')};`;
}

export function unbroken(text: string): string {
  return text.replace(/[\n\t]/g, ' ');
}

/** Such as `reg [7:0] total`. */
export function declaration(kind: string, width: number, name: string): string {
  return width === 1 ? `${kind} ${name}` : `${kind} [${width - 1}:0] ${name}`;
}

export function literal(value: bigint, width: number): string {
  if (width === 1) return `1'b${value}`;
  return value < 256n ? `${width}'d${value}` : `${width}'h${value.toString(16)}`;
}
