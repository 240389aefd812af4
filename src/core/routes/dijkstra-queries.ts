// Questions answered by Dijkstra's algorithm, which stops as soon as the answer is certain: bidirectional for a
// distance, and from a whole set at once for the nearest. O(m log m) each at worst. All is in ticks.
// Pohl, "Bi-directional search", 1971; Erwig, "The graph Voronoi diagram with applications", 2000.

import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import { TICK_ROOM } from '../base/fixed-point.js';
import type { Path } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { Pair } from '../trees/closest-pair.js';
import type { Meeting } from '../trees/meeting.js';
import { Dijkstra } from './dijkstra.js';
import type { Nearest, Reach } from './router.js';
import { cheapestPlace } from './router.js';
import { forEachArc, type RoutingGraph } from './routing-graph.js';
import { chosenPath } from './tie-break.js';

/** Past 2^53 ticks, two sums of the same weights may differ by this share. */
export const ROUNDING = 1e-12;

export class DijkstraQueries {
  readonly #routingGraph: RoutingGraph;
  readonly #forward: Dijkstra;
  readonly #backward: Dijkstra;
  /** For the other person of a meeting. */
  #second: Dijkstra | undefined;
  /** The last search from both ends, which a question for its route can go on from. */
  #met = { a: NONE, b: NONE, best: Infinity, changes: undefined as unknown };

  constructor(routingGraph: RoutingGraph) {
    this.#routingGraph = routingGraph;
    this.#forward = new Dijkstra(routingGraph.outward);
    this.#backward = new Dijkstra(routingGraph.inward);
  }

  get work(): number {
    return this.#forward.work + this.#backward.work;
  }

  /** `changes` only tells one what-if from another. */
  distance(a: number, b: number, changes: unknown): number {
    const met = this.#met;
    if (met.a === a && met.b === b && met.changes === changes) return met.best;
    const forward = this.#forward.start([a]);
    const backward = this.#backward.start([b]);
    let best = Infinity;
    // Going on through a tie settles every node of every shortest route, from one side or the other.
    for (
      let turn = 0;
      forward.radius + backward.radius <= best && forward.radius + backward.radius < Infinity;
      turn ^= 1
    ) {
      const node = (turn ? backward : forward).step();
      best = Math.min(best, forward.distance[node] + backward.distance[node]);
    }
    this.#met = { a, b, best, changes };
    return best;
  }

