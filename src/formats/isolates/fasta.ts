// An aligned FASTA file. Its sequences stay in its bytes, and are read twice: for the sites that vary, and to be packed.

import { grouped, quote } from '../../text/phrases.js';
import { textBetween } from '../bytes/records.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput, lineAt } from '../model/reading.js';
import { draftOfSamples, SampleNames } from './samples-draft.js';

const [LINE_FEED, RETURN, SEMICOLON, MARK] = [0x0a, 0x0d, 0x3b, 0x3e];

/** By byte: 1 to 4 for a base, 0 for a site with no call, or one of these. */
const [BLANK, FOREIGN] = [8, 24];
const CODES = new Uint8Array(256).fill(FOREIGN);
for (const [code, letters] of [
  [0, 'URYSWKMBDHVNX-?.*~'],
  [1, 'A'],
  [2, 'C'],
  [3, 'G'],
  [4, 'T'],
  [BLANK, ' \t\r\n'],
] as const)
  for (const letter of letters + letters.toLowerCase()) CODES[letter.charCodeAt(0)] = code;

/** Where a sequence's letters lie. */
interface Span {
  readonly start: number;
  readonly end: number;
}

export function read({ bytes }: Source, reading: Reading): Draft {
  const samples = new SampleNames((offset) => `line ${lineAt(bytes, offset)}`);
  const { spans, descriptions } = findSequences(bytes, samples);
  const codes = new Uint8Array(spans.reduce((most, { start, end }) => Math.max(most, end - start), 0) + 4);
  const [words, seen] = [new Int32Array(codes.buffer, 0, codes.length >> 2), new Uint8Array(codes.length)];
  const [lengths, callCounts] = [new Int32Array(spans.length), new Int32Array(spans.length)];
  const progress = (done: number) => reading.options.onProgress?.(done / (2 * spans.length));
  for (const [sample, span] of spans.entries()) {
    lengths[sample] = translate(bytes, span, codes);
    if (lengths[sample] < 0) throw foreignLetter(bytes, span, samples.names[sample]);
    codes.fill(0, lengths[sample], lengths[sample] + 4);
    callCounts[sample] = noteBases(words, (lengths[sample] + 3) >> 2, new Int32Array(seen.buffer, 0, words.length));
    progress(sample);
  }
  checkLengths(lengths, samples);
  noteUnread(bytes, spans, reading.notices);
  const calls = {
    sampleCount: spans.length,
    alleleCounts: Int32Array.from(seen.subarray(0, lengths[0]), (bases) => (bases & (bases - 1) ? 4 : 1)),
    of(sample: number) {
      translate(bytes, spans[sample], codes);
      progress(spans.length + sample);
      return codes;
    },
  };
  const attributes = new Map(
    descriptions.some(Boolean) ? [['description', (sample: number) => descriptions[sample]]] : [],
  );
  return draftOfSamples({ samples, calls, callCounts, noun: 'sites', total: lengths[0], attributes }, reading);
}

function findSequences(bytes: Uint8Array, samples: SampleNames): { spans: Span[]; descriptions: string[] } {
  const lineEnd = (from: number) => {
    let at = from;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    return at;
  };
  const afterRemarks = (from: number) => {
    let at = from;
    while (CODES[bytes[at]] === BLANK || bytes[at] === SEMICOLON) at = bytes[at] === SEMICOLON ? lineEnd(at) : at + 1;
    return at;
  };
  const [spans, descriptions] = [[] as Span[], [] as string[]];
  let at = afterRemarks(0);
  if (bytes[at] !== MARK)
    throw badInput(
      `line ${lineAt(bytes, at)}: a FASTA file starts with > and a name. Check that this is one, or set --format.`,
    );
  while (at < bytes.length) {
    const end = lineEnd(at);
    const [, name, description] = /^\s*(\S*)\s*(.*?)\s*$/s.exec(textBetween(bytes, at + 1, end)) as string[];
    samples.add(name, at, description ? 'A name ends at the first space: make that part differ' : undefined);
    descriptions.push(description);
    const start = afterRemarks(end);
    const next = bytes.indexOf(MARK, start);
    at = next < 0 ? bytes.length : next;
    spans.push({ start, end: at });
  }
  return { spans, descriptions };
}

/** Returns the number of sites, or −1 if a letter is none of DNA. */
function translate(bytes: Uint8Array, { start, end }: Span, codes: Uint8Array): number {
  const table = CODES;
  let length = 0;
  let all = 0;
  for (let at = start; at < end; at++) {
    const code = table[bytes[at]];
    codes[length] = code;
    length = (length + 1 - ((code >> 3) & 1)) | 0;
    all |= code;
  }
  return (all & FOREIGN) === FOREIGN ? -1 : length;
}

/** Sets a bit in each site's byte for its base, four sites at a time. Returns the number of calls. */
function noteBases(codes: Int32Array, wordCount: number, seen: Int32Array): number {
  let count = 0;
  for (let i = 0; i < wordCount; i++) {
    const ones = codes[i] & 0x01010101;
    const twos = (codes[i] >> 1) & 0x01010101;
    const fours = (codes[i] >> 2) & 0x01010101;
    seen[i] |= (ones & ~twos) | ((twos & ~ones) << 1) | ((ones & twos) << 2) | (fours << 3);
    count += Math.imul(ones | twos | fours, 0x01010101) >>> 24;
  }
  return count;
}

function foreignLetter(bytes: Uint8Array, { start, end }: Span, name: string): Error {
  const at = start + bytes.subarray(start, end).findIndex((byte) => CODES[byte] === FOREIGN);
  const [letter] = textBetween(bytes, at, Math.min(at + 4, end));
  const help = /[A-Za-z]/.test(letter) ? 'If these are proteins, give their genes instead' : 'Remove it, or write N';
  return badInput(
    `line ${lineAt(bytes, at)}: ${quote(name)} has ${quote(letter)}, which is no letter of DNA. ${help}.`,
    letter,
  );
}

/** The odd one is named, which may be the first. */
function checkLengths(lengths: Int32Array, samples: SampleNames): void {
  const usual = lengths.toSorted()[lengths.length >> 1];
  const odd = lengths.findIndex((length) => length !== usual);
  if (odd < 0) return;
  const [name, other] = [odd, lengths.indexOf(usual)].map((sample) => quote(samples.names[sample]));
  throw badInput(
    `${samples.placeOf(odd)}: ${name} has ${grouped(lengths[odd])} sites, and ${other} has ${grouped(usual)}. Align the sequences first, or check whether the file was cut off.`,
    samples.names[odd],
  );
}

/** Two letters that are no call here, and that some programs mean as one. */
function noteUnread(bytes: Uint8Array, spans: readonly Span[], notices: string[]): void {
  const has = (letters: string, span: Span | undefined) =>
    span && [...letters].some((letter) => bytes.subarray(span.start, span.end).includes(letter.charCodeAt(0)));
  if (has('Uu', spans[0])) notices.push('The sequences have U, which is no call. For RNA, replace it by T.');
  if (has('.', spans[1]) && !has('.', spans[0]))
    notices.push('A dot was read as no call. If it stands for the first sequence’s base, write the bases out.');
}
