import type { Directions, Graph, Link, Path } from '../base/graph.js';
import { checkGraph } from '../base/graph.js';
import type { Trip } from '../hierarchy/query.js';
import type { Legs } from '../tours/tour-legs.js';
import type { Pair } from '../trees/closest-pair.js';
import type { Places } from '../trees/meeting.js';
import type { HierarchyQueries } from './hierarchy-queries.js';
import type { MeetingFinder, Nearest, Reach, Router } from './router.js';
import { cheapestPlace, closestOf, legsOf, nearestBy, placesByKind } from './router.js';
import type { RouteChanges } from './routing-graph.js';
import { RoutingGraph } from './routing-graph.js';
import { type KnownIndex, SharedIndexes } from './shared-indexes.js';

/** With more changes than these, a search is quicker than repairing the index. */
const [MAX_PRICES, MAX_LINKS] = [2000, 12];
/** The index answers about this many pairs of two sets in the time that a search takes for one node. */
const PAIRS_A_NODE = 0.05;

export function graphRouter(graph: Graph, directions?: Directions, known?: KnownIndex): Router {
  checkGraph(graph);
  return new GraphRouter(new SharedIndexes(new RoutingGraph(graph, directions), known));
}

/** Routes on any graph: by searches at first, and by an index once that pays. The answers are the same. */
class GraphRouter implements Router {
  readonly #indexes: SharedIndexes;
  readonly #changes: RouteChanges | undefined;

  constructor(indexes: SharedIndexes, changes?: RouteChanges) {
    this.#indexes = indexes;
    this.#changes = changes;
  }

