// Where a row has one argument, there are often few different rows. Each is then answered once.

import { BATCH_SIZE, NamePool } from '../../formats/table/name-pool.js';

/** It gives up after so many cells with no repeat, and after so many in all. */
const [MAX_UNREPEATED, MAX_CELLS] = [1 << 17, 1 << 19];

export class KnownRows<Answer> {
  /** By the number of a cell. */
  readonly answers: (Answer | undefined)[] = [];
  /** By row of the last batch. */
  readonly numbers = new Int32Array(BATCH_SIZE);
  readonly #pool = new NamePool();
  readonly #bounds = new Int32Array(2 * BATCH_SIZE);
  #rowCount = 0;

  get isWorthAsking(): boolean {
    const { count } = this.#pool;
    return count < (count < this.#rowCount ? MAX_CELLS : MAX_UNREPEATED);
  }

  /** Numbers one column of a batch, whose `cells` are the bounds of `width` cells a row. */
  number(bytes: Uint8Array, cells: Int32Array, count: number, column: number, width: number): void {
    for (let i = 0; i < 2 * count; i++) this.#bounds[i] = cells[2 * (width * (i >> 1) + column) + (i & 1)];
    this.#pool.numberAll(bytes, this.#bounds, count, this.numbers);
    this.#rowCount += count;
    while (this.answers.length < this.#pool.count) this.answers.push(undefined);
  }
}
