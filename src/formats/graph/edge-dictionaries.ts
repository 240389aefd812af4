// What NetworkX's `write_edgelist` writes, with any delimiter: `a b {'weight': 1.5}`. A name may be a tuple.

import type { Fields } from '../../network/attributes.js';
import { linesOf } from '../bytes/lines.js';
import type { Draft } from '../model/draft.js';
import { checkSize, MAX_TEXT_BYTES } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { GraphBuilder } from './graph-builder.js';

const OPENERS = '([{';
const CLOSERS = ')]}';
const DICTIONARY = /\{('|"|\}$)/;

export function isNetworkX(head: string): boolean {
  const [line = ''] = /^[^#\s].*/m.exec(head) ?? [];
  const start = line.search(DICTIONARY);
  // In a table, a cell that holds a dictionary stands in quotes, or under a header.
  const hasDictionary =
    start > 3 && line[start - 1] !== '"' && endsOf(line.slice(0, start - 1), line[start - 1]).length >= 2;
  return (hasDictionary && !/^[^{]*\{"/.test(line)) || /^\([^()]*,[^()]*\)[\s,;]\([^()]*,[^()]*\)/.test(line);
}

export function readNetworkX(bytes: Uint8Array, { options }: Reading): Draft {
  checkSize('the file', bytes.length, MAX_TEXT_BYTES);
  const graph = new GraphBuilder((number) => `line ${number}`);
  for (const [line, number] of linesOf(bytes, options.onProgress)) {
    const start = line.endsWith('}') ? line.search(DICTIONARY) : -1;
    // NetworkX takes every such line for a remark, but it writes a name that starts with # all the same.
    if (line[0] === '#' && (start < 0 || /^#+\s/.test(line))) continue;
    const delimiter = start > 0 ? line[start - 1] : line[line.indexOf(')') + 1];
    const cells = endsOf(start > 0 ? line.slice(0, start - 1) : line, delimiter ?? ' ');
    const isEdge =
      start > 0
        ? cells.length === 2
        : line[0] === '(' && !line.includes('{') && (cells.length === 2 || cells.length === 3);
    if (!isEdge) {
      const help =
        cells.length > 2
          ? 'Names with spaces need another delimiter, such as a tab'
          : 'Correct it, or check whether the file was cut off';
      throw badInput(`line ${number}: this is not an edge such as a b {'weight': 1}. ${help}.`);
    }
    const fields = start > 0 ? entriesOf(line.slice(start + 1, -1)) : cells.length === 3 ? { weight: cells[2] } : {};
    graph.edge(cells.slice(0, 2), undefined, fields, number);
  }
  return { ...graph.finish(), isTable: true };
}

function endsOf(text: string, delimiter: string): string[] {
  return splitPython(text, delimiter, false).filter((cell) => cell !== '');
}

/** Splits outside brackets, and outside strings if they count. A name such as O'Hare is no string. */
function splitPython(text: string, delimiter: string, hasStrings: boolean): string[] {
  const pieces: string[] = [];
  let [start, depth, mark] = [0, 0, ''];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (mark !== '') {
      if (character === '\\') at++;
      else if (character === mark) mark = '';
    } else if (hasStrings && (character === "'" || character === '"')) {
      mark = character;
    } else if (character === delimiter && depth === 0) {
      pieces.push(text.slice(start, at).trim());
      start = at + 1;
    } else {
      depth = Math.max(depth + +OPENERS.includes(character) - +CLOSERS.includes(character), 0);
    }
  }
  return [...pieces, text.slice(start).trim()];
}

function entriesOf(text: string): Fields {
  const entries = splitPython(text, ',', true).map((entry) => splitPython(entry, ':', true));
  return Object.fromEntries(entries.filter((entry) => entry.length === 2).map((entry) => entry.map(plainValue)));
}

/** Without a string's quotes, or the `np.float64(…)` around a number. */
function plainValue(value: string): string {
  const inner = value.startsWith('np.') ? value.slice(value.indexOf('(') + 1, -1) : value;
  return inner[0] === "'" || inner[0] === '"' ? inner.slice(1, -1) : inner === 'None' ? '' : inner;
}
