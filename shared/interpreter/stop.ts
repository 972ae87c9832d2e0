import type { Failure } from './datum.ts';

/**
 * Why a shot ended early. An operation throws it, and the machine catches it. A `fault` is no doing of the program's:
 * it met an operation with no meaning here, or a limit.
 */
export class Stop {
  readonly kind: 'panic' | 'exit' | 'fault';
  /** The error's signal. */
  readonly code: number;
  readonly message: string;

  constructor(kind: Stop['kind'], code: number, message: string) {
    this.kind = kind;
    this.code = code;
    this.message = message;
  }
}

export function panic({ signal, message }: Failure): never {
  throw new Stop('panic', signal, message);
}

export function fault(message: string): never {
  throw new Stop('fault', 1, message);
}
