/** To one decimal, but never 0% or 100% for what is only nearly so. */
export function percent(share: number): string {
  if (share > 1e-12 && share < 0.001) return `${Number((100 * share).toPrecision(2))}%`;
  if (share < 1 - 1e-12 && share >= 0.9995) return '>99.9%';
  return `${Number((100 * share).toFixed(1)) + 0}%`;
}
