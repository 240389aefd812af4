import type { Column } from '../../network/attributes.js';
import { isBlank, textOf } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { looksNumeric, numberIn } from '../columns/numbers.js';
import type { Reading } from '../model/reading.js';
import type { Rows } from '../model/rows.js';

export const SUMMARY =
  /^(grand |sub-?)?(totals?|totale|totaal|sums?|summe|somme|gesamt|mean|average|avg|count|min|max)\b[\p{L} ()]{0,12}:?$/iu;
const TOTAL = /^(grand )?(total|sum)/i;
/** A total may have been rounded. */
const ROUNDING = 5e-4;
const MAX_SUMMARY_ROWS = 4;

/** The table without the rows at its foot that add it up. */
export function withoutTotals(rows: Rows, { notices }: Reading): Rows {
  const columns = [...rows.columns.values()];
  let { rowCount } = rows;
  for (; rowCount > 2 && rows.rowCount - rowCount < MAX_SUMMARY_ROWS; rowCount--) {
    const last = rowCount - 1;
    const cells = columns.map((column) => textOf(column(last)));
    const words = cells.filter((cell) => cell !== '' && !looksNumeric(cell));
    const label = words.find((word) => SUMMARY.test(word));
    const blanks = columns.filter(
      (column, i) => cells[i] === '' && !isBlank(column(0)) && !isBlank(column(last - 1)),
    ).length;
    if (label === undefined && (words.length > 0 || blanks < 2)) break;
    const addsUp = columns.some((column, i) => looksNumeric(cells[i]) && isSumOfAbove(column, last));
    const isSummary = label === undefined ? addsUp : words.length === 1 && (addsUp || blanks > 0);
    const shown = `${rows.placeOf(last)}${label === undefined ? '' : `, ${quote(label)},`}`;
    if (isSummary) notices.push(`Left out ${shown} which sums up the table.`);
    else if (TOTAL.test(label ?? ''))
      notices.push(`The last row, ${shown} was read as data. Remove it if it sums up the table.`);
    if (!isSummary) break;
  }
  return { ...rows, rowCount };
}

function isSumOfAbove(column: Column, last: number): boolean {
  return (['point', 'comma'] as const).some((mark) => {
    const at = (row: number) => numberIn(textOf(column(row)), mark) || 0;
    let sum = 0;
    for (let row = 0; row < last; row++) sum += at(row);
    return sum !== 0 && Math.abs(sum - at(last)) <= ROUNDING * Math.abs(sum);
  });
}
