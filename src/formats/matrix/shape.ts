// Tells a matrix from a table of edges, by its first rows.

import { endCandidates } from '../columns/ends.js';
import { COORDINATES, ENDS, usualPairs } from '../columns/names.js';
import { looksNumeric } from '../columns/numbers.js';
import type { Sampled } from '../table/samples.js';

export interface MatrixShape {
  readonly delimiter: number;
  /** The names of the columns, if a header has them. */
  readonly labels: readonly string[] | undefined;
  readonly hasRowLabels: boolean;
  /** Whether its rows need not be the nodes of its columns. */
  readonly isRectangle: boolean;
  /** Where the rows of numbers start. */
  readonly offset: number;
  readonly titleRows: number;
}

/** The first cell of a matrix that Spanwise writes. */
export const MATRIX_CORNER = 'from/to';
const NO_VALUE = /^(|-+|[–—.*?]|NA|N\/A|NaN|null|inf(inity)?|∞)$/i;
const FROM_TO = /^from ?[/\\] ?to$/i;
const MAX_TITLE_ROWS = 3;
const CHECKED = 12;

export function isNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

/** R turns the label `1-a` into `X1.a` in a header. */
export function labelKey(label: string): string {
  return label.replace(/^X(?=\d)/, '').replace(/[^\p{L}\p{N}_]/gu, '.');
}

export function matrixShape({ delimiter, body, isWhole }: Sampled): MatrixShape | undefined {
  const all = body.map(({ cells }) => cells);
  const shape = (at: number, labels: string[] | undefined, hasRowLabels: boolean) => ({
    delimiter,
    labels,
    hasRowLabels,
    isRectangle: FROM_TO.test(all[at][0]),
    offset: body[at + +(labels !== undefined)].start,
    titleRows: at,
  });
  for (let at = 0; at <= MAX_TITLE_ROWS && at + 1 < all.length; at++) {
    const [header, ...rows] = all.slice(at);
    const labels = labelsOf(header, rows);
    if (labels) return shape(at, labels, true);
    if (
      !header.some(looksNumeric) &&
      usualPairs(header, [...ENDS, ...COORDINATES]).length === 0 &&
      endCandidates(header).length === 0 &&
      isSquare(rows, 0, isWhole) &&
      rows[0].length === header.length
    )
      return shape(at, header, false);
    if (at === 0 && isSquare(all, 0, isWhole)) return shape(0, undefined, false);
    if (at === 0 && (isSquare(all, 1, isWhole) || isTriangle(all))) return shape(0, undefined, true);
    if (header.length > 1) break;
  }
  return undefined;
}

function isValue(text: string): boolean {
  return looksNumeric(text) || isNoValue(text);
}

function holdsValues(rows: string[][], skipped: number): boolean {
  const cells = rows.slice(0, CHECKED).flatMap((row) => row.slice(skipped, CHECKED));
  // A slip in one cell should get the error of a matrix.
  return cells.some(looksNumeric) && 5 * cells.filter((cell) => !isValue(cell)).length < cells.length;
}

/** The header's labels, if they name the rows too. R prints a triangle without its first row and its last column. */
function labelsOf(header: string[], rows: string[][]): string[] | undefined {
  if (FROM_TO.test(header[0])) return header.slice(1);
  if (header.length < 2 || !holdsValues(rows, 1)) return undefined;
  const rowKeys = rows.map(([label = '']) => labelKey(label));
  const width = Math.max(...rows.map((row) => row.length));
  const hasCorner = header[0] === '' || !(width > header.length || labelKey(header[0]) === rowKeys[0]);
  const labels = hasCorner ? header.slice(1) : header;
  const keys = new Set(labels.map(labelKey));
  const matches = rowKeys.filter((key) => keys.has(key)).length;
  if (matches < 2 || matches < rowKeys.length - 1 || new Set(rowKeys).size < rows.length) return undefined;
  // The rows `1,2,3`, `2,3,4` and `3,1,5` are edges.
  const isDoubtful = header[0] !== '' && labels.some(looksNumeric);
  if (!isDoubtful) return labels;
  const isNil = (text = '') => isNoValue(text) || Number(text) === 0;
  return !(hasCorner && looksNumeric(header[0])) && rows.every((row, i) => row[0] === labels[i] && isNil(row[i + 1]))
    ? labels
    : undefined;
}

/** Zeros down the diagonal, and as many rows as columns. */
function isSquare(rows: string[][], skipped: number, isWhole: boolean): boolean {
  const size = rows[0].length - skipped;
  if (size < 3 || rows.length > size || (isWhole && rows.length < size) || !holdsValues(rows, skipped)) return false;
  return rows.every((row, i) => row.length === size + skipped && /^0([.,]0*)?(e.0+)?$/i.test(row[i + skipped]));
}

/** A label, and one number more in each row. */
function isTriangle(rows: string[][]): boolean {
  const first = rows[0].length;
  return (
    rows.length >= 3 &&
    (first === 1 || (first === 2 && Number(rows[0][1]) === 0)) &&
    rows.every((row, i) => row.length === first + i) &&
    holdsValues(rows, 1)
  );
}
