// Finds a table's delimiter and header from its first rows.

import type { Format } from '../catalogue.js';
import { badInput } from '../reading.js';
import { looksNumeric } from '../settle/numbers.js';
import { COMMA, DELIMITERS, Records, SEMICOLON, SPACE } from './records.js';

export interface Layout {
  readonly delimiter: number;
  /** 1, 2, 3, … if there is no header. */
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  /** Where the rows start. */
  readonly offset: number;
  /** How many rows of titles stand above the table, comments apart. */
  readonly titleRows: number;
}

export interface Expectation {
  readonly format?: Format;
  /** Whether a row has the names that a header should have. */
  readonly isHeader: (cells: string[]) => boolean;
  /** Whether the table's first row is data, given its first rows. Asked only if no row is a header. */
  readonly startsWithData?: (rows: string[][]) => boolean;
}

interface Row {
  readonly cells: string[];
  readonly width: number;
  readonly start: number;
  readonly end: number;
}

const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 1 << 20;
const MAX_TITLE_ROWS = 30;
const ALLOWED: Partial<Record<Format, number[]>> = { tsv: [0x09], edgelist: [SPACE], xlsx: [COMMA] };

export function findLayout(bytes: Uint8Array, { format = 'csv', isHeader, startsWithData }: Expectation): Layout {
  const samples: { delimiter: number; rows: Row[] }[] = [];
  for (const delimiter of ALLOWED[format] ?? DELIMITERS) {
    const rows = sampleRows(bytes, delimiter);
    const header = findHeader(rows, isHeader);
    // Split at its spaces, a title such as "Cables from A to B" passes for a header.
    const isTitle = delimiter === SPACE && samples.some((other) => regularity(other.rows) > 0.5);
    if (header && !isTitle) return layoutOf(delimiter, rows, header, true);
    samples.push({ delimiter, rows });
  }
  // With decimal commas, every row has one comma and two semicolons.
  const merit = ({ delimiter, rows }: (typeof samples)[0]) =>
    regularity(rows) + (delimiter === SPACE ? -0.2 : delimiter === COMMA ? 0 : 0.05);
  const { delimiter, rows } = samples.reduce((best, sample) => (merit(sample) > merit(best) ? sample : best));
  const body = rows.filter((row) => !isComment(row.cells));
  if (body.length === 0) throw badInput('the file has no rows. Check that it is the right one.');
  const width = usualWidth(body);
  const first = body.find((row) => row.cells.length > (width > 1 ? 1 : 0)) ?? body[0];
  const isData = startsWithData?.(body.slice(body.indexOf(first)).map((row) => row.cells)) ?? false;
  if (!isData) return layoutOf(delimiter, rows, first, true);
  const above = rows[rows.indexOf(first) - 1]?.cells ?? [];
  const remarked = above
    .map((cell, i) => (i === 0 ? cell.replace(/^[#%]+\s*/, '') : cell))
    .filter((cell) => cell !== '');
  const layout = layoutOf(delimiter, rows, first, false);
  return remarked.length === width && isHeader(remarked)
    ? { ...layout, names: distinct(remarked), hasHeader: true }
    : layout;
}

/** A remark, and not a row whose first name happens to start with its mark. */
export function isComment(cells: readonly string[]): boolean {
  return /^[#%]/.test(cells[0] ?? '') && (cells.length < 3 || /^[#%]+(\s|$)/.test(cells[0]) || !looksNumeric(cells[2]));
}

export function delimiterName(delimiter: number): string {
  return { [COMMA]: 'commas', [SEMICOLON]: 'semicolons', [SPACE]: 'spaces', 9: 'tabs' }[delimiter] ?? 'bars';
}

function sampleRows(bytes: Uint8Array, delimiter: number): Row[] {
  const records = new Records(bytes.subarray(0, SAMPLE_BYTES), delimiter);
  const rows: Row[] = [];
  for (let counted = 0; counted < SAMPLE_ROWS && records.next(); ) {
    const cells = records.texts();
    rows.push({ cells, width: records.width, start: records.start, end: records.offset });
    counted += +!/^[#%]/.test(cells[0] ?? '');
  }
  return rows;
}

/** The first row with a header's names, if all above it are comments or are too short to be data. */
function findHeader(rows: Row[], isHeader: Expectation['isHeader']): Row | undefined {
  const body = rows.filter((row) => !isComment(row.cells)).slice(0, MAX_TITLE_ROWS);
  const at = body.findIndex(({ cells }) => isHeader(cells));
  const isAbove = ({ cells }: Row) => cells.length < body[at].cells.length || !cells.some(looksNumeric);
  if (at >= 0 && body.slice(0, at).every(isAbove)) return body[at];
  return undefined;
}

function usualWidth(rows: Row[]): number {
  return rows.map((row) => row.cells.length).sort((a, b) => a - b)[rows.length >> 1];
}

/** The share of the rows that this delimiter splits into the same number of cells. */
function regularity(all: Row[]): number {
  const rows = all.filter((row) => !isComment(row.cells));
  const width = rows.map((row) => row.width).sort((a, b) => a - b)[rows.length >> 1];
  return width > 1 ? rows.filter((row) => row.width === width).length / rows.length : -0.1;
}

function layoutOf(delimiter: number, rows: Row[], first: Row, hasHeader: boolean): Layout {
  const at = rows.indexOf(first);
  const titleRows = rows.slice(0, at).filter(({ cells }) => !isComment(cells)).length;
  if (hasHeader) return { delimiter, names: distinct(first.cells), hasHeader, offset: first.end, titleRows };
  const width = Math.max(usualWidth(rows.slice(at)), first.cells.length);
  return {
    delimiter,
    names: Array.from({ length: width }, (_, i) => `${i + 1}`),
    hasHeader,
    offset: first.start,
    titleRows,
  };
}

function distinct(names: string[]): string[] {
  const seen = new Set<string>();
  return names.map((name, i) => {
    const unique = seen.has(name) ? `${name} (${i + 1})` : name;
    seen.add(unique);
    return unique;
  });
}
