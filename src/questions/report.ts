// An answer in every form that it is shown in. Each form is made only if it is used.

import type { Marks } from '../draw/marks.js';
import type { Extract } from '../formats/write/extract.js';
import type { Sheet } from '../formats/write/sheets.js';
import { csvOfSheet } from '../formats/write/sheets.js';
import type { Cell } from '../formats/write/text.js';
import { WRITERS } from '../formats/write/writers.js';
import { type List, mapList } from '../lazy/list.js';
import type { Edge } from '../network/names.js';
import { streetNamesOf } from '../network/streets.js';
import type { NetworkView, NodeView } from '../network/view.js';
import { numberText } from '../text/phrases.js';
import type { Measured } from './detours.js';

export interface Table extends Sheet {
  readonly title: string;
  /** The edge that each row is about. */
  readonly edges?: List<Edge>;
  /** Where each row is on the drawing, if it is about no edge of the answer. A node is an edge from itself to itself. */
  readonly places?: List<Edge>;
  /** Whether the warning has said it all, so that only the page shows it, for its rows to be clicked. */
  readonly isSaid?: boolean;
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

/** Ids that only count, or are coordinates. */
const NAMELESS = /^(-?\d+|[-\d.e]+ [-\d.e]+( [-\d.e]+)?( \(\d+\))?)$/;

/** Shows nodes and edges by their labels, and on a map by their streets. */
export class Labels {
  readonly #network: NetworkView;
  readonly #nodes: NodeView;

  constructor(network: NetworkView) {
    this.#network = network;
    this.#nodes = network.nodes;
  }

  /** With the id, where the label alone is not enough. */
  node(id: string): string {
    const nodes = this.#nodes;
    const streets = NAMELESS.test(id) ? streetNamesOf(this.#network) : undefined;
    if (!nodes.hasLabels && !streets) return shortPosition(id);
    const node = nodes.find(id);
    const label = nodes.label(node);
    if (label === id)
      return streets?.at(node).slice(0, 2).join(' / ') || (streets ? this.#placeText(node) : shortPosition(id));
    return streets || nodes.uniqueName(node) === label ? label : `${label} (${id})`;
  }

  edge({ id, from, to }: Edge): string {
    const [piece] = this.#network.edges.withId(id);
    const street =
      piece !== undefined && NAMELESS.test(from) && NAMELESS.test(to) && streetNamesOf(this.#network)?.ofEdge(piece);
    return street ? `${street} (${id})` : `${this.node(from)} – ${this.node(to)}`;
  }

  /** A site by its id, and any other node by the nearest street that has a name. */
  #placeText(node: number): string {
    const { nodes } = this.#network;
    const street =
      node < nodes.count && nodes.attributes.get('site')?.(node) ? undefined : streetNamesOf(this.#network)?.near(node);
    return street ? `a point near ${street}` : shortPosition(nodes.id(node));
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

export function placeOfNode(id: string): Edge {
  return { id: '', from: id, to: id, weight: 0 };
}

export function reportCsv(report: Report): Iterable<string> {
  return report.rows ? csvOfSheet(report.rows()) : WRITERS.csv(report.extract());
}

/** A vertex is called by its coordinates, which people need to about a metre. */
function shortPosition(id: string): string {
  if (id.length <= 18 || !/^-?\d+(\.\d+)? -?\d+(\.\d+)?$/.test(id)) return id;
  const parts = id.split(' ').map(Number);
  const decimals = parts.some((part) => Math.abs(part) > 1e4) ? 0 : 5;
  return parts.map((part) => Number(part.toFixed(decimals))).join(' ');
}
