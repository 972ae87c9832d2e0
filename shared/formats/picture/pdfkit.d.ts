/** What is used of PDFKit. Its published types would bring all of Node's into the core. */
interface Options {
  readonly size: readonly [number, number];
  readonly margin: number;
  readonly font: null;
  readonly pdfVersion: '1.5';
  readonly info: Readonly<Record<'Title' | 'Creator', string>>;
}

export default class PDFDocument {
  readonly page: { readonly height: number };

  constructor(options: Options);
  on(event: 'data', listener: (chunk: Uint8Array) => void): this;
  on(event: 'end' | 'error', listener: (error?: unknown) => void): this;
  end(): void;
  save(): this;
  restore(): this;
  scale(factor: number): this;
  transform(a: number, b: number, c: number, d: number, x: number, y: number): this;
  translate(x: number, y: number): this;
  lineCap(cap: 'round'): this;
  lineJoin(join: 'round'): this;
  lineWidth(width: number): this;
  dash(lengths: readonly number[]): this;
  rect(x: number, y: number, width: number, height: number): this;
  roundedRect(x: number, y: number, width: number, height: number, radius: number): this;
  circle(x: number, y: number, radius: number): this;
  path(data: string): this;
  fillColor(colour: string, opacity?: number): this;
  strokeColor(colour: string, opacity?: number): this;
  fill(): this;
  stroke(): this;
  fillAndStroke(): this;
  registerFont(name: string, bytes: Uint8Array): this;
  font(name: string, size: number): this;
  text(
    text: string,
    x: number,
    y: number,
    options: { lineBreak: false; baseline: 'alphabetic'; features: object },
  ): this;
  markContent(tag: 'Span', options: { actual: string }): this;
  endMarkedContent(): this;
}
