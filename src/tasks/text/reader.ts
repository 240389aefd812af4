import { SpanwiseError } from '../../core/base/errors.js';
import { type Arena, type int, ints } from '../../core/base/memory.js';
import { findWord, MAX_INTEGER, Scanner } from './scanner.js';
import { type ByteSource, hasBytes, plainText } from './source.js';

/** One number of an input format: its name in messages, and its least and greatest value. */
export interface Field {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** Subtracted on reading, to turn ids from 1 into ids from 0. */
  readonly base: number;
}

export function field(name: string, [min, max]: readonly [number, number], base = 0): Field {
  return { name, min, max, base };
}

/** Reads a task's integers straight into typed arrays. Lines are not tracked: an error reads again to find its own. */
export class Reader {
  readonly #source: ByteSource;
  readonly #scanner: Scanner;
  readonly #integers: Int32Array;
  /** Words in earlier chunks, words in this chunk, and the next of them to read. */
  #passed = 0;
  #count = 0;
  #next = 0;

  /** @internal */
  constructor(source: ByteSource, arena?: Arena) {
    this.#source = plainText(source);
    this.#scanner = new Scanner(this.#source, arena);
    this.#integers = this.#scanner.integers;
  }

  /** The index of the next word, by which an error can name its line later. */
  get position(): number {
    return this.#passed + this.#next;
  }

  one(field: Field): number {
    if (this.#next === this.#count) this.#refill(field);
    const value = this.#integers[this.#next];
    if (value < field.min || value > field.max) throw this.#badValue(this.position, field);
    this.#next++;
    return value - field.base;
  }

  /** Fills `target` from `start` up to `end`. */
  list(field: Field, target: Int32Array, start: number, end: number): void {
    for (let done = start; done < end; ) {
      if (this.#next === this.#count) this.#refill(field);
      const taken = Math.min(end - done, this.#count - this.#next);
      const good = copyColumn(this.#integers, this.#next, 1, target, done, taken, field.min, field.max, field.base);
      if (good < taken) throw this.#badValue(this.position + good, field);
      this.#next += taken;
      done += taken;
    }
  }

  /** Reads `rowCount` rows with one number for each field, and returns the columns. */
  table(rowCount: number, ...fields: Field[]): Int32Array[] {
    const width = fields.length;
    const columns = fields.map(() => ints(rowCount));
    for (let row = 0; row < rowCount; ) {
      const rows = Math.min(rowCount - row, Math.floor((this.#count - this.#next) / width));
      let good = rows;
      for (let i = 0; i < width; i++) {
        const { min, max, base } = fields[i];
        good = copyColumn(this.#integers, this.#next + i, width, columns[i], row, good, min, max, base);
      }
      this.#next += good * width;
      row += good;
      // This row spans two chunks or has a bad value.
      if (row < rowCount) for (let i = 0; i < width; i++) columns[i][row] = this.one(fields[i]);
      row++;
    }
    return columns;
  }

  /** Refuses a header that promises more than the file could hold, before memory is taken for it. */
  expect(wordCount: number): void {
    if (hasBytes(this.#source, 2 * (this.position + wordCount) - 1)) return;
    const { line } = findWord(this.#source, Infinity);
    const cause = `this calls for at least ${wordCount} more numbers, but the input ends on line ${line}`;
    throw this.error(this.position - 1, `${cause}. Correct the count, or check whether the file was cut off`);
  }

  end(): void {
    const { position } = this;
    if (this.#next === this.#count && this.#scanner.next() === 0) return;
    const { text } = findWord(this.#source, position);
    throw this.error(position, `${quote(text)} follows the last query. Remove it, or correct the counts`);
  }

  /** An error at the line of the word with this index. */
  error(position: number, cause: string): SpanwiseError {
    const { line, text } = findWord(this.#source, position);
    return new SpanwiseError('invalid-input', `line ${line}: ${cause}.`, text);
  }

  #refill(field: Field): void {
    this.#passed += this.#count;
    this.#next = 0;
    this.#count = this.#scanner.next();
    if (this.#count > 0) return;
    if (this.#passed === 0) throw this.error(0, `the input is empty. It should start with ${field.name}`);
    throw this.error(this.position, `the input ends where ${field.name} should follow. Check whether it was cut off`);
  }

  #badValue(position: number, { name, min, max }: Field): SpanwiseError {
    const { text } = findWord(this.#source, position);
    const allowed = `from ${min} to ${max}`;
    if (!/^-?\d+…?$/.test(text)) {
      return this.error(position, `${name} is ${quote(text)}, not an integer. Write it in digits alone, ${allowed}`);
    }
    const fault = Number.parseFloat(text) > MAX_INTEGER ? 'too large' : 'out of range';
    return this.error(position, `${name} is ${text}, which is ${fault}. It must be ${allowed}`);
  }
}

/** Shows invisible and control characters as escapes. */
function quote(text: string): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${text.replace(/[^!-~…]/g, escaped)}"`;
}

/** @hot Returns how many values were copied before one was out of range. */
function copyColumn(
  integers: Int32Array,
  first: int,
  stride: int,
  column: Int32Array,
  row: int,
  count: int,
  min: int,
  max: int,
  base: int,
): int {
  for (let i = 0, at = first; i < count; i++, at += stride) {
    const value = integers[at];
    if (value < min || value > max) return i;
    column[row + i] = value - base;
  }
  return count;
}
