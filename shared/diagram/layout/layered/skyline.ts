/** Stacks spans of a line, each on top of all the earlier ones that it touches. */
export class Skyline {
  /** From each of these points up to the next, the stack is as high as the matching entry of `heights`. */
  private readonly starts = [-Infinity];
  private readonly heights = [0];

  /** The level, from 0, at which the span comes to rest. Its ends are whole numbers, and belong to it. */
  drop(low: number, high: number): number {
    const first = countUpTo(this.starts, low) - 1;
    const last = countUpTo(this.starts, high + 0.5) - 1;
    let level = 0;
    for (let index = first; index <= last; index++) level = Math.max(level, this.heights[index]);
    const replaced = this.starts[first] === low ? first : first + 1;
    this.starts.splice(replaced, last + 1 - replaced, low, high + 0.5);
    this.heights.splice(replaced, last + 1 - replaced, level + 1, this.heights[last]);
    return level;
  }
}

/** How many of the ascending `values` are at most `limit`. */
export function countUpTo(values: readonly number[], limit: number): number {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
