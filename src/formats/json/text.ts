// JSON taken apart in its bytes. Only one feature, node or edge at a time ever becomes objects.

import type { SpanwiseError } from '../../core/base/errors.js';
import type { Fields } from '../../network/attributes.js';
import { textBetween } from '../bytes/records.js';
import { checkSize, MAX_DEPTH, MAX_ITEM_BYTES, tooDeep } from '../model/limits.js';
import { badInput, lineAt } from '../model/reading.js';

const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_LIST, OPEN_OBJECT] = [0x5b, 0x7b];
/** Each closing bracket is two codes after its opening one. */
const CLOSING = 2;
/** What only Python writes, and integers that a float might round. */
const UNUSUAL = /NaN|Infinity|[^\d.]\d{16}/;

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value that has not been parsed. */
export class JsonText {
  readonly start: number;
  readonly end: number;
  readonly #bytes: Uint8Array;

  private constructor(bytes: Uint8Array, start: number) {
    this.#bytes = bytes;
    this.start = start;
    this.end = endOfValue(bytes, start);
  }

  /** The values of a file: one, or for JSON Lines one a line. */
  static *all(bytes: Uint8Array): Generator<JsonText> {
    for (let at = skipSpace(bytes, 0); at < bytes.length; ) {
      const value = new JsonText(bytes, at);
      yield value;
      at = skipSpace(bytes, value.end);
    }
  }

  get isList(): boolean {
    return this.#bytes[this.start] === OPEN_LIST;
  }

  get isObject(): boolean {
    return this.#bytes[this.start] === OPEN_OBJECT;
  }

  /** How far through its file it lies. */
  get share(): number {
    return this.end / this.#bytes.length;
  }

  /** Those of a list; or of an object, its keys and values in turn. */
  *items(): Generator<JsonText> {
    const bytes = this.#bytes;
    let at = skipSpace(bytes, this.start + 1);
    if (!(this.isList || this.isObject)) return;
    for (let count = 0; at < this.end - 1 || count > 0; count++) {
      const item = new JsonText(bytes, at);
      const isKey = this.isObject && count % 2 === 0;
      if (isKey && bytes[at] !== QUOTE) throw invalid(bytes, at, 'a key must stand in double quotes');
      yield item;
      at = skipSpace(bytes, item.end);
      if (at === this.end - 1 && !isKey && bytes[at] === bytes[this.start] + CLOSING) return;
      if (bytes[at] !== (isKey ? COLON : COMMA)) throw invalid(bytes, at, `a ${isKey ? 'colon' : 'comma'} is missing`);
      at = skipSpace(bytes, at + 1);
    }
  }

  *entries(): Generator<[string, JsonText]> {
    let key: string | undefined;
    for (const item of this.isObject ? this.items() : []) {
      if (key !== undefined) yield [key, item];
      key = key === undefined ? (item.parse() as string) : undefined;
    }
  }

  first(): JsonText | undefined {
    return this.items().next().value;
  }

  /** Python's NaN is null. Infinity, and an integer that a float would round, stay text. */
  parse(): unknown {
    if (this.end - this.start > MAX_ITEM_BYTES)
      checkSize(`line ${lineAt(this.#bytes, this.start)}: this one value`, Infinity, MAX_ITEM_BYTES);
    const text = textBetween(this.#bytes, this.start, this.end);
    const tidy = UNUSUAL.test(text) || /^\d{16}/.test(text) ? tidied(text) : text;
    try {
      return JSON.parse(tidy);
    } catch (error) {
      const { message } = error as SyntaxError;
      const offset = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
      const cause = message.replace(/ (in JSON )?at position.*| is not valid JSON/s, '').replace(/\s+/g, ' ');
      throw invalid(this.#bytes, this.start, cause, lineAt(tidy, offset) - 1);
    }
  }
}

function invalid(bytes: Uint8Array, offset: number, cause: string, laterLines = 0): SpanwiseError {
  return badInput(
    `line ${lineAt(bytes, offset) + laterLines}: this is not valid JSON (${cause}). Correct it, or check whether the file was cut off.`,
  );
}

function skipSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] <= 0x20) at++;
  return at;
}

function endOfValue(bytes: Uint8Array, start: number): number {
  let at = start;
  if (bytes[at] !== QUOTE && (bytes[at] | 0x20) !== OPEN_OBJECT) {
    while (at < bytes.length && bytes[at] > 0x20 && bytes[at] !== COMMA && (bytes[at] | 0x20) !== OPEN_OBJECT + CLOSING)
      at++;
    if (at === start) throw invalid(bytes, at, 'a value is missing');
    return at;
  }
  for (let depth = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) for (at++; at < bytes.length && bytes[at] !== QUOTE; ) at += bytes[at] === BACKSLASH ? 2 : 1;
    else if ((byte | 0x20) === OPEN_OBJECT + CLOSING) depth--;
    else if ((byte | 0x20) !== OPEN_OBJECT) continue;
    else if (++depth > MAX_DEPTH) throw tooDeep(lineAt(bytes, at));
    if (depth === 0 && at < bytes.length) return at + 1;
  }
  throw invalid(bytes, bytes.length, 'it ends too early');
}

function tidied(text: string): string {
  const landmarks = /"|NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;
  const pieces: string[] = [];
  let copied = 0;
  for (let match = landmarks.exec(text); match; match = landmarks.exec(text)) {
    const [word] = match;
    if (word === '"') {
      let at = match.index + 1;
      while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      landmarks.lastIndex = at + 1;
    } else if (!Number.isSafeInteger(Number(word))) {
      pieces.push(text.slice(copied, match.index), word === 'NaN' ? 'null' : `"${word}"`);
      copied = landmarks.lastIndex;
    }
  }
  return pieces.join('') + text.slice(copied);
}

/** Visits the objects of a list, which messages call `key`. */
export function forEachRecord(
  list: Iterable<JsonText>,
  key: string,
  visit: (record: Fields, index: number) => void,
  onProgress?: (share: number) => void,
): void {
  let index = 0;
  for (const item of list) {
    const record = item.parse();
    if (!isRecord(record)) throw badInput(`${key}[${index}]: this is not an object. Correct it.`, record);
    visit(record, index++);
    if (index % 0x4000 === 0) onProgress?.(item.share);
  }
}
