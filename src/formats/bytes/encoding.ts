import { isUtf8 } from 'node:buffer';
import { quote } from '../../network/wording.js';
import { checkSize, MAX_TEXT_BYTES } from '../limits.js';
import { badInput, lineAt, type Reading } from '../reading.js';
import { startsWith } from './unpack.js';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decode(utf8: Uint8Array): string {
  checkSize('the file', utf8.length, MAX_TEXT_BYTES);
  return decoder.decode(utf8);
}

/** The text as UTF-8 with no byte-order mark. Only a legacy code page is ever guessed, and that is said. */
export async function toUtf8(bytes: Uint8Array, { options, notices }: Reading): Promise<Uint8Array> {
  const hasMark = startsWith(bytes, 0xef, 0xbb, 0xbf);
  const stated = hasMark ? 'utf-8' : (wideEncoding(bytes) ?? options.encoding);
  const isPlain = isUtf8(bytes);
  if (/^utf-?8$/i.test(stated ?? (isPlain ? 'utf-8' : ''))) {
    if (!isPlain) throw undecodable(decode(bytes), 'UTF-8');
    return checkedText(bytes.subarray(hasMark ? 3 : 0));
  }
  checkSize('a file that is not UTF-8', bytes.length, MAX_TEXT_BYTES);
  const { default: iconv } = await import('iconv-lite');
  let encoding = stated ?? declaredEncoding(bytes);
  if (encoding === undefined) {
    checkedText(bytes);
    encoding = await guessCodePage(bytes);
    notices.push(`The text is not UTF-8, and was read as ${encoding}. If names look wrong, set --encoding.`);
  }
  if (!iconv.encodingExists(encoding)) {
    throw badInput(`there is no encoding ${quote(encoding)}. Give --encoding a name such as windows-1252.`, encoding);
  }
  const text = iconv.decode(bytes, encoding);
  if (text.includes('\ufffd') && !/^utf/i.test(encoding)) throw undecodable(text, encoding);
  return checkedText(new TextEncoder().encode(text));
}

/** For a short list: UTF-8 or UTF-16, with no guess at a code page. */
export function decodeMarked(bytes: Uint8Array): string {
  try {
    return new TextDecoder(wideEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw badInput('this is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  }
}

/** UTF-16 or UTF-32, by its mark or by the zero bytes of its first character. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return 'utf-32le';
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return 'utf-32be';
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  return /^<\?xml[^>]*encoding=["']([\w.-]+)/.exec(decode(bytes.subarray(0, 200)))?.[1];
}

function undecodable(text: string, encoding: string): Error {
  const line = lineAt(text, text.indexOf('\ufffd'));
  return badInput(`line ${line}: this is not ${encoding} text. Name the file’s encoding with --encoding.`);
}

function checkedText(utf8: Uint8Array): Uint8Array {
  const at = Buffer.from(utf8.buffer, utf8.byteOffset, utf8.length).indexOf(0);
  if (at >= 0)
    throw badInput(`line ${lineAt(utf8, at)}: a zero byte shows that this is not text. Export the data as CSV.`);
  // DOS marks the end of a file with Ctrl-Z.
  return utf8.at(-1) === 0x1a ? utf8.subarray(0, -1) : utf8;
}

const SAMPLE_SIZE = 1 << 16;
/** Below this many accented letters, statistics cannot tell Latin code pages apart. */
const ENOUGH_LETTERS = 30;

async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const start = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 100, 0);
  const sample = bytes.subarray(start, start + SAMPLE_SIZE);
  const high = sample.filter((byte) => byte > 0x7f).length;
  const inRuns = sample.filter((byte, at) => byte > 0x7f && sample[at + 1] > 0x7f).length;
  const afterLetters = sample.filter(
    (byte, at) => byte > 0x7f && sample[at - 1] > 0x40 && sample[at - 1] < 0x7b,
  ).length;
  // Accented letters stand among plain ones, where other scripts come in runs.
  const isLatin = 3 * inRuns < high || 2 * afterLetters >= high;
  if (isLatin && high < ENOUGH_LETTERS) return 'windows-1252';
  const { analyse } = await import('chardet');
  const fits = (name: string) => !/^(UTF|ASCII|ISO-2022)/.test(name) && isLatin === /8859-[129]$|125[024]/.test(name);
  const name = analyse(sample).find((match) => fits(match.name))?.name ?? 'ISO-8859-1';
  return name === 'ISO-8859-1' ? 'windows-1252' : name;
}
