// Stable radix sorts of integers and floats, in O(n), with insertion sort for short runs.
// Knuth, "The art of computer programming", volume 3, section 5.2.5.

import { accumulate, gatherIds, identity, lesser } from './arrays.js';
import { type int, ints, release } from './memory.js';

/** Up to this many items, insertion beats counting digits. */
const FEW = 16;
const MAX_DIGIT_BITS = 11;

const LOW_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;

/** Room for a sort to move its keys and items to, and to count digits in. */
export interface SortSpace {
  readonly words: Int32Array;
  readonly items: Int32Array;
  readonly starts: Int32Array;
}

/** Room for keys with no items. Hot loops then pass the keys as their own items. */
export function sortSpace(size: number): SortSpace {
  const words = ints(size);
  return { words, items: words, starts: ints((1 << digitLimit(size)) + 1) };
}

/** The indexes of `keys` in ascending order of key, equal keys in input order. Keys are any numbers but NaN. */
export function sortedOrder(keys: ArrayLike<number>): Int32Array {
  const order = identity(keys.length);
  if (keys.length > 3 * FEW) sortByKey(keys, order);
  else insertByKey(order, keys);
  return order;
}

function insertByKey(order: Int32Array, keys: ArrayLike<number>): void {
  for (let item = 1; item < order.length; item++) {
    let at = item;
    for (; at > 0 && keys[order[at - 1]] > keys[item]; at--) order[at] = order[at - 1];
    order[at] = item;
  }
}

/** `order` starts as 0, 1, 2, … */
function sortByKey(keys: ArrayLike<number>, order: Int32Array): void {
  const words = ints(keys.length);
  if (copySmallIntegers(keys, words) === keys.length) {
    sortByWord(words, order);
  } else {
    const values = keys instanceof Float64Array ? keys : new Float64Array(keys);
    const high = ints(keys.length);
    splitFloats(new Int32Array(values.buffer, values.byteOffset, 2 * values.length), LOW_WORD, words, high);
    sortByWord(words, order);
    const moved = gatherIds(high, order);
    release(high);
    sortByWord(moved, order);
    release(moved);
  }
  release(words);
}

/** Returns how many keys were copied before one was not an integer from 0 to 2^31 − 1. */
function copySmallIntegers(keys: ArrayLike<number>, words: Int32Array): number {
  for (let i = 0; i < words.length; i++) {
    const key = keys[i];
    if (key < 0 || (key | 0) !== key) return i;
    words[i] = key;
  }
  return words.length;
}

/** @hot Turns the two words of each float into two whose unsigned order is the order of the numbers. */
function splitFloats(floatWords: Int32Array, lowWord: int, low: Int32Array, high: Int32Array): void {
  for (let i = 0; i < low.length; i++) {
    const lower = floatWords[2 * i + lowWord];
    const upper = floatWords[2 * i + 1 - lowWord];
    const sign = upper >> 31;
    // Negating rather than inverting makes −0 tie with 0, and keeps trailing zero bits, which then need no pass.
    low[i] = (lower ^ sign) - sign;
    high[i] = (upper ^ (sign | (1 << 31))) + (sign & +(lower === 0));
  }
}

/** Sorts `words` as unsigned integers, in place, and moves `items` along with them. */
export function sortByWord(words: Int32Array, items: Int32Array): void {
  const space = { ...sortSpace(words.length), items: ints(words.length) };
  sortWhole(words, items, words.length, space);
  release(space.words, space.items, space.starts);
}

/** Sorts `words` in place, and returns where each stood before. */
export function sortWithOrder(words: Int32Array): Int32Array {
  const order = identity(words.length);
  sortByWord(words, order);
  return order;
}

/** Sorts the first `count` of the non-negative `values` in place. */
export function sortIntegers(values: Int32Array, count: number): void {
  if (count <= 3 * FEW) insertIntegers(values, count, count * count);
  else sortIntegersIn(values, count, sortSpace(count));
}

/**
 * As `sortIntegers`, with no allocation. Sorting by the leading bits leaves well-spread values nearly in order, and
 * insertion does the rest. If that proves slow, they are sorted by all their bits.
 */
export function sortIntegersIn(values: Int32Array, count: int, space: SortSpace): void {
  if (count > FEW) {
    const end = 32 - Math.clz32(varyingBits(values, count));
    const width = lesser(end, 32 - Math.clz32(count));
    sortByBits(values, values, count, end - width, width, space);
  }
  if (!insertIntegers(values, count, (FEW >> 1) * count)) sortWhole(values, values, count, space);
}

/** Gives up after about so many moves, and returns whether it finished. */
function insertIntegers(values: Int32Array, count: int, moveLimit: int): boolean {
  for (let i = 1, moves = 0; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
    moves += i - at;
    if (moves > moveLimit) return false;
  }
  return true;
}

/** @hot */
function sortWhole(words: Int32Array, items: Int32Array, count: int, space: SortSpace): void {
  const varying = varyingBits(words, count);
  const lowest = 31 - Math.clz32(varying & -varying);
  if (varying !== 0) sortByBits(words, items, count, lowest, 32 - Math.clz32(varying) - lowest, space);
}

function varyingBits(words: Int32Array, count: int): int {
  let varying = 0;
  for (let i = 1; i < count; i++) varying |= words[i] ^ words[0];
  return varying;
}

function digitLimit(count: int): int {
  return lesser(MAX_DIGIT_BITS, 32 - Math.clz32(count));
}

function sortByBits(words: Int32Array, items: Int32Array, count: int, lowest: int, width: int, space: SortSpace): void {
  const { starts } = space;
  const passes = ((width + digitLimit(count) - 1) / digitLimit(count)) | 0;
  for (let pass = 0, shift = lowest; pass < passes; pass++) {
    const bits = ((lowest + width - shift) / (passes - pass)) | 0;
    const mask = (1 << bits) - 1;
    countDigits(pass & 1 ? space.words : words, count, shift, mask, starts);
    if (pass & 1) distribute(space.words, space.items, words, items, count, shift, mask, starts);
    else distribute(words, items, space.words, space.items, count, shift, mask, starts);
    shift += bits;
  }
  if (passes & 1) copyBack(words, items, count, space);
}

function countDigits(words: Int32Array, count: int, shift: int, mask: int, starts: Int32Array): void {
  for (let digit = 0; digit <= mask + 1; digit++) starts[digit] = 0;
  for (let i = 0; i < count; i++) starts[((words[i] >> shift) & mask) + 1]++;
  accumulate(starts, mask + 1);
}

function distribute(
  words: Int32Array,
  items: Int32Array,
  sortedWords: Int32Array,
  sortedItems: Int32Array,
  count: int,
  shift: int,
  mask: int,
  starts: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const word = words[i];
    const at = starts[(word >> shift) & mask]++;
    sortedWords[at] = word;
    sortedItems[at] = items[i];
  }
}

function copyBack(words: Int32Array, items: Int32Array, count: int, space: SortSpace): void {
  for (let i = 0; i < count; i++) {
    words[i] = space.words[i];
    items[i] = space.items[i];
  }
}
