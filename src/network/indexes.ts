import { gatherIds, inverse } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import type { Graph } from '../core/base/graph.js';
import { findStretches } from '../core/base/stretches.js';
import { orderOf } from '../core/hierarchy/structure.js';
import { pointRouter } from '../core/points/point-router.js';
import { graphRouter } from '../core/routes/graph-router.js';
import { type Router, treeRouter } from '../core/routes/router.js';
import { type KnownIndex, shortcutsOf } from '../core/routes/shared-indexes.js';
import { TravelRouter } from '../core/routes/travel-router.js';
import { forestGraph } from '../core/spanning/replacements.js';
import { SpanningForest } from '../core/spanning/spanning-forest.js';
import { Tree } from '../core/trees/tree.js';
import { lazy } from '../lazy/value.js';
import type { NetworkData } from './data.js';
import type { Edges, Naming } from './edges.js';
import { BuildableEdges } from './plans/buildable.js';
import type { Pricing } from './plans/pricing.js';
import { Routing } from './routing.js';
import type { Span } from './selection.js';

/** The range index costs about as much as answering ranges of this many times the network's nodes, one by one. */
const RANGE_INDEX_COST = 4;

/** The engine's indexes of one network, each built on first use. */
export class Indexes {
  readonly buildable: () => BuildableEdges;
  /**
   * As `buildable`, fit for changes: a street that is stored once each way is one edge, and points have their next best
   * pairs. An unchanged spanning tree is the same on both.
   */
  readonly roads: () => BuildableEdges;
  /** As `roads`, with each piece of a line by itself. */
  readonly pieces: () => BuildableEdges;
  readonly #edges: Edges;
  readonly #mayBend: Uint8Array | undefined;
  readonly #naming: Naming;
  readonly #known: KnownIndex;
  readonly #routings: Routing[] = [];
  readonly #rangeForests = new Map<Int32Array, SpanningForest>();
  #rangeWork = 0;
  #cut: { key: string; edges: BuildableEdges } | undefined;

  /** Between points, `unchanged` has the pairs of the cheapest forest, and `graph` the next best too. */
  constructor(naming: Naming, unchanged: () => Graph, graph: () => Graph, { mayBend, routeIndex = {} }: NetworkData) {
    this.#known = routeIndex;
    const { edges } = naming;
    this.#naming = naming;
    this.buildable = lazy(() => new BuildableEdges(edges, edges.stretches(), unchanged));
    this.roads = lazy(() =>
      edges.twins() || edges.space
        ? new BuildableEdges(edges, edges.stretches(), graph, edges.twins())
        : this.buildable(),
    );
    this.pieces = lazy(() =>
      edges.stretches() ? new BuildableEdges(edges, undefined, graph, edges.twins()) : this.roads(),
    );
    this.#edges = edges;
    this.#mayBend = mayBend;
  }

  /** A bend that a question names is a site for that question, and cuts its stretch in two. */
  buildableWith(sites: ArrayLike<number>[], asRoads: boolean, pricing: Pricing | undefined): BuildableEdges {
    const usual = asRoads || pricing ? this.roads() : this.buildable();
    const bends = usual.stretches
      ? sites.flatMap((nodes) => Array.from(nodes)).filter((node) => usual.isBend(node))
      : [];
    if (bends.length === 0 && !pricing) return usual;
    const key = `${bends} ${pricing?.serial}`;
    if (this.#cut?.key !== key) {
      const mayBend = this.#mayBend?.slice();
      for (const bend of bends) (mayBend as Uint8Array)[bend] = 0;
      const { listed } = this.#edges;
      const stretches = bends.length > 0 ? findStretches(listed, mayBend as Uint8Array) : usual.stretches;
      this.#cut = {
        key,
        edges: new BuildableEdges(this.#edges, stretches, () => listed, this.#edges.twins(), pricing),
      };
    }
    return this.#cut.edges;
  }

  routing(isDirected: boolean): Routing {
    const index = this.#edges.travel ? 1 : +isDirected;
    this.#routings[index] ??= routingOn(this.#naming, isDirected, this.#known);
    return this.#routings[index];
  }

  /** What can be saved of the index for routes. Its parts are undefined where they need no index, or none suits. */
  routeIndex(): KnownIndex {
    const { graph, directions } = this.#naming.nodes.travel?.expansion ?? { graph: this.#edges.listed };
    const order = lazy(
      () => this.#known.order?.() ?? (this.#edges.space ? undefined : orderOf(graph, this.#known.startWorkers)),
    );
    const mayBeForest = !directions && graph.weight.length < graph.nodeCount;
    return {
      order,
      shortcuts() {
        const nodes = mayBeForest ? undefined : order();
        return nodes && shortcutsOf(graph, directions, nodes);
      },
    };
  }

  /** The forest with its nodes numbered along the span's order, once enough ranges were asked to pay for that. */
  rangeForest({ order, first, last }: Span): SpanningForest | undefined {
    this.#rangeWork += last - first + 1;
    if (this.#rangeWork <= RANGE_INDEX_COST * order.length) return undefined;
    const forest = this.#rangeForests.get(order) ?? renumbered(this.buildable().planner().forest, inverse(order));
    this.#rangeForests.set(order, forest);
    return forest;
  }
}

function routingOn(naming: Naming, isDirected: boolean, known: KnownIndex): Routing {
  const { travel } = naming.nodes;
  if (travel)
    return new Routing(
      naming,
      new TravelRouter(travel, graphRouter(travel.expansion.graph, travel.expansion.directions, known)),
      travel.directions,
    );
  const { space, listed: graph } = naming.edges;
  const asListed = () => ({
    forward: Float64Array.from(graph.weight),
    backward: new Float64Array(graph.weight.length).fill(Infinity),
  });
  const directions = isDirected ? (naming.edges.directions ?? asListed)() : undefined;
  return new Routing(
    naming,
    space
      ? pointRouter(space, isDirected)
      : directions
        ? graphRouter(graph, directions, { ...known, shortcuts: undefined })
        : routerFor(graph, known),
    directions,
  );
}

function routerFor(graph: Graph, known: KnownIndex): Router {
  try {
    if (graph.weight.length < graph.nodeCount)
      return treeRouter(
        new Tree(graph),
        lazy(() => graphRouter(graph, undefined, known)),
      );
  } catch (error) {
    if (!(error instanceof SpanwiseError) || error.code !== 'not-a-forest') throw error;
  }
  return graphRouter(graph, undefined, known);
}

function renumbered(forest: SpanningForest, numberOf: Int32Array): SpanningForest {
  const graph = forestGraph(forest);
  return new SpanningForest({ ...graph, from: gatherIds(numberOf, graph.from), to: gatherIds(numberOf, graph.to) });
}
