/**
 * Ends a command with a message on standard error. Status 1 says that the input was read and is at fault; status 2,
 * that it could not be read or the call is wrong.
 */
export class CommandFailure extends Error {
  readonly status: 1 | 2;

  constructor(status: 1 | 2, message: string) {
    super(message);
    this.status = status;
  }
}
