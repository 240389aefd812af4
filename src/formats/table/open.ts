import { counted } from '../../text/phrases.js';
import { isZip } from '../bytes/unpack.js';
import type { Reading } from '../reading.js';
import { type Expectation, findLayout } from './layout.js';
import { Table } from './table.js';
import { asCsv, readSheet } from './xlsx.js';

/** The table in a workbook or in UTF-8 text. `sheetFlag` is how the user picks a sheet. */
export async function openTable(
  bytes: Uint8Array,
  reading: Reading,
  expected: Expectation,
  sheetFlag: string,
): Promise<Table> {
  const isWorkbook = isZip(bytes);
  const text = isWorkbook ? await asText(bytes, reading, expected.isHeader, sheetFlag) : bytes;
  const layout = findLayout(text, isWorkbook ? { ...expected, format: 'xlsx' } : expected);
  if (layout.titleRows > 0)
    reading.notices.push(`Skipped ${counted(layout.titleRows, 'row')} of titles above the table.`);
  return new Table(text, layout, isWorkbook ? 'row' : 'line', reading.options.onProgress);
}

/** A workbook's sheet as CSV. */
export async function asText(
  workbook: Uint8Array,
  reading: Reading,
  isHeader: Expectation['isHeader'],
  sheetFlag: string,
): Promise<Uint8Array> {
  const sheet = await readSheet(workbook, reading.options.sheet, sheetFlag, isHeader);
  reading.choices.sheet = sheet.name;
  return asCsv(sheet);
}
