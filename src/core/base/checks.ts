import { SpanwiseError } from './errors.js';
import type { int } from './memory.js';

/** Throws unless `value` is an integer with 0 ≤ value < count. */
export function checkIndex(what: string, value: number, count: number): void {
  if (!isIndex(value, count)) throw outOfRange(what, value, count);
}

function outOfRange(what: string, value: number, count: number): SpanwiseError {
  const allowed = count > 0 ? `use an integer from 0 to ${count - 1}` : 'there are none';
  return new SpanwiseError('invalid-argument', `${what} ${value} is out of range: ${allowed}.`, value);
}

export function checkIndexes(what: string, values: ArrayLike<number>, count: number): void {
  const bad = findOutOfRange(values, count);
  if (bad >= 0) throw outOfRange(what, values[bad], count);
}

/** @hot */
function findOutOfRange(values: ArrayLike<number>, count: int): int {
  for (let i = 0; i < values.length; i++) if (!isIndex(values[i], count)) return i;
  return -1;
}

export function isIndex(value: int, count: int): boolean {
  return value >= 0 && value < count && (value | 0) === value;
}

export function checkSameLength(what: string, ...arrays: ArrayLike<unknown>[]): void {
  const lengths = arrays.map((array) => array.length);
  if (lengths.some((length) => length !== lengths[0])) {
    throw new SpanwiseError('invalid-argument', `${what} must be equally long, not ${lengths.join(', ')}.`, lengths);
  }
}

/** A misspelt option would otherwise give the answer to another question. */
export function checkOptions(options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null)
    throw new SpanwiseError('invalid-argument', `The options must be an object, not ${options}.`, options);
  for (const key in options) {
    if (known.includes(key)) continue;
    throw new SpanwiseError('invalid-argument', `There is no option "${key}": use ${known.join(', ')}.`, key);
  }
}
