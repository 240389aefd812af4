import { withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { COMMA, type Records, textBetween } from '../../formats/bytes/records.js';
import { BATCH_SIZE, NamePool } from '../../formats/table/name-pool.js';
import { putCell } from '../../formats/write/csv.js';
import { putInteger } from '../../tasks/text/writer.js';
import { writeOutput } from '../terminal.js';

// Rows of questions answered from their bytes, in batches, with no string for a cell.

const BUFFER_SIZE = 1 << 16;
/** Room for a number and its commas. */
const NUMBER_ROOM = 32;
/** So many different cells are remembered. After that, rows go the usual way. */
const MAX_REMEMBERED = 1 << 19;
const LINE_FEED = 0x0a;

const encoder = new TextEncoder();

export interface FastPath {
  /** The one or two columns that the answer depends on. */
  readonly columns: readonly number[];
  /** A number for a cell's text, or NONE if its rows must go the usual way. It is asked once for each different text. */
  meaningOf(text: string): number;
  /** A cost, which may be Infinity; or the answer's cells as CSV. Undefined sends the row the usual way. */
  answer(first: number, second: number): number | string | undefined;
}

export class QuickRows {
  readonly #fastPath: FastPath;
  readonly #width: number;
  readonly #pool = new NamePool();
  readonly #meanings: number[] = [];
  /** For each row of a batch: where it starts, its cells' bounds, and those of its arguments with their meanings. */
  readonly #starts = new Int32Array(BATCH_SIZE / 2);
  readonly #cells: Int32Array;
  readonly #keys = new Int32Array(2 * BATCH_SIZE);
  readonly #numbers = new Int32Array(BATCH_SIZE);
  readonly #answers: (number | string | undefined)[] = [];
  #output = new Uint8Array(BUFFER_SIZE);
  #length = 0;

  constructor(fastPath: FastPath, width: number) {
    this.#fastPath = fastPath;
    this.#width = width;
    this.#cells = new Int32Array(BATCH_SIZE * width);
  }

  /** Prints the answers to a block. `slowLine` gives the line for any row that is not plain, by where it starts. */
  print(records: Records, slowLine: (start: number) => string, countRow: () => void): void {
    for (let count = this.#scan(records); count > 0; count = this.#scan(records)) {
      this.#answer(records.bytes, count);
      for (let row = 0; row < count; row++) {
        if (this.#write(records.bytes, row)) countRow();
        else this.#writeText(slowLine(this.#starts[row]));
      }
      if (this.#length >= BUFFER_SIZE) this.#flush();
    }
    this.#flush();
  }

  /** A row that is out of order gets empty cells, which have no meaning. */
  #scan(records: Records): number {
    const [width, cells, keys] = [this.#width, this.#cells, this.#keys];
    const { columns } = this.#fastPath;
    let count = 0;
    for (; count < this.#starts.length && records.next(); count++) {
      const { bounds, bytes } = records;
      const at = 2 * width * count;
      const known = records.fault || records.count > width ? 0 : 2 * records.count;
      this.#starts[count] = records.start;
      for (let i = 0; i < 2 * width; i++) cells[at + i] = i < known ? bounds[i] : 0;
      // Under a lone column, `A,B` needs no quotes.
      if (
        width === 1 &&
        records.count === 2 &&
        !records.fault &&
        bounds[0] === records.start &&
        bounds[1] + 1 === bounds[2] &&
        bytes[bounds[1]] === COMMA
      ) {
        cells[at] = bounds[0];
        cells[at + 1] = bounds[3];
      }
      for (let i = 0; i < 2 * columns.length; i++)
        keys[2 * columns.length * count + i] = cells[at + 2 * columns[i >> 1] + (i & 1)];
    }
    return count;
  }

  #answer(bytes: Uint8Array, count: number): void {
    const { columns, meaningOf, answer } = this.#fastPath;
    const [keys, numbers, meanings] = [this.#keys, this.#numbers, this.#meanings];
    const total = columns.length * count;
    const isFull = meanings.length >= MAX_REMEMBERED;
    if (!isFull) this.#pool.numberAll(bytes, keys, total, numbers);
    for (let i = 0; i < total && !isFull; i++) {
      if (numbers[i] === meanings.length)
        meanings.push(
          keys[2 * i] === keys[2 * i + 1] ? NONE : meaningOf(textBetween(bytes, keys[2 * i], keys[2 * i + 1])),
        );
      numbers[i] = meanings[numbers[i]];
    }
    for (let row = 0; row < count; row++) {
      const first = isFull ? NONE : numbers[columns.length * row];
      const second = numbers[columns.length * (row + 1) - 1];
      this.#answers[row] = first < 0 || second < 0 ? undefined : answer(first, second);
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
      this.#output = withRoom(this.#output, at + end - start + NUMBER_ROOM);
      at = putCell(this.#output, at, bytes, start, end);
      if (at === NONE) return false;
    }
    if (typeof answer === 'string') this.#output = withRoom(this.#output, at + 3 * answer.length + NUMBER_ROOM);
    const output = this.#output;
    at = typeof answer === 'string' ? putText(output, at, answer) : putCost(output, at, answer);
    output[at] = COMMA;
    output[at + 1] = LINE_FEED;
    this.#length = at + 2;
    return true;
  }

  #writeText(text: string): void {
    this.#output = withRoom(this.#output, this.#length + 3 * text.length);
    this.#length += encoder.encodeInto(text, this.#output.subarray(this.#length)).written;
  }

  #flush(): void {
    writeOutput(this.#output.subarray(0, this.#length));
    this.#length = 0;
  }
}

function putText(output: Uint8Array, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return at + encoder.encodeInto(text, output.subarray(at)).written;
    output[at + i] = code;
  }
  return at + text.length;
}

function putCost(output: Uint8Array, at: number, cost: number): number {
  if (Number.isSafeInteger(cost)) return putInteger(output, at, cost);
  return cost === Infinity ? at : putText(output, at, `${cost}`);
}
