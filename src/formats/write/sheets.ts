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
  const fieldsAt = nodeFields(network, withPosition);
  const found = new Set<string>();
  for (const node of nodes) for (const name of Object.keys(fieldsAt(node))) found.add(name);
  const names = [...found];
  return {
    columns: ['id', ...names],
    rows: listOf(nodes, (node) => [network.nodes.id(node), ...cellsOf(fieldsAt(node), names)]),
  };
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
