// Routes between points, by a k-d tree. With changes, also by searches among the edges at the changed ones.

import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import type { Link, Path } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import { graphRouter } from '../routes/graph-router.js';
import type { Nearest, Reach, Router } from '../routes/router.js';
import { byDistance, cheapestPlace, closestOf, legsOf, placesByKind } from '../routes/router.js';
import type { RouteChanges } from '../routes/routing-graph.js';
import type { MetricSpace } from './kd-tree.js';
import { linkOfPair, pairKey } from './point-forest.js';
import { neighbourIndex } from './row-scan.js';

/**
 * Routes between points, which go the direct way: its edge is NONE. That is a shortest one, except between samples with
 * missing calls, where a shorter chain says nothing about the pair. Only links have a direction.
 */
export function pointRouter(space: MetricSpace, isDirected: boolean): Router {
  const nearest: Router['nearest'] = (nodes, members, isOther) =>
    nearestDirect(space, nodes, members, Infinity, isOther ? (a, b) => a === b : undefined);
  const reach = (members: Int32Array, radius: number) => nearestDirect(space, identity(space.count), members, radius);
  return routerOf(space, isDirected, (a, b) => space.distance(a, b), directPath, nearest, reach);
}

function nearestDirect(
  space: MetricSpace,
  nodes: Int32Array,
  members: Int32Array,
  radius: number,
  isExcluded?: (a: number, b: number) => boolean,
): Nearest {
  const tree = neighbourIndex(space, members);
  const found = { member: new Int32Array(nodes.length), distance: new Float64Array(nodes.length) };
  for (let i = 0; i < nodes.length; i++) {
    const best = { distance: radius, low: Infinity, high: Infinity };
    tree.improve(nodes[i], best, isExcluded);
    found.member[i] = best.low === Infinity ? NONE : best.low ^ best.high ^ nodes[i];
    found.distance[i] = best.low === Infinity ? Infinity : best.distance;
  }
  return found;
}

function directPath(a: number, b: number): Path {
  return { nodes: Int32Array.from(a === b ? [a] : [a, b]), edges: Int32Array.from(a === b ? [] : [NONE]) };
}

function routerOf(
  space: MetricSpace,
  isDirected: boolean,
  distance: Router['distance'],
  path: Router['path'],
  nearest: Router['nearest'],
  reach: (members: Int32Array, radius: number) => Nearest,
): Router {
  const measures = byDistance(distance);
  return {
    ...measures,
    path,
    nearest,
    closest: (first, second) => closestOf(first, nearest(first, second)),
    within: (members, radius) => reachOf(reach(members, radius), radius),
    meetings(places) {
      const placesOf = placesByKind(places);
      return { meet: (a, b, kind) => cheapestPlace(placesOf(kind), (at) => distance(a, at) + distance(b, at)) };
    },
    legs: (stops, link) => legsOf(measures, stops, link, isDirected),
    changed: (changes) => changedRouter(space, isDirected, changes),
    expect() {},
  };
}

function reachOf({ member, distance }: Nearest, radius: number): Reach {
  const nodes = identity(member.length).filter((node) => distance[node] <= radius && member[node] !== NONE);
  return { nodes, member: gatherIds(member, nodes), distance: gatherWeights(distance, nodes) };
}

/**
 * Call the ends of the k changed edges hubs. A route that is not direct never needs two other points in a row, so it lies
 * in the graph of the edges at hubs. O(k² n log n), and then O(k) a distance.
 */
function changedRouter(space: MetricSpace, isDirected: boolean, { prices, links }: RouteChanges): Router {
  const { count } = space;
  const hubs = [
    ...new Set([
      ...[...prices.keys()].flatMap((key) => [Math.floor(key / count), key % count]),
      ...links.flatMap(({ from, to }) => [from, to]),
    ]),
  ];
  const priceOf = (a: number, b: number) => prices.get(pairKey(a, b, count)) ?? space.distance(a, b);
  const hubOf = new Map(hubs.map((hub, i) => [hub, i]));
  const points = identity(count);
  const pairs = hubs.flatMap((from, i) =>
    Array.from(
      points.filter((to) => (hubOf.get(to) ?? Infinity) > i && priceOf(from, to) < Infinity),
      (to) => ({ from, to, weight: priceOf(from, to) }),
    ),
  );
  const column = (key: keyof Link) => Float64Array.from([...links, ...pairs], (edge) => edge[key]);
  const weight = column('weight');
  const graph = { nodeCount: count, from: new Int32Array(column('from')), to: new Int32Array(column('to')), weight };
  const hubRouter = graphRouter(
    graph,
    isDirected ? { forward: weight, backward: weight.slice().fill(Infinity, 0, links.length) } : undefined,
  );
  const [toHubs, fromHubs] = [hubRouter.matrix(points, hubs), hubRouter.matrix(hubs, points)];
  const viaHubs = (a: number, b: number) =>
    hubs.reduce((least, _, i) => Math.min(least, toHubs[a * hubs.length + i] + fromHubs[i * count + b]), Infinity);
  // Rounding must not make a point on the straight line a short cut.
  const isShortest = (a: number, b: number) => priceOf(a, b) <= viaHubs(a, b) * (1 + 5e-10);
  // If nothing became cheaper, only missing calls could make a hub a short cut for an unchanged pair.
  const mayGain = links.length > 0 || [...prices].some(([key, price]) => price < linkOfPair(space, key).weight);
  const isDirect = (a: number, b: number) => (!mayGain && !prices.has(pairKey(a, b, count))) || isShortest(a, b);
  const distance = (a: number, b: number) => (isDirect(a, b) ? priceOf(a, b) : viaHubs(a, b));
  const path = (a: number, b: number) => {
    const found = isDirect(a, b) && priceOf(a, b) < Infinity ? directPath(a, b) : hubRouter.path(a, b);
    return found && { nodes: found.nodes, edges: found.edges.map((edge) => (edge < links.length ? edge : NONE)) };
  };
  // The nearest member is reached directly, or is one of the two nearest to a hub: the node itself may be the other.
  const nearestAlong = (measure: Router['distance'], nodes: Int32Array, members: Int32Array, isOther = false) => {
    const isExcluded = (a: number, b: number) => (isOther && a === b) || prices.has(pairKey(a, b, count));
    const found = nearestDirect(space, nodes, members, Infinity, isExcluded);
    const nearHubs = hubs.flatMap((hub) => {
      const { place } = cheapestPlace(members, (member) => measure(hub, member));
      return [place, cheapestPlace(members, (member) => (member === place ? Infinity : measure(hub, member))).place];
    });
    const candidates = Int32Array.from([NONE, ...new Set(nearHubs)]);
    for (const [i, node] of nodes.entries()) {
      candidates[0] = found.member[i];
      const costOf = (member: number) =>
        member === NONE || (isOther && member === node) ? Infinity : measure(node, member);
      ({ place: found.member[i], cost: found.distance[i] } = cheapestPlace(candidates, costOf));
    }
    return found;
  };
  const nearest: Router['nearest'] = (nodes, members, isOther) => nearestAlong(distance, nodes, members, isOther);
  const reach = (members: Int32Array) => nearestAlong((node, member) => distance(member, node), points, members);
  return routerOf(space, isDirected, distance, path, nearest, reach);
}
