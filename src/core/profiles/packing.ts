// Profiles as bit planes, so that 128 loci are compared in a few instructions. O(n l) for n samples of l loci.
// Bit-sliced indexes: O'Neil and Quass, "Improved query performance with variant indexes", 1997.

import { identity } from '../base/arrays.js';
import { SpanwiseError } from '../base/errors.js';

/** The calls of samples at loci, or at the sites of an alignment. A locus numbers its alleles from 1, and 0 is no call. */
export interface Calls {
  readonly sampleCount: number;
  /** By locus: its highest number. Below 2, no two samples differ there. */
  readonly alleleCounts: Int32Array;
  /** The calls of one sample, by locus. The array may be used again for the next. */
  of(sample: number): ArrayLike<number>;
}

/**
 * A row is a run of stripes. A stripe has a plane that says which of its loci are called, and then one plane for each
 * bit of their alleles. The first stripes are wide, and the loci that would not fill another lie in narrow ones.
 */
export interface PackedProfiles {
  /** By sample. Samples that are equal at all loci that vary share a row. */
  readonly rowOf: Int32Array;
  /** By stripe: how many bits its alleles have. */
  readonly bits: Uint8Array;
  readonly wideCount: number;
  readonly rowWords: number;
  readonly words: Int32Array;
  /** Whether a locus that varies lacks a call. Only then can a chain of samples be shorter than a pair's distance. */
  readonly hasGaps: boolean;
}

/** The words of 32 loci in a plane. */
export const [WIDE, NARROW] = [16, 4];
/** With the lists beside them, the rows must fit the addresses of WebAssembly. */
const MAX_WORDS = 2 ** 28;

export function packProfiles(calls: Calls): PackedProfiles {
  const { sampleCount, alleleCounts } = calls;
  const bitsOf = (locus: number) => 32 - Math.clz32(alleleCounts[locus] - 1);
  // Loci of like width share a stripe. The most diverse come first, so that a far pair is given up early.
  const loci = identity(alleleCounts.length)
    .filter((locus) => alleleCounts[locus] > 1)
    .sort((a, b) => bitsOf(b) - bitsOf(a) || a - b);
  const wideCount = Math.floor(Math.ceil(loci.length / (32 * NARROW)) / (WIDE / NARROW));
  const widthOf = (stripe: number) => (stripe < wideCount ? WIDE : NARROW);
  const bits: number[] = [];
  for (let first = 0; first < loci.length; first += 32 * widthOf(bits.length - 1)) bits.push(bitsOf(loci[first]));
  const rowWords = bits.reduce((sum, count, stripe) => sum + (count + 1) * widthOf(stripe), 0);
  if (sampleCount * rowWords > MAX_WORDS)
    throw new SpanwiseError('too-large', 'the profiles take more than 1 GB as bits. Split the samples by lineage.');

  const words = new Int32Array(sampleCount * rowWords);
  const rows = new DistinctRows(words, rowWords, sampleCount);
  const rowOf = new Int32Array(sampleCount);
  let gaps = 0;
  for (let sample = 0; sample < sampleCount; sample++) {
    const alleles = calls.of(sample);
    for (let stripe = 0, first = 0, at = rows.count * rowWords; stripe < bits.length; stripe++) {
      const width = widthOf(stripe);
      for (let word = 0; word < width && first < loci.length; word++, first += 32)
        gaps |= packWord(alleles, loci, first, bits[stripe], words, at + word, width);
      at += (bits[stripe] + 1) * width;
    }
    rowOf[sample] = rows.keepLast();
  }
  const used = words.subarray(0, rows.count * rowWords);
  return { rowOf, bits: Uint8Array.from(bits), wideCount, rowWords, words: used, hasGaps: gaps !== 0 };
}

/** Writes one word of each plane, for up to 32 loci. Returns 0 if all of them are called. */
function packWord(
  alleles: ArrayLike<number>,
  loci: Int32Array,
  first: number,
  bits: number,
  words: Int32Array,
  at: number,
  width: number,
): number {
  const count = Math.min(32, loci.length - first);
  let called = 0;
  // Four planes a pass. The highest allele of a locus may wrap round to 0, which no other has.
  for (let bit = 0; bit < bits; bit += 4) {
    for (let start = 0; start < count; start += 8) {
      let spread = 0;
      for (let i = start, end = Math.min(start + 8, count); i < end; i++) {
        const allele = alleles[loci[first + i]];
        called |= ((0 - allele) >>> 31) << i;
        // The product puts each of four bits into a byte of its own.
        spread |= (Math.imul((allele >> bit) & 15, 0x00204081) & 0x01010101) << (i - start);
      }
      for (let plane = bit; plane < bits && spread !== 0; plane++, spread >>>= 8)
        words[at + (plane + 1) * width] |= (spread & 0xff) << start;
    }
  }
  words[at] = called;
  return called ^ (-1 >>> (32 - count));
}

/** A hash table of rows, with linear probing. */
class DistinctRows {
  count = 0;
  readonly #words: Int32Array;
  readonly #rowWords: number;
  readonly #hashes: Int32Array;
  readonly #slots: Int32Array;

  constructor(words: Int32Array, rowWords: number, capacity: number) {
    this.#words = words;
    this.#rowWords = rowWords;
    this.#hashes = new Int32Array(capacity);
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 1))).fill(-1);
  }

  /** The number of the row that was written after the last: a new one, or that of its equal, and then it is cleared. */
  keepLast(): number {
    const [words, size, slots] = [this.#words, this.#rowWords, this.#slots];
    const start = this.count * size;
    let hash = 0;
    for (let i = 0; i < size; i++) {
      hash = Math.imul(hash ^ words[start + i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (slots.length - 1);
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const row = slots[slot];
      if (this.#hashes[row] !== hash) continue;
      let same = 0;
      while (same < size && words[row * size + same] === words[start + same]) same++;
      if (same < size) continue;
      words.fill(0, start, start + size);
      return row;
    }
    this.#hashes[this.count] = hash;
    slots[slot] = this.count;
    return this.count++;
  }
}
