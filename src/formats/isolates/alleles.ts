// What a cell of a profile means, and the numbering of each locus's alleles.

import { mix } from '../../core/base/random.js';
import type { Records } from '../bytes/records.js';
import { NamePool } from '../table/name-pool.js';
import { HASH, NO_CALL_CODE } from './signs.js';

/** The value of a cell that is no call, and of one that is not understood. Alleles that are not short numbers lie below. */
export const [NO_CALL, UNKNOWN] = [0, -1];

const NO_VALUE = /^(-+|0+(\.0*)?|-\d{1,4}(\.0*)?|N|NA|N\/A|NaN|None|null|\?)$/i;
/** chewBBACA marks the first sight of an allele with INF-, and one that only the local schema has with a star. */
const NUMBERED = /^(?:INF-)?([*-]?)0*(\d+)(?:\.0+)?$/;
const MAX_DIGITS = 9;

/** Gives equal alleles equal values, however they are spelt. A text is looked at once. */
export class AlleleValues {
  readonly #pool = new NamePool();
  readonly #values: number[] = [];
  readonly #long = new Map<string, number>();
  readonly #bounds = new Int32Array(2);
  readonly #number = new Int32Array(1);

  of(records: Records, cell: number): number {
    const { bytes, bounds } = records;
    const start = bounds[2 * cell];
    const end = bounds[2 * cell + 1];
    if (end - start <= MAX_DIGITS) {
      let value = 0;
      let at = start;
      for (; at < end && bytes[at] >= 0x30 && bytes[at] <= 0x39; at++) value = 10 * value + bytes[at] - 0x30;
      if (at === end) return value;
    }
    this.#bounds[0] = start;
    this.#bounds[1] = end;
    this.#pool.numberAll(bytes, this.#bounds, 1, this.#number);
    if (this.#number[0] === this.#values.length) this.#values.push(this.#meaning(records.text(cell)));
    return this.#values[this.#number[0]];
  }

  #meaning(text: string): number {
    if (NO_VALUE.test(text) || NO_CALL_CODE.test(text)) return NO_CALL;
    const [, mark, digits] = NUMBERED.exec(text) ?? [];
    if (mark === '' && digits.length <= MAX_DIGITS) return Number(digits);
    const name = digits === undefined ? text.replace(/^INF-/, '') : mark + digits;
    if (digits === undefined && !HASH.test(name)) return UNKNOWN;
    if (!this.#long.has(name)) this.#long.set(name, UNKNOWN - 1 - this.#long.size);
    return this.#long.get(name) as number;
  }
}

/** The fields of a slot. One whose number is 0 is free. */
const [LOCUS, VALUE, NUMBER, FIELDS] = [0, 1, 2, 4];

/** Numbers each locus's alleles from 1, in order of first appearance. A hash table with linear probing. */
export class AlleleNumbers {
  /** By locus. */
  readonly counts: Int32Array;
  #slots = new Int32Array(FIELDS * 1024);
  #size = 0;

  constructor(locusCount: number) {
    this.counts = new Int32Array(locusCount);
  }

  of(locus: number, value: number): number {
    const slots = this.#slots;
    const slot = slotOf(slots, locus, value);
    if (slots[slot + NUMBER] !== 0) return slots[slot + NUMBER];
    slots[slot + LOCUS] = locus;
    slots[slot + VALUE] = value;
    slots[slot + NUMBER] = ++this.counts[locus];
    if (2 * FIELDS * ++this.#size > slots.length) this.#grow();
    return this.counts[locus];
  }

  #grow(): void {
    const [old, slots] = [this.#slots, new Int32Array(2 * this.#slots.length)];
    for (let from = 0; from < old.length; from += FIELDS) {
      if (old[from + NUMBER] === 0) continue;
      const slot = slotOf(slots, old[from + LOCUS], old[from + VALUE]);
      for (let field = 0; field < FIELDS; field++) slots[slot + field] = old[from + field];
    }
    this.#slots = slots;
  }
}

function slotOf(slots: Int32Array, locus: number, value: number): number {
  let slot = Math.imul(mix(Math.imul(locus, 0x9e3779b1) ^ value), FIELDS) & (slots.length - 1);
  while (slots[slot + NUMBER] !== 0 && (slots[slot + LOCUS] !== locus || slots[slot + VALUE] !== value))
    slot = (slot + FIELDS) & (slots.length - 1);
  return slot;
}
