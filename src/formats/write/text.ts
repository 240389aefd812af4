// How users' text is kept as text in each kind of output.

export type Cell = string | number | boolean | null | undefined;

function escapeCode(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: XML has no way to hold these
export const NOT_XML = /[\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]|\p{Surrogate}/gu;

/** For text and for attribute values alike. */
export function xmlText(text: string): string {
  return text.replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`).replace(NOT_XML, escapeCode);
}

/** JSON with no raw control character, so that it is safe on a terminal too. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escapeCode);
}

/** An object's JSON in pieces. A `List` becomes an array with one item a line, so no output is ever held whole. */
export function* jsonPieces(object: Record<string, unknown>): Generator<string> {
  let separator = '{';
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    yield `${separator}${jsonText(key)}:`;
    separator = ',';
    const list = value as { length: number; at?: (index: number) => unknown } | null;
    if (typeof list !== 'object' || Array.isArray(list) || typeof list?.at !== 'function') {
      yield jsonText(value);
      continue;
    }
    yield '[';
    for (let i = 0; i < list.length; i++) yield `${i > 0 ? ',' : ''}\n${jsonText(list.at(i))}`;
    yield ']';
  }
  yield '}\n';
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it is there to find
const CONTROLS = /[\u0000-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** Shows control characters as escapes, so that a user's text cannot move the cursor or reorder a line. */
export function printable(text: string): string {
  return text.replace(CONTROLS, escapeCode);
}

/** As `printable`, but line feeds stay. */
export function printableLines(text: string): string {
  return /[^\n -~]/.test(text) ? text.replace(/[^\n]+/g, printable) : text;
}
