// Hamming distances between packed profiles, over the loci that both have called. O(l b / 128) for l loci of b bits.

import type { SharedRows } from './kernel.js';
import { JOB_BYTES, Kernel } from './kernel.js';
import type { PackedProfiles } from './packing.js';
import { NARROW, WIDE } from './packing.js';

export interface Comparer {
  /** The distance of two rows. Where that is past the limit, it may be any number that is. */
  count(a: number, b: number, limit: number): number;
  /** The same from one row to each of `others`. The result holds until the next call. */
  countAll(row: number, others: Int32Array, limits: Int32Array): Int32Array;
}

/** Starts threads that call `serve` on a kernel of these rows. */
export type StartWorkers = (shared: SharedRows) => void;

/** A thread pays for its start after about so many bytes of rows were compared. */
const BYTES_BEFORE_WORKERS = 1e9;
const [PAGE, CACHE_LINE] = [1 << 16, 64];

/** No list of rows may be longer than the number of samples. */
export function comparerOf(packed: PackedProfiles, startWorkers?: StartWorkers): Comparer {
  try {
    return compiledComparer(packed, startWorkers);
  } catch {
    // No WebAssembly, no vector instructions, or a cap on address space: the plain loops give the same counts.
    return plainComparer(packed);
  }
}

function compiledComparer(
  { rowOf, bits, wideCount, rowWords, words }: PackedProfiles,
  startWorkers?: StartWorkers,
): Comparer {
  const aligned = (size: number) => CACHE_LINE * Math.ceil(size / CACHE_LINE);
  const [job, gap] = [aligned(bits.length), aligned(4 * rowOf.length)];
  const list = job + JOB_BYTES;
  const start = list + 2 * gap;
  const pages = Math.ceil((start + words.byteLength) / PAGE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  new Uint8Array(memory.buffer).set(bits);
  new Int32Array(memory.buffer, start).set(words);
  const shared = { memory, wideCount, stripeCount: bits.length, start, rowBytes: 4 * rowWords, job, list, gap };
  const kernel = new Kernel(shared);
  const [rows, counts] = [list, list + gap].map((address) => new Int32Array(memory.buffer, address, rowOf.length));
  let untilWorkers = BYTES_BEFORE_WORKERS;
  return {
    count: kernel.count,
    countAll(row, others, limits) {
      untilWorkers -= others.length * shared.rowBytes;
      if (untilWorkers < 0) {
        untilWorkers = Infinity;
        startWorkers?.(shared);
      }
      rows.set(others);
      counts.set(limits);
      kernel.run(row, others.length);
      return counts;
    },
  };
}

export function plainComparer({ rowOf, bits, wideCount, rowWords, words }: PackedProfiles): Comparer {
  const counts = new Int32Array(rowOf.length);
  const count = (a: number, b: number, limit: number) => {
    const shift = (b - a) * rowWords;
    let sum = 0;
    for (let stripe = 0, start = a * rowWords; stripe < bits.length && sum <= limit; stripe++) {
      const width = stripe < wideCount ? WIDE : NARROW;
      const end = start + (bits[stripe] + 1) * width;
      for (let word = start; word < start + width; word++) {
        let differ = 0;
        for (let at = word + width; at < end; at += width) differ |= words[at] ^ words[at + shift];
        sum += bitCount(differ & words[word] & words[word + shift]);
      }
      start = end;
    }
    return sum;
  };
  return {
    count,
    countAll(row, others, limits) {
      for (let i = 0; i < others.length; i++) counts[i] = count(row, others[i], limits[i]);
      return counts;
    },
  };
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
