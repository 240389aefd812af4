import { gatherIds, gatherWeights } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { type Column, plainName, rearranged, textOf } from '../../network/attributes.js';
import { checkNodeCount } from '../../network/builder.js';
import { counted, quote, someOf } from '../../text/phrases.js';
import { toUtf8 } from '../bytes/encoding.js';
import { isZip, unpack } from '../bytes/unpack.js';
import { ENDS, givenColumn, listColumns, NODE_IDS, namedAs, usualPairs } from '../columns.js';
import { badInput, type Draft, type Reading, type ReadOptions } from '../reading.js';
import { openTable } from './open.js';
import type { Table } from './table.js';

/** Gives the nodes the attributes of their rows in a table. */
export async function joinNodeTable(
  draft: Draft,
  source: NonNullable<ReadOptions['nodes']>,
  reading: Reading,
): Promise<Draft> {
  const { nodeId, encoding } = reading.options;
  const own: Reading = {
    options: { encoding: typeof source.content === 'string' ? undefined : encoding, sheet: source.sheet },
    choices: {},
    notices: reading.notices,
  };
  const idNames = nodeId === undefined ? NODE_IDS.filter((name) => name !== '') : [plainName(nodeId)];
  const isHeader = (cells: string[]) =>
    cells.length > 1 && cells.some((cell) => idNames.includes(plainName(cell))) && usualPairs(cells, ENDS).length === 0;
  const bytes = await unpack(source.content);
  const table = await openTable(isZip(bytes) ? bytes : await toUtf8(bytes, own), own, { isHeader }, '--nodes-sheet');
  const known = new Set(draft.nodeIds);
  const idName = chooseIdColumn(table, known, nodeId);
  reading.choices['node ids'] = idName || 'the first column';
  const rowOf = rowsById(table, idName);
  const strangers = [...rowOf.keys()].filter((id) => !known.has(id));
  // A row cannot add a node to a phylogeny or to a set of points.
  const isClosed = draft.root !== undefined || draft.isPoints;
  const fate = isClosed ? 'left out' : 'added as nodes with no edges';
  if (strangers.length > 0) {
    reading.notices.push(
      `${counted(strangers.length, 'row')} of the node table matched no node, ${fate}: ${someOf(strangers.slice(0, 3).map(quote), 3, strangers.length)}.`,
    );
  }
  const joined = isClosed
    ? draft
    : reordered(draft, [...rowOf.keys(), ...draft.nodeIds.filter((id) => !rowOf.has(id))]);
  const rows = Int32Array.from(joined.nodeIds, (id) => rowOf.get(id) ?? NONE);
  const nodeAttributes = new Map(joined.nodeAttributes);
  for (const [name, column] of rearranged(table.columns(), rows)) {
    const before = nodeAttributes.get(name);
    nodeAttributes.set(name, before ? (node) => column(node) || before(node) : column);
  }
  const placeOfNode = (node: number) => (rows[node] === NONE ? '' : `${table.placeOf(rows[node])} of the node table`);
  return { ...joined, nodeAttributes, placeOfNode: isClosed ? draft.placeOfNode : placeOfNode };
}

/** The row of each id, in the order of rows. */
export function rowsById(table: Table, idName: string): Map<string, number> {
  checkNodeCount(table.rowCount);
  const ids = table.columns().get(idName) as Column;
  const rowOf = new Map<string, number>();
  for (let row = 0; row < table.rowCount; row++) {
    const id = textOf(ids(row));
    const earlier = rowOf.get(id);
    if (id === '' || earlier !== undefined) {
      const cause =
        earlier === undefined ? 'the id is empty' : `the id ${quote(id)} is also on ${table.placeOf(earlier)}`;
      throw badInput(
        `${table.placeOf(row)}: ${cause}. Give each row its own, or name another column with --node-id.`,
        id,
      );
    }
    rowOf.set(id, row);
  }
  return rowOf;
}

/** Of the columns with a usual name and the first, the one that matches most nodes. */
function chooseIdColumn(table: Table, known: Set<string>, given: string | undefined): string {
  const { names } = table.layout;
  const columns = table.columns();
  const candidates =
    given === undefined
      ? [...NODE_IDS.flatMap((plain) => namedAs(names, plain)), names[0]]
      : [givenColumn(names, given, '--node-id')];
  let best = { name: '', matches: 0 };
  for (const name of new Set(candidates)) {
    const column = columns.get(name) as Column;
    let matches = 0;
    for (let row = 0; row < table.rowCount; row++) matches += +known.has(column(row) as string);
    if (matches > best.matches) best = { name, matches };
  }
  if (best.matches > 0) return best.name;
  const example = quote(known.values().next().value ?? '');
  throw badInput(
    `no row has the id of a node, such as ${example}. ${listColumns(names)}. Name the ids’ column with --node-id.`,
  );
}

/** The same draft with these nodes in this order. */
function reordered(draft: Draft, nodeIds: string[]): Draft {
  checkNodeCount(nodeIds.length);
  const numberOf = new Map(nodeIds.map((id, node) => [id, node]));
  const newNumber = Int32Array.from(draft.nodeIds, (id) => numberOf.get(id) as number);
  const oldNumber = new Int32Array(nodeIds.length).fill(NONE);
  for (let node = 0; node < newNumber.length; node++) oldNumber[newNumber[node]] = node;
  const { positions } = draft;
  return {
    ...draft,
    nodeIds,
    from: gatherIds(newNumber, draft.from),
    to: gatherIds(newNumber, draft.to),
    nodeAttributes: rearranged(draft.nodeAttributes, oldNumber),
    positions: positions && {
      ...positions,
      x: gatherWeights(positions.x, oldNumber),
      y: gatherWeights(positions.y, oldNumber),
    },
  };
}
