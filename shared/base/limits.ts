/** Bounds on what is read, far above real use. Past one, a reader refuses at once and names it. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  decompressedBytes: 512 * 2 ** 20,
  nodes: 5_000_000,
  portsPerNode: 65_535,
  regionDepth: 1_000,
  termDepth: 256,
  /** Terms share their parts, so a small file can describe a huge one. This counts every repeat. */
  termSize: 1_000_000,
  /** Items that splicing may produce in one module. */
  splicedItems: 20_000_000,
  ports: 50_000_000,
  modules: 10_000,
  jsonDepth: 1_000,
} as const;
