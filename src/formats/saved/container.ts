// The file of a saved network: a header, a directory in JSON, and sections that are typed arrays as they lie in memory.
// docs/saved.md has the layout.

import { SpanwiseError } from '../../core/base/errors.js';
import { checksum } from '../bytes/platform.js';
import { badInput, named } from '../model/reading.js';
import { isSaved, SIGNATURE, type Stored } from './signature.js';

export const VERSION = 1;
/** After the signature come the version, the directory's length and its checksum, and the checksum of all those. */
const HEADER_BYTES = 32;
const ALIGNMENT = 8;

const TYPES = { u8: Uint8Array, u16: Uint16Array, i32: Int32Array, f64: Float64Array };
type TypeName = keyof typeof TYPES;
type Typed = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** Its offset counts from the end of the directory. */
export type Section = readonly [type: TypeName, offset: number, length: number, checksum: number];

function padding(size: number): number {
  return (ALIGNMENT - (size % ALIGNMENT)) % ALIGNMENT;
}

export class ContainerWriter {
  readonly #pieces: Uint8Array[] = [];
  readonly #known = new Map<string, { section: Section; bytes: Uint8Array }>();
  #size = 0;

  /** Equal arrays are stored once. */
  add(values: Typed): Section {
    const type = (Object.keys(TYPES) as TypeName[]).find((name) => values instanceof TYPES[name]) as TypeName;
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    const section = [type, this.#size, values.length, checksum(bytes)] as const;
    const key = `${type} ${values.length} ${section[3]}`;
    const known = this.#known.get(key);
    if (known && areEqual(known.bytes, bytes)) return known.section;
    this.#known.set(key, { section, bytes });
    this.#pieces.push(bytes, new Uint8Array(padding(bytes.length)));
    this.#size += bytes.length + padding(bytes.length);
    return section;
  }

  finish(content: unknown): Uint8Array[] {
    const text = new TextEncoder().encode(JSON.stringify({ size: this.#size, content }));
    const directory = new Uint8Array(text.length + padding(text.length)).fill(0x20);
    directory.set(text);
    const header = new Uint8Array(HEADER_BYTES);
    const view = new DataView(header.buffer);
    header.set(SIGNATURE);
    for (const [i, value] of [VERSION, directory.length, checksum(directory)].entries())
      view.setUint32(SIGNATURE.length + 4 * i, value, true);
    view.setUint32(HEADER_BYTES - 4, checksum(header.subarray(0, -4)), true);
    return [header, directory, ...this.#pieces];
  }
}

function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

export class Container {
  readonly content: unknown;
  readonly #stored: Stored;
  readonly #name: string | undefined;
  readonly #start: number;
  readonly #read = new Map<string, Typed>();

  /** `name` goes into the errors, which may come long after the opening. */
  constructor(stored: Stored, name: string | undefined) {
    [this.#stored, this.#name] = [stored, name];
    this.check(stored.size >= HEADER_BYTES);
    const header = stored.read(0, HEADER_BYTES);
    const view = new DataView(header.buffer, header.byteOffset, header.length);
    const [version, length, sum, ownSum] = [0, 1, 2, 3].map((i) => view.getUint32(SIGNATURE.length + 4 * i, true));
    this.check(isSaved(header) && ownSum === checksum(header.subarray(0, -4)) && version > 0);
    if (version > VERSION)
      throw named(
        name,
        badInput(
          `this saved network has format version ${version}, and this Spanwise reads up to ${VERSION}. Update Spanwise, or run spanwise index on its source again.`,
          version,
        ),
      );
    this.#start = HEADER_BYTES + length;
    this.check(this.#start <= stored.size);
    const directory = stored.read(HEADER_BYTES, length);
    this.check(checksum(directory) === sum);
    const { size, content } = this.guarded(() => ({ ...JSON.parse(new TextDecoder().decode(directory)) }));
    this.check(this.#start + size === stored.size);
    this.content = content;
  }

  check(isSound: boolean): asserts isSound {
    if (isSound) return;
    throw named(
      this.#name,
      badInput('this saved network is damaged or cut off. Copy it again, or run spanwise index on its source.'),
    );
  }

  /** What does not have the shape that the action expects is damage. */
  guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      this.check(error instanceof SpanwiseError);
      throw error;
    }
  }

  /** The length of a section, which the file is checked to hold. */
  lengthOf(section: Section): number {
    this.check(Array.isArray(section) && Object.hasOwn(TYPES, section[0]));
    const [type, offset, length] = section;
    const isCount = (value: number) => Number.isSafeInteger(value) && value >= 0;
    this.check(
      isCount(offset) &&
        isCount(length) &&
        this.#start + offset + length * TYPES[type].BYTES_PER_ELEMENT <= this.#stored.size,
    );
    return length;
  }

  /** Read and checked on first use. `length`, if it is given, is what it must be. */
  array<Name extends TypeName>(section: Section, type: Name, length?: number): InstanceType<(typeof TYPES)[Name]> {
    this.check(this.lengthOf(section) === (length ?? section[2]) && section[0] === type);
    const values = this.#read.get(`${section}`) ?? this.#load(section);
    this.#read.set(`${section}`, values);
    return values as InstanceType<(typeof TYPES)[Name]>;
  }

  /** As `array`, for one that will be changed. It shares nothing with other arrays, or with the caller's bytes. */
  ownArray<Name extends TypeName>(section: Section, type: Name, length: number): InstanceType<(typeof TYPES)[Name]> {
    this.check(this.lengthOf(section) === length && section[0] === type);
    const values = this.#load(section);
    return (values.byteLength === values.buffer.byteLength ? values : values.slice()) as InstanceType<
      (typeof TYPES)[Name]
    >;
  }

  /** Each is at least `least`, and below `limit`. */
  indexes(section: Section, length: number | undefined, limit: number, least = 0): Int32Array {
    const values = this.array(section, 'i32', length);
    this.check(areWithin(values, least, limit));
    return values;
  }

  #load([type, offset, length, sum]: Section): Typed {
    const Type = TYPES[type];
    const found = this.#stored.read(this.#start + offset, length * Type.BYTES_PER_ELEMENT);
    this.check(found.length === length * Type.BYTES_PER_ELEMENT && checksum(found) === sum);
    const bytes = found.byteOffset % Type.BYTES_PER_ELEMENT === 0 ? found : new Uint8Array(found);
    return new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset, length);
  }
}

function areWithin(values: Int32Array, least: number, limit: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] < least || values[i] >= limit) return false;
  return true;
}
