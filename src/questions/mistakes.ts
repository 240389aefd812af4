/** An argument that is wrong in its form, whatever the network. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** By name, since each part of the command line is bundled with its own copy of these classes. */
export function isMistake(error: unknown): error is Error {
  return ['SpanwiseError', 'UsageError'].includes((error as Error).name);
}
