// The files of a zip archive, by its directory (APPNOTE 6.3). Nothing is written to disk, and no name is a path.

import { quote } from '../../text/phrases.js';
import { checkSize, MAX_BYTES } from '../model/limits.js';
import { badInput } from '../model/reading.js';
import { decode } from './encoding.js';
import { checksum, inflateExactly } from './platform.js';
import { cutOff, orCutOff, viewOf } from './unpack.js';

const END_OF_DIRECTORY = 0x06054b50;
const END_OF_LONG_DIRECTORY = 0x06064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_EXTRA_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const [IS_UTF8, UNICODE_PATH] = [0x800, 0x7075];
/** The upper half of code page 437. */
const DOS_LETTERS =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';
const WHAT = 'the zip file';

interface Member {
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export class Archive {
  readonly #bytes: Uint8Array;
  readonly #members: Map<string, Member>;
  #unpacked = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#members = orCutOff(WHAT, () => readDirectory(bytes));
  }

  /** Without folders, and without the shadow files that macOS adds. */
  get names(): string[] {
    return [...this.#members.keys()].filter((name) => !/\/$|(^|\/)(__MACOSX\/|\.)/.test(name));
  }

  /** The member of this name, whatever its case. All that is unpacked from one archive counts towards `limit`. */
  unpack(name: string, limit = MAX_BYTES): Uint8Array | undefined {
    const member =
      this.#members.get(name) ??
      this.#members.get(this.names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? '');
    if (!member) return undefined;
    const { method, size, offset, packedSize } = member;
    if (member.isEncrypted || (method !== STORED && method !== DEFLATED)) {
      throw badInput(`${quote(name)} has a password, or is packed by a rare method. Unpack the zip file first.`);
    }
    this.#unpacked += size;
    checkSize('the unpacked zip file', this.#unpacked, limit);
    const view = viewOf(this.#bytes);
    const start = orCutOff(
      WHAT,
      () => offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true),
    );
    const packed = this.#bytes.subarray(start, start + packedSize);
    const bytes = method === STORED ? packed : inflated(packed, size, WHAT);
    if (bytes.length !== size || checksum(bytes) !== member.checksum) throw cutOff(WHAT);
    return bytes;
  }
}

export function inflated(packed: Uint8Array, size: number, what: string): Uint8Array {
  try {
    const bytes = inflateExactly(packed, size);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch {
    throw cutOff(what);
  }
}

function readDirectory(bytes: Uint8Array): Map<string, Member> {
  const view = viewOf(bytes);
  const [short, word] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const long = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== END_OF_DIRECTORY) end--;
  const longEnd = word(end + 16) === IN_EXTRA_FIELD ? long(end - 12) : undefined;
  if (longEnd !== undefined && word(longEnd) !== END_OF_LONG_DIRECTORY) throw cutOff(WHAT);
  const members = new Map<string, Member>();
  let at = longEnd === undefined ? word(end + 16) : long(longEnd + 48);
  for (; word(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    let extra = at + 46 + short(at + 28);
    const fields = bytes.subarray(extra, extra + short(at + 30));
    const own = nameOf(bytes.subarray(at + 46, extra), (short(at + 8) & IS_UTF8) !== 0, fields).replaceAll('\\', '/');
    const name = members.has(own) ? own.replace(/(\.\w+)?$/, ` (${members.size + 1})$1`) : own;
    const [size, packedSize, offset] = [24, 20, 42].map((field, i, all) => {
      if (word(at + field) !== IN_EXTRA_FIELD) return word(at + field);
      while (short(extra) !== 1) extra += 4 + short(extra + 2);
      return long(extra + 4 + 8 * all.slice(0, i).filter((earlier) => word(at + earlier) === IN_EXTRA_FIELD).length);
    });
    members.set(name, {
      isEncrypted: (short(at + 8) & 1) === 1,
      method: short(at + 10),
      checksum: word(at + 16),
      size,
      packedSize,
      offset,
    });
  }
  if (word(at) !== END_OF_DIRECTORY && word(at) !== END_OF_LONG_DIRECTORY) throw cutOff(WHAT);
  return members;
}

/** A name is in code page 437 unless it is flagged, or has a Unicode Path field. Many programs write UTF-8 unflagged. */
function nameOf(bytes: Uint8Array, isFlagged: boolean, fields: Uint8Array): string {
  const view = viewOf(fields);
  for (let at = 0; at + 9 <= fields.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === UNICODE_PATH && view.getUint32(at + 5, true) === checksum(bytes))
      return decode(fields.subarray(at + 9, at + 4 + view.getUint16(at + 2, true))).normalize();
  }
  const text = decode(bytes);
  if (isFlagged || !text.includes('\ufffd')) return text.normalize();
  return Array.from(bytes, (byte) => DOS_LETTERS[byte - 0x80] ?? String.fromCharCode(byte)).join('');
}
