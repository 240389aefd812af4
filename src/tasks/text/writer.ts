import { bytes as allocate, type int } from '../../core/base/memory.js';

const CHUNK_SIZE = 1 << 16;
/** A sign, 16 digits and a separator, and the 4 bytes that the last store may cover. */
const LONGEST = 24;
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const MINUS = 0x2d;

/** Writes safe integers as ASCII, a chunk at a time. The sink must be done with a chunk when it returns. */
export class Writer {
  readonly #bytes = allocate(CHUNK_SIZE + LONGEST);
  readonly #sink: (chunk: Uint8Array) => void;
  #length = 0;

  constructor(sink: (chunk: Uint8Array) => void) {
    this.#sink = sink;
  }

  /** One line with these numbers. */
  line(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) {
      if (this.#length >= CHUNK_SIZE) this.flush();
      this.#length = putInteger(this.#bytes, this.#length, values[i]);
      this.#bytes[this.#length++] = i + 1 < values.length ? SPACE : LINE_FEED;
    }
  }

  /** One line for each number. */
  lines(values: Float64Array): void {
    const perChunk = Math.floor(CHUNK_SIZE / LONGEST);
    for (let start = 0; start < values.length; start += perChunk) {
      this.flush();
      this.#length = putLines(this.#bytes, values.subarray(start, start + perChunk));
    }
  }

  flush(): void {
    if (this.#length > 0) this.#sink(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
  }
}

/** @hot */
function putLines(text: Uint8Array, values: Float64Array): int {
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    at = putInteger(text, at, values[i]);
    text[at++] = LINE_FEED;
  }
  return at;
}

/** Writes in groups of four digits, and returns the end. */
export function putInteger(text: Uint8Array, start: int, value: number): int {
  text[start] = MINUS;
  const at = start + +(value < 0);
  const size = Math.abs(value);
  const high = Math.floor(size / 1e8);
  const low = ((size - high * 1e8) as int) | 0;
  return high === 0 ? putLeading(text, at, low) : putEight(text, putLeading(text, at, (high as int) | 0), low);
}

/** A number below 10^8 with no leading zeros. */
function putLeading(text: Uint8Array, at: int, value: int): int {
  const upper = (value / 10000) | 0;
  const lead = upper === 0 ? value : upper;
  const end = putFour(text, at, lead, +(lead < 1000) + +(lead < 100) + +(lead < 10));
  return upper === 0 ? end : putFour(text, end, value - 10000 * upper, 0);
}

function putEight(text: Uint8Array, at: int, value: int): int {
  const upper = (value / 10000) | 0;
  return putFour(text, putFour(text, at, upper, 0), value - 10000 * upper, 0);
}

function putFour(text: Uint8Array, at: int, value: int, skipped: int): int {
  const digits = fourDigits(value) >> (8 * skipped);
  text[at] = digits;
  text[at + 1] = digits >> 8;
  text[at + 2] = digits >> 16;
  text[at + 3] = digits >> 24;
  return at + 4 - skipped;
}

/** The four ASCII digits of a number below 10,000, the first in the lowest byte. Divides by multiplying. */
function fourDigits(value: int): int {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8) | 0x30303030;
}
