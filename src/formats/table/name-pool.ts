import { withRoom } from '../../core/base/arrays.js';
import { mix } from '../../core/base/random.js';
import { textBetween } from '../bytes/records.js';
import { checkNameCount } from '../model/limits.js';

// The fields of a slot, side by side so that a look-up costs one cache miss. The two words of a key are a short name itself
// with its length, or else a hash and the complement of the length, and then the bytes are compared too.
const LOW = 0;
const HIGH = 1;
/** The name's number plus 1, so that 0 marks a free slot. */
const NUMBER = 2;
const START = 3;
const FIELDS = 4;
const MAX_SHORT = 7;

export const BATCH_SIZE = 256;

/** Numbers names straight from their bytes, in order of first appearance. A hash table with linear probing. */
export class NamePool {
  #slots = new Int32Array(FIELDS * 256);
  /** The different names, one after the other. */
  #bytes = new Uint8Array(1024);
  #ends = new Int32Array(256);
  #count = 0;

  /** For each name of a batch: its key. */
  readonly #keys = new Int32Array(2 * BATCH_SIZE + 1);

  /** Numbers `count` names, at most a batch. Name i runs from `bounds[2i]` up to `bounds[2i + 1]`. */
  numberAll(bytes: Uint8Array, bounds: Int32Array, count: number, numbers: Int32Array): void {
    const keys = this.#keys;
    for (let i = 0; i < 2 * count; i += 2) putKey(bytes, bounds[i], bounds[i + 1], keys, i);
    // In so short a loop the cache misses overlap. Unless its result is stored, the compiler drops the reads.
    const [slots, pool] = [this.#slots, this.#bytes];
    let fetched = 0;
    for (let i = 0; i < 2 * count; i += 2)
      fetched ^= pool[slots[firstSlot(slots, keys[i], keys[i + 1]) + START] & (keys[i + 1] >> 31)];
    keys[2 * BATCH_SIZE] = fetched;
    for (let i = 0; i < 2 * count; i += 2)
      numbers[i >> 1] = this.#numberOf(bytes, bounds[i], bounds[i + 1], keys[i], keys[i + 1]);
  }

  #numberOf(bytes: Uint8Array, start: number, end: number, low: number, high: number): number {
    const slots = this.#slots;
    const pool = this.#bytes;
    const length = end - start;
    let slot = firstSlot(slots, low, high);
    for (; slots[slot + NUMBER] !== 0; slot = (slot + FIELDS) & (slots.length - 1)) {
      if (slots[slot + LOW] !== low || slots[slot + HIGH] !== high) continue;
      let same = high < 0 ? 0 : length;
      for (const known = slots[slot + START]; same < length && pool[known + same] === bytes[start + same]; ) same++;
      if (same === length) return slots[slot + NUMBER] - 1;
    }
    slots[slot + LOW] = low;
    slots[slot + HIGH] = high;
    return this.#add(slot, bytes.subarray(start, end));
  }

  get count(): number {
    return this.#count;
  }

  nameOf(number: number): string {
    return textBetween(this.#bytes, this.#ends[number], this.#ends[number + 1]);
  }

  names(): string[] {
    const ends = this.#ends;
    const size = ends[this.#count];
    // Cutting up one string is quicker than decoding each name, and is right if no character took two bytes.
    const all = size < 2 ** 28 ? textBetween(this.#bytes, 0, size) : '';
    const name = (i: number) => (all.length === size ? all.slice(ends[i], ends[i + 1]) : this.nameOf(i));
    return Array.from({ length: this.#count }, (_, i) => name(i));
  }

  #add(slot: number, name: Uint8Array): number {
    const start = this.#ends[this.#count++];
    checkNameCount(this.#count);
    this.#bytes = withRoom(this.#bytes, start + name.length);
    this.#bytes.set(name, start);
    this.#ends = withRoom(this.#ends, this.#count + 1);
    this.#ends[this.#count] = start + name.length;
    this.#slots[slot + NUMBER] = this.#count;
    this.#slots[slot + START] = start;
    if (2 * FIELDS * this.#count > this.#slots.length) this.#slots = doubled(this.#slots);
    return this.#count - 1;
  }
}

function putKey(bytes: Uint8Array, start: number, end: number, keys: Int32Array, at: number): void {
  let low = 0;
  let high = end - start;
  if (high > MAX_SHORT) {
    // FNV-1a.
    low = 0x811c9dc5 | 0;
    high = ~high;
    for (let i = start; i < end; i++) low = Math.imul(low ^ bytes[i], 0x01000193);
  } else {
    const middle = Math.min(start + 4, end);
    for (let i = start; i < middle; i++) low = (low << 8) | bytes[i];
    for (let i = middle; i < end; i++) high = (high << 8) | bytes[i];
  }
  keys[at] = low;
  keys[at + 1] = high;
}

function firstSlot(slots: Int32Array, low: number, high: number): number {
  return Math.imul(mix(low ^ Math.imul(high, 0x9e3779b1)), FIELDS) & (slots.length - 1);
}

function doubled(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * old.length);
  for (let from = 0; from < old.length; from += FIELDS) {
    if (old[from + NUMBER] === 0) continue;
    let slot = firstSlot(slots, old[from + LOW], old[from + HIGH]);
    while (slots[slot + NUMBER] !== 0) slot = (slot + FIELDS) & (slots.length - 1);
    for (let field = 0; field < FIELDS; field++) slots[slot + field] = old[from + field];
  }
  return slots;
}
