import type { Arena } from '../../core/base/memory.js';
import { SCAN_WASM } from './scan.generated.js';
import type { ByteSource } from './source.js';

/** The largest integer in any input. */
export const MAX_INTEGER = 2 ** 31 - 1;
/** Stands for a word that is not an integer from 0 to MAX_INTEGER. It fails every range check. */
const INVALID = -1;

// The memory holds spaces, a chunk of text, more spaces, and then the chunk's integers.
// A chunk is small enough to stay in the cache, and the file as a whole is never in memory.
const CHUNK_SIZE = 1 << 16;
const TEXT_START = 64;
const PADDING = 128;
const INTEGERS_START = TEXT_START + CHUNK_SIZE + PADDING;
const WASM_PAGES = 4;
const MEMORY_SIZE = WASM_PAGES << 16;

const SPACE = 0x20;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const ZERO = 0x30;

type Scan = (start: number, end: number, out: number) => number;

/** Cuts a source into chunks of whole words, and reads each chunk as integers. */
export class Scanner {
  /** The integers of the current chunk come first in this array. */
  readonly integers: Int32Array;
  readonly #source: ByteSource;
  readonly #text: Uint8Array;
  readonly #fastScan: Scan | undefined;
  #offset = 0;

  /** @internal */
  constructor(source: ByteSource, arena?: Arena) {
    const { buffer, address, scan } = compileScan(arena) ?? { buffer: new ArrayBuffer(MEMORY_SIZE), address: 0 };
    this.#source = source;
    this.#fastScan = scan;
    this.#text = new Uint8Array(buffer, address, INTEGERS_START).fill(SPACE, 0, TEXT_START).subarray(TEXT_START);
    this.integers = new Int32Array(buffer, address + INTEGERS_START, (MEMORY_SIZE - INTEGERS_START) >> 2);
  }

  /** Reads on to the next chunk that has words, and returns their number: 0 at the end of the text. */
  next(): number {
    for (;;) {
      const length = this.#readChunk();
      if (length === 0) return 0;
      const [start, out] = [this.#text.byteOffset, this.integers.byteOffset];
      const end = this.#fastScan?.(start, start + length, out) ?? -1;
      const count = end < 0 ? scanPlainly(this.#text.subarray(0, length), this.integers) : (end - out) >> 2;
      if (count > 0) return count;
    }
  }

  #readChunk(): number {
    const text = this.#text;
    let length = this.#source.read(text.subarray(0, CHUNK_SIZE), this.#offset);
    if (length === CHUNK_SIZE) {
      while (length > 0 && !isSpace(text[length - 1])) length--;
      // A word as long as a chunk is no integer that we accept, even if it starts with zeros.
      if (length === 0) length = text.fill(0, 0, CHUNK_SIZE).length - PADDING;
    }
    text.fill(SPACE, length, length + PADDING);
    this.#offset += length;
    return length;
  }
}

function compileScan(arena: Arena | undefined): { buffer: ArrayBuffer; address: number; scan?: Scan } | undefined {
  try {
    const address = arena?.take(MEMORY_SIZE) ?? 0;
    const memory =
      arena && address ? arena.memory : new WebAssembly.Memory({ initial: WASM_PAGES, maximum: WASM_PAGES });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(SCAN_WASM), { text: { memory } });
    return { buffer: memory.buffer, address, scan: exports.scan as Scan };
  } catch {
    // No WebAssembly, no SIMD, or a cap on address space: the plain scan gives the same integers.
    return undefined;
  }
}

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= 9 && byte <= RETURN);
}

function scanPlainly(text: Uint8Array, integers: Int32Array): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    if (isSpace(text[at])) continue;
    let value = 0;
    for (; at < text.length && !isSpace(text[at]); at++) {
      const digit = text[at] - ZERO;
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : Infinity;
    }
    integers[count++] = value <= MAX_INTEGER ? value : INVALID;
  }
  return count;
}

const SHOWN_LENGTH = 40;

/** The line and text of the word with this index. Past the last word: that word's line, and no text. */
export function findWord(source: ByteSource, index: number): { line: number; text: string } {
  const chunk = new Uint8Array(CHUNK_SIZE);
  let line = 1;
  let wordLine = 1;
  let words = 0;
  let previous = SPACE;
  for (let offset = 0, length = CHUNK_SIZE; length === CHUNK_SIZE; offset += length) {
    length = source.read(chunk, offset);
    for (let at = 0; at < length; previous = chunk[at++]) {
      const byte = chunk[at];
      if (byte === RETURN || (byte === LINE_FEED && previous !== RETURN)) line++;
      if (isSpace(byte) || !isSpace(previous)) continue;
      if (words++ === index) return { line, text: wordAt(source, offset + at) };
      wordLine = line;
    }
  }
  return { line: wordLine, text: '' };
}

function wordAt(source: ByteSource, offset: number): string {
  const bytes = new Uint8Array(SHOWN_LENGTH + 1).fill(SPACE);
  source.read(bytes, offset);
  const length = bytes.findIndex(isSpace);
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, length));
  return length < 0 ? `${text}…` : text;
}
