// Messages of protocol buffers, and the packed blocks of a PBF file.

import { PbfReader } from 'pbf';
import { withRoom } from '../../core/base/arrays.js';
import { inflateAside } from '../bytes/platform.js';
import { cutOff, latin1, orCutOff, viewOf } from '../bytes/unpack.js';
import { checkSize, MAX_BYTES } from '../model/limits.js';
import { badInput } from '../model/reading.js';

export const WHAT = 'the PBF file';
const MAX_BLOCK_BYTES = 64 * 2 ** 20;
const [VARINT, BYTES] = [0, 2];
const AHEAD = 6;
const NOTHING = new Uint8Array(0);
/** Blocks are unpacked one at a time, so together they may be larger than a file. */
const MAX_UNPACKED = 4 * MAX_BYTES;

/** The fields of a message by their numbers. Of a field that is repeated, `lists` has all values. */
export interface Message {
  readonly numbers: number[];
  readonly lists: (Uint8Array[] | undefined)[];
}

export interface PackedBlock {
  readonly type: string;
  /** Where it ends in the file. */
  readonly end: number;
  unpack(): Promise<Message>;
}

export function blocksOf(bytes: Uint8Array): PackedBlock[] {
  const blocks: PackedBlock[] = [];
  for (let at = 0, unpacked = 0; at < bytes.length; ) {
    const start = at + 4 + orCutOff(WHAT, () => viewOf(bytes).getUint32(at));
    const header = parse(bytes.subarray(at + 4, start));
    at = start + header.numbers[3];
    if (!(at > start && at <= bytes.length)) throw cutOff(WHAT);
    const blob = parse(bytes.subarray(start, at));
    const size = blob.numbers[2] ?? 0;
    if (size < 0 || size > MAX_BLOCK_BYTES) throw cutOff(WHAT);
    unpacked += size;
    checkSize('the unpacked file', unpacked, MAX_UNPACKED);
    if (!blob.lists[1] && !blob.lists[3])
      throw badInput('a block is not packed with zlib. Rewrite the file with osmium cat.');
    const unpack = async () => parse(blob.lists[1]?.[0] ?? (await inflated(bytesOf(blob, 3), size)));
    blocks.push({ type: latin1(bytesOf(header, 1)), end: at, unpack });
  }
  return blocks;
}

async function inflated(zlib: Uint8Array, size: number): Promise<Uint8Array> {
  const bytes = await inflateAside(zlib, size).catch(() => undefined);
  if (bytes?.length !== size) throw cutOff(WHAT);
  // A `Buffer` is slow to cut up.
  return new Uint8Array(bytes.buffer, bytes.byteOffset, size);
}

/** Each block with its content. The next few are unpacked meanwhile. */
export async function* unpacked(blocks: readonly PackedBlock[]): AsyncGenerator<[Message, PackedBlock]> {
  const started: Promise<Message>[] = [];
  for (const [i, block] of blocks.entries()) {
    for (const next of blocks.slice(i + started.length, i + AHEAD)) {
      started.push(next.unpack());
      // A fault counts only once its block is reached.
      started[started.length - 1].catch(() => {});
    }
    yield [await (started.shift() as Promise<Message>), block];
  }
}

export function bytesOf({ lists }: Message, field: number): Uint8Array {
  return lists[field]?.[0] ?? NOTHING;
}

/** A packed list of integers, in an array that serves the next list too. */
export class Integers {
  values = new Float64Array(64);
  length = 0;

  read(bytes: Uint8Array, start = 0, end = bytes.length): this {
    const values = withRoom(this.values, end - start);
    let count = 0;
    for (let at = start; at < end; ) {
      let value = bytes[at++];
      if (value > 0x7f) {
        value &= 0x7f;
        for (let scale = 0x80, byte = 0x80; byte > 0x7f; scale *= 0x80) {
          if (at === end) throw cutOff(WHAT);
          byte = bytes[at++];
          value += (byte & 0x7f) * scale;
        }
      }
      values[count++] = value;
    }
    this.values = values;
    this.length = count;
    return this;
  }

