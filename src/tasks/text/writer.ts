const CHUNK_SIZE = 1 << 16;
/** A sign, 16 digits and a separator, and the 4 bytes that the last store may cover. */
const LONGEST = 24;
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const MINUS = 0x2d;

/** Writes safe integers as ASCII, a chunk at a time. The sink must be done with a chunk when it returns. */
export class Writer {
  readonly #bytes = new Uint8Array(CHUNK_SIZE + LONGEST);
  readonly #view = new DataView(this.#bytes.buffer);
  readonly #sink: (chunk: Uint8Array) => void;
  #length = 0;

  constructor(sink: (chunk: Uint8Array) => void) {
    this.#sink = sink;
  }

  /** One line with these numbers. */
  line(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) {
      if (this.#length >= CHUNK_SIZE) this.flush();
      this.#length = putInteger(this.#view, this.#length, values[i]);
      this.#bytes[this.#length++] = i + 1 < values.length ? SPACE : LINE_FEED;
    }
  }

  /** One line for each number. */
  lines(values: Float64Array): void {
    const perChunk = Math.floor(CHUNK_SIZE / LONGEST);
    for (let start = 0; start < values.length; start += perChunk) {
      this.flush();
      this.#length = putLines(this.#view, values.subarray(start, start + perChunk));
    }
  }

  flush(): void {
    if (this.#length > 0) this.#sink(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
  }
}

function putLines(view: DataView, values: Float64Array): number {
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    at = putInteger(view, at, values[i]);
    view.setUint8(at++, LINE_FEED);
  }
  return at;
}

const groups = new Int32Array(4);

/** Writes in groups of four digits, and returns the end. Every step runs for every value, so the JIT sees all. */
function putInteger(view: DataView, start: number, value: number): number {
  view.setUint8(start, MINUS);
  let at = start + +(value < 0);
  const size = Math.abs(value);
  const high = Math.floor(size / 1e8) | 0;
  const low = (size - high * 1e8) | 0;
  groups[0] = (high / 10000) | 0;
  groups[1] = high - groups[0] * 10000;
  groups[2] = (low / 10000) | 0;
  groups[3] = low - groups[2] * 10000;
  let group = 3 - +(size >= 1e4) - +(size >= 1e8) - +(size >= 1e12);
  let zeros = +(groups[group] < 1000) + +(groups[group] < 100) + +(groups[group] < 10);
  for (; group < 4; group++, zeros = 0) {
    view.setInt32(at, fourDigits(groups[group]) >> (8 * zeros), true);
    at += 4 - zeros;
  }
  return at;
}

/** The four ASCII digits of a number below 10,000, the first in the lowest byte. Divides by multiplying. */
function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8) | 0x30303030;
}
