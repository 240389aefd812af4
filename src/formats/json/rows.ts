// Tables in JSON: a list of objects or of tuples, JSON Lines, and every `orient` of pandas.

import { findName, textOf } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { endCandidates } from '../columns/ends.js';
import { COORDINATES, usualPairs } from '../columns/names.js';
import { MAX_COLUMNS } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { RecordStore } from '../model/record-store.js';
import type { Rows } from '../model/rows.js';
import type { JsonDocument } from './document.js';
import { fieldsIn, membersOf } from './document.js';
import { isRecord, type JsonText } from './text.js';

export function rowsOfJson({ items, members, whole }: JsonDocument, reading: Reading): Rows | undefined {
  if (items) return fromItems(items(), 'edges', undefined, reading);
  const data = members.get('data');
  if (data?.isList) {
    const [names, index] = ['columns', 'index'].map((key) => members.get(key)?.parse());
    return fromItems(
      data.items(),
      'data',
      Array.isArray(names) ? { names: names.map(textOf), index } : undefined,
      reading,
    );
  }
  const values = [...members.values()];
  if (!whole || values.length === 0) return undefined;
  // A lone line of JSON Lines.
  if (!values.every((value) => value.isObject || value.isList)) {
    return endCandidates([...members.keys()]).length > 0 ? fromItems([whole], 'edges', undefined, reading) : undefined;
  }
  const hasColumns = (names: string[]) => endCandidates(names).length + usualPairs(names, COORDINATES).length > 0;
  const isGiven = (names: string[]) => reading.options.ends?.every((end) => findName(names, end) !== undefined);
  const [outer, inner] = [members, membersOf(values[0])].map((some) => [...some.keys()]);
  const isByRow =
    values[0].isObject &&
    (isGiven(inner) ??
      (hasColumns(inner) && !(hasColumns(outer) && !hasColumns(inner.filter((name) => name.length > 1)))));
  return isByRow ? fromIndex(whole) : members.size <= MAX_COLUMNS ? fromColumns(members) : undefined;
}

function rowsOf(store: RecordStore, placeOf: Rows['placeOf'], hasHeader = true): Rows {
  const columns = store.columns();
  return { names: [...columns.keys()], hasHeader, rowCount: store.count, columns, placeOf };
}

function fromItems(
  items: Iterable<JsonText>,
  key: string,
  header: { names: string[]; index: unknown } | undefined,
  { options }: Reading,
): Rows {
  const store = new RecordStore();
  let hasHeader = true;
  for (const item of items) {
    const row = item.parse();
    if (!Array.isArray(row) && !isRecord(row))
      throw badInput(`${key}[${store.count}]: this is not an object or a list. Correct it.`, row);
    if (Array.isArray(header?.index)) store.set('', header.index[store.count]);
    if (Array.isArray(row)) {
      hasHeader = header !== undefined;
      // NetworkX ends a tuple with the edge's attributes.
      for (const [i, cell] of row.entries()) if (!isRecord(cell)) store.set(header?.names[i] ?? `${i + 1}`, cell);
    }
    if (store.add(Array.isArray(row) ? fieldsIn(row.at(-1)) : row) % 0x4000 === 0) options.onProgress?.(item.share);
  }
  return rowsOf(store, (row) => `${key}[${row}]`, hasHeader);
}

/** `{"0": {"source": "a", …}, …}` */
function fromIndex(whole: JsonText): Rows {
  const store = new RecordStore();
  for (const [key, row] of whole.entries()) {
    store.set('', key);
    store.add(fieldsIn(row.parse()));
  }
  const rows = rowsOf(store, (row) => `row ${quote(textOf(rows.columns.get('')?.(row)))}`);
  return rows;
}

/** `{"source": {"0": "a", …}, …}`, or `{"source": ["a", …], …}`. The columns are walked side by side. */
function fromColumns(members: ReadonlyMap<string, JsonText>): Rows {
  function* cellsOf(column: JsonText): Generator<[string | undefined, JsonText]> {
    if (column.isObject) yield* column.entries();
    else for (const item of column.items()) yield [undefined, item];
  }
  const store = new RecordStore();
  const walkers = [...members].map(([name, column]) => ({ name, cells: cellsOf(column) }));
  for (;;) {
    const row = walkers.map(({ cells }) => cells.next().value as [string | undefined, JsonText] | undefined);
    if (row.every((cell) => !cell)) return rowsOf(store, (number) => `row ${number + 1}`);
    const odd = row.findIndex((cell) => !cell || cell[0] !== row[0]?.[0]);
    if (odd >= 0) {
      const help = 'Export a table with pandas, or a graph as node-link JSON';
      throw badInput(
        `${quote(walkers[Math.max(odd, 1)].name)} does not have the rows of ${quote(walkers[0].name)}, so this JSON is no table. ${help}.`,
      );
    }
    if (row[0]?.[0] !== undefined) store.set('', row[0][0]);
    for (const [i, { name }] of walkers.entries()) store.set(name, row[i]?.[1].parse());
    store.add();
  }
}
