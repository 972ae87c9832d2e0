/** Bounds on what is read, far above real use. Past one, a reader refuses at once and names it. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  decompressedBytes: 512 * 2 ** 20,
  nodes: 5_000_000,
  portsPerNode: 65_535,
  regionDepth: 1_000,
  termDepth: 256,
} as const;
