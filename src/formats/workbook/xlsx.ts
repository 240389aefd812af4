// A workbook's table becomes CSV with a line for each row, so that it is read like any other and messages name its rows.

import { identity } from '../../core/base/arrays.js';
import { findName } from '../../network/attributes.js';
import { counted, grouped, quote, someOf } from '../../text/phrases.js';
import { concatenated } from '../bytes/encoding.js';
import type { Archive } from '../bytes/zip.js';
import { endCandidates } from '../columns/ends.js';
import type { Draft } from '../model/draft.js';
import { checkSize, MAX_CELLS, MAX_COLUMNS, MAX_TEXT_BYTES, tooLarge } from '../model/limits.js';
import type { Source, TableRequest } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { Rows } from '../model/rows.js';
import { findLayout } from '../table/layout.js';
import { draftOfText, wantedNetwork } from '../table/network.js';
import { Samples } from '../table/samples.js';
import type { TableText } from '../table/table.js';
import { scanTable } from '../table/table.js';
import { cellName } from './cell-name.js';
import type { Workbook } from './parts.js';
import { openWorkbook } from './parts.js';
import type { Sheet, SheetRow } from './sheet.js';
import { readSheet } from './sheet.js';

const HEADER_ROWS = 30;

export async function read(source: Source, reading: Reading): Promise<Draft> {
  return draftOfText(await sheetText(source, reading, wantedNetwork(reading.options)), reading);
}

export async function readRows(source: Source, reading: Reading, wanted: TableRequest): Promise<Rows> {
  const text = await sheetText(source, reading, wanted);
  return scanTable(text, findLayout(text.samples, wanted), reading);
}

export async function sheetText({ archive }: Source, reading: Reading, wanted: TableRequest): Promise<TableText> {
  const { notices, choices } = reading;
  const sheet = await chooseSheet(await openWorkbook(archive as Archive), reading, wanted);
  const header = headerOf(sheet, wanted);
  const { rows, columns } = tableIn(sheet.rows, header, notices);
  const { formulas, times, hiddenRows } = sheet;
  choices.sheet = sheet.name;
  if (hiddenRows.count > 0)
    notices.push(`Read ${counted(hiddenRows.count, 'hidden row')} too (first: row ${hiddenRows.first}).`);
  const sheetColumns = columns.map((column) => {
    const [formula, time] = [formulas.get(column), times.get(column)];
    if (time) notices.push(`A time such as that in cell ${time} was read as a duration in minutes.`);
    const fault =
      formula &&
      `cell ${formula} has a formula whose value was never saved. Open the workbook in a spreadsheet program, and save it again.`;
    return { fault, unit: time && 'min' };
  });
  const bytes = csvOf(rows, columns, header);
  return { bytes, samples: new Samples(bytes, 'xlsx'), sheetColumns };
}

/** The sheet that was asked for; else the only visible one with rows, or the only one with a fitting header. */
async function chooseSheet(book: Workbook, { options }: Reading, wanted: TableRequest): Promise<Sheet> {
  const names = book.sheets.map(({ name }) => name);
  const choice = `${wanted.sheetFlag} one of ${someOf(names.map(quote), 30)}`;
  if (options.sheet !== undefined) {
    const given = `${options.sheet}`;
    const entry = book.sheets[names.indexOf(findName(names, given) as string)] ?? book.sheets[Number(given) - 1];
    if (!entry) throw badInput(`there is no sheet ${quote(given)}. Use ${choice}.`, given);
    return readSheet(book, entry, options.onProgress);
  }
  // A plan that we wrote.
  if (names[0] === 'Summary' && names[1] === 'Plan' && names.at(-1) === 'Nodes')
    return readSheet(book, book.sheets[1], options.onProgress);
  const filled: Sheet[] = [];
  for (const entry of book.sheets.filter(({ isHidden }) => !isHidden)) {
    const sheet = await readSheet(book, entry, options.onProgress);
    if (sheet.rows.length > 0) filled.push(sheet);
  }
  if (filled.length === 0 && !book.sheets.some(({ isHidden }) => isHidden))
    throw badInput('the workbook has no rows. Check that it is the right one.');
  const withHeader = filled.filter((sheet) => headerOf(sheet, wanted));
  // A sheet of edges may have one of nodes beside it.
  const fitting = [
    filled,
    withHeader,
    withHeader.filter((sheet) => endCandidates(textsIn(headerOf(sheet, wanted) as SheetRow)).length > 0),
  ].find((some) => some.length === 1);
  if (!fitting) throw badInput(`it is not clear which sheet to read. Choose with ${choice}.`, names);
  return fitting[0];
}

