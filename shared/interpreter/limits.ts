/** Bounds on one shot. Past one, the run stops and names it. */
export const RUN_LIMITS = {
  calls: 250_000,
  /** Wires, summed over all the calls that are under way. */
  wires: 2 ** 25,
  items: 2 ** 24,
  reports: 1_000_000,
  /** Unless the run says otherwise. Fewer can be entangled at once. */
  qubits: 1024,
} as const;
