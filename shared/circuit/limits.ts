import type { Problem } from '../hugr/problem.ts';
import type { Store } from './netlist/netlist.ts';
import { layOut } from './wasm/layout.ts';

/** Bounds on a circuit, with every use of a subcircuit counted. Past one, it is refused by name. */
export const CIRCUIT_LIMITS = { nodes: 1_000_000, cells: 10_000_000, stateBytes: 256 * 2 ** 20 } as const;

/** The refusal of too much state, if it is due. `blame` says whose the largest store is. */
export function stateProblem(
  stores: readonly Store[],
  blame: (store: number) => { readonly title: string } & Pick<Problem, 'node'>,
): Problem | undefined {
  const { bytes } = layOut(stores);
  if (bytes <= CIRCUIT_LIMITS.stateBytes) return undefined;
  const bits = (store: number): number => stores[store].size * stores[store].width;
  const largest = stores.reduce((best, _, store) => (bits(store) > bits(best) ? store : best), 0);
  const { name, size, width } = stores[largest];
  const { title, node } = blame(largest);
  const message =
    `The circuit's state takes ${Math.ceil(bytes / 2 ** 20)} MiB, and the limit is ` +
    `${CIRCUIT_LIMITS.stateBytes / 2 ** 20} MiB. The largest piece is "${name}" of ${title}, ` +
    `with ${size} words of ${width} bits. Make it smaller.`;
  return { severity: 'error', code: 'state-too-large', message, node };
}
