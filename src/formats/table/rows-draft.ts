// What a table holds: edges between named ends, lines, or points.

import type { Column } from '../../network/attributes.js';
import { isBlank, plainName, textOf } from '../../network/attributes.js';
import { asIds, countingIds } from '../../network/data.js';
import { quote } from '../../text/phrases.js';
import { chooseEnds, segmentColumns } from '../columns/ends.js';
import {
  COORDINATES,
  EDGE_IDS,
  edgeAliasesIn,
  firstNamed,
  geometryColumn,
  givenColumn,
  isGeometryName,
  listColumns,
  NODE_IDS,
  usualPairs,
} from '../columns/names.js';
import { looksNumeric } from '../columns/numbers.js';
import type { Draft } from '../model/draft.js';
import { NO_EDGES } from '../model/draft.js';
import { checkNameCount } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { Ends, Rows } from '../model/rows.js';
import { emptyEnd, namesEveryRow, rowsById, trusted } from '../model/rows.js';

const SAMPLE_ROWS = 200;

export async function draftOfRows(rows: Rows, reading: Reading): Promise<Draft> {
  const { options, choices } = reading;
  const { names, hasHeader } = rows;
  if (!hasHeader) choices.header = 'none';
  if (rows.rowCount === 0) throw badInput(`the table has a header but no rows. ${listColumns(names)}.`);
  if (!hasHeader && !options.ends) refuseBarePoints(rows);
  const ends = chooseEnds(names, options.ends ?? (hasHeader || names.length < 2 ? undefined : ['1', '2']));
  const hasShapes = geometryColumn(rows.columns, rows.rowCount) !== undefined || segmentColumns(names) !== undefined;
  if (ends) return { ...draftOfEdges(rows, ends, reading), ...(hasShapes && { fallbackWeight: 'geometry' }) };
  if (hasShapes) return (await import('../maps/table-shapes.js')).draftOfShapes(rows, reading);
  if (usualPairs(names, COORDINATES).length > 0) return draftOfPoints(rows, reading);
  const help =
    firstNamed(names, ['id', 'nodeid', 'node', 'label']) === undefined
      ? 'Name them with --ends COL,COL, or add --no-header if the first row is an edge'
      : 'If the rows are nodes, give this file as --nodes beside a file of edges. If they are edges, name the ends with --ends COL,COL';
  const isCounts =
    names.length > 2 && names.slice(1).every((name) => /^\d+$/.test(textOf(rows.columns.get(name)?.(0))));
  const further = isCounts || names.length > 7 ? ' If the columns are loci, add --format profiles.' : '';
  throw badInput(`no two columns are clearly the ends of the edges. ${listColumns(names)}. ${help}.${further}`, names);
}

/** `a,0,0` is a point more likely than an edge from a to 0. */
function refuseBarePoints({ names, columns, rowCount, placeOf }: Rows): void {
  const count = Math.min(rowCount, SAMPLE_ROWS);
  const texts = [...columns.values()]
    .slice(0, 3)
    .map((column) => Array.from({ length: count }, (_, row) => textOf(column(row))));
  const [first, second, third = []] = texts;
  if (names.length < 2 || count < 2 || ![...second, ...third].every(looksNumeric)) return;
  const isShared = second.some((cell) => first.includes(cell));
  const isFractional = second.some((cell) => /[.,]\d*[1-9]/.test(cell));
  const areNames = names.length > 2 && new Set(first).size === count && !first.some(looksNumeric);
  if (isShared || !(areNames || isFractional)) return;
  const help = 'If the rows are points, add a header such as id,x,y. If they are edges, add --ends 1,2';
  throw badInput(`${placeOf(0)}: the table has no header, and its second column looks like coordinates. ${help}.`);
}

function draftOfEdges(rows: Rows, ends: string[], { choices }: Reading): Draft {
  const { names, hasHeader, columns, rowCount, placeOf } = rows;
  if (ends[0] === ends[1]) throw badInput(`both ends are the column ${quote(ends[0])}. Give --ends two columns.`);
  for (const end of ends) trusted(columns.get(end) as Column);
  choices.ends = ends.join(', ');
  const edgeAttributes = new Map([...columns].filter(([name]) => !ends.includes(name)));
  return {
    ...(rows.numberEnds?.(ends, rowCount) ?? endsByName(rows, ends)),
    nodeAttributes: new Map(),
    edgeAttributes,
    edgeIds: edgeAttributes.get(firstNamed(edgeAttributes.keys(), EDGE_IDS) as string),
    edgeAliases: edgeAliasesIn(edgeAttributes),
    placeOfEdge: placeOf,
    fallbackWeight: !hasHeader && names.length === 3 && !ends.includes('3') ? '3' : undefined,
    isTable: true,
  };
}

function endsByName({ columns, rowCount, placeOf }: Rows, ends: readonly string[]): Ends {
  const numbers = new Map<string, number>();
  const [from, to] = ends.map(() => new Int32Array(rowCount));
  const numberOf = (row: number, end: string) => {
    const id = textOf(columns.get(end)?.(row));
    if (id === '') throw emptyEnd(placeOf(row), end);
    if (!numbers.has(id)) checkNameCount(numbers.set(id, numbers.size).size);
    return numbers.get(id) as number;
  };
  for (let row = 0; row < rowCount; row++) {
    from[row] = numberOf(row, ends[0]);
    to[row] = numberOf(row, ends[1]);
  }
  return { nodeIds: asIds([...numbers.keys()]), from, to };
}

export function draftOfPoints(rows: Rows, { options, choices }: Reading): Draft {
  const { names, columns, rowCount } = rows;
  const [first] = names;
  const columnOf = (name: string) => columns.get(name) as Column;
  const firstIsId = () =>
    !usualPairs(names, COORDINATES).flat().includes(first) &&
    !isGeometryName(first) &&
    namesEveryRow(columnOf(first), rowCount);
  const idName =
    options.nodeId !== undefined && !options.nodes
      ? givenColumn(names, options.nodeId, '--node-id')
      : (firstNamed(
          names.filter((name) => !isBlank(columnOf(name)(0))),
          NODE_IDS,
        ) ?? (firstIsId() ? first : undefined));
  choices.ids = idName === undefined ? 'row numbers from 1' : idName || 'the first column';
  // pandas and R write the number of each row in a first column with no name.
  const isRowNumber = idName !== undefined && /^(|unnamed0)$/.test(plainName(idName)) && options.nodeId === undefined;
  return {
    ...NO_EDGES,
    nodeIds: idName === undefined ? countingIds(rowCount, 1) : asIds([...rowsById(rows, idName).keys()]),
    nodeAttributes: columns,
    madeUpIds: isRowNumber && /^\d+$/.test(textOf(columnOf(idName)(0))) ? idName : undefined,
    placeOfNode: rows.placeOf,
    isPoints: true,
  };
}
