/** A figure as a PDF of one page, cut to its size. Shapes stay vectors, and text stays text in embedded fonts. */

import PDFDocument from 'pdfkit';
import { joinBytes } from '../../base/bytes.ts';
import { backgroundOf, type Figure, type Look } from '../../diagram/figure.ts';
import type { Shape } from '../../diagram/shape.ts';
import { THEMES, type Theme } from '../../diagram/theme.ts';
import { pdfPage } from './page.ts';
import type { LoadResource } from './resources.ts';
import { features, type TextRun, Typesetter } from './typeset.ts';
import type { Exported } from './write.ts';

export async function figureToPdf(figure: Figure, look: Look, load: LoadResource): Promise<Exported> {
  const typesetter = await Typesetter.load(load);
  const { width, height, scale, warnings } = pdfPage(figure);
  const info = { Title: figure.title, Creator: 'Portloom' };
  const pdf = new PDFDocument({ size: [width, height], margin: 0, font: null, pdfVersion: '1.5', info });
  const chunks: Uint8Array[] = [];
  const ended = new Promise((resolve, reject) => {
    pdf.on('data', (chunk) => chunks.push(chunk));
    pdf.on('end', resolve).on('error', reject);
  });
  for (const [name, bytes] of typesetter.files) pdf.registerFont(name, bytes);

  const [theme, background] = [THEMES[look.theme], backgroundOf(look)];
  if (background) pdf.fillColor(background).rect(0, 0, width, height).fill();
  pdf.scale(scale).lineCap('round').lineJoin('round');
  for (const { x, y, shapes } of figure.layers) {
    pdf.save().translate(x, y);
    for (const shape of shapes) {
      if (shape.tag === 'text') writeText(pdf, typesetter.runsOf(shape), theme[shape.paint.fill ?? 'text']);
      else draw(pdf, shape, theme);
    }
    pdf.restore();
  }
  pdf.end();
  await ended;
  return { bytes: joinBytes(chunks), warnings: [...warnings, ...typesetter.warnings()] };
}

function writeText(pdf: PDFDocument, runs: readonly TextRun[], colour: string): void {
  pdf.fillColor(colour);
  for (const { text, name, size, x, y, isMissing } of runs) {
    // What is drawn as a box can still be searched for and copied.
    if (isMissing) flip(flip(pdf.save()).markContent('Span', { actual: text }).save());
    pdf.font(name, size).text(text, x, y, { lineBreak: false, baseline: 'alphabetic', features: features() });
    if (isMissing) pdf.restore().endMarkedContent().restore();
  }
}

/** PDFKit sets text with the page flipped, and Poppler places a span by the axes at its end, so the two must agree. */
function flip(pdf: PDFDocument): PDFDocument {
  return pdf.transform(1, 0, 0, -1, 0, pdf.page.height);
}

function draw(pdf: PDFDocument, { tag, attributes, paint, literalFill }: Shape, theme: Theme): void {
  const fill = literalFill ?? (paint.fill && theme[paint.fill]);
  if (!fill && !paint.stroke) return;
  pdf.save();
  if (fill) pdf.fillColor(fill, paint.fillOpacity);
  if (paint.stroke) pdf.strokeColor(theme[paint.stroke], paint.strokeOpacity).lineWidth(paint.strokeWidth ?? 1);
  if (paint.strokeDasharray) pdf.dash(paint.strokeDasharray.split(' ').map(Number));

  const numbers = (...names: string[]): number[] => names.map((name) => Number(attributes[name]));
  if (tag === 'path') pdf.path(`${attributes.d}`);
  else if (tag === 'circle') {
    const [x, y, radius] = numbers('cx', 'cy', 'r');
    pdf.circle(x, y, radius);
  } else {
    const [x, y, width, height, radius] = numbers('x', 'y', 'width', 'height', 'rx');
    pdf.roundedRect(x, y, width, height, Math.min(radius, width / 2, height / 2));
  }
  if (fill && paint.stroke) pdf.fillAndStroke();
  else if (fill) pdf.fill();
  else pdf.stroke();
  pdf.restore();
}
