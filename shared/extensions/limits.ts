/** Bounds on extension files, far above real use. docs/devices.md states them. */
export const EXTENSION_LIMITS = {
  fileLength: 4 * 2 ** 20,
  yamlDepth: 64,
  /** Values that aliases may add to a file. Long text counts as several. */
  aliasedValues: 100_000,
  expressionDepth: 500,
  typeDepth: 64,
  /** On each side of a device. */
  devicePorts: 1_024,
  /** In all the state of one device. */
  stateWords: 2 ** 24,
  /** In one device, once everything repeated is written out. */
  deviceTerms: 200_000,
  problemsPerFile: 100,
} as const;
