// The .dbf of a Shapefile: rows of a fixed width. A cell is decoded only when it is read.

import type { Attributes, Column } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { concatenated, decode, guessCodePage } from '../bytes/encoding.js';
import { decoderNamed } from '../bytes/platform.js';
import { textBetween } from '../bytes/records.js';
import { cutOff, orCutOff, viewOf } from '../bytes/unpack.js';
import { isPlainNumber } from '../columns/numbers.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';

const WHAT = 'the .dbf file';
const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];
/** Code pages by the header's language byte. 0x57 means "that of the machine", and so says nothing. */
const LANGUAGES: Readonly<Record<number, number>> = {
  1: 437,
  2: 850,
  3: 1252,
  19: 932,
  38: 866,
  77: 936,
  78: 949,
  79: 950,
  88: 1252,
  89: 1252,
  100: 852,
  101: 866,
  200: 1250,
  201: 1251,
  202: 1254,
  203: 1253,
  204: 1257,
};

export interface Dbase {
  readonly rowCount: number;
  readonly columns: Attributes;
  isDeleted(row: number): boolean;
}

/** `codePage` is the text of the .cpg file. */
export async function readDbase(bytes: Uint8Array, codePage: string | undefined, reading: Reading): Promise<Dbase> {
  const view = viewOf(bytes);
  const [rowCount, start, width] = orCutOff(WHAT, () => [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ]);
  if (width === 0 || start + rowCount * width > bytes.length) throw cutOff(WHAT);
  const fields: { name: Uint8Array; type: string; offset: number; size: number; isInteger: boolean }[] = [];
  for (let at = 32, offset = 1; at + 32 <= start && bytes[at] !== END_OF_FIELDS; offset += bytes[at + 16], at += 32) {
    const name = bytes.subarray(at, at + 11);
    if (offset + bytes[at + 16] > width) throw cutOff(WHAT);
    fields.push({
      name: name.subarray(0, name.includes(0) ? name.indexOf(0) : 11),
      type: String.fromCharCode(bytes[at + 11]),
      offset,
      size: bytes[at + 16],
      isInteger: bytes[at + 17] === 0,
    });
  }
  const words = concatenated([
    ...fields.map(({ name }) => name),
    bytes.subarray(start, start + Math.min(rowCount * width, 1 << 24)),
  ]);
  const textIn = await decoderOf(words, (await encodingOf(codePage)) ?? LANGUAGES[bytes[29]]?.toString(), reading);
  const columns = new Map<string, Column>();
  for (const { name, type, offset, size, isInteger } of fields) {
    const text = (row: number) => {
      let [first, end] = [start + row * width + offset, start + row * width + offset + size];
      while (first < end && bytes[first] <= 0x20) first++;
      while (end > first && bytes[end - 1] <= 0x20) end--;
      let isAscii = true;
      for (let at = first; at < end; at++) isAscii &&= bytes[at] < 0x80;
      return isAscii ? textBetween(bytes, first, end) : textIn(bytes.subarray(first, end)).normalize();
    };
    const column =
      type === 'N' || type === 'F'
        ? numberColumn(text, rowCount, isInteger)
        : type === 'L'
          ? (row: number) => (/[TYFN]/i.test(text(row)) ? /[TY]/i.test(text(row)) : undefined)
          : text;
    // Names are cut to ten characters, which may make two the same.
    columns.set(columns.has(textIn(name)) ? `${textIn(name)} (${columns.size + 1})` : textIn(name).trim(), column);
  }
  return { rowCount, columns, isDeleted: (row) => row < rowCount && bytes[start + row * width] === DELETED };
}

function numberColumn(text: (row: number) => string, rowCount: number, isInteger: boolean): Column {
  const value = (row: number) => {
    const cell = text(row);
    // Asterisks stand for no value, and an integer that a float would round keeps its digits.
    return /^\**$/.test(cell) ? undefined : !isPlainNumber(cell) || /^-?\d{16,}$/.test(cell) ? cell : Number(cell);
  };
  const numberAt = (cell: unknown) => (typeof cell === 'number' ? cell : NaN);
  return Object.assign(value, {
    isInteger,
    numbers: () => new Float64Array(rowCount).map((_, row) => numberAt(value(row))),
  });
}

/** Undefined if a .cpg file names no code page, as when QGIS writes `System`. */
async function encodingOf(codePage = ''): Promise<string | undefined> {
  const name = codePage
    .replace(/^(ANSI|OEM)\s*/i, '')
    .replace(/^8859-?/, 'iso-8859-')
    .replace(/^65001$/, 'utf-8');
  return /^utf-?8$/i.test(name) || (name !== '' && (await decoderNamed(name))) ? name : undefined;
}

async function decoderOf(
  sample: Uint8Array,
  codePage: string | undefined,
  reading: Reading,
): Promise<(bytes: Uint8Array) => string> {
  const stated = obey(reading, 'encoding') ?? codePage;
  const asUtf8 = stated === undefined ? decode(sample) : '';
  // A cell may be cut off within a character, so a few faults do not speak against UTF-8.
  const count = (pattern: RegExp) => asUtf8.match(pattern)?.length ?? 0;
  if (stated === undefined ? 2 * count(/\ufffd/g) <= count(/\P{ASCII}/gu) : /^utf-?8$/i.test(stated)) return decode;
  const encoding = stated ?? (await guessCodePage(sample));
  if (stated === undefined)
    reading.notices.push(
      `The attributes are not UTF-8, and were read as ${encoding}. If names look wrong, set --encoding.`,
    );
  const decoder = await decoderNamed(encoding);
  if (!decoder)
    throw badInput(`there is no encoding ${quote(encoding)}. Give --encoding a name such as windows-1252.`, encoding);
  return decoder;
}
