// Numbers as people write them. A column has one decimal mark, which any of its values may give away.
import { SpanwiseError } from '../../core/base/errors.js';
import type { Column } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { badInput } from '../model/reading.js';

type Mark = 'point' | 'comma';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const WRITTEN: Record<Mark, RegExp> = {
  point: /^[-+−]?(\d+(\.\d*)?|\.\d+|[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?)(e[-+]?\d+)?$/i,
  comma: /^[-+−]?(\d+(,\d*)?|,\d+|[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?)(e[-+]?\d+)?$/i,
};

export function isPlainNumber(text: string): boolean {
  return PLAIN.test(text);
}

export function looksNumeric(text: string): boolean {
  return WRITTEN.point.test(text) || WRITTEN.comma.test(text);
}

/** NaN if the text is no number with this mark. */
export function numberIn(text: string, mark: Mark): number {
  return WRITTEN[mark].test(text) ? Number(toPlain(text, mark)) : NaN;
}

export interface NumberStyle {
  readonly decimal?: Mark;
  /** Whether the numbers are known to be small, as degrees are, so that any mark is a decimal one. */
  readonly isUngrouped?: boolean;
  readonly placeOf: (row: number) => string;
}

/** Columns that share their decimal mark, as x and y do. */
export function readTogether(columns: readonly Column[], rowCount: number, style: NumberStyle): Float64Array[] {
  const valuesOf = columns.map((column) => column.typed ?? column);
  const numbers = () => {
    const all = new Float64Array(columns.length * rowCount).fill(NaN);
    for (const [i, column] of columns.entries()) all.set(column.numbers?.().subarray(0, rowCount) ?? [], i * rowCount);
    return all;
  };
  const joined = Object.assign((cell: number) => valuesOf[Math.floor(cell / rowCount)](cell % rowCount), {
    numbers,
    mayGroupByPoint: columns[0].mayGroupByPoint,
  });
  const values = readNumbers(joined, columns.length * rowCount, {
    ...style,
    placeOf: (cell) => style.placeOf(cell % rowCount),
  });
  return columns.map((_, i) => values.subarray(i * rowCount, (i + 1) * rowCount));
}

/** NaN where a value is missing or is not a number. A value that has a type is never read again as text. */
export function readNumbers(column: Column, rowCount: number, style: NumberStyle): Float64Array {
  const values = column.numbers?.().subarray(0, rowCount) ?? new Float64Array(rowCount).fill(NaN);
  const valueAt = column.typed ?? column;
  const mayGroupByPoint = column.mayGroupByPoint === true && !style.isUngrouped;
  let isPlain = true;
  for (let row = 0; row < rowCount; row++) {
    if (!Number.isNaN(values[row])) continue;
    const value = valueAt(row);
    if (typeof value === 'number') values[row] = value;
    else if (typeof value !== 'string') continue;
    else if (isPlainNumber(value)) values[row] = exactly(value, row, style);
    else isPlain &&= !looksNumeric(value.trim());
  }
  if (isPlain && !mayGroupByPoint && style.decimal !== 'comma') return values;

  const textAt = (row: number) => {
    const value = valueAt(row);
    return typeof value === 'string' ? value.trim() : '';
  };
  const mark = style.decimal ?? inferMark(textAt, rowCount, mayGroupByPoint, style);
  if (isPlain && mark === 'point') return values;
  for (let row = 0; row < rowCount; row++) {
    const text = textAt(row);
    if (WRITTEN[mark].test(text)) {
      values[row] = exactly(toPlain(text, mark), row, style);
    } else if (looksNumeric(text)) {
      const cause = `${quote(text)} does not fit the decimal ${mark} of its column`;
      throw badInput(
        `${style.placeOf(row)}: ${cause}. Write all its numbers one way, and set --decimal to that.`,
        text,
      );
    }
  }
  return values;
}

function toPlain(text: string, mark: Mark): string {
  return text
    .replace('−', '-')
    .replace(mark === 'point' ? /[,'’\s]/g : /[.'’\s]/g, '')
    .replace(',', '.');
}

function exactly(plain: string, row: number, { placeOf }: NumberStyle): number {
  const value = Number(plain);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !/^[-+]?\d+$/.test(plain)) return value;
  // A large float is printed with digits that it does not hold, and loses nothing by being read back.
  if (`${value}` === plain || (Number.isFinite(value) && BigInt(value) === BigInt(plain))) return value;
  throw new SpanwiseError(
    'inexact',
    `${placeOf(row)}: ${quote(plain)} is past 2^53, and cannot be held exactly. Use a larger unit.`,
    plain,
  );
}

function inferMark(
  textAt: (row: number) => string,
  rowCount: number,
  mayGroupByPoint: boolean,
  style: NumberStyle,
): Mark {
  let doubtful = -1;
  for (let row = 0; row < rowCount; row++) {
    const text = textAt(row);
    const fitsPoint = WRITTEN.point.test(text);
    if (fitsPoint !== WRITTEN.comma.test(text)) return fitsPoint ? 'point' : 'comma';
    if (fitsPoint && doubtful < 0 && (text.includes(',') || (mayGroupByPoint && text.includes('.')))) doubtful = row;
  }
  if (doubtful < 0) return 'point';
  if (style.isUngrouped) return 'comma';
  const text = textAt(doubtful);
  const readings = `${Number(toPlain(text, 'point'))} with --decimal point, or ${Number(toPlain(text, 'comma'))} with --decimal comma`;
  throw badInput(`${style.placeOf(doubtful)}: ${quote(text)} is ambiguous. It is ${readings}.`, text);
}
