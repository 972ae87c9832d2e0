import { NONE } from './ids.ts';

/** Rows of 32-bit fields in one growing typed array. A field that was never set holds `NONE`. */
export class Records {
  private cells: Int32Array;
  private readonly width: number;
  /** One past the highest row in use. */
  length = 0;

  constructor(width: number) {
    this.width = width;
    this.cells = new Int32Array(width * 16).fill(NONE);
  }

  get(row: number, field: number): number {
    return this.cells[row * this.width + field];
  }

  set(row: number, field: number, value: number): void {
    this.cells[row * this.width + field] = value;
  }

  /** Makes rows up to `length` exist. */
  extendTo(length: number): void {
    if (length <= this.length) return;
    if (length * this.width > this.cells.length) {
      const cells = new Int32Array(Math.max(length * this.width, this.cells.length * 2));
      cells.set(this.cells);
      this.cells = cells.fill(NONE, this.cells.length);
    }
    this.length = length;
  }

  /** Adds rows at the end and gives the first. */
  append(count: number): number {
    const first = this.length;
    this.extendTo(first + count);
    return first;
  }

  clear(row: number): void {
    this.cells.fill(NONE, row * this.width, (row + 1) * this.width);
  }
}
