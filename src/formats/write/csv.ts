// The one place where cells become CSV.

import { NONE } from '../../core/base/graph.js';
import { lazy } from '../../lazy/value.js';
import { COMMA, SPACE } from '../bytes/records.js';
import { isPlainNumber } from '../columns/numbers.js';
import type { Cell } from './text.js';
import { printable } from './text.js';

/** A list as in CSV, quoted only where needed. */
export function csvList(cells: readonly string[]): string {
  return cells.map(quotedIfNeeded).join(',');
}

function quotedIfNeeded(text: string): string {
  return /[",;\r\n\t]|^[\s#%]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** An apostrophe stops a spreadsheet from running a cell as a formula. Our reader takes it off again. */
export function csvLine(cells: readonly Cell[]): string {
  let line = '';
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i] ?? '';
    if (i > 0) line += ',';
    if (typeof cell !== 'string' || /^\w*$/.test(cell)) line += cell;
    else
      line += quotedIfNeeded(/^'*[=+\-@\t\r]/.test(cell) && !isPlainNumber(cell.replace('+', ' ')) ? `'${cell}` : cell);
  }
  return `${line}\n`;
}

const QUOTE = 0x22;
/** The first bytes of the characters past ASCII that are spaces or controls. */
const SPECIAL_LEADS = [0xc2, 0xe1, 0xe2, 0xe3, 0xef];

const [CHANGED, ONLY_QUOTED] = [1, 2];

/** By byte: what `csvLine` or `printable` does to the cell that `around` makes of it, or 0 if nothing. */
function changedBytes(around: (character: string) => string): Uint8Array {
  return new Uint8Array(256).map((_, byte) => {
    const cell = around(String.fromCharCode(byte));
    if (byte === COMMA) return ONLY_QUOTED;
    return (byte < 0x80 ? printable(csvLine([cell]).slice(0, -1)) !== cell : SPECIAL_LEADS.includes(byte))
      ? CHANGED
      : 0;
  });
}

const riskyBytes = lazy(() => ({
  inner: changedBytes((character) => `a${character}a`),
  leading: changedBytes((character) => `${character}=a`),
}));

/** Copies a cell of UTF-8 as `csvLine` would write it, with its comma. Returns the end, or NONE if it needs more than quotes. */
export function putCell(output: Uint8Array, first: number, bytes: Uint8Array, start: number, end: number): number {
  const { inner, leading } = riskyBytes();
  let risk = end > start ? leading[bytes[start]] | (bytes[end - 1] === SPACE ? CHANGED : 0) : 0;
  let at = first;
  for (let i = start; i < end; i++) {
    risk |= inner[bytes[i]];
    output[at++] = bytes[i];
  }
  if (risk & CHANGED) return NONE;
  if (risk) {
    for (let i = at; i > first; i--) output[i] = output[i - 1];
    output[first] = output[at + 1] = QUOTE;
    at += 2;
  }
  output[at] = COMMA;
  return at + 1;
}
