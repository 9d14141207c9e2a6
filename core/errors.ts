/** The user's data or options are at fault. The message names the cause and the row or field. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function isInputError(error: unknown): error is InputError {
  return error instanceof InputError;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message.trim() : String(error);
}

/** Runs `action`, saying where any input error arose: a file, a row or a field. */
export function withContext<T>(where: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${where}: ${error.message}`) : error;
  }
}

/** What `action` gives, or undefined if it refuses its input. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}
