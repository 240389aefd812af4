// A table of allele profiles: a sample a row, and a locus a column.

import { identity } from '../../core/base/arrays.js';
import { lazy } from '../../lazy/value.js';
import type { Column } from '../../network/attributes.js';
import { counted, grouped, quote, someOf } from '../../text/phrases.js';
import { Records } from '../bytes/records.js';
import type { Draft } from '../model/draft.js';
import { MAX_CELLS, tooLarge } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput, lineAt, obey, Tally } from '../model/reading.js';
import { distinct } from '../table/layout.js';
import type { Sampled } from '../table/samples.js';
import type { TableText } from '../table/table.js';
import { SUMMARY } from '../table/totals.js';
import { AlleleNumbers, AlleleValues, NO_CALL, UNKNOWN } from './alleles.js';
import type { CellCounts } from './fields.js';
import { findFields } from './fields.js';
import { draftOfSamples, SampleNames } from './samples-draft.js';
import { headerOf, SCHEMA_FILE } from './signs.js';

/** Schemes of whole genomes have some 30,000, and a table of variants more. */
const MAX_LOCI = 1_000_000;

export function readProfiles({ bytes, sheetColumns }: TableText, sample: Sampled, reading: Reading): Draft {
  const { notices, choices } = reading;
  const placeAt = (offset: number) => `${sheetColumns ? 'row' : 'line'} ${lineAt(bytes, offset)}`;
  const recordsAt = (offset: number) => new Records(bytes, sample.delimiter, { offset, maxColumns: MAX_LOCI });
  const header = headerOf(sample);
  if (!header)
    throw badInput('a table of profiles has a column of names, and one for each locus. Check that this is one.');
  const faulty = sheetColumns?.find((column) => column.fault);
  if (faulty) throw badInput(faulty.fault as string);
  const first = recordsAt(header.start);
  first.next();
  const hasHeader = obey(reading, 'header') !== false;
  const names = hasHeader ? first.texts() : Array.from({ length: first.width }, (_, i) => `${i + 1}`);
  if (SCHEMA_FILE.test(names[0]))
    throw badInput(
      `${placeAt(header.start)}: the first column, ${quote(names[0])}, is a locus. Put the samples’ names first.`,
    );
  const table = new ProfileTable(names, placeAt);
  table.read(hasHeader ? first : recordsAt(header.start), reading);
  const { samples, counts, numbers } = table;
  const { length: sampleCount } = samples.names;
  if (sampleCount === 0) throw badInput('the table has a header but no samples. Check whether the file was cut off.');

  const isField = findFields(names, counts);
  const columns = identity(names.length).subarray(1);
  const [loci, fields] = [false, true].map((wanted) => columns.filter((column) => isField[column] === wanted));
  if (loci.length === 0)
    throw badInput(
      'no column holds alleles, as whole numbers or hashes. If a spreadsheet has rounded them, export them again as text.',
    );
  const namesOf = (some: Int32Array) =>
    someOf(
      Array.from(some, (column) => quote(names[column])),
      12,
    );
  if (fields.length > 0) notices.push(`Kept as attributes, and not counted as loci: ${namesOf(fields)}.`);
  noteRepeatedLoci(
    Array.from(loci, (column) => names[column]),
    notices,
  );
  noteUnknown(table, loci, recordsAt, notices);
  if (sheetColumns) choices.table = 'allele profiles';
  else choices.format = 'profiles';

  const cells = lazy(() => textsIn(fields, samples.offsets, recordsAt(0)));
  const unique = distinct(names);
  const attributes = new Map(
    Array.from(fields, (column, i): [string, Column] => [unique[column], (row) => cells()[i][row]]),
  );
  const callCounts = identity(sampleCount).map((row) => countCalls(table.row(row), loci));
  const alleleCounts = numbers.counts.map((count, column) => (isField[column] ? 0 : count));
  const calls = { sampleCount, alleleCounts, of: (row: number) => table.row(row) };
  return draftOfSamples({ samples, calls, callCounts, noun: 'loci', total: loci.length, attributes }, reading);
}

/** Every column as if it were a locus, since only all its cells tell whether it is one. */
class ProfileTable {
  readonly names: readonly string[];
  readonly samples: SampleNames;
  readonly numbers: AlleleNumbers;
  readonly counts: CellCounts;
  /** By column: the first row whose cell is not understood. */
  readonly firstUnknown: Int32Array;
  readonly #values = new AlleleValues();
  readonly #placeAt: (offset: number) => string;
  #alleles: Uint16Array | Int32Array = new Uint16Array(0);

  constructor(names: readonly string[], placeAt: (offset: number) => string) {
    const byColumn = () => new Int32Array(names.length);
    this.names = names;
    this.samples = new SampleNames(placeAt);
    this.numbers = new AlleleNumbers(names.length);
    this.counts = { numbers: byColumn(), hashes: byColumn(), unknown: byColumn() };
    this.firstUnknown = byColumn();
    this.#placeAt = placeAt;
  }

