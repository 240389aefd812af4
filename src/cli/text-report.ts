// Answers as text for a terminal.

import { printable } from '../formats/write/text.js';
import { cellText, type Table } from '../questions/report.js';
import type { Shown } from '../questions/shown.js';
import { allFacts } from '../questions/shown.js';
import { amountText, counted, grouped } from '../text/phrases.js';
import { columnWidth } from '../text/width.js';

/** The rows that all tables of an answer share, and the fewest that each gets. */
const ROW_BUDGET = 24;
const MIN_ROWS = 8;
const LONGEST_CELL = 48;

export function* reportLines(answer: Shown, rows: 'all' | 'some' | 'none'): Generator<string> {
  const { title, warning, tables } = answer;
  if (warning) yield `${printable(warning)}\n\n`;
  yield `${printable(title)}\n`;
  yield* factLines(allFacts(answer));
  const shown = rows === 'none' ? [] : tables.filter((table) => table.rows.length > 0 && !table.isSaid);
  const limit = rows === 'all' ? Infinity : Math.max(MIN_ROWS, Math.floor(ROW_BUDGET / shown.length));
  for (const table of shown) yield* tableLines(table, limit);
  if (shown.some((table) => table.rows.length > limit))
    yield '\nFor the rest, add --all, --csv, --json or --out FILE.\n';
}

export function* factLines(facts: readonly (readonly [string, string])[]): Generator<string> {
  const names = facts.map(([name]) => printable(name));
  const width = Math.max(...names.map(columnWidth));
  for (const [i, [, value]] of facts.entries()) yield `  ${padded(names[i], width, false)}  ${printable(value)}\n`;
}

function* tableLines({ title, columns: names, rows }: Table, limit: number): Generator<string> {
  const count = Math.min(rows.length, limit);
  const isTime = names.map((name) => name.endsWith(' (s)'));
  const columns = names.map((name) => name.replace(/ \(s\)$/, ''));
  const textOf = (cell: Parameters<typeof cellText>[0], column: number) => {
    const text = printable(isTime[column] && typeof cell === 'number' ? amountText(cell, 's', 2) : cellText(cell));
    return limit < Infinity && text.length > LONGEST_CELL ? `${[...text].slice(0, LONGEST_CELL - 1).join('')}…` : text;
  };
  const widths = columns.map(columnWidth);
  const isNumeric = columns.map(() => false);
  for (let row = 0; row < count; row++) {
    for (const [i, cell] of rows.at(row).entries()) {
      widths[i] = Math.max(widths[i], columnWidth(textOf(cell, i)));
      isNumeric[i] ||= typeof cell === 'number';
    }
  }
  const line = (cells: readonly string[]) =>
    `${`  ${cells.map((text, i) => padded(text, widths[i], isNumeric[i])).join('  ')}`.trimEnd()}\n`;
  yield `\n${printable(title)}${count < rows.length ? `: the first ${grouped(count)} of ${counted(rows.length, 'row')}` : ''}\n`;
  yield line(columns);
  for (let row = 0; row < count; row++) yield line(rows.at(row).map(textOf));
}

function padded(text: string, width: number, toRight: boolean): string {
  const padding = ' '.repeat(width - columnWidth(text));
  return toRight ? padding + text : text + padding;
}
