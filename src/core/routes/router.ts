import type { Link, Path } from '../base/graph.js';
import { type Legs, tourLegs } from '../tours/tour-legs.js';
import { closestPair, type Pair } from '../trees/closest-pair.js';
import { type Meeting, MeetingIndex, type Places } from '../trees/meeting.js';
import type { Tree } from '../trees/tree.js';

export interface Meeter {
  meet(a: number, b: number, kind: number): Meeting;
}

/** For each node of a set, its nearest member of another and the distance to it; or NONE and Infinity. */
export interface Nearest {
  readonly member: Int32Array;
  readonly distance: Float64Array;
}

/** The questions about routes. Trees, networks with cycles and sets of points each answer them in their own way. */
export interface Router {
  distance(a: number, b: number): number;
  path(a: number, b: number): Path | null;
  closest(first: Int32Array, second: Int32Array): Pair;
  nearest(nodes: Int32Array, members: Int32Array): Nearest;
  meetings(places: Places): Meeter;
  legs(stops: Int32Array, link: Link): Legs;
}

export function treeRouter(tree: Tree): Router {
  return {
    distance: (a, b) => tree.distance(a, b),
    path: (a, b) => tree.path(a, b),
    closest: (first, second) => closestPair(tree, first, second),
    nearest(nodes, members) {
      const index = new MeetingIndex(tree, oneKind(members));
      const member = nodes.map((node) => index.nearest(node, 0));
      const distance = Float64Array.from(nodes, (node, i) =>
        member[i] < 0 ? Infinity : tree.distance(node, member[i]),
      );
      return { member, distance };
    },
    meetings: (places) => new MeetingIndex(tree, places),
    legs: (stops, link) => tourLegs(tree, stops, link),
  };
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
