// Cuts the cells of questions into numbered words, straight from their bytes.

import { withRoom } from '../../core/base/arrays.js';
import { COMMA, SEMICOLON } from '../../formats/bytes/records.js';
import { BATCH_SIZE, NamePool } from '../../formats/table/name-pool.js';
import type { Cut, RowWords } from '../../questions/words.js';

const [POINT, ZERO] = [0x2e, 0x30];
/** With no more digits than these, a division gives the very number that the text means. */
const MAX_DIGITS = 15;

export class WordCutter implements RowWords {
  readonly pool = new NamePool();
  starts = new Int32Array(BATCH_SIZE);
  words = new Int32Array(BATCH_SIZE);
  amounts = new Float64Array(BATCH_SIZE);
  count = 0;
  #bounds = new Int32Array(2 * BATCH_SIZE);
  #cellCount = 0;

  clear(): void {
    this.#cellCount = this.count = 0;
  }

  /** Adds a cell. False if an item lacks its amount, or has one that is not plain. */
  add(bytes: Uint8Array, start: number, end: number, cut: Cut): boolean {
    if (this.count + end - start >= this.words.length) this.#grow(this.count + end - start + 1);
    if (this.#cellCount + 1 === this.starts.length) this.starts = withRoom(this.starts, this.#cellCount + 2);
    let isPlain = true;
    if (start < end && cut === 'whole') this.#addWord(start, end, 0);
    else if (start < end) isPlain = this.#addList(bytes, start, end, cut);
    this.starts[++this.#cellCount] = this.count;
    return isPlain;
  }

  /** Fills `words`, once all cells are added. */
  number(bytes: Uint8Array): void {
    for (let first = 0; first < this.count; first += BATCH_SIZE) {
      const count = Math.min(this.count - first, BATCH_SIZE);
      this.pool.numberAll(bytes, this.#bounds.subarray(2 * first), count, this.words.subarray(first));
    }
  }

  #addList(bytes: Uint8Array, start: number, end: number, cut: Cut): boolean {
    const separator = cut === 'list' ? COMMA : SEMICOLON;
    for (let first = start, at = start, item = this.count; at <= end; at++) {
      const byte = at < end ? bytes[at] : separator;
      if (byte !== COMMA && byte !== separator) continue;
      if (byte !== separator) this.#addWord(first, at, NaN);
      else if (cut !== 'priced items') this.#addWord(first, at, 0);
      else {
        const amount = amountIn(bytes, first, at);
        if (this.count === item || Number.isNaN(amount)) return false;
        this.amounts[this.count - 1] = amount;
        item = this.count;
      }
      first = at + 1;
    }
    return true;
  }

  #addWord(start: number, end: number, amount: number): void {
    this.#bounds[2 * this.count] = start;
    this.#bounds[2 * this.count + 1] = end;
    this.amounts[this.count++] = amount;
  }

  #grow(count: number): void {
    this.words = withRoom(this.words, count);
    this.amounts = withRoom(this.amounts, this.words.length);
    this.#bounds = withRoom(this.#bounds, 2 * this.words.length);
  }
}

/** NaN unless it is digits, with at most one point among them. */
function amountIn(bytes: Uint8Array, start: number, end: number): number {
  let [digits, scale] = [0, 0];
  for (let at = start; at < end; at++) {
    if (bytes[at] === POINT && scale === 0 && at > start && at + 1 < end) scale = 1;
    else if (bytes[at] < ZERO || bytes[at] > ZERO + 9) return NaN;
    else {
      digits = 10 * digits + bytes[at] - ZERO;
      scale *= 10;
    }
  }
  return start < end && end - start <= MAX_DIGITS ? digits / (scale || 1) : NaN;
}
