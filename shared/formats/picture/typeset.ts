/** Sets labels in the canvas's own fonts, so that PNG and PDF agree with it, and with each other, on any machine. */

import { create, type Font } from 'fontkit';
import type { Shape } from '../../diagram/shape.ts';
import type { FontName, LoadResource } from './resources.ts';

/** Part of a label that one font draws. */
export interface TextRun {
  readonly text: string;
  readonly name: FontName;
  readonly font: Font;
  readonly size: number;
  /** Where its baseline starts. */
  readonly x: number;
  readonly y: number;
  /** No font has these characters, so they are drawn as boxes. */
  readonly isMissing: boolean;
}

/** The canvas draws no ligatures. A fresh object each time, as fontkit adds to it. */
export function features(): Record<string, boolean> {
  return { liga: false, calt: false };
}

const NAMES = ['sans', 'sansBold', 'mono', 'monoBold', 'symbols'] as const;

export class Typesetter {
  readonly files: ReadonlyMap<FontName, Uint8Array>;

  private readonly fonts = new Map<FontName, Font>();
  private readonly widths = new Map<string, number>();
  private readonly missing = new Set<string>();

  private constructor(files: ReadonlyMap<FontName, Uint8Array>) {
    this.files = files;
  }

  static async load(load: LoadResource): Promise<Typesetter> {
    return new Typesetter(new Map(await Promise.all(NAMES.map(async (name) => [name, await load(name)] as const))));
  }

  runsOf({ text = '', attributes }: Shape): TextRun[] {
    const { fontFamily, fontWeight, textAnchor } = attributes;
    const [size, y] = [Number(attributes.fontSize), Number(attributes.y)];
    const own: FontName = `${fontFamily ? 'mono' : 'sans'}${fontWeight ? 'Bold' : ''}`;
    const pieces: { text: string; name: FontName; isMissing: boolean }[] = [];
    // Spaces collapse as they do in SVG.
    for (const character of text.replace(/ +/g, ' ').replace(/^ | $/g, '')) {
      const code = character.codePointAt(0) ?? 0;
      const found = [own, 'symbols' as const].find((name) => this.font(name).hasGlyphForCodePoint(code));
      if (!found) this.missing.add(character);
      const [name, isMissing, last] = [found ?? 'symbols', !found, pieces.at(-1)];
      if (last?.name === name && last.isMissing === isMissing) last.text += character;
      else pieces.push({ text: character, name, isMissing });
    }
    const widths = pieces.map((piece) => this.width(piece.name, piece.text) * size);
    const total = widths.reduce((sum, width) => sum + width, 0);
    let next = Number(attributes.x) - (textAnchor === 'end' ? total : textAnchor === 'middle' ? total / 2 : 0);
    return pieces.map((piece, index) => {
      const x = next;
      next += widths[index];
      return { ...piece, font: this.font(piece.name), size, x, y };
    });
  }

  /** What to tell the user about the labels set so far. */
  warnings(): string[] {
    if (this.missing.size === 0) return [];
    const some = [...this.missing].slice(0, 8).join(' ') + (this.missing.size > 8 ? ' …' : '');
    return [`The bundled fonts lack ${some}, so boxes stand for them. An SVG can use the system's fonts.`];
  }

  private font(name: FontName): Font {
    const font = this.fonts.get(name) ?? (create(this.files.get(name) ?? new Uint8Array()) as Font);
    this.fonts.set(name, font);
    return font;
  }

  /** In ems. */
  private width(name: FontName, text: string): number {
    const [key, font] = [`${name} ${text}`, this.font(name)];
    const width = this.widths.get(key) ?? font.layout(text, features()).advanceWidth / font.unitsPerEm;
    this.widths.set(key, width);
    return width;
  }
}
