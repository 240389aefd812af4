/** What went wrong, for programs that need to tell one fault from another. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-weight'
  | 'invalid-input'
  | 'not-a-forest'
  | 'unknown-node'
  | 'unknown-edge'
  | 'ambiguous-name'
  | 'conflict'
  | 'inexact'
  | 'too-large';

/** The one error that Spanwise throws for a caller's mistake. */
export class SpanwiseError extends Error {
  override readonly name: string = 'SpanwiseError';
  readonly code: ErrorCode;
  /** The value at fault. For `not-a-forest`, the first edge that closes a cycle. */
  readonly value: unknown;

  constructor(code: ErrorCode, message: string, value?: unknown) {
    super(message);
    this.code = code;
    this.value = value;
  }
}
