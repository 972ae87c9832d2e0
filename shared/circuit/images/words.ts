/** Words as hex text, in which `12*80` is twelve times 0x80. It is Logisim's spelling, and that of a project. */

const SHORTEST_RUN = 4;

/** One item for each word or run, without the zeros at the end. */
export function wordItems(words: ArrayLike<bigint>): string[] {
  const items: string[] = [];
  let end = words.length;
  while (end > 0 && words[end - 1] === 0n) end--;
  for (let at = 0; at < end; ) {
    let run = 1;
    while (at + run < end && words[at + run] === words[at]) run++;
    if (run < SHORTEST_RUN) run = 1;
    items.push(`${run > 1 ? `${run}*` : ''}${words[at].toString(16)}`);
    at += run;
  }
  return items;
}

export function wordsText(words: ArrayLike<bigint>): string {
  return wordItems(words).join(' ');
}

/** Absent when the item is neither a word nor a run. */
export function readItem(item: string): { readonly count: number; readonly value: bigint } | undefined {
  const match = /^(?:(\d+)\*)?(?:0x)?([\da-f]+)$/i.exec(item);
  return match ? { count: Number(match[1] ?? 1), value: BigInt(`0x${match[2]}`) } : undefined;
}

/** As many of the words as fit, each cut to width, for the device may have been made smaller since. */
export function readWords(text: string, { width, size }: { readonly width: number; readonly size: number }): bigint[] {
  const words: bigint[] = [];
  for (const [item] of text.matchAll(/\S+/g)) {
    const { count, value } = readItem(item) ?? { count: 1, value: 0n };
    for (let left = Math.min(count, size - words.length); left > 0; left--) words.push(BigInt.asUintN(width, value));
  }
  return words;
}
