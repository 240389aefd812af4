// An answer in every form that it is shown in. Each form is made only if it is used.

import type { Marks } from '../draw/marks.js';
import type { Extract } from '../formats/write/extract.js';
import type { Sheet } from '../formats/write/sheets.js';
import { csvOfSheet } from '../formats/write/sheets.js';
import type { Cell } from '../formats/write/text.js';
import { WRITERS } from '../formats/write/writers.js';
import { type List, mapList } from '../lazy/list.js';
import type { Edge } from '../network/names.js';
import type { NetworkView, NodeView } from '../network/view.js';
import { numberText } from '../text/phrases.js';
import type { Measured } from './detours.js';

export interface Table extends Sheet {
  readonly title: string;
  /** The edge that each row is about. */
  readonly edges?: List<Edge>;
  /** Whether the page shows it as the report's chart instead. */
  readonly isCharted?: boolean;
}

/** The cost for each value of a counting argument, from 0. */
export interface Chart {
  readonly title: string;
  readonly argument: string;
  readonly costs: readonly (number | null)[];
  readonly chosen: number;
}

/** For people. */
export interface Summary {
  readonly title: string;
  /** Said before the cost, which alone would mislead. */
  readonly warning?: string;
  readonly facts: readonly (readonly [string, string])[];
  readonly tables: readonly Table[];
}

export interface Report {
  readonly cost: number | null;
  /** Whether the cost is not in the unit of the weights. */
  readonly isMoney?: boolean;
  /** The network that it is about, if points were moved for it. */
  readonly moved?: NetworkView;
  /** For a plan with a bill: its parts by their keys in JSON. */
  readonly figures?: Readonly<Record<string, unknown>>;
  /** For a plan from a search. */
  readonly bound?: number;
  readonly optimal?: boolean;
  /** What people see the cost called, if not "Cost". An empty name hides it. */
  readonly costName?: string;
  /** The cost less the unchanged one, if something was changed. Null if either has no way. */
  readonly difference?: number | null;
  /** What that is against, if not the unchanged plan. */
  readonly baseName?: string;
  summary(): Summary;
  /** The answer's columns in a row of --queries. */
  brief(): readonly Cell[];
  /** `isOneOfMany` leaves out what grows with the whole network. */
  json(isOneOfMany: boolean): Record<string, unknown>;
  extract(): Extract;
  /** The rows of CSV output, if they are not the extract's edges. */
  rows?(): Table;
  /** For a question about routes: the distances that the answer rests on. */
  measured?(): Iterable<Measured>;
  marks(): Marks;
  chart?(): Chart;
}

export function cellText(cell: Cell): string {
  return typeof cell === 'number' ? numberText(cell) : typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : (cell ?? '');
}

/** Shows nodes and edges by their labels. */
export class Labels {
  readonly #nodes: NodeView;

  constructor(nodes: NodeView) {
    this.#nodes = nodes;
  }

  /** With the id, where the label alone is not enough. */
  node(id: string): string {
    const nodes = this.#nodes;
    if (!nodes.hasLabels) return shortPosition(id);
    const node = nodes.find(id);
    const label = nodes.label(node);
    return nodes.uniqueName(node) === label ? (label === id ? shortPosition(id) : label) : `${label} (${id})`;
  }

  edge({ from, to }: Edge): string {
    return `${this.node(from)} – ${this.node(to)}`;
  }

  edgeTable(title: string, edges: List<Edge>): Table {
    const { load, cable } = edges.length > 0 ? edges.at(0) : ({} as Partial<Edge>);
    const carried = (edge: Edge) => [
      ...(load === undefined ? [] : [edge.load]),
      ...(cable === undefined ? [] : [edge.cable]),
    ];
    const rows = mapList(edges, (edge) => [
      this.node(edge.from),
      this.node(edge.to),
      edge.weight,
      ...carried(edge),
      edge.id,
    ]);
    return {
      title,
      columns: [
        'From',
        'To',
        'Weight',
        ...['Load', 'Cable'].slice(0, +(load !== undefined) + +(cable !== undefined)),
        'Edge',
      ],
      rows,
      edges,
    };
  }

  /** Adds `fromLabel` and `toLabel` if the network has labels. */
  json<Item extends { from: string | null; to: string | null }>(item: Item): Item {
    const nodes = this.#nodes;
    const label = (id: string | null) => (id === null ? null : nodes.label(nodes.find(id)));
    return nodes.hasLabels ? { ...item, fromLabel: label(item.from), toLabel: label(item.to) } : item;
  }
}

export function reportCsv(report: Report): Iterable<string> {
  return report.rows ? csvOfSheet(report.rows()) : WRITERS.csv(report.extract());
}

/** A vertex is called by its coordinates, of which people need no more than nine digits. */
export function shortPosition(id: string): string {
  return id.length > 20 && /^-?\d+(\.\d+)? -?\d+(\.\d+)?$/.test(id)
    ? id
        .split(' ')
        .map((part) => Number(Number(part).toPrecision(9)))
        .join(' ')
    : id;
}
