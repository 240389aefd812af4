// Hamming distances between packed profiles, over the loci that both have called. O(l b / 128) for l loci of b bits.

import type { DistanceRows } from '../points/kd-tree.js';
import { MAX_BATCH } from '../points/row-scan.js';
import type { SharedRows } from './kernel.js';
import { JOB_BYTES, Kernel } from './kernel.js';
import type { PackedProfiles } from './packing.js';
import { NARROW, WIDE } from './packing.js';

export interface Comparer {
  /** The distance of two rows. Where that is past the limit, it may be any number that is. */
  count(a: number, b: number, limit: number): number;
  countAll: DistanceRows['distances'];
}

/** Starts threads that call `serve` on a kernel of these rows. */
export type StartWorkers = (shared: SharedRows) => void;

/** A thread pays for its start after about so many bytes of rows were compared. */
const BYTES_BEFORE_WORKERS = 2e9;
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
  const start = list + (2 + MAX_BATCH) * gap;
  const pages = Math.ceil((start + words.byteLength) / PAGE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  new Uint8Array(memory.buffer).set(bits);
  new Int32Array(memory.buffer, start).set(words);
  const shared = { memory, wideCount, stripeCount: bits.length, start, rowBytes: 4 * rowWords, job, list, gap };
  const kernel = new Kernel(shared);
  const [rows, ownLimits, ...counts] = Array.from(
    { length: 2 + MAX_BATCH },
    (_, i) => new Int32Array(memory.buffer, list + i * gap, rowOf.length),
  );
  let untilWorkers = BYTES_BEFORE_WORKERS;
  return {
    count: kernel.count,
    countAll(batch, others, limits) {
      untilWorkers -= batch.length * others.length * shared.rowBytes;
      if (untilWorkers < 0) {
        untilWorkers = Infinity;
        startWorkers?.(shared);
      }
      rows.set(others);
      ownLimits.set(limits);
      kernel.run(batch, others.length);
      return counts;
    },
  };
}

export function plainComparer({ bits, wideCount, rowWords, words }: PackedProfiles): Comparer {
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
    countAll: (batch, others, limits) => batch.map((row) => others.map((other, i) => count(row, other, limits[i]))),
  };
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
