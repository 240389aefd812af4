import { withRoom } from '../../core/base/arrays.js';
import { mix } from '../../core/base/random.js';
import { textBetween } from '../bytes/records.js';
import { checkNameCount } from '../model/limits.js';

// The fields of a slot, side by side so that a look-up costs one cache miss before the bytes are compared.
const HASH = 0;
/** The name's number plus 1, so that 0 marks a free slot. */
const NUMBER = 1;
const START = 2;
const LENGTH = 3;
const FIELDS = 4;

export const BATCH_SIZE = 256;

/** Numbers names straight from their bytes, in order of first appearance. A hash table with linear probing. */
export class NamePool {
  #slots = new Int32Array(FIELDS * 256);
  /** The different names, one after the other. */
  #bytes = new Uint8Array(1024);
  #ends = new Int32Array(256);
  #count = 0;

  readonly #hashes = new Int32Array(BATCH_SIZE + 1);

  /** Numbers `count` names, at most a batch. Name i runs from `bounds[2i]` up to `bounds[2i + 1]`. */
  numberAll(bytes: Uint8Array, bounds: Int32Array, count: number, numbers: Int32Array): void {
    const hashes = this.#hashes;
    for (let i = 0; i < count; i++) hashes[i] = hashBytes(bytes, bounds[2 * i], bounds[2 * i + 1]);
    // In so short a loop the cache misses overlap. Unless its result is stored, the compiler drops the reads.
    const [slots, pool] = [this.#slots, this.#bytes];
    let fetched = 0;
    for (let i = 0; i < count; i++) fetched ^= pool[slots[firstSlot(slots, hashes[i]) + START]];
    hashes[BATCH_SIZE] = fetched;
    for (let i = 0; i < count; i++) numbers[i] = this.#numberOf(bytes, bounds[2 * i], bounds[2 * i + 1], hashes[i]);
  }

  #numberOf(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const pool = this.#bytes;
    const length = end - start;
    let slot = firstSlot(slots, hash);
    for (; slots[slot + NUMBER] !== 0; slot = (slot + FIELDS) & (slots.length - 1)) {
      if (slots[slot + HASH] !== hash || slots[slot + LENGTH] !== length) continue;
      let same = 0;
      for (const known = slots[slot + START]; same < length && pool[known + same] === bytes[start + same]; ) same++;
      if (same === length) return slots[slot + NUMBER] - 1;
    }
    return this.#add(slot, hash, bytes.subarray(start, end));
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

  #add(slot: number, hash: number, name: Uint8Array): number {
    const start = this.#ends[this.#count++];
    checkNameCount(this.#count);
    this.#bytes = withRoom(this.#bytes, start + name.length);
    this.#bytes.set(name, start);
    this.#ends = withRoom(this.#ends, this.#count + 1);
    this.#ends[this.#count] = start + name.length;
    this.#slots[slot + HASH] = hash;
    this.#slots[slot + NUMBER] = this.#count;
    this.#slots[slot + START] = start;
    this.#slots[slot + LENGTH] = name.length;
    if (2 * FIELDS * this.#count > this.#slots.length) this.#slots = doubled(this.#slots);
    return this.#count - 1;
  }
}

/** FNV-1a. */
function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

function firstSlot(slots: Int32Array, hash: number): number {
  return Math.imul(mix(hash), FIELDS) & (slots.length - 1);
}

function doubled(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * old.length);
  for (let from = 0; from < old.length; from += FIELDS) {
    if (old[from + NUMBER] === 0) continue;
    let slot = firstSlot(slots, old[from + HASH]);
    while (slots[slot + NUMBER] !== 0) slot = (slot + FIELDS) & (slots.length - 1);
    for (let field = 0; field < FIELDS; field++) slots[slot + field] = old[from + field];
  }
  return slots;
}
