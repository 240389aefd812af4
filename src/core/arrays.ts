// The engine shares these loops, so the JIT compiles each once instead of once for every caller.

/** 0, 1, …, count − 1. */
export function identity(count: number): Int32Array {
  const ids = new Int32Array(count);
  for (let i = 0; i < count; i++) ids[i] = i;
  return ids;
}

/** The integers `values[at[0]]`, `values[at[1]]`, … */
export function gatherIds(values: ArrayLike<number>, at: ArrayLike<number>): Int32Array {
  const gathered = new Int32Array(at.length);
  for (let i = 0; i < gathered.length; i++) gathered[i] = values[at[i]];
  return gathered;
}

/** As `gatherIds`, for numbers of any size. */
export function gatherWeights(values: ArrayLike<number>, at: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(at.length);
  for (let i = 0; i < gathered.length; i++) gathered[i] = values[at[i]];
  return gathered;
}

/** `sums[i]` is the total of the first `i` values. */
export function prefixSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

/** Turns counts into running totals, in place. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** The first index in [first, end) of the ascending `values` whose value is at least `value`, else `end`. */
export function lowerBound(values: Int32Array, first: number, end: number, value: number): number {
  let low = first;
  for (let size = end - first; size > 0; size >>= 1) {
    // Arithmetic instead of a branch that would be mispredicted half the time.
    low += ((size + 1) >> 1) & ((values[low + (size >> 1)] - value) >> 31);
  }
  return low;
}

type Column = Int32Array | Float64Array | Uint8Array;

/** The array itself if it holds `length` items, else a copy with room to spare. */
export function withRoom<T extends Column>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
