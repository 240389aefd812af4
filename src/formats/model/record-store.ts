import { withRoom } from '../../core/base/arrays.js';
import type { Column, Fields } from '../../network/attributes.js';
import { unshared } from '../../network/attributes.js';
import { grouped } from '../../text/phrases.js';
import { textBetween } from '../bytes/records.js';
import { MAX_COLUMNS, tooLarge } from './limits.js';

// What each entry of a record is. For all kinds of text, the entry's number is where its bytes start.
const NUMBER = 0;
const BOOLEAN = 1;
const TEXT = 2;
const JSON_TEXT = 3;
const OBJECT = 4;

const encoder = new TextEncoder();

/**
 * Records of named values, kept in typed arrays. A million objects with their strings would not fit on the heap.
 * Each record is a run of entries, so memory is linear however few keys the records share.
 */
export class RecordStore {
  count = 0;
  readonly #keys = new Map<string, number>();
  readonly #objects: unknown[] | undefined;
  #ends = new Int32Array(64);
  #entryCount = 0;
  #entryKeys = new Uint16Array(64);
  #kinds = new Uint8Array(64);
  #numbers = new Float64Array(64);
  #lengths = new Int32Array(64);
  #bytes = new Uint8Array(1024);
  #byteCount = 0;

  /** Nested values are stored as JSON, unless they come from a program and so must keep their types. */
  constructor({ keepsObjects = false } = {}) {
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
    const key = this.#keys.get(name) ?? this.#newKey(name);
    if (value === undefined || value === null) return;
    const entry = this.#entryCount++;
    if (entry === this.#kinds.length) this.#grow();
    this.#entryKeys[entry] = key;
    if (typeof value === 'number' || typeof value === 'boolean') {
      this.#kinds[entry] = typeof value === 'number' ? NUMBER : BOOLEAN;
      this.#numbers[entry] = +value;
    } else if (typeof value === 'string') {
      this.#setText(entry, TEXT, value);
    } else if (this.#objects) {
      this.#kinds[entry] = OBJECT;
      this.#numbers[entry] = this.#objects.push(unshared(value)) - 1;
    } else {
      this.#setText(entry, JSON_TEXT, JSON.stringify(value));
    }
  }

  columns(except: readonly string[] = []): Map<string, Column> {
    const named = [...this.#keys].filter(([name]) => !except.includes(name));
    const columnOf = (key: number) =>
      Object.assign((record: number) => this.#valueOf(record, key), { filled: () => this.#having(key) });
    return new Map(named.map(([name, key]) => [name, columnOf(key)]));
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
    if (this.#keys.size === MAX_COLUMNS) throw tooLarge('the number of attributes', grouped(MAX_COLUMNS));
    return this.#keys.set(name, this.#keys.size).size - 1;
  }

  #grow(): void {
    this.#entryKeys = withRoom(this.#entryKeys, this.#entryCount);
    this.#kinds = withRoom(this.#kinds, this.#entryCount);
    this.#numbers = withRoom(this.#numbers, this.#entryCount);
    this.#lengths = withRoom(this.#lengths, this.#entryCount);
  }

  #setText(entry: number, kind: number, text: string): void {
    const start = this.#byteCount;
    this.#bytes = withRoom(this.#bytes, start + 3 * text.length);
    let length = 0;
    // Calling the encoder costs more than a short word does.
    while (length < text.length && text.charCodeAt(length) < 0x80)
      this.#bytes[start + length] = text.charCodeAt(length++);
    if (length < text.length) length = encoder.encodeInto(text.normalize(), this.#bytes.subarray(start)).written;
    this.#kinds[entry] = kind;
    this.#numbers[entry] = start;
    this.#lengths[entry] = length;
    this.#byteCount += length;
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
    if (kind <= BOOLEAN) return kind === NUMBER ? number : number === 1;
    if (kind === OBJECT) return this.#objects?.[number];
    const text = textBetween(this.#bytes, number, number + this.#lengths[entry]);
    return kind === TEXT ? text : JSON.parse(text);
  }
}
