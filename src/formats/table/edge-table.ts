import { type Column, findName, textOf } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { COORDINATES, chooseEnds, ENDS, givenColumn, listColumns, NODE_IDS, namedAs, usualPairs } from '../columns.js';
import { badInput, type Draft, type Reading, type ReadOptions } from '../reading.js';
import { looksNumeric } from '../settle/numbers.js';
import { delimiterName, type Expectation } from './layout.js';
import { BATCH_SIZE, NamePool } from './name-pool.js';
import { rowsById } from './node-table.js';
import { openTable } from './open.js';
import type { Table } from './table.js';

/** Reads a table of edges, or else one of points. */
export async function readTable(bytes: Uint8Array, reading: Reading): Promise<Draft> {
  const { options, choices } = reading;
  const table = await openTable(bytes, reading, expectation(options), '--sheet');
  const { names, hasHeader, delimiter } = table.layout;
  if (!choices.sheet) choices.separator = delimiterName(delimiter);
  if (!hasHeader) choices.header = 'none';
  if (table.rowCount === 0) throw badInput(`the table has a header but no rows. ${listColumns(names)}.`);
  const ends = chooseEnds(names, options.ends ?? (hasHeader || names.length < 2 ? undefined : ['1', '2']));
  if (!ends && usualPairs(names, COORDINATES).length > 0) return pointsOf(table, reading);
  if (!ends) {
    const help = 'Name them with --ends COL,COL, or add --no-header if the first row is an edge';
    throw badInput(`no two columns are clearly the ends of the edges. ${listColumns(names)}. ${help}.`, names);
  }
  if (ends[0] === ends[1]) throw badInput(`both ends are the column ${quote(ends[0])}. Give --ends two columns.`);
  choices.ends = ends.join(', ');
  const edgeAttributes = table.columns(ends);
  const idName = ['id', 'edgeid', 'name'].flatMap((plain) => namedAs([...edgeAttributes.keys()], plain))[0];
  return {
    ...numberEnds(table, ends),
    nodeAttributes: new Map(),
    edgeAttributes,
    edgeIds: edgeAttributes.get(idName),
    placeOfEdge: (edge) => table.placeOf(edge),
    fallbackWeight: !hasHeader && names.length === 3 && !ends.includes('3') ? '3' : undefined,
    mayGroupByPoint: table.mayGroupByPoint,
  };
}

function expectation({ format, ends, header }: ReadOptions): Expectation {
  const hasEnds = (cells: string[]) =>
    ends
      ? ends.every((end) => !/^\d+$/.test(end) && findName(cells, end) !== undefined)
      : usualPairs(cells, ENDS).length > 0;
  return {
    format,
    // `u v 3` is an edge between two nodes called u and v.
    isHeader: (cells) =>
      header !== false &&
      !(cells.length === 3 && looksNumeric(cells[2])) &&
      (hasEnds(cells) || (!ends && usualPairs(cells, COORDINATES).length > 0)),
    startsWithData: ([first, ...rest]) =>
      header === false ||
      first.slice(2).some(looksNumeric) ||
      first.every(looksNumeric) ||
      (first.length === 2 && rest.some((row) => row.length === 2 && row.some((cell) => first.includes(cell)))),
  };
}

function numberEnds(table: Table, ends: string[]): Pick<Draft, 'nodeIds' | 'from' | 'to'> {
  const { bytes, bounds, rowCount } = table;
  const { names } = table.layout;
  const pool = new NamePool();
  const from = new Int32Array(rowCount);
  const to = new Int32Array(rowCount);
  const columns = ends.map((name) => names.indexOf(name));
  const [batch, numbers] = [new Int32Array(2 * BATCH_SIZE), new Int32Array(BATCH_SIZE)];
  for (let first = 0; first < rowCount; first += BATCH_SIZE / 2) {
    const count = Math.min(BATCH_SIZE, 2 * (rowCount - first));
    for (let i = 0; i < count; i++) {
      const cell = 2 * ((first + (i >> 1)) * names.length + columns[i & 1]);
      batch[2 * i] = bounds[cell];
      batch[2 * i + 1] = bounds[cell + 1];
      if (bounds[cell] < bounds[cell + 1]) continue;
      throw badInput(
        `${table.placeOf(first + (i >> 1))}: the column ${quote(ends[i & 1])} is empty. Fill it in, or remove the row.`,
      );
    }
    pool.numberAll(bytes, batch, count, numbers);
    for (let i = 0; i < count; i += 2) {
      from[first + (i >> 1)] = numbers[i];
      to[first + (i >> 1)] = numbers[i + 1];
    }
  }
  return { nodeIds: pool.names(), from, to };
}

function pointsOf(table: Table, { options, choices }: Reading): Draft {
  const { names } = table.layout;
  const columns = table.columns();
  const [first] = names;
  const textsOf = (name: string) =>
    Array.from({ length: table.rowCount }, (_, row) => textOf((columns.get(name) as Column)(row)));
  const firstIsId = () =>
    !usualPairs(names, COORDINATES).flat().includes(first) && new Set(['', ...textsOf(first)]).size > table.rowCount;
  const idName: string | undefined =
    options.nodeId !== undefined && !options.nodes
      ? givenColumn(names, options.nodeId, '--node-id')
      : (NODE_IDS.flatMap((plain) => namedAs(names, plain))[0] ?? (firstIsId() ? first : undefined));
  choices.ids = idName === undefined ? 'row numbers from 1' : idName || 'the first column';
  return {
    nodeIds:
      idName === undefined
        ? Array.from({ length: table.rowCount }, (_, row) => `${row + 1}`)
        : [...rowsById(table, idName).keys()],
    nodeAttributes: columns,
    from: new Int32Array(0),
    to: new Int32Array(0),
    edgeAttributes: new Map(),
    placeOfEdge: () => '',
    placeOfNode: (node) => table.placeOf(node),
    isPoints: true,
    mayGroupByPoint: table.mayGroupByPoint,
  };
}
