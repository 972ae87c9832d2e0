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
  /** Of one declaration. The binary model numbers them in 16 bits. */
  params: 65_535,
  /** Brackets in S-expression text: room for the deepest type in the deepest region. */
  textDepth: 4_000,
  textTokens: 50_000_000,
  /** In one module, not counting repeats. */
  textTerms: 5_000_000,
  /** Link names in one function. */
  textLinks: 10_000_000,
} as const;
