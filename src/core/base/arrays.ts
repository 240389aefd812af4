import { floats, type int, ints } from './memory.js';

/** 0, 1, …, count − 1. */
export function identity(count: number): Int32Array {
  const ids = ints(count);
  countUp(ids);
  return ids;
}

/** @hot */
function countUp(ids: Int32Array): void {
  for (let i = 0; i < ids.length; i++) ids[i] = i;
}

export function copyIds(values: ArrayLike<number>): Int32Array {
  const copy = ints(values.length);
  copy.set(values);
  return copy;
}

export function copyWeights(values: ArrayLike<number>): Float64Array {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}

/** The integers `values[at[0]]`, `values[at[1]]`, … */
export function gatherIds(values: ArrayLike<number>, at: ArrayLike<number>): Int32Array {
  const gathered = ints(at.length);
  fetchIds(values, at, gathered);
  return gathered;
}

/** @hot */
function fetchIds(values: ArrayLike<number>, at: ArrayLike<number>, gathered: Int32Array): void {
  for (let i = 0; i < gathered.length; i++) gathered[i] = values[at[i]];
}

/** As `gatherIds`, for numbers of any size. */
export function gatherWeights(values: ArrayLike<number>, at: ArrayLike<number>): Float64Array {
  const gathered = floats(at.length);
  fetchWeights(values, at, gathered);
  return gathered;
}

/** @hot */
function fetchWeights(values: ArrayLike<number>, at: ArrayLike<number>, gathered: Float64Array): void {
  for (let i = 0; i < gathered.length; i++) gathered[i] = values[at[i]];
}

/** Where each item of a permutation stands in it. */
export function inverse(order: Int32Array): Int32Array {
  const places = ints(order.length);
  invertInto(order, places);
  return places;
}

/** @hot */
export function invertInto(order: Int32Array, places: Int32Array): void {
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
}

/** `sums[i]` is the total of the first `i` values. */
export function prefixSums(values: Float64Array): Float64Array {
  const sums = floats(values.length + 1);
  addUp(values, sums);
  return sums;
}

/** @hot */
function addUp(values: Float64Array, sums: Float64Array): void {
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
}

/** Turns the first `size` counts into running totals, in place. */
export function accumulate(counts: Int32Array, size: int): void {
  for (let i = 0, total = 0; i < size; i++) {
    total += counts[i];
    counts[i] = total;
  }
}

/** `Math.min` for integers within ±2^30, without the branch that random data would mispredict. */
export function lesser(a: int, b: int): int {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

/** The first index in [first, end) of the ascending `values` whose value is at least `value`, else `end`. */
export function lowerBound(values: Int32Array, first: int, end: int, value: int): int {
  let low = first;
  for (let size = end - first; size > 0; size >>= 1) {
    // Arithmetic instead of a branch that would be mispredicted half the time.
    low += ((size + 1) >> 1) & ((values[low + (size >> 1)] - value) >> 31);
  }
  return low;
}

type Column = Int32Array | Float64Array | Uint8Array | Uint16Array;

/** The array itself if it holds `length` items, else a copy with room to spare. */
export function withRoom<T extends Column>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The numbers below `count` that pass a test. A typed array's own `filter` takes several times as long. */
export function indexesWhere(count: number, passes: (index: number) => unknown): Int32Array {
  const found = new Int32Array(count);
  let length = 0;
  for (let index = 0; index < count; index++) if (passes(index)) found[length++] = index;
  return 2 * length < count ? found.slice(0, length) : found.subarray(0, length);
}

/** The least number below `count` that passes a test, or −1. */
export function firstWhere(count: number, passes: (index: number) => unknown): number {
  for (let index = 0; index < count; index++) if (passes(index)) return index;
  return -1;
}

/** The places of the flags that are set. */
export function whereSet(flags: Uint8Array): Int32Array {
  const places = new Int32Array(flags.length);
  let count = 0;
  for (let place = 0; place < flags.length; place++) if (flags[place]) places[count++] = place;
  return places.slice(0, count);
}

/** For each of `count` items: its place in the list, or −1. */
export function placesIn(list: ArrayLike<number>, count: number): Int32Array {
  const places = new Int32Array(count).fill(-1);
  for (let place = 0; place < list.length; place++) places[list[place]] = place;
  return places;
}

/** For each of `count` items: whether any of the lists has it. */
export function flagsAt(count: number, ...lists: ArrayLike<number>[]): Uint8Array {
  const flags = new Uint8Array(count);
  for (const list of lists) for (let i = 0; i < list.length; i++) flags[list[i]] = 1;
  return flags;
}

/** The place of a value among ascending ones, or −1. */
export function binarySearch(values: ArrayLike<number>, value: number, first = 0, end = values.length): number {
  let low = first;
  for (let high = end; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low < end && values[low] === value ? low : -1;
}
