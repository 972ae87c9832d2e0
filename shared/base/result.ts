/** An expected failure is a value; only a bug throws. */
export type Result<T, E> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: E };

export function ok<T>(value: T): Result<T, never> {
  return { ok: true, value };
}

export function fail<E>(error: E): Result<never, E> {
  return { ok: false, error };
}

/** The value of a result that the caller knows to be good. A failure here is a bug, and throws. */
export function unwrap<T, E>(result: Result<T, E>): T {
  if (result.ok) return result.value;
  const facts = JSON.stringify(result.error, (_, item: unknown) => (typeof item === 'bigint' ? `${item}` : item));
  throw new Error(`Unexpected failure: ${facts}`);
}
