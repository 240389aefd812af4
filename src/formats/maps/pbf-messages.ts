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
/** It stands for all later ones, which no element has. */
const LAST_FIELD = 11;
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
  readonly bytes: Uint8Array;
  /** What they unpack to. Undefined if they are not packed. */
  readonly size: number | undefined;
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
    const plain = blob.lists[1]?.[0];
    blocks.push({
      type: latin1(bytesOf(header, 1)),
      end: at,
      bytes: plain ?? bytesOf(blob, 3),
      size: plain ? undefined : size,
    });
  }
  return blocks;
}

export async function contentOf({ bytes: packed, size }: PackedBlock): Promise<Uint8Array> {
  if (size === undefined) return packed;
  const bytes = await inflateAside(packed, size).catch(() => undefined);
  if (bytes?.length !== size) throw cutOff(WHAT);
  // A `Buffer` is slow to cut up.
  return new Uint8Array(bytes.buffer, bytes.byteOffset, size);
}

export function bytesOf({ lists }: Message, field: number): Uint8Array {
  return lists[field]?.[0] ?? NOTHING;
}

/** A growing list of numbers, which packed lists of integers are read onto. */
export class NumberList {
  values = new Float64Array(1024);
  length = 0;

  clear(): this {
    this.length = 0;
    return this;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  /** With `areDeltas`, the list is stored as the signed differences between its values. Returns how many it has. */
  read(bytes: Uint8Array, start: number, end: number, areDeltas: boolean): number {
    const first = this.length;
    if (first + end - start > this.values.length) this.values = withRoom(this.values, first + end - start);
    const { values } = this;
    let count = first;
    let sum = 0;
    for (let at = start; at < end; ) {
      // The first 28 bits stay an integer, which is all that most numbers have.
      let byte = bytes[at++];
      let low = byte & 0x7f;
      for (let shift = 7; byte > 0x7f && shift < 28 && at < end; shift += 7) {
        byte = bytes[at++];
        low |= (byte & 0x7f) << shift;
      }
      let high = 0;
      for (let scale = 2 ** 28; byte > 0x7f; scale *= 0x80) {
        if (at === end) throw cutOff(WHAT);
        byte = bytes[at++];
        high += (byte & 0x7f) * scale;
      }
      if (areDeltas) sum = exact(sum + ((low >> 1) ^ -(low & 1)) + (0.5 - (low & 1)) * high);
      values[count++] = areDeltas ? sum : low + high;
    }
    this.length = count;
    return count - first;
  }

  /** A view, until the list changes. */
  get all(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}

/** Where the first few fields of a message lie, with no object for any. It serves one message after the other. */
export class MessageCursor {
  /** By field: its value, or where its bytes start; and where they end. */
  readonly #starts = new Float64Array(LAST_FIELD + 1);
  readonly #ends = new Float64Array(LAST_FIELD + 1);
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

  /** Reads a packed field onto the end of a list, and returns its length. */
  readList(field: number, onto: NumberList, areDeltas = false): number {
    return this.has(field) ? onto.read(this.#bytes, this.#starts[field] | 0, this.#ends[field] | 0, areDeltas) : 0;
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
    for (let field = 0; field <= LAST_FIELD; field++) starts[field] = ends[field] = 0;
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

/** A block's table of strings, copied so that the rest of the block can go. */
export function stringsIn(table: Uint8Array): { bytes: Uint8Array; bounds: Int32Array } {
  const [own, bounds] = [new PbfReader(table), [] as number[]];
  orCutOff(WHAT, () => {
    while (own.pos < table.length) {
      const key = own.readVarint();
      if (key !== 8 + BYTES) own.skip(key);
      else {
        const end = own.readVarint() + own.pos;
        bounds.push(own.pos, end);
        own.pos = end;
      }
    }
  });
  if (own.pos !== table.length) throw cutOff(WHAT);
  return { bytes: new Uint8Array(table), bounds: new Int32Array(bounds) };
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
