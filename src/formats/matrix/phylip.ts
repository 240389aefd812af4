// A PHYLIP distance matrix: the number of taxa, and then each one's name and distances, which may run over lines.

import { quote } from '../../text/phrases.js';
import { Records, SPACE, textBetween } from '../bytes/records.js';
import { looksNumeric } from '../columns/numbers.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput, lineAt } from '../model/reading.js';
import { Pairs } from './pairs.js';
import { isNoValue } from './shape.js';

/** A strict file gives a name this many characters, spaces among them. */
const NAME_WIDTH = 10;

/** The first column of a row, and the one after its last. */
type Span = (row: number, size: number) => [number, number];
const SQUARE: Span = (_, size) => [0, size];
const LOWER: Span = (row) => [0, row];
const LOWER_WITH_DIAGONAL: Span = (row) => [0, row + 1];
const UPPER: Span = (row, size) => [row + 1, size];
const UPPER_WITH_DIAGONAL: Span = (row, size) => [row, size];

/** A name is its line's first words; or its first ten characters, which if `padded` do not end within a word. */
type Naming = 'relaxed' | 'strict' | 'padded';

const SPANS = [SQUARE, LOWER, UPPER, LOWER_WITH_DIAGONAL, UPPER_WITH_DIAGONAL];
/** First come the strict forms that a relaxed file cannot pass for. */
const FORMS: readonly (readonly [Span, Naming])[] = [
  [SQUARE, 'padded'],
  [LOWER, 'padded'],
  ...SPANS.map((span) => [span, 'relaxed'] as const),
  ...SPANS.map((span) => [span, 'strict'] as const),
];

export function read({ bytes }: Source, reading: Reading): Draft {
  const open = (offset: number) => new Records(bytes, SPACE, { offset, quoted: false });
  const records = open(0);
  const size = records.next() && records.count === 1 ? records.integer(0) : NaN;
  if (!(size >= 1 && size <= bytes.length))
    throw badInput('the first line must be the number of taxa. Check that this is a PHYLIP distance matrix.');
  // The counts of values decide the form: only one lets every row end at the end of a line.
  let furthest: Failure | undefined;
  for (const [span, naming] of FORMS) {
    const rows = open(records.offset);
    const pairs = new Pairs(size);
    const labels: string[] = [];
    const cause = readRowsAs(span, naming, size, rows, pairs, labels, reading);
    if (cause === undefined) {
      if (rows.next()) reading.notices.push('More follows the first matrix. Only that one was read.');
      const twice = new Set(labels).size < size ? labels.find((label, i) => labels.indexOf(label) < i) : undefined;
      if (twice !== undefined) throw badInput(`two taxa have the name ${quote(twice)}. Give each its own.`, twice);
      return pairs.finish(labels, bytes, { delimiter: SPACE }, (offset) => `line ${lineAt(bytes, offset)}`, reading);
    }
    if (naming === 'relaxed' && (!furthest || labels.length > furthest.rowCount))
      furthest = { rowCount: labels.length, offset: rows.start, cause };
  }
  const { offset, cause } = furthest as Failure;
  throw badInput(`line ${lineAt(bytes, offset)}: ${cause}. Correct it, or check whether the file was cut off.`);
}

interface Failure {
  readonly rowCount: number;
  readonly offset: number;
  readonly cause: string;
}

/** Returns why the rows do not have this form, if they do not. */
function readRowsAs(
  span: Span,
  naming: Naming,
  size: number,
  records: Records,
  pairs: Pairs,
  labels: string[],
  { options }: Reading,
): string | undefined {
  const isValue = (cell: number) => looksNumeric(records.text(cell)) || isNoValue(records.text(cell));
  for (let row = 0; row < size; row++) {
    if (!records.next()) return `the file ends after ${row} of ${size} taxa`;
    let [column, end] = span(row, size);
    let cell = 1;
    const isInName = () =>
      records.bounds[2 * cell + 1] - records.bounds[0] <= NAME_WIDTH &&
      records.bounds[2 * cell + 2] - records.bounds[0] >= NAME_WIDTH - 1;
    while (
      cell < records.count &&
      (!isValue(cell) ||
        (records.count - cell > end - column &&
          records.integer(cell) > 0 &&
          (cell + 1 === records.count || isInName())))
    )
      cell++;
    let label = textBetween(records.bytes, records.bounds[0], records.bounds[2 * cell - 1]);
    if (naming !== 'relaxed') {
      const { bytes, start, bounds, count } = records;
      const [cut, lineEnd] = [start + NAME_WIDTH, bounds[2 * count - 1]];
      label = textBetween(bytes, start, Math.min(cut, lineEnd)).trim();
      if (label === '' || (naming === 'padded' && cut < lineEnd && bytes[cut - 1] > SPACE && bytes[cut] > SPACE))
        return 'a name is not of ten characters';
      cell = cut < lineEnd ? 0 : count;
      if (cell === 0) {
        records.offset = cut;
        records.next();
        if (!records.texts().every((_, some) => isValue(some))) return 'a name is not of ten characters';
      }
    }
    for (; ; cell = 0) {
      if (records.count - cell > end - column) return `${quote(label)} has too many distances`;
      for (; cell < records.count; cell++) {
        if (column === row && Number(records.text(cell)) > 0 && (span !== SQUARE || naming === 'padded'))
          return `${quote(label)} is not at 0 from itself`;
        pairs.set(row, column++, records, cell);
      }
      if (column === end) break;
      if (!records.next() || !isValue(0)) return `${quote(label)} has too few distances`;
    }
    labels.push(label);
    options.onProgress?.(records.start / records.bytes.length);
  }
  return undefined;
}
