import { withRoom } from '../../core/base/arrays.js';
import { MAX_COLUMNS } from '../model/limits.js';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
/** As a delimiter, it stands for any run of spaces and tabs. */
export const SPACE = 0x20;
export const COMMA = 0x2c;
export const SEMICOLON = 0x3b;
export const DELIMITERS = [COMMA, TAB, SEMICOLON, 0x7c, SPACE];

/** What a spreadsheet would take for the start of a formula: = + - @ tab return. */
const FORMULA_STARTS = [0x3d, 0x2b, 0x2d, 0x40, TAB, RETURN];

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function textBetween(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > 12) return decoder.decode(bytes.subarray(start, end));
  // Calling the decoder costs more than a short word does.
  let text = '';
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x7f) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/**
 * Finds the cells of delimited UTF-8 text, quoted as in RFC 4180, a record at a time. It makes no strings, which is
 * why a table of ten million rows fits in memory. Space around a cell is not part of it.
 */
export class Records {
  /** The text. It becomes a copy as soon as a doubled quote has to be undone. */
  bytes: Uint8Array;
  /** The start and end of each cell of the current record. */
  bounds = new Int32Array(64);
  /** The number of cells, less any empty ones at the end. */
  count = 0;
  /** The number of cells. */
  width = 0;
  /** Where the current record starts, and where the next one does. */
  start = 0;
  offset: number;
  /** What is wrong with the current record, if anything. */
  fault: string | undefined;
  readonly #original: Uint8Array;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #maxColumns: number;
  readonly #endsCell = new Uint8Array(256);

  constructor(bytes: Uint8Array, delimiter: number, { offset = 0, quoted = true, maxColumns = MAX_COLUMNS } = {}) {
    this.bytes = bytes;
    this.offset = offset;
    this.#original = bytes;
    this.#delimiter = delimiter;
    this.#maxColumns = maxColumns;
    this.#quote = quoted ? QUOTE : -1;
    for (const byte of [LINE_FEED, RETURN, delimiter, delimiter === SPACE ? TAB : delimiter]) this.#endsCell[byte] = 1;
  }

  /** Moves to the next record that is not empty, and returns whether there is one. */
  next(): boolean {
    while (this.offset < this.bytes.length) {
      this.#scanRecord();
      if (this.count > 0 || this.fault) return true;
    }
    return false;
  }

  text(cell: number): string {
    return cell < this.count ? textBetween(this.bytes, this.bounds[2 * cell], this.bounds[2 * cell + 1]) : '';
  }

  /** NaN unless the cell is digits, and so few that they are exact. */
  integer(cell: number): number {
    const [start, end] = [this.bounds[2 * cell], this.bounds[2 * cell + 1]];
    let value = cell < this.count && end > start && end - start <= 15 ? 0 : NaN;
    for (let at = start; at < end; at++) {
      const digit = this.bytes[at] - 0x30;
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
    }
    return value;
  }

  texts(): string[] {
    const texts: string[] = [];
    for (let cell = 0; cell < this.count; cell++) texts.push(this.text(cell));
    return texts;
  }

  #scanRecord(): void {
    const bytes = this.#original;
    const endsCell = this.#endsCell;
    let at = this.offset;
    this.start = at;
    this.count = 0;
    this.width = 0;
    this.fault = undefined;
    while (at < bytes.length) {
      const start = this.#skipSpace(at);
      if (start < bytes.length && bytes[start] === this.#quote) {
        at = this.#scanQuoted(start + 1);
      } else {
        for (at = start; at < bytes.length && endsCell[bytes[at]] === 0; ) at++;
        this.#addCell(start, this.#trimEnd(start, at));
      }
      if (at === bytes.length || bytes[at] === LINE_FEED || bytes[at] === RETURN) break;
      at++;
    }
    this.offset = at + 1;
  }

  /** Returns where the cell's delimiter is. */
  #scanQuoted(start: number): number {
    const bytes = this.#original;
    let end = start;
    let at = start;
    for (; at < bytes.length; at++, end++) {
      if (bytes[at] === QUOTE) {
        if (at + 1 === bytes.length || bytes[at + 1] !== QUOTE) break;
        if (this.bytes === bytes) this.bytes = new Uint8Array(bytes);
        at++;
      }
      if (end < at) this.bytes[end] = bytes[at];
    }
    const isClosed = at < bytes.length;
    const after = this.#delimiter === SPACE ? at + 1 : this.#skipSpace(at + 1);
    if (isClosed && (after === bytes.length || this.#endsCell[bytes[after]])) {
      this.#addCell(start, end);
      return after;
    }
    this.fault = isClosed
      ? 'text follows a closing quote. Put quotes around the whole cell, and double those inside it'
      : 'a quote is never closed. Close it, or check whether the file was cut off';
    for (at = start; at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN; ) at++;
    return at;
  }

  #addCell(start: number, end: number): void {
    if (this.width === this.#maxColumns) {
      if (end > start) this.fault = `there are more than ${this.#maxColumns} columns. Check that this is a table`;
      return;
    }
    const cell = this.width++;
    if (2 * cell === this.bounds.length) this.bounds = withRoom(this.bounds, 2 * cell + 2);
    const isGuarded = end > start && this.bytes[start] === APOSTROPHE && this.#guardsFormula(start, end);
    this.bounds[2 * cell] = start + +isGuarded;
    this.bounds[2 * cell + 1] = end;
    if (end > start) this.count = this.width;
  }

  /** Whether this apostrophe is there to keep a spreadsheet from running the cell. */
  #guardsFormula(start: number, end: number): boolean {
    let at = start;
    while (at < end && this.bytes[at] === APOSTROPHE) at++;
    return at < end && FORMULA_STARTS.includes(this.bytes[at]);
  }

  // A no-break space, C2 A0, counts as space too.

  #skipSpace(from: number): number {
    const bytes = this.#original;
    let at = from;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === SPACE || (byte === TAB && this.#delimiter !== TAB)) at++;
      else if (byte === 0xc2 && bytes[at + 1] === 0xa0) at += 2;
      else break;
    }
    return at;
  }

  #trimEnd(start: number, from: number): number {
    const bytes = this.#original;
    let end = from;
    while (end > start) {
      const byte = bytes[end - 1];
      if (byte === SPACE || byte === TAB) end--;
      else if (byte === 0xa0 && bytes[end - 2] === 0xc2) end -= 2;
      else break;
    }
    return end;
  }
}
