/** A fault in something the user supplied. Its message is shown as it is, without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';

  /** @param place Where the fault is, outermost first: `sites.csv, row 4, column "Lat"`. */
  constructor(cause: string, place?: string) {
    super(place ? `${place}: ${cause}` : cause);
  }
}

/** Goes by name, because an error loses its class on the way back from a worker. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

export function isCancelled(error: unknown): boolean {
  return error instanceof Error && error.name === 'CancelledError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
