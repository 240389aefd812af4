// Delimited text as a network: a matrix, allele profiles, or else rows under a header.

import { findName } from '../../network/attributes.js';
import { Records } from '../bytes/records.js';
import { endCandidates, segmentColumns } from '../columns/ends.js';
import { COORDINATES, ENDS, isGeometryName, usualPairs } from '../columns/names.js';
import { looksNumeric } from '../columns/numbers.js';
import { showsProfiles } from '../isolates/signs.js';
import { matrixShape } from '../matrix/shape.js';
import type { Draft } from '../model/draft.js';
import type { TableRequest } from '../model/reader.js';
import type { Reading, ReadSettings } from '../model/reading.js';
import { obey } from '../model/reading.js';
import type { Layout } from './layout.js';
import { findLayout } from './layout.js';
import { draftOfRows } from './rows-draft.js';
import type { Sampled } from './samples.js';
import { delimiterName } from './samples.js';
import type { TableText } from './table.js';
import { scanTable } from './table.js';

export async function draftOfText(text: TableText, reading: Reading): Promise<Draft> {
  const { options, choices } = reading;
  const tell = (delimiter: number) => {
    if (!text.sheetColumns) choices.separator = delimiterName(delimiter);
  };
  const wanted = wantedNetwork(options);
  const asProfiles = async (sample: Sampled) =>
    (await import('../isolates/profiles.js')).readProfiles(text, sample, reading);
  if (options.format === 'profiles') return asProfiles(text.samples.widest());
  for (const sample of options.ends ? [] : text.samples.each()) {
    const shape = matrixShape(sample);
    if (shape) {
      tell(shape.delimiter);
      return (await import('../matrix/table-matrix.js')).readTableMatrix(text, shape, reading);
    }
    if (options.header !== false && showsProfiles(sample)) return asProfiles(sample);
    if (sample.body.length > 0 && wanted.isHeader(sample.body[0].cells, [])) break;
  }
  const layout = belowNumberedHeader(findLayout(text.samples, wanted), text.bytes, reading);
  obey(reading, 'header');
  tell(layout.delimiter);
  return draftOfRows(scanTable(text, layout, reading), reading);
}

/** pandas numbers the columns that have no names. Above rows of names, 0, 1, 2 is that header and no edge. */
function belowNumberedHeader(layout: Layout, bytes: Uint8Array, { options, notices }: Reading): Layout {
  const [first = [], ...rest] = layout.sample;
  const indent = +(first[0] === '');
  const isNumbered = first.length > indent + 1 && first.slice(indent).every((cell, i) => cell === `${i}`);
  if (layout.hasHeader || options.header === false || !isNumbered || rest.length === 0) return layout;
  const isName = (cell = '') => !looksNumeric(cell);
  if (!rest.every((row) => isName(row[indent]) && isName(row[indent + 1]))) return layout;
  const records = new Records(bytes, layout.delimiter, { offset: layout.offset });
  records.next();
  notices.push('The first row only numbers the columns, and was skipped. If it is an edge, add --no-header.');
  const names = first.map((_, i) => (i < indent ? '' : `${i + 1 - indent}`));
  return { ...layout, indent, names, offset: records.offset, sample: rest };
}

export function wantedNetwork({ ends, header }: ReadSettings): TableRequest {
  const isHeader = (cells: string[], below: string[][]) => {
    if (header === false) return false;
    if (ends) return ends.every((end) => !/^\d+$/.test(end) && findName(cells, end) !== undefined);
    const [pair] = endCandidates(cells);
    if (!pair)
      return (
        usualPairs(cells, COORDINATES).length > 0 || segmentColumns(cells) !== undefined || cells.some(isGeometryName)
      );
    // `u v 3` and `Bus1,Bus2,5` are edges, while `from,to,2025` is a header.
    const places = pair.map((name) => cells.indexOf(name));
    const recurs = below.some((row) => row.join() !== cells.join() && places.some((i) => pair.includes(row[i])));
    const areWords = pair.every((name) => /^\D{2,}$/.test(name)) && usualPairs(pair, ENDS).length > 0;
    const numbers = cells.filter(looksNumeric);
    if (areLetters([cells, ...below])) return false;
    if (numbers.length === 0) return !recurs || cells.length > 2 || areWords;
    return !recurs && (areWords || numbers.every((cell) => /^(19|20)\d\d$/.test(cell)));
  };
  const startsWithData = ([first, ...rest]: string[][]) =>
    header === false ||
    first.slice(2).some(looksNumeric) ||
    first.every(looksNumeric) ||
    areLetters([first, ...rest]) ||
    (first.length === 2 && rest.some((row) => row.length === 2 && row.some((cell) => first.includes(cell))));
  return { isHeader, startsWithData, sheetFlag: '--sheet' };
}

/** Above `c d`, the row `a b` is an edge too. */
function areLetters(rows: string[][]): boolean {
  return rows.length > 1 && rows.every((cells) => cells.length === 2 && cells.every((cell) => /^\p{L}$/u.test(cell)));
}
