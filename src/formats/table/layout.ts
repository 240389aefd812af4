// Finds a table's delimiter and header from its first rows.

import { COMMA, SPACE } from '../bytes/records.js';
import { looksNumeric } from '../columns/numbers.js';
import type { TableRequest } from '../model/reader.js';
import { badInput } from '../model/reading.js';
import type { Sampled, SampledRow } from './samples.js';
import { regularity, type Samples, usualWidth } from './samples.js';

export interface Layout {
  readonly delimiter: number;
  /** 1, 2, 3, … if there is no header. */
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  /** How many empty columns stand before the table. They are among the names. */
  readonly indent: number;
  /** Where the header's line starts, and where the rows do. */
  readonly headerOffset: number;
  readonly offset: number;
  /** The rows of titles above the table, comments apart. */
  readonly titles: readonly string[][];
  /** The table's first rows. */
  readonly sample: readonly string[][];
}

const MAX_TITLE_ROWS = 30;
const MARK = /^[#%]+\s*/;

export function findLayout(samples: Samples, wanted: Omit<TableRequest, 'sheetFlag'>): Layout {
  const tried: Sampled[] = [];
  for (const sample of samples.each()) {
    const header = findHeader(sample, wanted.isHeader);
    // Split at its spaces, a title such as "Cables from A to B" passes for a header.
    const isTitle = sample.delimiter === SPACE && tried.some((other) => regularity(other) > 0.5);
    if (header && !isTitle) return layoutOf(sample, header.row, header.names);
    tried.push(sample);
  }
  const sample = samples.likeliest();
  const { body } = sample;
  if (body.length === 0) throw badInput('the file has no rows. Check that it is the right one.');
  const width = usualWidth(body);
  const isSizeLine = ({ cells }: SampledRow) => cells.length < width && cells.every((cell) => /^\d+$/.test(cell));
  const first = body.find((row, i) => row.cells.length > +(width > 1) && !(i === 0 && isSizeLine(row))) ?? body[0];
  const rows = body.slice(body.indexOf(first)).map(({ cells }) => cells);
  const indent = indentOf(rows);
  const isData = wanted.startsWithData?.(rows.map((cells) => cells.slice(indent)));
  return layoutOf(sample, first, isData ? undefined : first.cells);
}

/** The first row with a header's names, if all above it are comments or are too short to be data. */
function findHeader(
  { rows, body }: Sampled,
  isHeader: TableRequest['isHeader'],
): { row: SampledRow; names: string[] } | undefined {
  const cells = body.map((row) => row.cells);
  const at = cells.slice(0, MAX_TITLE_ROWS).findIndex((names, i) => isHeader(names, cells.slice(i + 1)));
  const isAbove = (above: string[]) => above.length < cells[at].length || !above.some(looksNumeric);
  if (at >= 0 && cells.slice(0, at).every(isAbove)) return { row: body[at], names: cells[at] };

  // A header may start with #: as the name of a column, or as the mark of a remark.
  const width = body.length > 0 ? usualWidth(body) : 0;
  for (const row of rows.slice(0, Math.max(rows.indexOf(body[0]), 0)).reverse()) {
    const [first, ...rest] = row.cells;
    const bare = first.replace(MARK, '');
    const names = bare === '' && rest.length === width ? rest : [bare || first, ...rest];
    const fits = names.length === width || row.width === body[0].width;
    if (fits && isHeader(names, cells)) return { row, names };
  }
  return undefined;
}

function indentOf(rows: readonly string[][]): number {
  return Math.max(Math.min(...rows.map((cells) => cells.findIndex((cell) => cell !== ''))), 0);
}

/** R leaves the column of row names out of the header. An unquoted decimal comma must not pass for that. */
function hasRowNames(names: string[], below: SampledRow[], delimiter: number): boolean {
  const isName = ({ cells, isQuoted }: SampledRow, i: number) =>
    isQuoted || (delimiter !== COMMA && cells[0] === `${i + 1}`);
  const isDistinct = new Set(below.map(({ cells }) => cells[0])).size === below.length;
  const isWider =
    below.every(({ width }) => width === names.length + 1) && below.some(({ cells }) => cells.length > names.length);
  return (
    isWider &&
    isDistinct &&
    below.every(isName) &&
    (delimiter !== COMMA || !below.every(({ cells }) => cells.slice(-2).every((cell) => /^\d+$/.test(cell))))
  );
}

function layoutOf({ delimiter, body }: Sampled, first: SampledRow, header: string[] | undefined): Layout {
  const offset = header ? first.end : first.start;
  const below = body.filter(({ start }) => start >= offset);
  const sample = below.map(({ cells }) => cells);
  const indent = indentOf(header ? [header, ...sample] : sample);
  const names = header
    ? [...(hasRowNames(header, below, delimiter) ? [''] : []), ...header.slice(indent)]
    : Array.from({ length: Math.max(usualWidth(below), first.cells.length) - indent }, (_, i) => `${i + 1}`);
  return {
    delimiter,
    names: [...Array(indent).fill(''), ...distinct(names)],
    hasHeader: header !== undefined,
    indent,
    headerOffset: first.start,
    offset,
    titles: body.filter(({ start }) => start < first.start).map(({ cells }) => cells),
    sample,
  };
}

export function distinct(names: string[]): string[] {
  const seen = new Set<string>();
  return names.map((name, i) => {
    const unique = seen.has(name) ? `${name} (${i + 1})` : name;
    seen.add(unique);
    return unique;
  });
}
