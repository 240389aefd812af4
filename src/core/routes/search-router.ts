import { gatherIds, gatherWeights } from '../base/arrays.js';
import { exactCost, exactCosts } from '../base/exact.js';
import { checkGraph, type Graph, type Link, NONE, otherEnd, type Path } from '../base/graph.js';
import { type Legs, linkedCosts } from '../tours/tour-legs.js';
import type { Pair } from '../trees/closest-pair.js';
import type { Meeting, Places } from '../trees/meeting.js';
import { cheapestPlace, type Meeter, type Nearest, placesByKind, type Router } from './router.js';
import { type Adjacency, adjacency, Search } from './search.js';

/** Routes on any graph, by searches that stop as soon as the answer is certain. O(m log m) a search at worst. */
export class SearchRouter implements Router {
  readonly #graph: Graph;
  readonly #integral: boolean;
  readonly #lists: Adjacency;
  readonly #forward: Search;
  readonly #backward: Search;

  constructor(graph: Graph) {
    this.#integral = checkGraph(graph);
    this.#graph = graph;
    this.#lists = adjacency(graph);
    this.#forward = new Search(this.#lists);
    this.#backward = new Search(this.#lists);
  }

  distance(a: number, b: number): number {
    return exactCost(this.#distance(a, b), this.#integral);
  }

  path(a: number, b: number): Path | null {
    const middle = this.#searchFromBothEnds(a, b);
    if (middle === NONE) return null;
    const edges = Int32Array.from([
      ...this.#trace(this.#forward, middle).reverse(),
      ...this.#trace(this.#backward, middle),
    ]);
    const nodes = new Int32Array(edges.length + 1).fill(a);
    for (let i = 0; i < edges.length; i++) nodes[i + 1] = otherEnd(this.#graph, edges[i], nodes[i]);
    return { nodes, edges };
  }

  closest(first: Int32Array, second: Int32Array): Pair {
    const { cost, place } = this.#nearestTo(this.#forward, second, first);
    const partner = place === NONE ? NONE : this.#origins(this.#forward, second)[place];
    return { distance: exactCost(cost, this.#integral), first: place, second: partner };
  }

  nearest(nodes: Int32Array, members: Int32Array): Nearest {
    const search = this.#forward;
    search.start(members);
    search.settleWithin(Infinity);
    return {
      member: gatherIds(this.#origins(search, members), nodes),
      distance: exactCosts(gatherWeights(search.distance, nodes), this.#integral),
    };
  }

  meetings(places: Places): Meeter {
    const placesOf = placesByKind(places);
    return { meet: (a, b, kind) => this.#meet(a, b, placesOf(kind)) };
  }

  legs(stops: Int32Array, link: Link): Legs {
    const [toStart, toEnd] = [link.from, link.to].map((end) => {
      this.#forward.start([end]);
      return Float64Array.from(stops, (stop) => this.#forward.distanceTo(stop));
    });
    return {
      direct: Float64Array.from(stops.subarray(1), (stop, leg) => this.#distance(stops[leg], stop)),
      linked: linkedCosts(toStart, toEnd, link.weight),
      integral: this.#integral && Number.isInteger(link.weight),
    };
  }

  #distance(a: number, b: number): number {
    const middle = this.#searchFromBothEnds(a, b);
    return middle === NONE ? Infinity : this.#forward.distance[middle] + this.#backward.distance[middle];
  }

  /** Returns a node of a shortest path that both searches have reached, or NONE. */
  #searchFromBothEnds(a: number, b: number): number {
    const forward = this.#forward;
    const backward = this.#backward;
    forward.start([a]);
    backward.start([b]);
    let best = Infinity;
    let middle = NONE;
    for (let turn = 0; forward.radius + backward.radius < best; turn ^= 1) {
      const node = (turn ? backward : forward).step();
      const total = forward.distance[node] + backward.distance[node];
      if (total >= best) continue;
      best = total;
      middle = node;
    }
    return middle;
  }

  /** The edges from a reached node back to the search's source. */
  #trace(search: Search, node: number): number[] {
    const edges: number[] = [];
    for (let at = node; search.via[at] !== NONE; ) {
      const edge = this.#lists.edge[search.via[at]];
      edges.push(edge);
      at = otherEnd(this.#graph, edge, at);
    }
    return edges;
  }

  #nearestTo(search: Search, sources: ArrayLike<number>, targets: Int32Array): Meeting {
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

  /** Meeting at the place nearest to `a` bounds how far either person might have to go. */
  #meet(a: number, b: number, places: Int32Array): Meeting {
    const [fromA, fromB] = [this.#forward, this.#backward];
    const nearest = this.#nearestTo(fromA, [a], places);
    if (nearest.place === NONE) return nearest;
    fromB.start([b]);
    const bound = nearest.cost + fromB.distanceTo(nearest.place);
    fromA.settleWithin(bound);
    fromB.settleWithin(bound);
    const best = cheapestPlace(places, (node) => fromA.distance[node] + fromB.distance[node]);
    exactCost(best.cost, this.#integral);
    return best;
  }

  /** The lowest of each settled node's nearest sources: each source in turn claims what its shortest paths reach. */
  #origins({ distance }: Search, sources: Int32Array): Int32Array {
    const { start, neighbour, weight } = this.#lists;
    const origin = new Int32Array(distance.length).fill(NONE);
    for (const source of sources.toSorted()) {
      if (origin[source] !== NONE) continue;
      origin[source] = source;
      for (const open = [source]; open.length > 0; ) {
        const node = open.pop() as number;
        for (let slot = start[node]; slot < start[node + 1]; slot++) {
          const next = neighbour[slot];
          if (origin[next] !== NONE || distance[node] + weight[slot] !== distance[next]) continue;
          origin[next] = source;
          open.push(next);
        }
      }
    }
    return origin;
  }
}
