import type { Fields } from '../../network/attributes.js';
import { MAX_DEPTH, tooDeep } from '../limits.js';
import { badInput, lineAt } from '../reading.js';

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Parses JSON, and Python's NaN and Infinity in it. An integer that a float would round keeps its digits, as text. */
export function parseJson(text: string): unknown {
  const tidy = tidied(text);
  try {
    return JSON.parse(tidy);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /position (\d+)/.exec(message)?.[1] ?? (/end of JSON/.test(message) ? tidy.length : undefined);
    const place = offset === undefined ? '' : `line ${lineAt(tidy, Number(offset))}: `;
    const cause = message.replace(/ (in JSON )?at position.*| is not valid JSON/s, '').replace(/\s+/g, ' ');
    throw badInput(`${place}this is not valid JSON (${cause}). Correct it, or check whether the file was cut off.`);
  }
}

function tidied(text: string): string {
  const landmarks = /["[\]{}]|NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;
  const pieces: string[] = [];
  let copied = 0;
  let depth = 0;
  for (let match = landmarks.exec(text); match; match = landmarks.exec(text)) {
    const [word] = match;
    if (word === '"') {
      landmarks.lastIndex = endOfString(text, match.index);
    } else if (word.length === 1) {
      depth += word === '[' || word === '{' ? 1 : -1;
      if (depth > MAX_DEPTH) throw tooDeep(lineAt(text, match.index));
    } else if (!Number.isSafeInteger(Number(word))) {
      pieces.push(text.slice(copied, match.index), word === 'NaN' ? 'null' : `"${word}"`);
      copied = landmarks.lastIndex;
    }
  }
  return pieces.join('') + text.slice(copied);
}

function endOfString(text: string, open: number): number {
  let at = open + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}
