// From the content of a file to its format and a source for that format's reader.

import { decode, toUtf8 } from './bytes/encoding.js';
import { unpack } from './bytes/unpack.js';
import { FORMATS } from './catalogue.js';
import type { FormatEntry, Source } from './reader.js';
import { badInput, type Reading } from './reading.js';

const HEAD_SIZE = 1 << 14;
const TAIL_SIZE = 200;

export async function openFile(
  content: Uint8Array | string,
  reading: Reading,
): Promise<{ format: FormatEntry; source: Source }> {
  const { name = '', format: stated } = reading.options;
  const unpacked = await unpack(content);
  const start = String.fromCharCode(...unpacked.subarray(0, 100));
  const binary = FORMATS.find(({ magic }) => magic?.test(start));
  const given = FORMATS.find((some) => some.name === stated);
  if (given && given !== binary && (binary || given.magic)) {
    throw badInput(`this is ${binary ? `${binary.name}, and ` : ''}not ${given.name}. Drop --format.`);
  }
  const bytes = binary
    ? unpacked
    : await toUtf8(unpacked, typeof content === 'string' ? { ...reading, options: {} } : reading);
  return { format: binary ?? given ?? detectText(bytes, name), source: { bytes, name, beside: () => undefined } };
}

function detectText(utf8: Uint8Array, name: string): FormatEntry {
  const sample = {
    head: decode(utf8.subarray(0, HEAD_SIZE)).trimStart(),
    tail: decode(utf8.subarray(-TAIL_SIZE)).trimEnd(),
    name,
  };
  const ending = /\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
  return (
    FORMATS.find(({ looks }) => (typeof looks === 'function' ? looks(sample) : looks?.test(sample.head))) ??
    FORMATS.find(({ endings }) => endings?.split(' ').includes(ending)) ??
    FORMATS[0]
  );
}