function textsIn({ cells }: SheetRow): string[] {
  return cells.map((cell) => (cell[0] === '"' ? cell.slice(1, -1).replaceAll('""', '"') : cell));
}

function headerOf({ rows }: Sheet, { isHeader }: TableRequest): SheetRow | undefined {
  const texts = rows.slice(0, HEADER_ROWS).map(textsIn);
  return rows[texts.findIndex((cells, i) => isHeader(cells, texts.slice(i + 1)))];
}

/** The rows and columns of the table, without the notes that stand apart from it. */
function tableIn(
  all: SheetRow[],
  header: SheetRow | undefined,
  notices: string[],
): { rows: SheetRow[]; columns: number[] } {
  const counts = new Int32Array(MAX_COLUMNS);
  for (const row of all) if (row.number >= (header?.number ?? 0)) for (const column of row.columns) counts[column]++;
  const fullest = Math.max(...counts);
  const isKept = new Uint8Array(MAX_COLUMNS);
  for (let first = 0, end = 0; first < MAX_COLUMNS; first = end + 1) {
    for (end = first; counts[end] > 0; ) end++;
    const run = counts.subarray(first, end);
    const isFull = run.some((count) => 2 * count > fullest && count > 1) || run.includes(fullest);
    const isHeaded = !header || header.columns.some((column) => column >= first && column < end);
    if (isFull && isHeaded) isKept.fill(1, first, end);
  }
  const notes: string[] = [];
  const rows = all.filter((row) => {
    const strays = row.number >= (header?.number ?? 0) ? row.columns.filter((column) => !isKept[column]) : [];
    for (const column of strays) notes.push(cellName(column, row.number));
    return strays.length < row.columns.length;
  });
  // Lone texts under an empty row are notes too.
  const lastFull = rows.findLastIndex(({ cells }) => cells.length > 1 || cells[0][0] !== '"');
  if (lastFull >= 0 && rows[lastFull + 1]?.number > rows[lastFull].number + 1) {
    for (const { columns, number } of rows.splice(lastFull + 1)) notes.push(cellName(columns[0], number));
  }
  if (notes.length > 0)
    notices.push(`Left out what stands apart from the table, in ${someOf(notes.slice(0, 3), 3, notes.length)}.`);
  return { rows, columns: [...identity(MAX_COLUMNS).filter((column) => isKept[column] === 1)] };
}

function csvOf(rows: readonly SheetRow[], columns: readonly number[], header: SheetRow | undefined): Uint8Array {
  if (rows.length * columns.length > MAX_CELLS) throw tooLarge('the table', `${grouped(MAX_CELLS)} cells`);
  const placeOf = new Map(columns.map((column, place) => [column, place]));
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let [text, line, size] = ['', 1, 0];
  for (const row of rows) {
    const isAbove = row.number < (header?.number ?? 0);
    const cells = isAbove ? row.cells.slice(0, 1) : [];
    for (const [i, column] of isAbove ? [] : row.columns.entries())
      if (placeOf.has(column)) cells[placeOf.get(column) as number] = row.cells[i];
    while (row === header && cells.length < columns.length)
      cells.push(`"column ${cellName(columns[cells.length], '')}"`);
    text += '\n'.repeat(row.number - line) + cells.join(',');
    line = row.number;
    if (text.length < 1 << 16 && row !== rows.at(-1)) continue;
    size += text.length;
    checkSize('the sheet’s text', size, MAX_TEXT_BYTES);
    pieces.push(encoder.encode(text));
    text = '';
  }
  return concatenated(pieces);
}
