import { SpanwiseError } from '../../core/base/errors.js';
import { checkNodeCount } from '../../network/builder.js';
import { grouped } from '../../text/phrases.js';
import { heapLimit } from '../bytes/platform.js';

const MB = 2 ** 20;

/** After unpacking. Tables, matrices and binary maps are read from their bytes. */
export const MAX_BYTES = 1024 * MB;
/** For the formats that make strings as they go, which must fit on Node's heap. */
export const MAX_TEXT_BYTES = 256 * MB;
/** One feature, node or edge of JSON is built as objects, which take twenty times its text. */
export const MAX_ITEM_BYTES = 24 * MB;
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
/** What a named node takes on the heap: its id, and its place in the maps that are built on ids. */
const HEAP_BYTES_A_NAME = 260;
const FEW_NAMES = 500_000;

/** Call it as names are added. It refuses before a small heap runs out, since nothing can be caught after that. */
export function checkNameCount(count: number): void {
  checkNodeCount(count);
  if (count < FEW_NAMES || count % 0x10000 !== 0 || count * HEAP_BYTES_A_NAME <= heapLimit()) return;
  const help = 'Set NODE_OPTIONS=--max-old-space-size=4096, or split the network';
  throw new SpanwiseError(
    'too-large',
    `more than ${grouped(count)} names do not fit in the memory that is allowed. ${help}.`,
    count,
  );
}
