import { gatherIds, inverse } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import type { Graph } from '../core/base/graph.js';
import { twoForests } from '../core/points/point-forest.js';
import { pointRouter } from '../core/points/point-router.js';
import type { Space } from '../core/points/point-tree.js';
import { type Meeter, type Router, treeRouter } from '../core/routes/router.js';
import { SearchRouter } from '../core/routes/search-router.js';
import { Planner } from '../core/spanning/planner.js';
import { forestGraph } from '../core/spanning/replacements.js';
import { SpanningForest } from '../core/spanning/spanning-forest.js';
import { rivalOf } from '../core/spanning/thresholds.js';
import type { Places } from '../core/trees/meeting.js';
import { Tree } from '../core/trees/tree.js';
import { lazy } from '../lazy/value.js';
import type { Span } from './selection.js';
import type { Standings } from './view.js';

/** The range index costs about as much as answering ranges of this many times the network's nodes, one by one. */
const RANGE_INDEX_COST = 4;

/** The engine's indexes of one network, each built on first use. */
export class Indexes {
  /** For points, the pairs that a plan can need while at most one edge is lost. */
  readonly graph: () => Graph;
  readonly router: () => Router;
  readonly planner = lazy(() => new Planner(new SpanningForest(this.graph())));
  readonly standings: Standings;
  readonly #meeters = new WeakMap<Places, Meeter>();
  readonly #rangeForests = new Map<Int32Array, SpanningForest>();
  #rangeWork = 0;

  constructor(graph: Graph, space: Space | undefined) {
    this.standings = standingsOf(() => this.graph(), this.planner);
    this.graph = lazy(() => (space ? twoForests(space) : graph));
    this.router = lazy(() => (space ? pointRouter(space) : routerFor(graph)));
  }

  meeter(places: Places): Meeter {
    const meeter = this.#meeters.get(places) ?? this.router().meetings(places);
    this.#meeters.set(places, meeter);
    return meeter;
  }

  /** The forest with its nodes numbered along the span's order, once enough ranges were asked to pay for that. */
  rangeForest({ order, first, last }: Span): SpanningForest | undefined {
    this.#rangeWork += last - first + 1;
    if (this.#rangeWork <= RANGE_INDEX_COST * order.length) return undefined;
    const forest = this.#rangeForests.get(order) ?? renumbered(this.planner().forest, inverse(order));
    this.#rangeForests.set(order, forest);
    return forest;
  }
}

function standingsOf(graph: () => Graph, planner: () => Planner): Standings {
  return {
    get graph() {
      return graph();
    },
    partOf: (node) => planner().forest.parts.find(node),
    isChosen: (edge) => planner().isChosen(edge),
    rivalOf: (edge) => rivalOf(planner(), edge),
  };
}

function routerFor(graph: Graph): Router {
  try {
    if (graph.weight.length < graph.nodeCount) return treeRouter(new Tree(graph));
  } catch (error) {
    if (!(error instanceof SpanwiseError) || error.code !== 'not-a-forest') throw error;
  }
  return new SearchRouter(graph);
}

function renumbered(forest: SpanningForest, numberOf: Int32Array): SpanningForest {
  const graph = forestGraph(forest);
  return new SpanningForest({ ...graph, from: gatherIds(numberOf, graph.from), to: gatherIds(numberOf, graph.to) });
}
