// Two-dimensional dominance sums in O(log n), after O(n log n) work.
// Claude, Navarro and Ordóñez, "The wavelet matrix", 2015.

import { accumulate } from '../base/arrays.js';

const DIGIT_BITS = 5;
const RADIX = 1 << DIGIT_BITS;
/** Totals are stored at every 64th item, and the items since are scanned. */
const BLOCK_BITS = 6;

interface Level {
  readonly shift: number;
  readonly digits: Uint8Array;
  readonly values: Float64Array;
  /** By block and digit: where that digit's next item goes on the level below. */
  readonly next: Int32Array;
  /** By block and digit: the sum of the earlier items that count at this level. */
  readonly counted: Float64Array;
}

/**
 * The sum of the values, among the first so many items, whose key is at least a bound. O(log n) a question.
 * A wavelet matrix with 32 branches, which needs a quarter of the memory of a binary one.
 */
export class DominanceSums {
  readonly #levels: Level[] = [];

  /** Keys lie below `keyLimit`. Sums of the values must be exact in floating point. */
  constructor(keys: Int32Array, values: Float64Array, keyLimit: number) {
    const digitCount = Math.ceil((32 - Math.clz32(keyLimit)) / DIGIT_BITS);
    let items = { keys, values };
    for (let shift = (digitCount - 1) * DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
      items = this.#addLevel(items.keys, items.values, shift);
    }
  }

  sum(itemCount: number, leastKey: number): number {
    let sum = 0;
    const ends = [0, itemCount];
    for (const { shift, digits, values, next, counted } of this.#levels) {
      const digit = (leastKey >> shift) & (RADIX - 1);
      const least = leastCounted(digit, shift);
      let share = 0;
      for (let side = 0; side < 2; side++) {
        const block = ends[side] >> BLOCK_BITS;
        let before = counted[block * RADIX + digit];
        let below = next[block * RADIX + digit];
        for (let i = block << BLOCK_BITS; i < ends[side]; i++) {
          before += +(digits[i] >= least) * values[i];
          below += +(digits[i] === digit);
        }
        share = before - share;
        ends[side] = below;
      }
      sum += share;
    }
    return sum;
  }

  /** Returns the items sorted by this level's digit. */
  #addLevel(keys: Int32Array, values: Float64Array, shift: number) {
    const digits = new Uint8Array(keys.length);
    const cursor = new Int32Array(RADIX + 1);
    for (let i = 0; i < keys.length; i++) {
      digits[i] = (keys[i] >> shift) & (RADIX - 1);
      cursor[digits[i] + 1]++;
    }
    accumulate(cursor, cursor.length);
    const cells = ((keys.length >> BLOCK_BITS) + 1) * RADIX;
    const level = { shift, digits, values, next: new Int32Array(cells), counted: new Float64Array(cells) };
    const sorted = { keys: new Int32Array(keys.length), values: new Float64Array(keys.length) };
    const totals = new Float64Array(RADIX + 1);
    for (let start = 0, row = 0; row < cells; start += 1 << BLOCK_BITS, row += RADIX) {
      for (let digit = RADIX - 1, sum = 0; digit >= 0; digit--) {
        sum += totals[leastCounted(digit, shift)];
        level.counted[row + digit] = sum;
        level.next[row + digit] = cursor[digit];
      }
      for (let i = start; i < Math.min(start + (1 << BLOCK_BITS), keys.length); i++) {
        const at = cursor[digits[i]]++;
        sorted.keys[at] = keys[i];
        sorted.values[at] = values[i];
        totals[digits[i]] += values[i];
      }
    }
    this.#levels.push(level);
    return sorted;
  }
}

/** Items that tie with the bound's digit are settled further down, except at the last digit. */
function leastCounted(digit: number, shift: number): number {
  return shift === 0 ? digit : digit + 1;
}
