import type { EdgeChanges } from '../base/changes.js';
import { pricesByEdge } from '../base/changes.js';
import { type Graph, type Link, linkOf, NONE } from '../base/graph.js';

const NO_EDGES = new Set<number>();
const NO_PRICES = new Map<number, number>();

/** A mix of changes to a graph, as `SpanningPlanner` looks them up. */
export class Scenario {
  readonly required: ReadonlySet<number>;
  readonly forbidden: ReadonlySet<number>;
  readonly prices: ReadonlyMap<number, number>;
  readonly sources: ArrayLike<number>;
  /** Edges that the graph lacks, numbered on from its last. */
  readonly extra: readonly Link[];
  /** The only edge that is changed, if there is just one change. Otherwise NONE. */
  readonly loneChange: number;
  readonly #graph: Graph;

  constructor(graph: Graph, changes: EdgeChanges, sources: ArrayLike<number>, extra: readonly Link[] = []) {
    this.#graph = graph;
    this.required = changes.required.length > 0 ? new Set(changes.required) : NO_EDGES;
    this.forbidden = changes.forbidden.length > 0 ? new Set(changes.forbidden) : NO_EDGES;
    this.prices = changes.repriced.length > 0 ? pricesByEdge(changes) : NO_PRICES;
    this.sources = sources;
    this.extra = extra;
    const { required, forbidden, repriced } = changes;
    const isLone =
      required.length + forbidden.length + repriced.length === 1 && sources.length < 2 && extra.length === 0;
    this.loneChange = isLone ? (required[0] ?? forbidden[0] ?? repriced[0]) : NONE;
  }

  /** An edge's ends and its weight before any change. */
  link(edge: number): Link {
    const edgeCount = this.#graph.weight.length;
    return edge < edgeCount ? linkOf(this.#graph, edge) : this.extra[edge - edgeCount];
  }

  price(edge: number): number {
    return this.prices.get(edge) ?? this.link(edge).weight;
  }

  isChanged(edge: number): boolean {
    return this.required.has(edge) || this.forbidden.has(edge) || this.prices.has(edge);
  }

  /** The edges that are lost or dearer, and so might leave the plan with nothing to push them out. */
  worsened(): number[] {
    const dearer = [...this.prices.keys()].filter((edge) => this.price(edge) > this.link(edge).weight);
    return [...new Set([...this.forbidden, ...dearer])].filter((edge) => !this.required.has(edge));
  }

  /** The repriced and extra edges that are free to be chosen, in the order of Kruskal's algorithm. */
  candidates(): number[] {
    const extra = this.extra.map((_, i) => this.#graph.weight.length + i);
    return [...new Set([...this.prices.keys(), ...extra])]
      .filter((edge) => !this.required.has(edge) && !this.forbidden.has(edge))
      .sort((a, b) => this.price(a) - this.price(b) || a - b);
  }
}
