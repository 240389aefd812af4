import { withRoom } from '../../core/base/arrays.js';
import type { Column, Fields } from '../../network/attributes.js';
import { unshared } from '../../network/attributes.js';
import { grouped } from '../../text/phrases.js';
import { textBetween } from '../bytes/records.js';
import { MAX_COLUMNS, tooLarge } from './limits.js';

// What each entry of a record is. For all kinds of text, the entry's number is that of its text.
const INTEGER = 0;
const BOOLEAN = 1;
const TEXT = 2;
const JSON_TEXT = 3;
const OBJECT = 4;
/** Any other number than an integer of 32 bits. The entry has its place among the floats. */
const FLOAT = 5;

const RECENT = 256;
const encoder = new TextEncoder();

/**
 * Records of named values, kept in typed arrays. A million objects with their strings would not fit on the heap.
 * Each record is a run of entries, so memory is linear however few keys the records share.
 */
export class RecordStore {
  count = 0;
  readonly #keys = new Map<string, number>();
  readonly #mostKeys: number;
  readonly #objects: unknown[] | undefined;
  #ends = new Int32Array(64);
  #entryCount = 0;
  #entryKeys = new Uint16Array(64);
  #kinds = new Uint8Array(64);
  #numbers = new Int32Array(64);
  #floats = new Float64Array(64);
  #floatCount = 0;
  /** Text i is the UTF-8 from `textEnds[i]` up to `textEnds[i + 1]`. Entries may share one. */
  #textEnds = new Int32Array(64);
  #textCount = 0;
  #bytes = new Uint8Array(1024);
  /** Texts that were read lately, each at the remainder of its number. */
  readonly #recent = { numbers: new Int32Array(RECENT).fill(-1), texts: new Array<string>(RECENT).fill('') };

  /** Nested values are stored as JSON, unless they come from a program and so must keep their types. */
  constructor({ keepsObjects = false, mostKeys = MAX_COLUMNS } = {}) {
    this.#mostKeys = mostKeys;
    this.#objects = keepsObjects ? [] : undefined;
  }

  /** Returns the record's number. */
  add(fields?: Fields): number {
    for (const name in fields) this.set(name, fields[name]);
    this.#ends = withRoom(this.#ends, this.count + 2);
    this.#ends[++this.count] = this.#entryCount;
    return this.count - 1;
  }

