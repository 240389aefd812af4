// Routes that obey turn restrictions, and that may start or end part of the way along an edge. Each question is put to
// a router on the turn expansion, in which a place is the two ends of its edge, each at a cost.

import { lazy } from '../../lazy/value.js';
import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import type { Directions, Graph, Link, Path } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { Legs } from '../tours/tour-legs.js';
import type { Pair } from '../trees/closest-pair.js';
import type { Places } from '../trees/meeting.js';
import type { MeetingFinder, Nearest, Reach, Router } from './router.js';
import { cheapestPlace, closestOf, legsOf, nearestBy, placesByKind } from './router.js';
import type { RouteChanges } from './routing-graph.js';
import { costUnder } from './routing-graph.js';
import { arcCost, headOf, type TurnExpansion, tailOf } from './turn-expansion.js';

/** A place on an edge, `share` of the way from its first end. One whose edge is NONE cannot be reached. */
export interface EdgePlace {
  readonly edge: number;
  readonly share: number;
}

/** A node of the expansion, and the cost between it and a place. */
interface Access {
  readonly node: number;
  readonly cost: number;
}

export interface TravelGraph {
  readonly graph: Graph;
  readonly directions: Directions;
  readonly expansion: TurnExpansion;
  /** The place that a number past the last node stands for. */
  placeOf(node: number): EdgePlace;
}

export class TravelRouter implements Router {
  readonly #travel: TravelGraph;
  readonly #expansion: TurnExpansion;
  readonly #nodeCount: number;
  readonly #unchanged: Router;
  readonly #inner: Router;
  readonly #changes: RouteChanges | undefined;
  /** A route's cost and its edges are asked for one after the other. */
  #last = { a: NONE, b: NONE, cost: Infinity, exit: NONE, entry: NONE };

  /** `unchanged` is a router on the expansion. */
  constructor(travel: TravelGraph, unchanged: Router, changes?: RouteChanges) {
    const { expansion } = travel;
    [this.#travel, this.#expansion, this.#nodeCount, this.#changes] = [
      travel,
      expansion,
      travel.graph.nodeCount,
      changes,
    ];
    this.#unchanged = unchanged;
    this.#inner = changes ? this.#unchanged.changed(expandedChanges(expansion, changes)) : this.#unchanged;
  }

