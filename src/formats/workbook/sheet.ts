// The cells of one sheet. Only those with a value are kept, so a stray cell far away costs nothing.

import { isIndex } from '../../core/base/checks.js';
import { grouped } from '../../text/phrases.js';
import { cutOff } from '../bytes/unpack.js';
import type { XmlListener } from '../bytes/xml.js';
import { MAX_COLUMNS, tooLarge } from '../model/limits.js';
import { Tally } from '../model/reading.js';
import { cellName } from './cell-name.js';
import type { NumberKind, SheetEntry, Workbook } from './parts.js';
import { isSet, runText } from './parts.js';

export interface SheetRow {
  /** From 1. */
  readonly number: number;
  /** From 0, and what each holds as a cell of CSV: text in quotes, numbers and booleans without. */
  readonly columns: number[];
  readonly cells: string[];
}

export interface Sheet {
  readonly name: string;
  readonly rows: SheetRow[];
  /** By column: its first cell with a formula that has no value, and its first with a time. */
  readonly formulas: Map<number, string>;
  readonly times: Map<number, string>;
  readonly hiddenRows: Tally;
}

const MAX_ROW = 2 ** 20;
const [MINUTES_A_DAY, MILLISECONDS_A_DAY] = [1440, 86_400_000];
/** As many as the largest workbook could hold by itself. */
const MAX_FILLED = 10_000_000;

export async function readSheet(
  book: Workbook,
  { name, path }: SheetEntry,
  onProgress?: (share: number) => void,
): Promise<Sheet> {
  const sheet: Sheet = { name, rows: [], formulas: new Map(), times: new Map(), hiddenRows: new Tally() };
  const merges: string[] = [];
  const zeros = new Map<number, string>();
  let row: SheetRow = { number: 0, columns: [], cells: [] };
  let [column, value, formula, isCalculated] = [-1, '', undefined as string | undefined, false];

  const endCell = ({ r: reference, t: type = 'n', s: style }: Record<string, string>) => {
    column = reference ? columnNumber(reference) : column + 1;
    if (!isIndex(column, MAX_COLUMNS)) throw cutOff('the workbook');
    const note = (cells: Map<number, string>) => cells.has(column) || cells.set(column, cellName(column, row.number));
    const isUnsaved = formula !== undefined && value === '' && type !== 'str';
    if (isUnsaved) note(sheet.formulas);
    else if (formula !== undefined && value === '0') note(zeros);
    else isCalculated ||= formula !== undefined;
    const kind = type === 'n' && value !== '' ? book.kinds[Number(style)] : undefined;
    if (kind === 'time') note(sheet.times);
    const cell = isUnsaved ? quoted(`=${formula}`) : csvCell(value, type, kind, book);
    if (cell !== '') row.columns.push(column);
    if (cell !== '') row.cells.push(cell);
    [value, formula] = ['', undefined];
  };
  const listener: XmlListener = {
    open({ name: tag, attributes }) {
      if (tag === 'mergeCell') merges.push(attributes.ref ?? '');
      if (tag !== 'row') return;
      const number = Number(attributes.r ?? row.number + 1);
      if (!(Number.isInteger(number) && number > row.number && number <= 16 * MAX_ROW)) throw cutOff('the workbook');
      [row, column] = [{ number, columns: [], cells: [] }, -1];
    },
    close(element) {
      const { name: tag, text, attributes, parent } = element;
      if (tag === 'c' && parent?.name === 'row') endCell(attributes);
      else if (tag === 'v') value = text;
      else if (tag === 'f' && parent?.name === 'c') formula = text;
      else if (tag === 't') value += runText(element);
      else if (tag === 'row' && row.cells.length > 0) {
        sheet.rows.push(row);
        if (isSet(attributes.hidden)) sheet.hiddenRows.add(row.number);
      }
    },
  };
  await book.scan(path, listener, onProgress);
  // XlsxWriter saves 0 as the value of every formula.
  if (book.isUncalculated && !isCalculated) for (const [at, cell] of zeros) sheet.formulas.set(at, cell);
  fillMerged(sheet.rows, merges);
  return sheet;
}

function quoted(text: string): string {
  const plain = text
    .replace(/[\0\r\n]+/g, ' ')
    .trim()
    .normalize();
  // Reading takes one apostrophe off what looks like a guarded formula.
  return plain === '' ? '' : `"${plain.replace(/^'+[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
}

function csvCell(value: string, type: string, kind: NumberKind | undefined, { strings, epoch }: Workbook): string {
  if (value === '') return '';
  if (type === 's') return quoted(strings[Number(value)] ?? '');
  if (type === 'b') return `${isSet(value)}`;
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return quoted(value);
  if (kind === 'time') return `${Number((number * MINUTES_A_DAY).toPrecision(13))}`;
  const date = kind === 'date' ? new Date(Math.round((number - epoch) * MILLISECONDS_A_DAY)) : undefined;
  if (date && !Number.isNaN(date.getTime())) return quoted(date.toISOString());
  // Long integers keep their digits, and 0.10000000000000001 is shown as the sheet shows it.
  return /^-?\d+$/.test(value) ? value : `${number}`;
}

function columnNumber(reference: string): number {
  let number = 0;
  for (let i = 0; reference.charCodeAt(i) > 0x40; i++) number = 26 * number + (reference.charCodeAt(i) & 0x1f);
  return number - 1;
}

/** A value that spans rows belongs to each of them. One that spans columns is a title. */
function fillMerged(rows: SheetRow[], merges: readonly string[]): void {
  const indexOf = new Map(merges.length > 0 ? rows.map(({ number }, i) => [number, i]) : []);
  let filled = 0;
  for (const merge of merges) {
    const [top, bottom] = merge.match(/\d+/g)?.map(Number) ?? [];
    const [column, first] = [columnNumber(merge), indexOf.get(top)];
    const cell = first === undefined ? undefined : rows[first].cells[rows[first].columns.indexOf(column)];
    for (let i = (first ?? 0) + 1; cell !== undefined && rows[i]?.number <= bottom; i++) {
      if (++filled > MAX_FILLED) throw tooLarge('the number of merged cells', grouped(MAX_FILLED));
      if (rows[i].columns.includes(column)) continue;
      rows[i].columns.push(column);
      rows[i].cells.push(cell);
    }
  }
}
