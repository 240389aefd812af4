import { identity } from '../../core/base/arrays.js';
import { counted, quote, someOf } from '../../text/phrases.js';
import { Records, SPACE } from '../bytes/records.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, lineAt } from '../model/reading.js';
import type { TableText } from '../table/table.js';
import { SUMMARY } from '../table/totals.js';
import { Pairs } from './pairs.js';
import type { MatrixShape } from './shape.js';
import { labelKey } from './shape.js';

/** A matrix in delimited text. Rows are matched to columns by their labels, so they may come in any order. */
export function readTableMatrix({ bytes, sheetColumns }: TableText, shape: MatrixShape, reading: Reading): Draft {
  const { delimiter, hasRowLabels, offset, titleRows } = shape;
  const placeAt = (at: number) => `${sheetColumns ? 'row' : 'line'} ${lineAt(bytes, at)}`;
  const records = new Records(bytes, delimiter, { offset });
  const fault = (cause: string) => badInput(`${placeAt(records.start)}: ${cause}.`);
  const faulty = sheetColumns?.find((column) => column.fault);
  if (faulty) throw badInput(faulty.fault as string);

  const labels = [...(shape.labels ?? [])];
  const columnCount = labels.length;
  const byLabel = new Map(labels.map((label, node) => [label, node]));
  const byKey = new Map(labels.map((label, node) => [labelKey(label), node]));
  if (byLabel.size < columnCount || byLabel.has(''))
    throw badInput('two columns of the matrix have the same label, or one has none. Give each its own.');
  const pairs = new Pairs(columnCount);
  const seen = new Set<number>();
  const skipped = +hasRowLabels;
  /** The label and the place of each row that has no column. */
  const strayRows: [string, number][] = [];
  let widest = 0;
  let startsAtDiagonal = true;
  while (records.next()) {
    if (records.fault) throw fault(records.fault);
    const label = hasRowLabels ? records.text(0) : (shape.labels?.[seen.size] ?? `${seen.size + 1}`);
    if (!byLabel.has(label) && bytes[records.start] === 0x23) continue;
    const node = byLabel.get(label) ?? byKey.get(labelKey(label)) ?? labels.length;
    if (shape.labels && !shape.isRectangle && node === labels.length) {
      const isSummary = SUMMARY.test(label);
      if (isSummary)
        reading.notices.push(`Left out ${placeAt(records.start)}, ${quote(label)}, which sums up the matrix.`);
      if (isSummary) continue;
      strayRows.push([label, seen.size]);
    }
    if (label === '' || seen.has(node))
      throw fault(`this row’s label, ${quote(label)}, is empty or not the only one. Give each row its own`);
    labels[node] = label;
    byLabel.set(label, node);
    seen.add(node);

    const count = records.count - skipped;
    if (shape.labels && count > columnCount)
      throw fault(`there are ${count} values under ${columnCount} labels. Correct the row`);
    // Where spaces part the cells, an upper triangle has no empty ones to the left.
    // With other delimiters, such a row shows itself by its length and by starting with the diagonal's 0.
    startsAtDiagonal &&=
      count === columnCount - node && records.width === records.count && /^0([.,]0*)?$/.test(records.text(skipped));
    const isUpper =
      (delimiter === SPACE || startsAtDiagonal) && count < columnCount && node < columnCount && widest > count;
    for (let i = 0; i < count; i++) pairs.set(node, isUpper ? columnCount - count + i : i, records, i + skipped);
    if (delimiter === SPACE && node === 0 && columnCount > 2 && count === columnCount - 1) {
      throw fault('the first row lacks a value. Write its 0 on the diagonal, or part the cells by commas');
    }
    widest = Math.max(widest, count);
    reading.options.onProgress?.(records.start / bytes.length);
  }
  const size = shape.labels ? columnCount : widest;
  if (seen.size < size - +hasRowLabels && !shape.isRectangle) {
    throw badInput(
      `the matrix has ${counted(size, 'column')}, but only ${counted(seen.size, 'row')}. Check whether the file was cut off.`,
    );
  }
  const strayColumns = shape.isRectangle ? [] : [...identity(size).filter((node) => !seen.has(node))];
  // A triangle with no diagonal lacks the row at one end, and the column at the other.
  const isTriangle =
    strayRows.length === 1 &&
    strayColumns.length === 1 &&
    size > 1 &&
    strayRows[0][1] + strayColumns[0] === size - 1 &&
    strayRows[0][1] * strayColumns[0] === 0;
  const lacking = { column: strayRows.map(([label]) => label), row: strayColumns.map((node) => labels[node] ?? '') };
  for (const [part, names] of isTriangle ? [] : Object.entries(lacking))
    if (names.length > 0) reading.notices.push(`The matrix has no ${part} for ${someOf(names.map(quote))}.`);
  if (titleRows > 0) reading.notices.push(`Skipped ${counted(titleRows, 'row')} of titles above the table.`);
  return pairs.finish(labels, records.bytes, { delimiter, isTyped: sheetColumns !== undefined }, placeAt, reading);
}