  path(a: number, b: number, changes: unknown): Path | null {
    const best = this.distance(a, b, changes);
    if (best === Infinity) return null;
    const slack = best > TICK_ROOM ? best * ROUNDING : 0;
    const [forward, backward] = [this.#forward, this.#backward];
    // Rounding might leave a node unsettled from both sides.
    if (slack > 0) forward.settleWithin(forward.radius + slack);
    const fromStart = (node: number) =>
      forward.distance[node] < forward.radius ? forward.distance[node] : best - backward.distance[node];
    const later = this.#restOfRoutes(best, slack);
    return chosenPath(
      this.#routingGraph,
      a,
      b,
      (from, to, weight) =>
        (forward.distance[from] < forward.radius || later.has(from)) &&
        Math.abs(fromStart(from) + weight - fromStart(to)) <= slack,
    );
  }

  /** The nodes of shortest routes from where the two searches met. All others of the backward search lead nowhere. */
  #restOfRoutes(best: number, slack: number): Set<number> {
    const [{ reached, distance }, left] = [this.#forward, this.#backward.distance];
    const nodes = new Set<number>();
    for (let i = 0; i < reached.length; i++)
      if (distance[reached[i]] + left[reached[i]] <= best + slack) nodes.add(reached[i]);
    for (const node of nodes)
      forEachArc(
        this.#routingGraph.outward,
        node,
        (next, weight) => weight + left[next] <= left[node] + slack && nodes.add(next),
      );
    return nodes;
  }

  /** One search for each node of the smaller set. */
  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    this.#met.a = NONE;
    const costs = new Float64Array(sources.length * targets.length);
    const isByRow = sources.length <= targets.length;
    const [few, many, search] = isByRow ? [sources, targets, this.#forward] : [targets, sources, this.#backward];
    for (let i = 0; i < few.length; i++) {
      search.start([few[i]]);
      for (let j = 0; j < many.length; j++)
        costs[isByRow ? i * many.length + j : j * few.length + i] = search.distanceTo(many[j]);
    }
    return costs;
  }

  closest(first: Int32Array, second: Int32Array): Pair {
    this.#met.a = NONE;
    const { cost, place } = nearestTo(this.#backward, second, first);
    return { distance: cost, first: place, second: place === NONE ? NONE : this.#backward.origins(second)[place] };
  }

  nearest(nodes: Int32Array, members: Int32Array): Nearest {
    this.#met.a = NONE;
    const search = this.#backward.start(members).settleWithin(Infinity);
    const origin = search.origins(members);
    return {
      member: nodes.map((node) => (search.distance[node] === Infinity ? NONE : origin[node])),
      distance: gatherWeights(search.distance, nodes),
    };
  }

  /**
   * Each member has a Voronoi region: the nodes that are nearest to it. Its way to the nearest other stays in that region, and then
   * takes one edge into another. So a second search, within the regions, serves all members at once.
   */
  nearestOther(nodes: Int32Array, members: Int32Array): Nearest {
    const { outward, graph } = this.#routingGraph;
    const { member: region, distance } = this.nearest(identity(graph.nodeCount), members);
    const weight = outward.weight.slice();
    for (let node = 0; node < graph.nodeCount; node++) {
      for (let slot = outward.start[node]; slot < outward.start[node + 1]; slot++)
        if (region[outward.neighbour[slot]] !== region[node]) weight[slot] = Infinity;
    }
    const extra =
      outward.extra &&
      new Map(
        [...outward.extra].map(([node, links]) => [
          node,
          links.filter(({ neighbour }) => region[neighbour] === region[node]),
        ]),
      );
    const centres = members.filter((member) => region[member] === member);
    const inside = new Dijkstra({ ...outward, weight, extra }).start(centres).settleWithin(Infinity);
    const other = { member: region.slice(), distance: distance.slice() };
    for (const centre of centres) [other.member[centre], other.distance[centre]] = [NONE, Infinity];
    const offer = (centre: number, member: number, cost: number) => {
      if (
        member === centre ||
        cost > other.distance[centre] ||
        (cost === other.distance[centre] && member > other.member[centre])
      )
        return;
      other.member[centre] = member;
      other.distance[centre] = cost;
    };
    for (const member of members) offer(region[member], member, inside.distance[member]);
    for (const node of inside.reached)
      forEachArc(outward, node, (next, cost) =>
        offer(region[node], region[next], inside.distance[node] + cost + distance[next]),
      );
    return { member: gatherIds(other.member, nodes), distance: gatherWeights(other.distance, nodes) };
  }

  within(members: Int32Array, radius: number): Reach {
    this.#met.a = NONE;
    const search = this.#forward.start(members).settleWithin(radius);
    const nodes = search.reached.filter((node) => search.distance[node] <= radius);
    return {
      nodes,
      member: gatherIds(search.origins(members), nodes),
      distance: gatherWeights(search.distance, nodes),
    };
  }

  /** Meeting at any place bounds how far either person might have to go. */
  meet(a: number, b: number, places: Int32Array): Meeting {
    this.#met.a = NONE;
    this.#second ??= this.#routingGraph.isDirected ? new Dijkstra(this.#routingGraph.outward) : this.#backward;
    const [fromA, fromB] = [this.#forward, this.#second];
    const nearest = nearestTo(fromA, [a], places);
    if (nearest.place === NONE) return nearest;
    const bound = nearest.cost + fromB.start([b]).distanceTo(nearest.place);
    fromA.settleWithin(bound);
    fromB.settleWithin(bound);
    return cheapestPlace(places, (node) => fromA.distance[node] + fromB.distance[node]);
  }
}

function nearestTo(search: Dijkstra, sources: ArrayLike<number>, targets: Int32Array): Meeting {
  const wanted = new Set(targets);
  search.start(sources);
  while (search.radius < Infinity) {
    const node = search.step();
    if (!wanted.has(node)) continue;
    search.settleWithin(search.distance[node]);
    break;
  }
  return cheapestPlace(targets, (node) => search.distance[node]);
}
