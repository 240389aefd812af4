import type { Link, Path } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import { type Legs, linkedCosts, tourLegs } from '../tours/tour-legs.js';
import { closestPair, type Pair } from '../trees/closest-pair.js';
import { type Meeting, MeetingIndex, type Places } from '../trees/meeting.js';
import type { Tree } from '../trees/tree.js';
import type { RouteChanges } from './routing-graph.js';

export interface MeetingFinder {
  meet(a: number, b: number, kind: number): Meeting;
}

/** For each node of a set, its nearest member of another and the distance to it; or NONE and Infinity. */
export interface Nearest {
  readonly member: Int32Array;
  readonly distance: Float64Array;
}

/** The nodes within some distance of a set, in any order, each with the member that is nearest. */
export interface Reach extends Nearest {
  readonly nodes: Int32Array;
}

/** The questions about routes. Trees, networks with cycles and sets of points each answer them in their own way. */
export interface Router {
  distance(a: number, b: number): number;
  /** From each node of one list to the node at its place in the other. */
  distances(from: ArrayLike<number>, to: ArrayLike<number>): Float64Array;
  /** Row by row. */
  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array;
  path(a: number, b: number): Path | null;
  closest(first: Int32Array, second: Int32Array): Pair;
  /** With `isOther`, no node is its own nearest. */
  nearest(nodes: Int32Array, members: Int32Array, isOther?: boolean): Nearest;
  within(members: Int32Array, radius: number): Reach;
  meetings(places: Places): MeetingFinder;
  legs(stops: Int32Array, link: Link): Legs;
  /** The unchanged network under these changes. This router stays as it is. */
  changed(changes: RouteChanges): Router;
  /** Says that work of about so many searches of the whole network is to come. */
  expect(searchCount: number): void;
}

/** For a router whose single distances are quick. */
export function byDistance(distance: Router['distance']): Pick<Router, 'distance' | 'distances' | 'matrix'> {
  return {
    distance,
    distances: (from, to) => new Float64Array(from.length).map((_, i) => distance(from[i], to[i])),
    matrix(sources, targets) {
      const costs = new Float64Array(sources.length * targets.length);
      for (let i = 0, at = 0; i < sources.length; i++)
        for (let j = 0; j < targets.length; j++) costs[at++] = distance(sources[i], targets[j]);
      return costs;
    },
  };
}

/** `general` is a router for the same graph, for the questions in which a tree is nothing special. */
export function treeRouter(tree: Tree, general: () => Router): Router {
  return {
    ...byDistance((a, b) => tree.distance(a, b)),
    path: (a, b) => tree.path(a, b),
    closest: (first, second) => closestPair(tree, first, second),
    nearest(nodes, members, isOther) {
      if (isOther) return general().nearest(nodes, members, true);
      const index = new MeetingIndex(tree, oneKind(members));
      const member = nodes.map((node) => index.nearest(node, 0));
      const distance = Float64Array.from(nodes, (node, i) =>
        member[i] < 0 ? Infinity : tree.distance(node, member[i]),
      );
      return { member, distance };
    },
    within: (members, radius) => general().within(members, radius),
    meetings: (places) => new MeetingIndex(tree, places),
    legs: (stops, link) => tourLegs(tree, stops, link),
    changed: (changes) => general().changed(changes),
    expect() {},
  };
}

/** With `isDirected`, the link is crossed only from its first end. */
export function legsOf(
  router: Pick<Router, 'distances' | 'matrix'>,
  stops: Int32Array,
  link: Link,
  isDirected: boolean,
): Legs {
  const [toStart, fromEnd] = [router.matrix(stops, [link.from]), router.matrix([link.to], stops)];
  const oneWay = () => toStart.subarray(1).map((_, leg) => toStart[leg] + fromEnd[leg + 1] + link.weight);
  return {
    direct: router.distances(stops.subarray(0, -1), stops.subarray(1)),
    linked: isDirected ? oneWay() : linkedCosts(toStart, fromEnd, link.weight),
  };
}

/** By trying every pair. `costOf` is given their places in the two lists. */
export function nearestBy(
  nodes: Int32Array,
  members: Int32Array,
  costOf: (node: number, member: number) => number,
  isOther = false,
): Nearest {
  const best = Array.from(nodes, (node, i) =>
    cheapestPlace(members, (member, j) => (isOther && member === node ? Infinity : costOf(i, j))),
  );
  return { member: Int32Array.from(best, ({ place }) => place), distance: Float64Array.from(best, ({ cost }) => cost) };
}

export function closestOf(nodes: Int32Array, { member, distance }: Nearest): Pair {
  const { cost, place } = cheapestPlace(nodes, (_, i) => distance[i]);
  return { distance: cost, first: place, second: place === NONE ? NONE : member[nodes.indexOf(place)] };
}

export function oneKind(nodes: Int32Array): Places {
  return { kindCount: 1, nodes, kinds: new Int32Array(nodes.length) };
}

/** The nodes of each kind, listed when first asked for. */
export function placesByKind({ nodes, kinds }: Places): (kind: number) => Int32Array {
  const lists = new Map<number, Int32Array>();
  return (kind) => {
    const list = lists.get(kind) ?? Int32Array.from(nodes).filter((_, i) => kinds[i] === kind);
    lists.set(kind, list);
    return list;
  };
}

/** The node of the least finite cost, the lowest of equals. */
export function cheapestPlace(nodes: Int32Array, costOf: (node: number, index: number) => number): Meeting {
  const best = { cost: Infinity, place: -1 };
  for (let i = 0; i < nodes.length; i++) {
    const cost = costOf(nodes[i], i);
    if (cost > best.cost || (cost === best.cost && nodes[i] > best.place)) continue;
    best.cost = cost;
    best.place = nodes[i];
  }
  return best;
}