  row(row: number): ArrayLike<number> {
    return this.#alleles.subarray(row * this.names.length, (row + 1) * this.names.length);
  }

  read(records: Records, { options, notices }: Reading): void {
    const { names, samples } = this;
    const [short, headers, notes] = [new Tally(), new Tally(), new Tally()];
    const fault = (cause: string) => badInput(`${this.#placeAt(records.start)}: ${cause}.`);
    while (records.next()) {
      const name = records.text(0);
      if (name.startsWith('#') && (2 * records.count <= names.length || name.startsWith('##'))) continue;
      if (records.fault) throw fault(records.fault);
      if (records.width === 1 || SUMMARY.test(name)) {
        notes.add(records.start);
        continue;
      }
      if (name === names[0] && !/^\d+$/.test(records.text(1))) {
        if (records.texts().join('\n') !== names.join('\n'))
          throw fault('a second header has other columns than the first. Join the tables by the names of their loci');
        headers.add(records.start);
        continue;
      }
      if (records.count > names.length)
        throw fault(
          `${quote(name)} has ${grouped(records.count)} cells under ${grouped(names.length)} columns, so its alleles cannot be matched to the loci. Correct the row`,
        );
      if (records.width < names.length) short.add(samples.names.length);
      this.#add(records, samples.names.length);
      samples.add(name, records.start);
      options.onProgress?.(records.start / records.bytes.length);
    }
    if (headers.count > 0)
      notices.push(
        `Skipped ${counted(headers.count, 'repeat')} of the header (first: ${this.#placeAt(headers.first)}).`,
      );
    if (notes.count > 0)
      notices.push(
        `Left out ${counted(notes.count, 'row')} with one cell or with totals (first: ${this.#placeAt(notes.first)}).`,
      );
    if (short.count > 0)
      notices.push(
        `The last cells are missing in ${counted(short.count, 'row')}, and count as no call (first: ${quote(samples.names[short.first])}, ${samples.placeOf(short.first)}). Check that no cell was lost before them.`,
      );
  }

  #add(records: Records, row: number): void {
    const { numbers, counts } = this;
    const start = row * this.names.length;
    const alleles = this.#withRoomFor(row + 1);
    for (let column = 1; column < records.count; column++) {
      const value = this.#values.of(records, column);
      if (value === NO_CALL) continue;
      if (value === UNKNOWN) {
        if (counts.unknown[column]++ === 0) this.firstUnknown[column] = row;
        continue;
      }
      (value > 0 ? counts.numbers : counts.hashes)[column]++;
      alleles[start + column] = numbers.of(column, value);
    }
  }

  /** No locus has more alleles than there are rows, so most tables need only two bytes a cell. */
  #withRoomFor(rowCount: number): Uint16Array | Int32Array {
    const [old, size] = [this.#alleles, rowCount * this.names.length];
    if (size > MAX_CELLS) throw tooLarge('the table', `${grouped(MAX_CELLS)} cells`);
    if (size <= old.length && rowCount !== 0x10000) return old;
    this.#alleles = new (rowCount < 0x10000 ? Uint16Array : Int32Array)(Math.min(2 * size, MAX_CELLS));
    this.#alleles.set(old);
    return this.#alleles;
  }
}

function countCalls(alleles: ArrayLike<number>, loci: Int32Array): number {
  let count = 0;
  for (let i = 0; i < loci.length; i++) count += (0 - alleles[loci[i]]) >>> 31;
  return count;
}

function textsIn(columns: Int32Array, offsets: readonly number[], records: Records): string[][] {
  const texts = Array.from(columns, (): string[] => []);
  for (const offset of offsets) {
    records.offset = offset;
    records.next();
    for (const [i, column] of columns.entries()) texts[i].push(records.text(column));
  }
  return texts;
}

function noteRepeatedLoci(names: readonly string[], notices: string[]): void {
  const seen = new Set<string>();
  const repeated = names.filter((name) => seen.size === seen.add(name).size);
  if (repeated.length > 0)
    notices.push(`A locus that has two columns counts twice: ${someOf(repeated.map(quote), 5)}. Remove one of them.`);
}

function noteUnknown(
  { names, samples, counts, firstUnknown }: ProfileTable,
  loci: Int32Array,
  recordsAt: (offset: number) => Records,
  notices: string[],
): void {
  const column = loci.find((locus) => counts.unknown[locus] > 0);
  if (column === undefined) return;
  const records = recordsAt(samples.offsets[firstUnknown[column]]);
  records.next();
  const count = loci.reduce((sum, locus) => sum + counts.unknown[locus], 0);
  notices.push(
    `What is not one allele was taken as no call, in ${counted(count, 'cell')} (first: ${quote(records.text(column))} under ${quote(names[column])}, ${samples.placeOf(firstUnknown[column])}).`,
  );
}
