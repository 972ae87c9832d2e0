/** A large file that differs from its neighbours in length and in every line. */
export function versionOf(version: number): Buffer {
  return Buffer.alloc(1_000_000 + (version % 7) * 1000, `${version}\n`);
}
