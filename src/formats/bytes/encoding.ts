import { quote } from '../../text/phrases.js';
import { checkSize, MAX_TEXT_BYTES } from '../model/limits.js';
import { badInput, lineAt, obey, type Reading } from '../model/reading.js';
import { decoderNamed } from './platform.js';
import { latin1, startsWith } from './unpack.js';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decode(utf8: Uint8Array): string {
  checkSize('the file', utf8.length, MAX_TEXT_BYTES);
  return decoder.decode(utf8);
}

const PIECE_SIZE = 1 << 20;

/** The text in pieces, so that it need never be one string. They end at line breaks where there are any. */
export function* piecesOf(utf8: Uint8Array, isStrict = false): Generator<{ text: string; start: number; end: number }> {
  const pieceDecoder = isStrict ? new TextDecoder('utf-8', { ignoreBOM: true, fatal: true }) : decoder;
  for (let start = 0, end = 0; start < utf8.length; start = end) {
    end = Math.min(start + PIECE_SIZE, utf8.length);
    const lineEnd = end < utf8.length ? utf8.subarray(start, end).lastIndexOf(0x0a) + 1 : 0;
    if (lineEnd > 0) end = start + lineEnd;
    // Otherwise before a plain character, so as not to part a letter from its accent.
    else for (let tries = 0; utf8[end] > 0x7f && (tries++ < 1000 || utf8[end] < 0xc0); ) end++;
    yield { text: pieceDecoder.decode(utf8.subarray(start, end)), start, end };
  }
}

/** The text as UTF-8 with no byte-order mark. Only a legacy code page is ever guessed, and that is said. */
export async function toUtf8(bytes: Uint8Array, reading: Reading): Promise<Uint8Array> {
  const { options, notices } = reading;
  const hasMark = startsWith(bytes, 0xef, 0xbb, 0xbf);
  const stated = hasMark ? 'utf-8' : (wideEncoding(bytes) ?? options.encoding);
  if (
    stated === options.encoding ||
    stated?.replace('-', '').startsWith(`${options.encoding}`.replace('-', '').toLowerCase())
  )
    obey(reading, 'encoding');
  const isUtf8 = (name: string | undefined) => /^utf-?8$/i.test(name ?? '');
  const plain = stated === undefined || isUtf8(stated) ? composed(bytes.subarray(hasMark ? 3 : 0)) : undefined;
  if (plain) return checkedText(plain);
  let encoding = stated ?? impliedEncoding(bytes);
  if (isUtf8(encoding)) throw undecodable(decode(bytes), 'UTF-8');
  checkSize('a file that is not UTF-8', bytes.length, MAX_TEXT_BYTES);
  if (encoding === undefined) {
    checkedText(bytes);
    encoding = await guessCodePage(bytes);
    notices.push(`The text is not UTF-8, and was read as ${encoding}. If names look wrong, set --encoding.`);
  }
  const text = (await decoderNamed(encoding))?.(bytes);
  if (text === undefined)
    throw badInput(`there is no encoding ${quote(encoding)}. Give --encoding a name such as windows-1252.`, encoding);
  if (text.includes('\ufffd') && !/^utf/i.test(encoding)) throw undecodable(text, encoding);
  return checkedText(new TextEncoder().encode(text.normalize()));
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

/** What XML declares; or UTF-8 if that fits most characters, since then the rest are damage and not a code page. */
function impliedEncoding(bytes: Uint8Array): string | undefined {
  const declared = /^<\?xml[^>]*encoding=["']([\w.-]+)/.exec(decode(bytes.subarray(0, 200)))?.[1];
  const others = decode(sampleOf(bytes)).match(/\P{ASCII}/gu) ?? [];
  return (
    declared ?? (2 * others.filter((character) => character === '\ufffd').length <= others.length ? 'utf-8' : undefined)
  );
}

/**
 * An accent can be stored in two ways that look the same, and which would otherwise make two nodes of one.
 * Undefined if the bytes are not UTF-8.
 */
function composed(utf8: Uint8Array): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let isChanged = false;
  try {
    for (const { text, start, end } of piecesOf(utf8, true)) {
      const normal = text.length === end - start ? text : text.normalize();
      pieces.push(normal === text ? utf8.subarray(start, end) : new TextEncoder().encode(normal));
      isChanged ||= normal !== text;
    }
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
  return isChanged ? concatenated(pieces) : utf8;
}

export function concatenated(pieces: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  pieces.reduce((at, piece) => {
    all.set(piece, at);
    return at + piece.length;
  }, 0);
  return all;
}

function undecodable(text: string, encoding: string): Error {
  const line = lineAt(text, text.indexOf('\ufffd'));
  return badInput(`line ${line}: this is not ${encoding} text. Name the file’s encoding with --encoding.`);
}

function checkedText(utf8: Uint8Array): Uint8Array {
  const at = utf8.indexOf(0);
  if (at >= 0)
    throw badInput(`line ${lineAt(utf8, at)}: a zero byte shows that this is not text. Export the data as CSV.`);
  // DOS marks the end of a file with Ctrl-Z.
  return utf8.at(-1) === 0x1a ? utf8.subarray(0, -1) : utf8;
}

const SAMPLE_SIZE = 1 << 16;
/** Below this many accented letters, statistics cannot tell Latin code pages apart. */
const ENOUGH_LETTERS = 30;

/** From just before the first byte that is not ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const start = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 100, 0);
  return bytes.subarray(start, start + SAMPLE_SIZE);
}

export async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const sample = sampleOf(bytes);
  const high = sample.filter((byte) => byte > 0x7f).length;
  const inRuns = sample.filter((byte, at) => byte > 0x7f && sample[at + 1] > 0x7f).length;
  const afterLetters = sample.filter(
    (byte, at) => byte > 0x7f && sample[at - 1] > 0x40 && sample[at - 1] < 0x7b,
  ).length;
  // Accented letters stand among plain ones, where other scripts come in runs.
  const isLatin = 3 * inRuns < high || 2 * afterLetters >= high;
  if (isLatin && high < ENOUGH_LETTERS) return 'windows-1252';
  const { analyse } = await import('chardet');
  const fits = (name: string) =>
    !/^(UTF|ASCII|ISO-2022)/.test(name) && isLatin === /8859-([129]|1[35])$|125[02478]/.test(name);
  // The numbers and punctuation around them would drown the few words that tell.
  const words = latin1(sample).match(/[A-Za-z]{0,30}[\x80-\xff][@-\xff]*/g) ?? [];
  const name =
    analyse(Uint8Array.from(words.join(' '), (character) => character.charCodeAt(0))).find((match) => fits(match.name))
      ?.name ?? 'ISO-8859-1';
  return name === 'ISO-8859-1' ? 'windows-1252' : name;
}
