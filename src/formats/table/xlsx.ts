import { SpanwiseError } from '../../core/base/errors.js';
import { findName } from '../../network/attributes.js';
import { quote, someOf } from '../../text/phrases.js';
import { checkSize, MAX_TEXT_BYTES } from '../limits.js';
import { badInput } from '../reading.js';

export interface Sheet {
  readonly name: string;
  readonly rows: string[][];
}

/** The sheet that was asked for; else the only one with rows, or the only one with a fitting header. */
export async function readSheet(
  bytes: Uint8Array,
  wanted: string | undefined,
  flag: string,
  isHeader: (cells: string[]) => boolean,
): Promise<Sheet> {
  const sheets = await readSheets(bytes);
  const names = sheets.map((sheet) => sheet.name);
  const choices = `${flag} one of ${someOf(names.map(quote), 30)}`;
  if (wanted !== undefined) {
    const sheet = sheets[names.indexOf(findName(names, `${wanted}`) as string)] ?? sheets[Number(wanted) - 1];
    if (!sheet) throw badInput(`there is no sheet ${quote(`${wanted}`)}. Use ${choices}.`, wanted);
    return sheet;
  }
  const filled = sheets.filter((sheet) => sheet.rows.length > 0);
  const fitting = filled.length > 1 ? filled.filter((sheet) => sheet.rows.slice(0, 30).some(isHeader)) : filled;
  if (filled.length === 0) throw badInput('the workbook has no rows. Check that it is the right one.');
  if (fitting.length !== 1) throw badInput(`it is not clear which sheet to read. Choose with ${choices}.`, names);
  return fitting[0];
}

/** One line a row, so that a sheet is read like any other table and messages name its rows. */
export function asCsv({ rows }: Sheet): Uint8Array {
  const cell = (text: string) => `"${text.replace(/[\r\n]+/g, ' ').replaceAll('"', '""')}"`;
  return new TextEncoder().encode(rows.map((row) => row.map(cell).join(',')).join('\n'));
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    await checkUnpackedSize(bytes);
    const sheets = await readWorkbook(bytes.slice().buffer, { parseNumber: numberText });
    const text = (cell: unknown) => (cell instanceof Date ? cell.toISOString() : String(cell ?? ''));
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(text)) }));
  } catch (error) {
    if (error instanceof SpanwiseError) throw error;
    throw badInput(
      'this zip file is damaged, or is not an Excel workbook. Unpack it, or save it again as .xlsx.',
      error,
    );
  }
}

/** Long integers keep their digits, and 0.10000000000000001 is shown as the sheet shows it. */
function numberText(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(stored));
}

/** Counts what really comes out, since a zip file may understate its sizes. */
async function checkUnpackedSize(bytes: Uint8Array): Promise<void> {
  const { Unzip, UnzipInflate } = await import('fflate');
  let size = 0;
  const zip = new Unzip((file) => {
    checkSize('the unpacked workbook', size + (file.originalSize ?? 0), MAX_TEXT_BYTES);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      size += chunk.length;
      checkSize('the unpacked workbook', size, MAX_TEXT_BYTES);
    };
    file.start();
  });
  zip.register(UnzipInflate);
  const step = 1 << 14;
  for (let at = 0; at < bytes.length; at += step) zip.push(bytes.subarray(at, at + step), at + step >= bytes.length);
}
