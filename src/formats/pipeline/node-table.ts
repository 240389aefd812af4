import { gatherWeights, identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import type { Column } from '../../network/attributes.js';
import { isBlank, plainName, rearranged, textOf } from '../../network/attributes.js';
import { checkNodeCount } from '../../network/builder.js';
import { asIds, indexIds } from '../../network/data.js';
import { counted, quote, someOf } from '../../text/phrases.js';
import { COORDINATES, ENDS, givenColumn, listColumns, NODE_IDS, namedAs, usualPairs } from '../columns/names.js';
import { WGS84 } from '../geo/measure.js';
import { reprojected } from '../geo/reprojection.js';
import type { Draft } from '../model/draft.js';
import { withNodes } from '../model/draft.js';
import type { InputFile, Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import type { Rows } from '../model/rows.js';
import { countsFrom, namesEveryRow, rowsById } from '../model/rows.js';
import { placeOfNode, systemOf } from '../settle/positions.js';
import { areNear, inSideFile, nodesIn } from './side-files.js';

/** Gives the nodes the attributes of their rows in a table, or of their points in a map. */
export function joinNodeTable(draft: Draft, file: InputFile, reading: Reading): Promise<Draft> {
  const nodeId = obey(reading, 'nodeId');
  const idNames = nodeId === undefined ? NODE_IDS.filter((name) => name !== '') : [plainName(nodeId)];
  const isHeader = (cells: string[]) =>
    cells.length > 1 && cells.some((cell) => idNames.includes(plainName(cell))) && usualPairs(cells, ENDS).length === 0;
  return inSideFile(file, 'the node table', reading, async (opened, own) => {
    const rows = await opened.reader.readRows?.(opened.source, own, { isHeader, sheetFlag: '--nodes-sheet' });
    if (rows) return withRows(draft, rows, reading);
    const nodes = await nodesIn(opened, own);
    const columns = new Map([['id', (node: number) => nodes.nodeIds.at(node)], ...nodes.nodeAttributes] as [
      string,
      Column,
    ][]);
    const table = {
      names: [...columns.keys()],
      columns,
      hasHeader: true,
      rowCount: nodes.nodeIds.length,
      placeOf: (node: number) => nodes.placeOfNode?.(node) ?? `node ${node + 1}`,
    };
    return withRows(draft, table, reading, await inSystemOfEdges(nodes, draft, own, reading.options.crs));
  });
}

/** Where the edges have shapes or a system, theirs is the network's. */
async function inSystemOfEdges(
  nodes: Draft,
  edges: Draft,
  reading: Reading,
  given: string | undefined,
): Promise<Draft> {
  const { positions } = nodes;
  const crs = edges.polylines ? (given ?? edges.crs) : edges.crs;
  if (!positions || edges.positions) return nodes;
  const own = nodes.crs ?? (nodes.coordinates === 'lonlat' ? WGS84.name : undefined);
  const [from, to] = await Promise.all([own, crs].map((name) => systemOf({ crs: name }, reading)));
  const placeOf = (node: number) => placeOfNode(nodes, node);
  if (from && to)
    return {
      ...nodes,
      crs,
      coordinates: edges.coordinates,
      positions: reprojected(positions, [from, to], placeOf, reading.notices),
    };
  if (!edges.polylines || areNear(edges.polylines, positions)) return { ...nodes, crs: nodes.crs ?? crs };
  reading.notices.push(
    'Its points lie far from the edges’ shapes, and their places were left out. Name the edges’ system with --crs.',
  );
  return { ...nodes, positions: undefined };
}

function withRows(draft: Draft, table: Rows, { options, choices, notices }: Reading, map?: Draft): Draft {
  const numberOf = indexIds(draft.nodeIds);
  const idName = chooseIdColumn(table, draft, numberOf, options.nodeId, notices);
  choices['node ids'] = idName || 'the first column';
  const ids = [...rowsById(table, idName).keys()];
  const nodeOf = Int32Array.from(ids, numberOf);
  const unmatched = ids.filter((_, row) => nodeOf[row] === NONE);
  // A row cannot add a node to a phylogeny, or to a set of points or samples.
  const isClosed = draft.root !== undefined || draft.isPoints || draft.profiles !== undefined;
  if (unmatched.length > 0) {
    const outcome = isClosed ? 'left out' : 'added as nodes with no edges';
    notices.push(
      `${counted(unmatched.length, 'row')} of the node table matched no node, ${outcome}: ${someOf(unmatched.slice(0, 3).map(quote), 3, unmatched.length)}.`,
    );
  }
  const rowOf = new Int32Array(draft.nodeIds.length).fill(NONE);
  for (const [row, node] of nodeOf.entries()) if (node !== NONE) rowOf[node] = row;
  const others = identity(rowOf.length).filter((node) => rowOf[node] === NONE);
  checkNodeCount(ids.length + others.length);
  const order = Int32Array.from([...nodeOf, ...others]);
  const joined = isClosed
    ? draft
    : withNodes(draft, order, asIds([...ids, ...Array.from(others, (node) => draft.nodeIds.at(node))]));
  const rows = isClosed ? rowOf : identity(order.length).fill(NONE, ids.length);

  const nodeAttributes = new Map(joined.nodeAttributes);
  for (const [name, column] of rearranged(table.columns, rows)) {
    const before = nodeAttributes.get(name);
    nodeAttributes.set(name, before ? (node) => (isBlank(column(node)) ? before : column)(node) : column);
  }
  const placeInTable = (node: number) => (rows[node] === NONE ? '' : `${table.placeOf(rows[node])} of the node table`);
  const placed = !joined.positions &&
    map?.positions && {
      positions: { x: gatherWeights(map.positions.x, rows), y: gatherWeights(map.positions.y, rows) },
      crs: map.crs,
      coordinates: map.coordinates,
    };
  return {
    ...joined,
    ...placed,
    nodeAttributes,
    placeOfNode: isClosed ? draft.placeOfNode : placeInTable,
    mayBend: joined.mayBend?.map((flag, node) => (rows[node] === NONE ? flag : 0)),
  };
}

/** Of the columns with a usual name and the first, the one that matches most nodes. A row number comes last. */
function chooseIdColumn(
  { names, columns, rowCount }: Rows,
  { nodeIds }: Draft,
  numberOf: (id: string) => number,
  given: string | undefined,
  notices: string[],
): string {
  const usual = [...NODE_IDS.flatMap((plain) => namedAs(names, plain)), ...names.slice(0, 1)];
  const counts = (name: string) => [0, 1].some((first) => countsFrom(first, columns.get(name) as Column, rowCount));
  const isRowNumber = (name: string) => /^(|unnamed0)$/.test(plainName(name)) && counts(name);
  const bestOf = (candidates: readonly string[]) => {
    let most = { name: '', matches: 0 };
    for (const name of new Set(candidates)) {
      const column = columns.get(name) as Column;
      let matches = 0;
      for (let row = 0; row < rowCount; row++) matches += +(numberOf(textOf(column(row))) !== NONE);
      if (matches > most.matches) most = { name, matches };
    }
    return most;
  };
  const best = bestOf(
    given === undefined
      ? usual.toSorted((a, b) => +isRowNumber(a) - +isRowNumber(b))
      : [givenColumn(names, given, '--node-id')],
  );
  if (given === undefined && (best.matches === 0 ? names.some(counts) : counts(best.name))) {
    const axes = usualPairs(names, COORDINATES).flat();
    const other = bestOf(
      names.filter(
        (name) => !axes.includes(name) && !counts(name) && namesEveryRow(columns.get(name) as Column, rowCount),
      ),
    );
    if (other.matches > best.matches) return other.name;
    if (other.matches > 0 && other.matches === best.matches && !/id$/i.test(best.name))
      notices.push(
        `The node table’s row numbers were taken as its ids, though ${quote(other.name)} fits as well. For that, add --node-id ${quote(other.name)}.`,
      );
  }
  if (best.matches > 0) return best.name;
  const example = quote(nodeIds.length > 0 ? nodeIds.at(0) : '');
  throw badInput(
    `no row has the id of a node, such as ${example}. ${listColumns(names)}. Name the ids’ column with --node-id.`,
  );
}
