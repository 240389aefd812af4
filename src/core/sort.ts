// Stable radix sorting in O(n). Keys travel with their items, so every pass reads memory in order.
import { accumulate, gatherIds, identity } from './arrays.js';

/** Up to this many items, insertion beats clearing the digit counts. */
const FEW = 48;
const MAX_DIGIT_BITS = 11;
const digitStarts = new Int32Array((1 << MAX_DIGIT_BITS) + 1);

const LOW_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;
const HIGH_WORD = 1 - LOW_WORD;

/** The indexes of `keys` in ascending order of key, equal keys in input order. Keys are any numbers but NaN. */
export function sortedOrder(keys: ArrayLike<number>): Int32Array {
  const order = identity(keys.length);
  const words = new Int32Array(keys.length);
  if (keys.length <= FEW) insertByKey(order, keys);
  else if (copyIfSmallIntegers(keys, words)) sortByWord(words, order);
  else sortByFloat(keys, words, order);
  return order;
}

function insertByKey(order: Int32Array, keys: ArrayLike<number>): void {
  for (let item = 1; item < order.length; item++) {
    let at = item;
    for (; at > 0 && keys[order[at - 1]] > keys[item]; at--) order[at] = order[at - 1];
    order[at] = item;
  }
}

function copyIfSmallIntegers(keys: ArrayLike<number>, words: Int32Array): boolean {
  for (let i = 0; i < words.length; i++) {
    const key = keys[i];
    if (key >>> 0 !== key) return false;
    words[i] = key;
  }
  return true;
}

function sortByFloat(keys: ArrayLike<number>, low: Int32Array, order: Int32Array): void {
  const high = new Int32Array(low.length);
  splitFloats(keys, low, high);
  sortByWord(low, order);
  sortByWord(gatherIds(high, order), order);
}

/** Writes each key as two words whose unsigned order is the order of the numbers. */
function splitFloats(keys: ArrayLike<number>, low: Int32Array, high: Int32Array): void {
  const float = new Float64Array(1);
  const words = new Int32Array(float.buffer);
  for (let i = 0; i < low.length; i++) {
    float[0] = keys[i] + 0; // −0 must tie with 0
    const sign = words[HIGH_WORD] >> 31;
    const magnitude = words[LOW_WORD];
    // Negating rather than inverting keeps trailing zero bits, which then need no pass.
    low[i] = (magnitude ^ sign) - sign;
    high[i] = (words[HIGH_WORD] ^ (sign | (1 << 31))) + (sign & +(magnitude === 0));
  }
}

/** Sorts `words` as unsigned integers, in place, and moves `items` along with them. */
export function sortByWord(words: Int32Array, items: Int32Array): void {
  const varying = varyingBits(words);
  if (varying === 0) return;
  const lowest = 31 - Math.clz32(varying & -varying);
  const width = 32 - Math.clz32(varying) - lowest;
  const passes = Math.ceil(width / Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(words.length)));
  const digitBits = Math.ceil(width / passes);
  const starts = digitStarts.subarray(0, (1 << digitBits) + 1);
  let source: Int32Array[] = [words, items];
  let target: Int32Array[] = [new Int32Array(words.length), new Int32Array(words.length)];
  for (let shift = lowest; shift < lowest + width; shift += digitBits) {
    countDigits(source[0], shift, starts.fill(0));
    accumulate(starts);
    distribute(source[0], source[1], target[0], target[1], shift, starts);
    [source, target] = [target, source];
  }
  if (source[0] !== words) {
    words.set(source[0]);
    items.set(source[1]);
  }
}

function varyingBits(words: Int32Array): number {
  let varying = 0;
  for (let i = 1; i < words.length; i++) varying |= words[i] ^ words[0];
  return varying;
}

function countDigits(words: Int32Array, shift: number, starts: Int32Array): void {
  const mask = starts.length - 2;
  for (let i = 0; i < words.length; i++) starts[((words[i] >>> shift) & mask) + 1]++;
}

function distribute(
  words: Int32Array,
  items: Int32Array,
  sortedWords: Int32Array,
  sortedItems: Int32Array,
  shift: number,
  starts: Int32Array,
): void {
  const mask = starts.length - 2;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const at = starts[(word >>> shift) & mask]++;
    sortedWords[at] = word;
    sortedItems[at] = items[i];
  }
}

/** Sorts the first `count` of the non-negative `values` in place. */
export function sortIntegers(values: Int32Array, count: number): void {
  if (count <= FEW) insertIntegers(values, count);
  else if (count <= 512) values.subarray(0, count).sort();
  else sortByWord(values.subarray(0, count), new Int32Array(count));
}

function insertIntegers(values: Int32Array, count: number): void {
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
