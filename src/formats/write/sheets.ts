import type { List } from '../../lazy/list.js';
import { listOf, mapList } from '../../lazy/list.js';
import type { Fields } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import { csvLine } from './csv.js';
import type { Extract } from './extract.js';
import { nodesOf } from './extract.js';
import { edgeFields, nodeFields } from './fields.js';
import type { Cell } from './text.js';

// An extract as plain tables, for CSV and for a workbook.

export interface Sheet {
  readonly columns: readonly string[];
  readonly rows: List<readonly Cell[]>;
}

export function edgeSheet(extract: Extract): Sheet {
  const { nodes } = extract.network;
  const fields = edgeFields(extract);
  const { hasLabels } = nodes;
  return {
    columns: ['id', 'from', 'to', ...fields.names, ...(hasLabels ? ['from_label', 'to_label'] : []), ...fields.renamed],
    rows: mapList(extract.entries, (entry) => {
      const { id, from, to } = entry.edge;
      const values = fields.of(entry);
      const labels = hasLabels ? [from, to].map((end) => nodes.label(nodes.find(end))) : [];
      return [id, from, to, ...cellsOf(values, fields.names), ...labels, ...cellsOf(values, fields.renamed)];
    }),
  };
}

export function nodeSheet(extract: Extract, withPosition: boolean, nodes = nodesOf(extract)): Sheet {
  const { network } = extract;
  const fieldsAt = nodeFields(extract, withPosition);
  const found = new Set<string>();
  for (const node of nodes) for (const name of Object.keys(fieldsAt(node))) found.add(name);
  const names = [...found];
  return {
    columns: ['id', ...names],
    rows: listOf(nodes, (node) => [network.nodes.id(node), ...cellsOf(fieldsAt(node), names)]),
  };
}

/** A row for each member: its cluster at each threshold, and then what is known of it. */
export function clusterSheet(extract: Extract, members: Int32Array): Sheet {
  const { columns, rows } = nodeSheet(extract, false, members);
  const { positions, root } = extract.network.geometry;
  const hidden = [...(positions?.columns ?? []), 'bend', ...(root === undefined ? [] : ['leaf'])];
  const isOwn = (column: number) => members.some((_, row) => rows.at(row)[column] !== rows.at(row)[0]);
  const kept = columns.flatMap((name, i) => (i === 0 || (!hidden.includes(name) && isOwn(i)) ? [i] : []));
  return { columns: kept.map((i) => columns[i]), rows: mapList(rows, (cells) => kept.map((i) => cells[i])) };
}

export function* csvOfSheet({ columns, rows }: Sheet): Generator<string> {
  yield csvLine(columns);
  for (let row = 0; row < rows.length; row++) yield csvLine(rows.at(row));
}

function cellsOf(values: Fields, names: readonly string[]): Cell[] {
  return names.map((name) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    return typeof value === 'number' || typeof value === 'boolean' ? value : textOf(value);
  });
}