  changed(changes: RouteChanges): Router {
    return new TravelRouter(this.#travel, this.#unchanged, changes);
  }

  expect(searchCount: number): void {
    this.#inner.expect(searchCount);
  }

  distance(a: number, b: number): number {
    return a < this.#nodeCount && b < this.#nodeCount
      ? this.#inner.distance(a, this.#expansion.sinkOf(b))
      : this.#best(a, b).cost;
  }

  distances(from: ArrayLike<number>, to: ArrayLike<number>): Float64Array {
    if (this.#areNodes(from, to)) return this.#inner.distances(from, this.#sinks(to));
    this.expect(from.length);
    return Float64Array.from(from, (a, i) => this.distance(a, to[i]));
  }

  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    if (this.#areNodes(sources, targets)) return this.#inner.matrix(sources, this.#sinks(targets));
    const [exits, entries] = [Array.from(sources, (a) => this.#exits(a)), Array.from(targets, (b) => this.#entries(b))];
    const [rows, columns] = [exits, entries].map((lists) => lists.flat().map(({ node }) => node));
    const between = this.#inner.matrix(rows, columns);
    const costs = new Float64Array(sources.length * targets.length).map((_, at) =>
      this.#along(sources[Math.floor(at / targets.length)], targets[at % targets.length]),
    );
    let at = 0;
    for (const [i, some] of exits.entries())
      for (const exit of some)
        for (const [j, others] of entries.entries())
          for (const entry of others)
            costs[i * targets.length + j] = Math.min(
              costs[i * targets.length + j],
              exit.cost + between[at++] + entry.cost,
            );
    return costs;
  }

  path(a: number, b: number): Path | null {
    const { cost, exit, entry } = this.#areNodes([a, b])
      ? { cost: 0, exit: a, entry: this.#expansion.sinkOf(b) }
      : this.#best(a, b);
    if (cost === Infinity) return null;
    const [nodes, edges]: number[][] = [[a], []];
    const step = (edge: number, node: number) => {
      edges.push(edge);
      nodes.push(node);
    };
    if (exit !== NONE) {
      const inner = this.#inner.path(exit, entry);
      if (!inner) return null;
      if (a >= this.#nodeCount) step(this.#travel.placeOf(a).edge, this.#expansion.nodeOf(exit));
      for (let i = 0; i < inner.edges.length; i++) {
        const edge = this.#expansion.edgeOf(inner.edges[i]);
        if (edge !== NONE) step(edge, this.#expansion.nodeOf(inner.nodes[i + 1]));
      }
    }
    if (b >= this.#nodeCount && a !== b) step(this.#travel.placeOf(b).edge, b);
    return { nodes: Int32Array.from(nodes), edges: Int32Array.from(edges) };
  }

  closest(first: Int32Array, second: Int32Array): Pair {
    if (!this.#areNodes(first, second)) return closestOf(first, this.nearest(first, second));
    const pair = this.#inner.closest(first, this.#sinks(second));
    return { ...pair, second: this.#expansion.nodeOf(pair.second) };
  }

  nearest(nodes: Int32Array, members: Int32Array, isOther = false): Nearest {
    const byMatrix = (some: Int32Array) => {
      const costs = this.matrix(some, members);
      return nearestBy(some, members, (i, j) => costs[i * members.length + j], isOther);
    };
    if (!this.#areNodes(nodes, members)) return byMatrix(nodes);
    const found = this.#inner.nearest(nodes, this.#sinks(members), isOther);
    const member = found.member.map((copy) => this.#expansion.nodeOf(copy));
    // An expanded node has found its own sink.
    const own = identity(nodes.length).filter((i) => isOther && member[i] === nodes[i]);
    const others = own.length > 0 ? byMatrix(gatherIds(nodes, own)) : found;
    for (const [k, i] of own.entries()) [member[i], found.distance[i]] = [others.member[k], others.distance[k]];
    return { member, distance: found.distance };
  }

  within(members: Int32Array, radius: number): Reach {
    const { nodes: copies, member, distance } = this.#copiesWithin(members, radius);
    const kept = identity(copies.length).filter(
      (i) => this.#expansion.sinkOf(this.#expansion.nodeOf(copies[i])) === copies[i],
    );
    const places = [...new Set(members.filter((node) => node >= this.#nodeCount))];
    return {
      nodes: Int32Array.from([...places, ...kept.map((i) => this.#expansion.nodeOf(copies[i]))]),
      member: Int32Array.from([...places, ...gatherIds(member, kept)]),
      distance: Float64Array.from([...places.map(() => 0), ...gatherWeights(distance, kept)]),
    };
  }

  /** For each arc, the least cost at which a route from the members may enter it. Past the radius, Infinity. */
  entryCosts(members: Int32Array, radius: number): (arc: number) => number {
    const { nodes, distance } = this.#copiesWithin(members, radius);
    const costs = new Float64Array(this.#expansion.graph.nodeCount).fill(Infinity);
    for (const [i, copy] of nodes.entries()) costs[copy] = distance[i];
    return (arc) =>
      this.#expansion
        .copiesOf(arc)
        .reduce((least, copy) => Math.min(least, costs[tailOf(this.#expansion.graph, copy)]), Infinity);
  }

  meetings(places: Places): MeetingFinder {
    const placesOf = placesByKind(places);
    const inner = lazy(() => this.#inner.meetings({ ...places, nodes: this.#sinks(places.nodes) }));
    return {
      meet: (a, b, kind) => {
        const some = placesOf(kind);
        if (this.#areNodes([a, b], some)) {
          const { cost, place } = inner().meet(a, b, kind);
          return { cost, place: this.#expansion.nodeOf(place) };
        }
        const costs = this.matrix([a, b], some);
        return cheapestPlace(some, (_, i) => costs[i] + costs[some.length + i]);
      },
    };
  }

  legs(stops: Int32Array, link: Link): Legs {
    const legs = legsOf(this, stops, link, true);
    return {
      ...legs,
      integral: [legs.direct, legs.linked].every((costs) =>
        Array.from(costs).every((cost) => cost === Math.floor(cost)),
      ),
    };
  }

  #areNodes(...lists: ArrayLike<number>[]): boolean {
    for (const list of lists) for (let i = 0; i < list.length; i++) if (list[i] >= this.#nodeCount) return false;
    return true;
  }

  #sinks(nodes: ArrayLike<number>): Int32Array {
    return Int32Array.from(nodes, (node) => this.#expansion.sinkOf(node));
  }

  #copiesWithin(members: Int32Array, radius: number): Reach {
    if (this.#areNodes(members)) return this.#inner.within(members, radius);
    const best = new Map<number, readonly [member: number, distance: number]>();
    const take = ({ nodes, member, distance }: Reach, before: number, place?: number) => {
      for (const [i, copy] of nodes.entries())
        if (before + distance[i] < (best.get(copy)?.[1] ?? Infinity))
          best.set(copy, [place ?? member[i], before + distance[i]]);
    };
    take(
      this.#inner.within(
        members.filter((node) => node < this.#nodeCount),
        radius,
      ),
      0,
    );
    for (const place of members.filter((node) => node >= this.#nodeCount))
      for (const { node, cost } of this.#exits(place))
        if (cost <= radius) take(this.#inner.within(Int32Array.of(node), radius - cost), cost, place);
    return {
      nodes: Int32Array.from(best.keys()),
      member: Int32Array.from(best.values(), ([member]) => member),
      distance: Float64Array.from(best.values(), ([, distance]) => distance),
    };
  }

  /** With NONE for the exit, the route stays on one edge. */
  #best(a: number, b: number): { cost: number; exit: number; entry: number } {
    if (this.#last.a === a && this.#last.b === b) return this.#last;
    const [exits, entries] = [this.#exits(a), this.#entries(b)];
    const pairs = exits.flatMap((exit) => entries.map((entry) => [exit, entry]));
    const [from, to] = [0, 1].map((side) => pairs.map((pair) => pair[side].node));
    const between = this.#inner.distances(from, to);
    let best = { cost: this.#along(a, b), exit: NONE, entry: NONE };
    for (const [i, [exit, entry]] of pairs.entries()) {
      const cost = exit.cost + between[i] + entry.cost;
      if (cost < best.cost) best = { cost, exit: exit.node, entry: entry.node };
    }
    this.#last = { a, b, ...best };
    return best;
  }

  #along(a: number, b: number): number {
    if (a === b) return 0;
    if (a < this.#nodeCount || b < this.#nodeCount) return Infinity;
    const [start, end] = [this.#travel.placeOf(a), this.#travel.placeOf(b)];
    if (start.edge !== end.edge || start.edge === NONE) return Infinity;
    return Math.abs(end.share - start.share) * this.#costOf(2 * start.edge + +(end.share < start.share));
  }

  #exits(node: number): Access[] {
    if (node < this.#nodeCount) return [{ node, cost: 0 }];
    const { graph } = this.#expansion;
    return this.#arcsAt(node).map(({ arc, after }) => ({
      node: headOf(graph, this.#expansion.copiesOf(arc)[0]),
      cost: after,
    }));
  }

  #entries(node: number): Access[] {
    if (node < this.#nodeCount) return [{ node: this.#expansion.sinkOf(node), cost: 0 }];
    const { graph } = this.#expansion;
    return this.#arcsAt(node).flatMap(({ arc, before }) =>
      this.#expansion.copiesOf(arc).map((copy) => ({ node: tailOf(graph, copy), cost: before })),
    );
  }

  /** The open arcs through a place, with the cost of their parts before it and after it. */
  #arcsAt(place: number): { arc: number; before: number; after: number }[] {
    const { edge, share } = this.#travel.placeOf(place);
    return (edge === NONE ? [] : [2 * edge, 2 * edge + 1]).flatMap((arc) => {
      const [cost, done] = [this.#costOf(arc), arc & 1 ? 1 - share : share];
      return cost < Infinity ? [{ arc, before: done * cost, after: (1 - done) * cost }] : [];
    });
  }

  #costOf(arc: number): number {
    return costUnder(this.#changes, arc, arcCost(this.#travel.directions, arc));
  }
}

function expandedChanges(expansion: TurnExpansion, changes: RouteChanges): RouteChanges {
  const [prices, backwardPrices] = [new Map<number, number>(), new Map<number, number>()];
  for (const edge of changes.prices.keys())
    for (const arc of [2 * edge, 2 * edge + 1])
      for (const copy of expansion.copiesOf(arc))
        (copy & 1 ? backwardPrices : prices).set(copy >> 1, costUnder(changes, arc, 0));
  return {
    prices,
    backwardPrices,
    links: changes.links.map((link) => ({ ...link, from: expansion.sinkOf(link.from) })),
  };
}
