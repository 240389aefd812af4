/** An argument that is wrong in its form, whatever the network. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** By name, since each part of the command line is bundled with its own copy of these classes. */
export function isUserError(error: unknown): error is Error {
  return ['SpanwiseError', 'UsageError'].includes((error as Error).name);
}

/** The result, or undefined if the user's text is at fault. */
export function unlessUserError<Given extends unknown[], Result>(
  action: (...given: Given) => Result,
  ...given: Given
): Result | undefined {
  try {
    return action(...given);
  } catch (error) {
    if (isUserError(error)) return undefined;
    throw error;
  }
}
