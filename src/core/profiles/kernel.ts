// The compiled comparison of rows, in a memory that several threads can share, and how they divide a job.

import { MAX_BATCH } from '../points/row-scan.js';
import { COMPARE_WASM } from './compare.generated.js';

/** What a thread needs to take part. The numbers are addresses and sizes in bytes. */
export interface SharedRows {
  /** A `WebAssembly.Memory`, whose type a user’s project may not have. */
  readonly memory: { readonly buffer: ArrayBufferLike };
  readonly wideCount: number;
  readonly stripeCount: number;
  readonly start: number;
  readonly rowBytes: number;
  /** Of the job, of its list of rows, and from there to the list of their limits. */
  readonly job: number;
  readonly list: number;
  readonly gap: number;
}

interface Exports {
  count(a: number, b: number, limit: number): number;
  countAll(batch: number, batchEnd: number, at: number, end: number, gap: number): void;
}

/** The fields of the job: its chunks that are not taken and not finished, and what is compared. */
const [UNTAKEN, UNFINISHED, LENGTH, CHUNK, BATCH_SIZE, BATCH] = [0, 1, 2, 3, 4, 16];
export const JOB_BYTES = 4 * (BATCH + MAX_BATCH);
/** To compare so many bytes takes some tens of microseconds. */
const CHUNK_BYTES = 1 << 20;
/** A thread looks for work so often before it sleeps, since waking takes as long as several chunks. */
const SPINS = 4000;

export class Kernel {
  readonly count: Exports['count'];
  readonly #countAll: Exports['countAll'];
  readonly #shared: SharedRows;
  readonly #job: Int32Array;

  constructor(shared: SharedRows) {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(COMPARE_WASM), {
      rows: { ...shared, memory: shared.memory as WebAssembly.Memory },
    });
    ({ count: this.count, countAll: this.#countAll } = exports as unknown as Exports);
    this.#shared = shared;
    this.#job = new Int32Array(shared.memory.buffer, shared.job, JOB_BYTES / 4);
  }

  /** Compares a batch of rows with the first `length` of the list, and lets any other threads take chunks of that. */
  run(batch: ArrayLike<number>, length: number): void {
    const job = this.#job;
    const chunk = Math.ceil(CHUNK_BYTES / (batch.length * this.#shared.rowBytes || 1));
    const chunkCount = Math.ceil(length / chunk);
    job.set(batch, BATCH);
    job[BATCH_SIZE] = batch.length;
    job[LENGTH] = length;
    job[CHUNK] = chunk;
    Atomics.store(job, UNFINISHED, chunkCount);
    Atomics.store(job, UNTAKEN, chunkCount);
    if (chunkCount > 1) Atomics.notify(job, UNTAKEN);
    this.#takeChunks();
    for (let left = Atomics.load(job, UNFINISHED); left > 0; left = Atomics.load(job, UNFINISHED))
      this.#waitWhile(UNFINISHED, left);
  }

  /** For a further thread. It never returns. */
  serve(): never {
    for (;;) {
      this.#takeChunks();
      this.#waitWhile(UNTAKEN, 0);
    }
  }

  #takeChunks(): void {
    const job = this.#job;
    const { list, gap } = this.#shared;
    const batch = this.#shared.job + 4 * BATCH;
    for (let left = Atomics.load(job, UNTAKEN); left > 0; left = Atomics.load(job, UNTAKEN)) {
      if (Atomics.compareExchange(job, UNTAKEN, left, left - 1) !== left) continue;
      // Read only now: the job cannot change while one of its chunks is taken.
      const first = (left - 1) * job[CHUNK];
      const end = Math.min(first + job[CHUNK], job[LENGTH]);
      this.#countAll(batch, batch + 4 * job[BATCH_SIZE], list + 4 * first, list + 4 * end, gap);
      if (Atomics.sub(job, UNFINISHED, 1) === 1) Atomics.notify(job, UNFINISHED);
    }
  }

  #waitWhile(field: number, value: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.#job, field) !== value) return;
    Atomics.wait(this.#job, field, value);
  }
}
