// What all questions about one graph share, whatever their changes, and what of that can be saved.

import { lazy } from '../../lazy/value.js';
import type { Directions, Graph } from '../base/graph.js';
import { Metric, type UpAndDown } from '../hierarchy/metric.js';
import type { StartWorkers } from '../hierarchy/order.js';
import { structureFrom, structureOf, type UpwardArcs } from '../hierarchy/structure.js';
import { DijkstraQueries } from './dijkstra-queries.js';
import { HierarchyQueries } from './hierarchy-queries.js';
import { type RouteChanges, RoutingGraph } from './routing-graph.js';

/** The index costs about as much as so many searches of the whole graph: from nothing, and from a known order. */
const [INDEX_COST, ORDERED_INDEX_COST] = [40, 12];

/** A customized hierarchy in plain arrays. Its costs are in ticks, of which a unit of weight has `scale`. */
export interface Shortcuts extends UpwardArcs, UpAndDown {
  readonly scale: number;
}

/** What was worked out earlier, and what helps with the rest. */
export interface KnownIndex {
  /** The contraction order, which serves any weights and directions. */
  readonly order?: () => Int32Array | undefined;
  /** For just the weights and directions at hand. The arrays are the caller's to change. */
  readonly shortcuts?: () => Shortcuts | undefined;
  readonly startWorkers?: StartWorkers;
}

export function shortcutsOf(
  graph: Graph,
  directions: Directions | undefined,
  order: Int32Array,
): Shortcuts | undefined {
  const structure = structureOf(graph, order);
  if (!structure) return undefined;
  const { costs, ticks } = new RoutingGraph(graph, directions);
  const { up, down } = new Metric(structure, graph, costs);
  return { rankOf: structure.rankOf, firstUp: structure.firstUp, head: structure.head, up, down, scale: ticks.scale };
}

export class SharedIndexes {
  readonly routingGraph: RoutingGraph;
  /** Null if the graph does not suit an index. */
  indexed: HierarchyQueries | null | undefined;
  /** The changes that the index has. They stay until others come, since a route's cost and its edges are asked for apart. */
  customized: RouteChanges | undefined;
  readonly #known: KnownIndex;
  readonly #opened = lazy(() => this.#open());
  #dijkstra: DijkstraQueries | undefined;

  constructor(routingGraph: RoutingGraph, known: KnownIndex = {}) {
    [this.routingGraph, this.#known] = [routingGraph, known];
  }

  get dijkstra(): DijkstraQueries {
    this.#dijkstra ??= new DijkstraQueries(this.routingGraph);
    return this.#dijkstra;
  }

  /** Builds the index once the searches so far, and those to come, cost about as much. */
  expect(searchCount: number): void {
    if (this.indexed === undefined) this.indexed = this.#opened();
    if (this.indexed !== undefined) return;
    const { graph } = this.routingGraph;
    const cost = this.#known.order ? ORDERED_INDEX_COST : INDEX_COST;
    if ((this.#dijkstra?.work ?? 0) / graph.nodeCount + searchCount < cost) return;
    const structure = structureOf(graph, this.#known.order?.(), this.#known.startWorkers);
    this.indexed = structure ? new HierarchyQueries(this.routingGraph, structure) : null;
  }

  /** Shortcuts of another graph, or in other ticks, are passed over. */
  #open(): HierarchyQueries | undefined {
    const { graph, ticks, isDirected } = this.routingGraph;
    const known = this.#known.shortcuts?.();
    if (known?.scale !== ticks.scale || known.rankOf.length !== graph.nodeCount) return undefined;
    const structure = isDirected === (known.up !== known.down) ? structureFrom(known) : undefined;
    return structure && new HierarchyQueries(this.routingGraph, structure, known);
  }
}
