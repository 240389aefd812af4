import type { Directions, Graph, Link, Path } from '../base/graph.js';
import { checkGraph } from '../base/graph.js';
import { structureOf } from '../hierarchy/structure.js';
import type { Legs } from '../tours/tour-legs.js';
import type { Pair } from '../trees/closest-pair.js';
import type { Places } from '../trees/meeting.js';
import { Lookups } from './lookups.js';
import type { Detours } from './roads.js';
import { Roads } from './roads.js';
import type { Meeter, Nearest, Reach, Router } from './router.js';
import { cheapestPlace, closestOf, legsOf, nearestBy, placesByKind } from './router.js';
import { Searches } from './searches.js';

/** The index costs about as much as this many searches of the whole graph. */
const INDEX_COST = 40;
/** With more changes than these, a search is quicker than repairing the index. */
const [MOST_PRICES, MOST_LINKS] = [2000, 12];
/** The index answers about this many pairs of two sets in the time that a search takes for one node. */
const PAIRS_A_NODE = 0.05;

/** What all questions about one graph share, whatever their changes. */
class Engine {
  readonly roads: Roads;
  readonly searches: Searches;
  /** Null if the graph does not suit an index. */
  lookups: Lookups | null | undefined;

  constructor(roads: Roads) {
    this.roads = roads;
    this.searches = new Searches(roads);
  }

  /** Builds the index once the searches so far, and those to come, cost about as much. */
  expect(searchCount: number): void {
    const { graph } = this.roads;
    if (this.lookups !== undefined || this.searches.work / graph.nodeCount + searchCount < INDEX_COST) return;
    const structure = structureOf(graph);
    this.lookups = structure ? new Lookups(this.roads, structure) : null;
  }
}

export function graphRouter(graph: Graph, directions?: Directions): Router {
  checkGraph(graph);
  return new GraphRouter(new Engine(new Roads(graph, directions)));
}

/** Routes on any graph: by searches at first, and by an index once that pays. The answers are the same. */
class GraphRouter implements Router {
  readonly #engine: Engine;
  readonly #detours: Detours | undefined;

  constructor(engine: Engine, detours?: Detours) {
    this.#engine = engine;
    this.#detours = detours;
  }

  changed(detours: Detours): Router {
    const { roads } = this.#engine;
    return roads.canApply(detours)
      ? new GraphRouter(this.#engine, detours)
      : new GraphRouter(new Engine(roads.rebuilt(detours)));
  }

  expect(searchCount: number): void {
    this.#engine.expect(searchCount);
  }

  distance(a: number, b: number): number {
    const { lookups, roads } = this.#engine;
    return lookups && !this.#detours ? roads.ticks.toWeight(lookups.distance(a, b)) : this.distances([a], [b])[0];
  }

  distances(from: ArrayLike<number>, to: ArrayLike<number>): Float64Array {
    this.expect((from.length - 1) / 3);
    const measure = (lookups: Lookups | undefined, i: number) =>
      lookups?.distance(from[i], to[i]) ?? this.#engine.searches.distance(from[i], to[i], this.#detours);
    return this.#toWeights(
      this.#under(true, (lookups) => new Float64Array(from.length).map((_, i) => measure(lookups, i))),
    );
  }

  path(a: number, b: number): Path | null {
    return this.#under(true, (lookups) => {
      if (!lookups) return this.#engine.searches.path(a, b, this.#detours);
      return lookups.distance(a, b) === Infinity ? null : lookups.path(a, b);
    });
  }

  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    return this.#toWeights(this.#matrix(sources, targets));
  }

  closest(first: Int32Array, second: Int32Array): Pair {
    const pair = this.#isFew(first.length, second.length)
      ? closestOf(first, this.#lookUpNearest(first, second))
      : this.#under(false, () => this.#engine.searches.closest(first, second));
    return { ...pair, distance: this.#engine.roads.ticks.toWeight(pair.distance) };
  }

  nearest(nodes: Int32Array, members: Int32Array, isOther = false): Nearest {
    const { searches } = this.#engine;
    const search = () => (isOther ? searches.nearestOther(nodes, members) : searches.nearest(nodes, members));
    const found = this.#isFew(nodes.length, members.length)
      ? this.#lookUpNearest(nodes, members, isOther)
      : this.#under(false, search);
    return { ...found, distance: this.#toWeights(found.distance) };
  }

  within(members: Int32Array, radius: number): Reach {
    const { roads, searches } = this.#engine;
    // A radius that was copied from an answer must still reach that node.
    const ticks = roads.ticks.holds(radius) ? roads.ticks.of(radius) : radius * roads.ticks.scale;
    const reach = this.#under(false, () => searches.within(members, ticks));
    return { ...reach, distance: this.#toWeights(reach.distance) };
  }

  meetings(places: Places): Meeter {
    const placesOf = placesByKind(places);
    const meet = (a: number, b: number, some: Int32Array) => {
      if (!this.#isFew(2, some.length)) return this.#under(false, () => this.#engine.searches.meet(a, b, some));
      const costs = this.#matrix([a, b], some);
      return cheapestPlace(some, (_, i) => costs[i] + costs[some.length + i]);
    };
    return {
      meet: (a, b, kind) => {
        const { cost, place } = meet(a, b, placesOf(kind));
        return { cost: this.#engine.roads.ticks.toWeight(cost), place };
      },
    };
  }

  legs(stops: Int32Array, link: Link): Legs {
    const { isDirected, ticks } = this.#engine.roads;
    return { ...legsOf(this, stops, link, isDirected), integral: ticks.integral && Number.isInteger(link.weight) };
  }

  /** Whether looking up all pairs of two sets beats one search. A node's climb costs as much as some fifty pairs. */
  #isFew(count: number, otherCount: number): boolean {
    this.expect(0);
    return (
      Boolean(this.#engine.lookups) &&
      count * otherCount + 50 * (count + otherCount) < 1000 + PAIRS_A_NODE * this.#engine.roads.graph.nodeCount
    );
  }

  #lookUpNearest(nodes: Int32Array, members: Int32Array, isOther = false): Nearest {
    const costs = this.#matrix(nodes, members);
    return nearestBy(nodes, members, (i, j) => costs[i * members.length + j], isOther);
  }

  #matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const [few, many] = [Math.min(sources.length, targets.length), Math.max(sources.length, targets.length)];
    this.expect(few);
    // One search settles a node in about a twentieth of the time of a climb.
    const isIndexQuicker = 20 * many <= 1000 + few * this.#engine.roads.graph.nodeCount;
    return this.#under(isIndexQuicker, (lookups) => (lookups ?? this.#engine.searches).matrix(sources, targets));
  }

  #toWeights(costs: Float64Array): Float64Array {
    const { ticks } = this.#engine.roads;
    for (let i = 0; i < costs.length; i++) costs[i] = ticks.toWeight(costs[i]);
    return costs;
  }

  /** Runs the action with the changes in place. It is given the index if that is wanted, there, and worth repairing. */
  #under<Result>(wantsIndex: boolean, action: (lookups: Lookups | undefined) => Result): Result {
    const detours = this.#detours;
    const { roads } = this.#engine;
    const isLight = !detours || (detours.prices.size <= MOST_PRICES && detours.links.length <= MOST_LINKS);
    const lookups = (wantsIndex && isLight && this.#engine.lookups) || undefined;
    if (!detours) return action(lookups);
    try {
      roads.apply(detours);
      lookups?.hierarchy.metric.repair(detours.prices.keys());
      return action(lookups);
    } finally {
      roads.undo(detours);
      lookups?.hierarchy.metric.undo();
    }
  }
}
