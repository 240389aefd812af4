// The first rows of a text, as each delimiter would split them.

import { lazy } from '../../lazy/value.js';
import { COMMA, DELIMITERS, Records, SEMICOLON, SPACE } from '../bytes/records.js';
import { looksNumeric } from '../columns/numbers.js';

export interface SampledRow {
  readonly cells: string[];
  /** With the empty cells at its end. */
  readonly width: number;
  readonly isQuoted: boolean;
  readonly start: number;
  readonly end: number;
}

export interface Sampled {
  readonly delimiter: number;
  readonly rows: SampledRow[];
  /** The rows that are no comments. */
  readonly body: SampledRow[];
  /** Whether these are all the rows. */
  readonly isWhole: boolean;
}

const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 1 << 19;
const [TAB, BAR] = [0x09, 0x7c];
const ALLOWED: Record<string, number[]> = { tsv: [TAB], edgelist: [SPACE], xlsx: [COMMA] };
/** With decimal commas, a row has commas and semicolons. Bars stand in the names of sequences, and spaces in any. */
const PREFERENCE: Record<number, number> = { [COMMA]: 0, [BAR]: -0.01, [SPACE]: -0.2 };

export class Samples {
  readonly #samples: (() => Sampled)[];

  constructor(bytes: Uint8Array, format = 'csv') {
    this.#samples = (ALLOWED[format] ?? DELIMITERS).map((delimiter) => lazy(() => sampleRows(bytes, delimiter)));
  }

  *each(): Generator<Sampled> {
    for (const sample of this.#samples) yield sample();
  }

  /** For a table with many columns: the delimiter that gives most. Names may hold spaces, so those come last. */
  widest(): Sampled {
    const merit = ({ rows, delimiter }: Sampled) =>
      (delimiter === SPACE ? Math.min(usualWidth(rows), 1.5) : usualWidth(rows)) || 0;
    return [...this.each()].reduce((best, sample) => (merit(sample) > merit(best) ? sample : best));
  }

  /** The delimiter that gives rows of one width, best if they end in a number. */
  likeliest(): Sampled {
    const endsInNumber = ({ body }: Sampled) =>
      body.filter(({ cells }) => looksNumeric(cells.at(-1) ?? '')).length / (body.length || 1);
    const merit = (sample: Sampled) =>
      regularity(sample) + (PREFERENCE[sample.delimiter] ?? 0.05) + 0.1 * endsInNumber(sample);
    return [...this.each()].reduce((best, sample) => (merit(sample) > merit(best) ? sample : best));
  }
}

/** A remark, and not a row whose first name happens to start with its mark. */
export function isComment(cells: readonly string[]): boolean {
  return (
    /^[#%]/.test(cells[0] ?? '') && (cells.length < 3 || /^[#%]+(\s|$)/.test(cells[0]) || !cells.some(looksNumeric))
  );
}

export function delimiterName(delimiter: number): string {
  return { [COMMA]: 'commas', [SEMICOLON]: 'semicolons', [SPACE]: 'spaces', [TAB]: 'tabs' }[delimiter] ?? 'bars';
}

export function usualWidth(rows: readonly SampledRow[]): number {
  return rows.map((row) => row.cells.length).sort((a, b) => a - b)[rows.length >> 1];
}

/** The share of the rows that the delimiter splits into the same number of cells. */
export function regularity({ body }: Sampled): number {
  const width = body.map((row) => row.width).sort((a, b) => a - b)[body.length >> 1];
  return width > 1 ? body.filter((row) => row.width === width).length / body.length : -0.1;
}

function sampleRows(bytes: Uint8Array, delimiter: number): Sampled {
  const records = new Records(bytes.subarray(0, 4 * SAMPLE_BYTES), delimiter);
  const rows: SampledRow[] = [];
  for (let count = 0; count < SAMPLE_ROWS && records.offset < SAMPLE_BYTES && records.next(); ) {
    const { width, start, offset: end } = records;
    const cells = records.texts();
    rows.push({ cells, width, isQuoted: bytes[start] === 0x22, start, end });
    count += +!/^[#%]/.test(cells[0] ?? '');
  }
  const body = rows.filter(({ cells, isQuoted }) => isQuoted || !isComment(cells));
  return { delimiter, rows, body, isWhole: records.offset >= bytes.length };
}