  /** For a list that is stored as the differences between its values. */
  addUp(): this {
    const { values, length } = this;
    for (let i = 0, sum = 0; i < length; i++) {
      sum += signed(values[i]);
      values[i] = exact(sum);
    }
    return this;
  }

  toArray(): number[] {
    return Array.from(this.values.subarray(0, this.length));
  }
}

/** Where the first few fields of a message lie, with no object for any. It serves one message after the other. */
export class Fields {
  /** By field: its value, or where its bytes start; and where they end. */
  readonly #starts = new Float64Array(16);
  readonly #ends = new Float64Array(16);
  #bytes: Uint8Array = NOTHING;

  /** Calls `take` for each message that is this field of another. */
  forEach(outer: Uint8Array, wanted: number, take: () => void): void {
    const reader = new PbfReader(outer);
    this.#bytes = outer;
    while (reader.pos < outer.length) if (this.#next(reader, wanted)) take();
  }

  number(field: number): number {
    return this.#starts[field];
  }

  has(field: number): boolean {
    return this.#ends[field] > 0;
  }

  bytes(field: number): Uint8Array {
    return this.#bytes.subarray(this.#starts[field], this.#ends[field]);
  }

  integers(field: number, into: Integers): Integers {
    return into.read(this.#bytes, this.has(field) ? this.#starts[field] : 0, this.#ends[field]);
  }

  #next(reader: PbfReader, wanted: number): boolean {
    try {
      const key = reader.readVarint();
      if (key === 8 * wanted + BYTES) this.#readFields(reader, reader.readVarint() + reader.pos);
      else reader.skip(key);
      if (reader.pos <= reader.length) return key === 8 * wanted + BYTES;
    } catch {}
    throw cutOff(WHAT);
  }

  #readFields(reader: PbfReader, end: number): void {
    const [starts, ends] = [this.#starts, this.#ends];
    for (let field = 0; field < starts.length; field++) starts[field] = ends[field] = 0;
    while (reader.pos < Math.min(end, reader.length)) {
      const key = reader.readVarint();
      const field = Math.min(key >>> 3, starts.length - 1);
      if ((key & 7) === VARINT) starts[field] = reader.readVarint(true);
      else if ((key & 7) !== BYTES) reader.skip(key);
      else {
        ends[field] = reader.readVarint() + reader.pos;
        starts[field] = reader.pos;
        reader.pos = ends[field];
      }
    }
    if (reader.pos !== end) throw cutOff(WHAT);
  }
}

/** Past 2^52, the sign that is kept in a number's last bit is lost. */
export function exact(id: number): number {
  if (Math.abs(id) < 2 ** 52) return id;
  throw badInput('an id is too near 2^53, or past it, to be read from PBF. Convert the file to XML with osmium cat.');
}

export function signed(zigzag: number): number {
  const half = Math.floor(zigzag / 2);
  return zigzag > 2 * half ? -half - 1 : half;
}

const reader = new PbfReader(NOTHING);

export function parse(bytes: Uint8Array): Message {
  const message: Message = { numbers: [], lists: [] };
  reader.buf = bytes;
  reader.length = bytes.length;
  try {
    for (reader.pos = 0; reader.pos < bytes.length; ) {
      const key = reader.readVarint();
      const field = Math.min(key >>> 3, 63);
      if ((key & 7) === VARINT) {
        message.numbers[field] = reader.readVarint(true);
      } else if ((key & 7) === BYTES) {
        message.lists[field] ??= [];
        message.lists[field].push(reader.readBytes());
      } else {
        reader.skip(key);
      }
    }
  } catch {
    throw cutOff(WHAT);
  }
  if (reader.pos !== bytes.length) throw cutOff(WHAT);
  return message;
}
