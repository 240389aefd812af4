// Rows of questions answered from their bytes, in batches, with no string for a cell.

import { withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { COMMA, type Records, textBetween } from '../../formats/bytes/records.js';
import { csvLine, putCell } from '../../formats/write/csv.js';
import { type Cell, printableLines } from '../../formats/write/text.js';
import { isUserError, unlessUserError } from '../../questions/user-errors.js';
import type { Measurer } from '../../questions/words.js';
import { putInteger } from '../../tasks/text/writer.js';
import { writeOutput } from '../terminal.js';
import { KnownRows } from './known-rows.js';
import type { WordCutter } from './word-cutter.js';

const BATCH_ROWS = 128;
const BUFFER_SIZE = 1 << 16;
/** Room for a number and its commas. */
const NUMBER_ROOM = 32;
/** So many different words are remembered. After that, rows go the usual way. */
const MAX_WORDS = 1 << 20;
const LINE_FEED = 0x0a;
/** By character: whether CSV takes it as it is, anywhere in a cell. */
const IS_PLAIN = new Uint8Array(0x80).map((_, code) => +/[\w.]/.test(String.fromCharCode(code)));

const encoder = new TextEncoder();

type Answer = ReturnType<Measurer['measure']>;

export interface QuickWays {
  readonly measurer: Measurer | undefined;
  /** For rows with one argument: the usual way, from that cell's text. */
  readonly askAlone: ((text: string) => Answer) | undefined;
}

export class QuickRows {
  readonly #ways: QuickWays;
  #known: KnownRows<Answer> | undefined;
  readonly #cutter: WordCutter;
  /** Those that the answer depends on. */
  readonly #columns: readonly number[];
  readonly #width: number;
  /** For each row of a batch: where it starts, its cells' bounds, whether it is plain and unanswered, whether it could
   * be cut into words, and its answer. */
  readonly #starts = new Int32Array(BATCH_ROWS);
  readonly #cells: Int32Array;
  readonly #isOpen = new Uint8Array(BATCH_ROWS);
  readonly #isCut = new Uint8Array(BATCH_ROWS);
  readonly #answers: Answer[] = [];
  #output = new Uint8Array(BUFFER_SIZE);
  #length = 0;

  constructor(ways: QuickWays, cutter: WordCutter, columns: readonly number[], width: number) {
    [this.#ways, this.#cutter, this.#columns, this.#width] = [ways, cutter, columns, width];
    this.#known = ways.askAlone && new KnownRows();
    this.#cells = new Int32Array(2 * BATCH_ROWS * width);
  }

  /** Prints the answers to a block. `slowLine` gives the line for any row that is not plain, by where it starts. */
  print(records: Records, slowLine: (start: number) => string, countRow: () => void): void {
    for (let count = this.#scan(records); count > 0; count = this.#scan(records)) {
      this.#answer(records.bytes, count);
      for (let row = 0; row < count; row++) {
        if (this.#write(records.bytes, row)) countRow();
        else this.#length = this.#putText(this.#length, slowLine(this.#starts[row]));
      }
      if (this.#length >= BUFFER_SIZE) this.#flush();
    }
    this.#flush();
  }

  #scan(records: Records): number {
    const [width, cells] = [this.#width, this.#cells];
    let count = 0;
    for (; count < BATCH_ROWS && records.next(); count++) {
      const { bounds } = records;
      const at = 2 * width * count;
      // Under a lone column, `A,B` needs no quotes.
      const isOneCell = width === 1 && records.count > 1 && isBareList(records);
      const isPlain = !records.fault && (records.count <= width || isOneCell);
      this.#starts[count] = records.start;
      this.#isOpen[count] = +isPlain;
      for (let i = 0; i < 2 * width; i++) cells[at + i] = isPlain && i < 2 * records.count ? bounds[i] : 0;
      if (isOneCell) cells[at + 1] = bounds[2 * records.count - 1];
    }
    return count;
  }

  #answer(bytes: Uint8Array, count: number): void {
    const [answers, isOpen, cells] = [this.#answers, this.#isOpen, this.#cells];
    if (!this.#known?.isWorthAsking) this.#known = undefined;
    const known = this.#known;
    known?.number(bytes, cells, count, this.#columns[0], this.#width);
    for (let row = 0; row < count; row++) {
      answers[row] = known && isOpen[row] ? known.answers[known.numbers[row]] : undefined;
      if (answers[row] !== undefined) isOpen[row] = 0;
    }
    const { measurer, askAlone } = this.#ways;
    if (measurer && this.#cutter.pool.count < MAX_WORDS) this.#measure(measurer, bytes, count);
    for (let row = 0; known && askAlone && row < count; row++) {
      if (!isOpen[row]) continue;
      const cell = 2 * (this.#width * row + this.#columns[0]);
      answers[row] ??=
        known.answers[known.numbers[row]] ??
        unlessUserError(askAlone, textBetween(bytes, cells[cell], cells[cell + 1]));
      known.answers[known.numbers[row]] = answers[row];
    }
  }

  #measure(measurer: Measurer, bytes: Uint8Array, count: number): void {
    const [cutter, columns, cells, isOpen, isCut] = [
      this.#cutter,
      this.#columns,
      this.#cells,
      this.#isOpen,
      this.#isCut,
    ];
    cutter.clear();
    for (let row = 0; row < count; row++) {
      isCut[row] = isOpen[row];
      for (let i = 0; i < columns.length; i++) {
        const cell = 2 * (this.#width * row + columns[i]);
        isCut[row] &= +cutter.add(bytes, cells[cell], cells[cell + isOpen[row]], measurer.cuts[i]);
      }
    }
    cutter.number(bytes);
    measurer.prepare?.(cutter);
    for (let row = 0; row < count; row++) {
      try {
        if (isCut[row]) this.#answers[row] = measurer.measure(cutter, row * columns.length);
      } catch (error) {
        if (!isUserError(error)) throw error;
      }
    }
  }

  /** Returns false, with nothing written, if the row is not plain. */
  #write(bytes: Uint8Array, row: number): boolean {
    const answer = this.#answers[row];
    if (answer === undefined) return false;
    let at = this.#length;
    for (let cell = this.#width * row; cell < this.#width * (row + 1); cell++) {
      const start = this.#cells[2 * cell];
      const end = this.#cells[2 * cell + 1];
      at = putCell(this.#roomUpTo(at + end - start), at, bytes, start, end);
      if (at === NONE) return false;
    }
    if (typeof answer === 'number') at = this.#putValue(at, answer === Infinity ? null : answer);
    else for (let i = 0; i < answer.length; i++) at = this.#putValue(at, answer[i]);
    this.#output[at] = LINE_FEED;
    this.#length = at + 1;
    return true;
  }

  /** As `csvLine` would write it, with its comma. */
  #putValue(first: number, value: Cell): number {
    let at = first;
    if (Number.isSafeInteger(value)) {
      at = putInteger(this.#roomUpTo(at), at, value as number);
    } else if (value !== null && value !== undefined) {
      const text = `${value}`;
      const output = this.#roomUpTo(at + text.length);
      for (let i = 0; i < text.length; i++) {
        const code = text.charCodeAt(i);
        if (code >= IS_PLAIN.length || !(IS_PLAIN[code] || typeof value === 'number')) break;
        output[at++] = code;
      }
      if (at - first < text.length) at = this.#putText(first, printableLines(csvLine([value])).slice(0, -1));
    }
    this.#roomUpTo(at)[at] = COMMA;
    return at + 1;
  }

  #putText(at: number, text: string): number {
    return at + encoder.encodeInto(text, this.#roomUpTo(at + 3 * text.length).subarray(at)).written;
  }

  #roomUpTo(end: number): Uint8Array {
    if (end + NUMBER_ROOM > this.#output.length) this.#output = withRoom(this.#output, end + NUMBER_ROOM);
    return this.#output;
  }

  #flush(): void {
    writeOutput(this.#output.subarray(0, this.#length));
    this.#length = 0;
  }
}

/** Whether the cells stand with nothing but a comma between them. */
function isBareList({ bounds, bytes, count, start }: Records): boolean {
  for (let i = 1; i < count; i++)
    if (bounds[2 * i - 1] + 1 !== bounds[2 * i] || bytes[bounds[2 * i - 1]] !== COMMA) return false;
  return bounds[0] === start;
}
