// Lines of a table that may be no rows of it. None is dropped or kept without a word.

import { lazy } from '../../lazy/value.js';
import { counted, quote } from '../../text/phrases.js';
import { type Records, SPACE } from '../bytes/records.js';
import { isPlainNumber, looksNumeric } from '../columns/numbers.js';
import { badInput, Tally } from '../model/reading.js';
import type { Layout } from './layout.js';
import { delimiterName } from './samples.js';

export class OddRows {
  readonly #bytes: Uint8Array;
  readonly #layout: Layout;
  readonly #placeAt: (offset: number) => string;
  readonly #remarks = new Tally();
  readonly #marked = new Tally();
  readonly #headers = new Tally();
  readonly #notes = new Tally();
  readonly #plainRows: readonly string[][];
  readonly #knownNames = lazy(() => new Set(this.#plainRows.flatMap((cells) => cells.slice(0, 2))));

  constructor(bytes: Uint8Array, layout: Layout, placeAt: (offset: number) => string) {
    this.#bytes = bytes;
    this.#layout = layout;
    this.#placeAt = placeAt;
    this.#plainRows = layout.sample.filter(([first]) => !/^[#%]/.test(first));
  }

  /** For a line that starts with # or %. It may be a remark, a row that was put out of use, or a name with that mark. */
  isRemark(records: Records): boolean {
    const { names, delimiter, sample } = this.#layout;
    const cells = records.texts();
    const hasNumbers = cells.slice(1).some(looksNumeric);
    // Between spaces, a mark that stands alone is no cell.
    const isApart = delimiter === SPACE && /^[#%]+$/.test(cells[0]);
    const width = cells.length - +isApart;
    const fits = width <= names.length && width >= Math.min(3, names.length) && width >= 2;
    const isProse = !hasNumbers && (records.width !== names.length || /^[#%]+(\s|$)/.test(cells[0]));
    if (!fits || isProse || (isApart && !looksNumeric(cells.at(-1) as string))) return true;
    if (!isApart && 2 * this.#plainRows.length < sample.length) return false;
    const bare = cells[0].replace(/^[#%]+\s*/, '');
    const isNumbered = isPlainNumber(bare) && this.#plainRows.every(([first]) => isPlainNumber(first));
    const isUnused = delimiter === SPACE || isNumbered || this.#knownNames().has(bare);
    (isUnused ? this.#remarks : this.#marked).add(records.start);
    return isUnused;
  }

  /** Files that were put end to end repeat their header. */
  isHeader({ start, offset }: Records): boolean {
    const { hasHeader, headerOffset, offset: headerEnd } = this.#layout;
    if (!hasHeader || offset - start !== headerEnd - headerOffset) return false;
    for (let i = 0; i < offset - start - 1; i++)
      if (this.#bytes[start + i] !== this.#bytes[headerOffset + i]) return false;
    this.#headers.add(start);
    return true;
  }

  /** For a record that is too long, which only a note beyond an empty cell excuses. */
  hasCellsBeforeNote(records: Records): boolean {
    const { names, delimiter } = this.#layout;
    if (!records.fault && records.text(names.length) === '') {
      this.#notes.add(records.start);
      return names.some((_, cell) => records.text(cell) !== '');
    }
    const extra = `there are ${records.count} cells, but the table has ${counted(names.length, 'column')}`;
    const help = `Put quotes around names and numbers that hold ${delimiterName(delimiter)}, or give the header a name for every column`;
    throw badInput(`${this.#placeAt(records.start)}: ${records.fault ?? `${extra}. ${help}`}.`);
  }

  notices(rowCount: number): string[] {
    const told = (tally: Tally, text: (rows: string) => string, help = '') =>
      tally.count > 0 ? [`${text(counted(tally.count, 'row'))} (first: ${this.#placeAt(tally.first)}).${help}`] : [];
    return [
      ...this.#titleNotices(rowCount),
      ...told(
        this.#remarks,
        (rows) => `Skipped as remarks: ${rows} with # or % in front`,
        ' If that is part of a name, put the name in quotes.',
      ),
      ...told(
        this.#marked,
        (rows) => `Read as data: ${rows} with # or % in front`,
        ' Remove a row that is only a remark.',
      ),
      ...told(this.#headers, (rows) => `Skipped ${rows} with the header again`),
      ...told(this.#notes, (rows) => `Left out what stands beside the table in ${rows}`),
    ];
  }

  #titleNotices(rowCount: number): string[] {
    const { titles, hasHeader } = this.#layout;
    const [sizes = []] = titles;
    if (!hasHeader && sizes.length === 2 && sizes.every((cell) => /^\d+$/.test(cell))) {
      if (sizes.includes(`${rowCount}`))
        return [`The first line was taken for the numbers of nodes and edges: ${sizes.join(' ')}.`];
      const cause = `the first row, ${quote(sizes.join(' '))}, is shorter than the others, and does not count the ${counted(rowCount, 'row')} below`;
      throw badInput(
        `${cause}. If it is an edge, give it its weight. If it is a count, check whether the file was cut off.`,
      );
    }
    return titles.length > 0 ? [`Skipped ${counted(titles.length, 'row')} of titles above the table.`] : [];
  }
}
