/** A mistake in the code that builds a graph. It is thrown, so that its stack shows the call at fault. */
export class BuildError extends Error {
  override readonly name: string = 'BuildError';
}