  /** Gives the next record a value. */
  set(name: string, value: unknown): void {
    const key = this.keyOf(name);
    if (value === undefined || value === null) return;
    if (typeof value === 'number') this.#addNumber(key, value);
    else if (typeof value === 'boolean') this.#addEntry(key, BOOLEAN, +value);
    else if (typeof value === 'string') this.#addEntry(key, TEXT, this.#addText(value));
    else if (this.#objects) this.#addEntry(key, OBJECT, this.#objects.push(unshared(value)) - 1);
    else this.#addEntry(key, JSON_TEXT, this.#addText(JSON.stringify(value)));
  }

  /** As `set`, by the numbers that `keyOf` and `addBytes` gave. */
  setText(key: number, text: number): void {
    this.#addEntry(key, TEXT, text);
  }

  keyOf(name: string): number {
    return this.#keys.get(name) ?? this.#newKey(name);
  }

  /** Keeps a text of UTF-8 for any number of records, and returns its number. */
  addBytes(bytes: Uint8Array, start: number, end: number): number {
    const first = this.#textEnds[this.#textCount];
    this.#bytes = withRoom(this.#bytes, first + end - start);
    for (let at = start; at < end; at++) {
      if (bytes[at] > 0x7f) return this.#addText(textBetween(bytes, start, end));
      this.#bytes[first + at - start] = bytes[at];
    }
    return this.#endText(first + end - start);
  }

  columns(except: readonly string[] = []): Map<string, Column> {
    const named = [...this.#keys].filter(([name]) => !except.includes(name));
    return new Map(named.map(([name, key]) => [name, this.#columnOf(key)]));
  }

  /** Only the columns that these records fill, in the order in which they do. A record of −1 is passed over. */
  columnsIn(records: Int32Array): Map<string, Column> {
    const [names, keys] = [[...this.#keys.keys()], new Set<number>()];
    for (let i = 0; i < records.length; i++) {
      if (records[i] < 0) continue;
      for (let entry = this.#ends[records[i]]; entry < this.#ends[records[i] + 1]; entry++)
        keys.add(this.#entryKeys[entry]);
    }
    return new Map(Array.from(keys, (key) => [names[key], this.#columnOf(key)]));
  }

  #columnOf(key: number): Column {
    return Object.assign((record: number) => this.#valueOf(record, key), { filled: () => this.#having(key) });
  }

  #having(key: number): Uint8Array {
    const [flags, keys] = [new Uint8Array(this.count), this.#entryKeys.subarray(0, this.#entryCount)];
    for (let entry = keys.indexOf(key), record = 0; entry >= 0; entry = keys.indexOf(key, entry + 1)) {
      while (this.#ends[record + 1] <= entry) record++;
      flags[record] = 1;
    }
    return flags;
  }

  #newKey(name: string): number {
    if (this.#keys.size === this.#mostKeys) throw tooLarge('the number of attributes', grouped(this.#mostKeys));
    return this.#keys.set(name, this.#keys.size).size - 1;
  }

  #addEntry(key: number, kind: number, number: number): void {
    const entry = this.#entryCount++;
    if (entry === this.#kinds.length) {
      this.#entryKeys = withRoom(this.#entryKeys, this.#entryCount);
      this.#kinds = withRoom(this.#kinds, this.#entryCount);
      this.#numbers = withRoom(this.#numbers, this.#entryCount);
    }
    this.#entryKeys[entry] = key;
    this.#kinds[entry] = kind;
    this.#numbers[entry] = number;
  }

  #addNumber(key: number, value: number): void {
    if (Object.is(value, value | 0)) {
      this.#addEntry(key, INTEGER, value);
      return;
    }
    if (this.#floatCount === this.#floats.length) this.#floats = withRoom(this.#floats, this.#floatCount + 1);
    this.#floats[this.#floatCount] = value;
    this.#addEntry(key, FLOAT, this.#floatCount++);
  }

  #addText(text: string): number {
    const start = this.#textEnds[this.#textCount];
    this.#bytes = withRoom(this.#bytes, start + 3 * text.length);
    let length = 0;
    // Calling the encoder costs more than a short word does.
    while (length < text.length && text.charCodeAt(length) < 0x80)
      this.#bytes[start + length] = text.charCodeAt(length++);
    if (length < text.length) length = encoder.encodeInto(text.normalize(), this.#bytes.subarray(start)).written;
    return this.#endText(start + length);
  }

  #endText(end: number): number {
    if (this.#textCount + 1 === this.#textEnds.length) this.#textEnds = withRoom(this.#textEnds, this.#textCount + 2);
    this.#textEnds[this.#textCount + 1] = end;
    return this.#textCount++;
  }

  #textAt(number: number): string {
    const { numbers, texts } = this.#recent;
    const slot = number % RECENT;
    if (numbers[slot] !== number)
      texts[slot] = textBetween(this.#bytes, this.#textEnds[number], this.#textEnds[number + 1]);
    numbers[slot] = number;
    return texts[slot];
  }

  #valueOf(record: number, key: number): unknown {
    const first = this.#ends[record];
    const end = this.#ends[record + 1];
    // Where all records have the same keys, the key's number is its place.
    let entry = first + key < end && this.#entryKeys[first + key] === key ? first + key : first;
    while (entry < end && this.#entryKeys[entry] !== key) entry++;
    if (!(entry < end)) return undefined;
    const number = this.#numbers[entry];
    const kind = this.#kinds[entry];
    if (kind <= BOOLEAN) return kind === INTEGER ? number : number === 1;
    if (kind === FLOAT) return this.#floats[number];
    if (kind === OBJECT) return this.#objects?.[number];
    const text = this.#textAt(number);
    return kind === TEXT ? text : JSON.parse(text);
  }
}