  changed(changes: RouteChanges): Router {
    const { routingGraph } = this.#indexes;
    return routingGraph.canApply(changes)
      ? new GraphRouter(this.#indexes, changes)
      : new GraphRouter(new SharedIndexes(routingGraph.rebuilt(changes)));
  }

  expect(searchCount: number): void {
    this.#indexes.expect(searchCount);
  }

  distance(a: number, b: number): number {
    const { indexed, routingGraph } = this.#indexes;
    return indexed && !this.#changes && !this.#indexes.customized
      ? routingGraph.ticks.toWeight(indexed.distance(a, b))
      : this.distances([a], [b])[0];
  }

  distances(from: ArrayLike<number>, to: ArrayLike<number>): Float64Array {
    this.expect((from.length - 1) / 3);
    const measure = (indexed: HierarchyQueries | undefined, i: number) =>
      indexed?.distance(from[i], to[i]) ?? this.#indexes.dijkstra.distance(from[i], to[i], this.#changes);
    return this.#toWeights(
      this.#under(
        true,
        (indexed) => new Float64Array(from.length).map((_, i) => measure(indexed, i)),
        from.length === 1 ? [from[0], to[0]] : undefined,
      ),
    );
  }

  path(a: number, b: number): Path | null {
    return this.#under(
      true,
      (indexed) => (indexed ? indexed.path(a, b) : this.#indexes.dijkstra.path(a, b, this.#changes)),
      [a, b],
    );
  }

  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    return this.#toWeights(this.#matrix(sources, targets));
  }

  closest(first: Int32Array, second: Int32Array): Pair {
    const pair = this.#isFew(first.length, second.length)
      ? closestOf(first, this.#lookUpNearest(first, second))
      : this.#under(false, () => this.#indexes.dijkstra.closest(first, second));
    return { ...pair, distance: this.#indexes.routingGraph.ticks.toWeight(pair.distance) };
  }

  nearest(nodes: Int32Array, members: Int32Array, isOther = false): Nearest {
    const { dijkstra } = this.#indexes;
    const search = () => (isOther ? dijkstra.nearestOther(nodes, members) : dijkstra.nearest(nodes, members));
    const found = this.#isFew(nodes.length, members.length)
      ? this.#lookUpNearest(nodes, members, isOther)
      : this.#under(false, search);
    return { ...found, distance: this.#toWeights(found.distance) };
  }

  within(members: Int32Array, radius: number): Reach {
    const { routingGraph, dijkstra } = this.#indexes;
    // A radius that was copied from an answer must still reach that node.
    const ticks = routingGraph.ticks.holds(radius) ? routingGraph.ticks.of(radius) : radius * routingGraph.ticks.scale;
    const reach = this.#under(false, () => dijkstra.within(members, ticks));
    return { ...reach, distance: this.#toWeights(reach.distance) };
  }

  meetings(places: Places): MeetingFinder {
    const placesOf = placesByKind(places);
    const meet = (a: number, b: number, some: Int32Array) => {
      if (!this.#isFew(2, some.length)) return this.#under(false, () => this.#indexes.dijkstra.meet(a, b, some));
      const costs = this.#matrix([a, b], some);
      return cheapestPlace(some, (_, i) => costs[i] + costs[some.length + i]);
    };
    return {
      meet: (a, b, kind) => {
        const { cost, place } = meet(a, b, placesOf(kind));
        return { cost: this.#indexes.routingGraph.ticks.toWeight(cost), place };
      },
    };
  }

  legs(stops: Int32Array, link: Link): Legs {
    const { isDirected, ticks } = this.#indexes.routingGraph;
    return { ...legsOf(this, stops, link, isDirected), integral: ticks.integral && Number.isInteger(link.weight) };
  }

  /** Whether looking up all pairs of two sets beats one search. A node’s upward search costs as much as some fifty pairs. */
  #isFew(count: number, otherCount: number): boolean {
    this.expect(0);
    return (
      Boolean(this.#indexes.indexed) &&
      count * otherCount + 50 * (count + otherCount) < 1000 + PAIRS_A_NODE * this.#indexes.routingGraph.graph.nodeCount
    );
  }

  #lookUpNearest(nodes: Int32Array, members: Int32Array, isOther = false): Nearest {
    const costs = this.#matrix(nodes, members);
    return nearestBy(nodes, members, (i, j) => costs[i * members.length + j], isOther);
  }

  #matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const [few, many] = [Math.min(sources.length, targets.length), Math.max(sources.length, targets.length)];
    this.expect(few);
    // One search settles a node in about a twentieth of the time of an upward search.
    const isIndexQuicker = 20 * many <= 1000 + few * this.#indexes.routingGraph.graph.nodeCount;
    return this.#under(isIndexQuicker, (indexed) => (indexed ?? this.#indexes.dijkstra).matrix(sources, targets));
  }

  #toWeights(costs: Float64Array): Float64Array {
    const { ticks } = this.#indexes.routingGraph;
    for (let i = 0; i < costs.length; i++) costs[i] = ticks.toWeight(costs[i]);
    return costs;
  }

  /**
   * Runs the action with the changes in place. It is given the index if that is wanted, there, and worth repairing.
   * `trip` is given if the action asks for no other.
   */
  #under<Result>(wantsIndex: boolean, action: (indexed: HierarchyQueries | undefined) => Result, trip?: Trip): Result {
    const changes = this.#changes;
    const { routingGraph } = this.#indexes;
    const isLight = !changes || (changes.prices.size <= MAX_PRICES && changes.links.length <= MAX_LINKS);
    const indexed = (wantsIndex && isLight && this.#indexes.indexed) || undefined;
    const isKnown = changes === this.#indexes.customized;
    const isStale = indexed && !(isKnown && indexed.hierarchy.serves(trip));
    if (isStale) {
      indexed.hierarchy.undo();
      this.#indexes.customized = changes;
    }
    if (!changes) return action(indexed);
    try {
      routingGraph.apply(changes);
      // After a second trip under the same changes, more are likely.
      if (isStale)
        indexed.hierarchy.recustomize(changes.prices.keys(), isKnown || changes.links.length > 0 ? undefined : trip);
      return action(indexed);
    } finally {
      routingGraph.undo(changes);
    }
  }
}
