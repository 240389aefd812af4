import { SpanwiseError } from '../core/base/errors.js';

const MB = 2 ** 20;

/** After unpacking. Tables and DIMACS are read from their bytes. */
export const MAX_BYTES = 1024 * MB;
/** The other formats pass through a string and objects, which must fit on Node's heap. */
export const MAX_TEXT_BYTES = 256 * MB;
export const MAX_CELLS = 200_000_000;
export const MAX_COLUMNS = 16_384;
/** Of JSON, XML and GML. Newick may be nested to any depth. */
export const MAX_DEPTH = 200;

export function tooLarge(what: string, limit: string): SpanwiseError {
  return new SpanwiseError(
    'too-large',
    `${what} is past the limit of ${limit}. Split the file, or leave out what is not needed.`,
  );
}

export function checkSize(what: string, size: number, limit: number): void {
  if (size > limit) throw tooLarge(what, `${limit / MB} MB`);
}

export function tooDeep(line: number): SpanwiseError {
  return tooLarge(`line ${line}: the nesting`, `${MAX_DEPTH} levels`);
}
