import { withRoom } from '../../core/base/arrays.js';
import type { Column } from '../../network/attributes.js';
import { grouped, quote } from '../../text/phrases.js';
import { MAX_CELLS, tooLarge } from '../limits.js';
import { badInput, lineAt } from '../reading.js';
import { delimiterName, isComment, type Layout } from './layout.js';
import { Records, SEMICOLON, textBetween } from './records.js';

const PROGRESS_ROWS = 1 << 16;
const HASH = 0x23;
const PERCENT = 0x25;

/** A table that stays bytes. A cell becomes a string or a number only when it is read. */
export class Table {
  readonly layout: Layout;
  readonly rowCount: number;
  readonly bytes: Uint8Array;
  /** The start and end of every cell, row by row. */
  readonly bounds: Int32Array;
  readonly #original: Uint8Array;
  readonly #rowName: string;

  /** `rowName` is what messages call a line of the text. */
  constructor(bytes: Uint8Array, layout: Layout, rowName: string, onProgress?: (share: number) => void) {
    this.layout = layout;
    this.#original = bytes;
    this.#rowName = rowName;
    const records = new Records(bytes, layout.delimiter, { offset: layout.offset });
    const stride = 2 * layout.names.length;
    let bounds = new Int32Array(stride * 64);
    let rows = 0;
    while (records.next()) {
      const first = bytes[records.start];
      if ((first === HASH || first === PERCENT) && this.#isRemark(records)) continue;
      if (records.fault || 2 * records.count > stride) throw this.#badRecord(records);
      if ((rows + 1) * stride > bounds.length) bounds = grown(bounds, rows * stride, records.start / bytes.length);
      copyRecord(records, bounds, rows++ * stride, stride);
      if (rows % PROGRESS_ROWS === 0) onProgress?.(records.start / bytes.length);
    }
    this.rowCount = rows;
    this.bounds = bounds;
    this.bytes = records.bytes;
  }

  get mayGroupByPoint(): boolean {
    return this.layout.delimiter === SEMICOLON;
  }

  placeOf(row: number): string {
    return `${this.#rowName} ${lineAt(this.#original, this.bounds[2 * row * this.layout.names.length])}`;
  }

  columns(except: readonly string[] = []): Map<string, Column> {
    const { bytes, bounds, rowCount } = this;
    const { names } = this.layout;
    const stride = 2 * names.length;
    const column = (i: number): Column =>
      Object.assign(
        (row: number) => textBetween(bytes, bounds[row * stride + 2 * i], bounds[row * stride + 2 * i + 1]),
        {
          numbers: () => plainNumbers(bytes, bounds.subarray(2 * i), stride, rowCount),
        },
      );
    return new Map(names.flatMap((name, i) => (except.includes(name) ? [] : [[name, column(i)]])));
  }

  /** A name may start with `#`, so a row of the table's own width is data unless a space follows the mark. */
  #isRemark(records: Records): boolean {
    const cells = records.texts();
    return (
      isComment(cells) &&
      (records.width !== this.layout.names.length || cells.length < 2 || /^[#%]+(\s|$)/.test(cells[0]))
    );
  }

  #badRecord(records: Records): Error {
    const { names, delimiter } = this.layout;
    const extra = `there are ${records.count} cells, but the table has ${names.length} columns`;
    const help = `Remove ${quote(records.text(records.count - 1))}, or put quotes around cells that hold ${delimiterName(delimiter)}`;
    return badInput(
      `${this.#rowName} ${lineAt(this.#original, records.start)}: ${records.fault ?? `${extra}. ${help}`}.`,
    );
  }
}

/** Grows at once to what the whole table is likely to need. Pages that are never written cost nothing. */
function grown(bounds: Int32Array<ArrayBuffer>, used: number, shareRead: number): Int32Array<ArrayBuffer> {
  if (used >= 2 * MAX_CELLS) throw tooLarge('the table', `${grouped(MAX_CELLS)} cells`);
  const likely = used < 1 << 16 ? 0 : Math.min(Math.ceil((1.2 * used) / shareRead), 2 * MAX_CELLS);
  return withRoom(bounds, Math.max(likely, bounds.length + 1));
}

function copyRecord({ bounds: cells, count, start }: Records, bounds: Int32Array, at: number, stride: number): void {
  for (let i = 0; i < stride; i++) bounds[at + i] = i < 2 * count ? cells[i] : start;
}

/** Up to this many digits, a number and its power of ten are both exact, so their quotient is rightly rounded. */
const EXACT_DIGITS = 15;
const POINT = 0x2e;
const ZERO = 0x30;

function plainNumbers(bytes: Uint8Array, bounds: Int32Array, stride: number, rowCount: number): Float64Array {
  const values = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const start = bounds[row * stride];
    const end = bounds[row * stride + 1];
    let digits = end === start || end - start > EXACT_DIGITS ? NaN : 0;
    let scale = 0;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - ZERO;
      scale *= 10;
      if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
      else if (bytes[at] === POINT && scale === 0 && at > start) scale = 1;
      else digits = NaN;
    }
    values[row] = digits / (scale || 1);
  }
  return values;
}
