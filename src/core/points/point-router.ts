import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import type { Link, Path } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import { graphRouter } from '../routes/graph-router.js';
import type { Detours } from '../routes/roads.js';
import type { Nearest, Reach, Router } from '../routes/router.js';
import { byDistance, cheapestPlace, closestOf, legsOf, nearestBy, placesByKind } from '../routes/router.js';
import { pairKey } from './point-forest.js';
import type { Space } from './point-tree.js';
import { PointTree } from './point-tree.js';

/** Routes between points, where the direct way is always a shortest one. Its edge is NONE. Only links have a direction. */
export function pointRouter(space: Space, isDirected: boolean): Router {
  const nearest = (nodes: Int32Array, members: Int32Array, isOther = false, radius = Infinity): Nearest => {
    const tree = new PointTree(space, members);
    const found = { member: new Int32Array(nodes.length), distance: new Float64Array(nodes.length) };
    const isExcluded = isOther ? (a: number, b: number) => a === b : undefined;
    for (let i = 0; i < nodes.length; i++) {
      const best = { distance: radius, low: Infinity, high: Infinity };
      tree.improve(nodes[i], best, isExcluded);
      found.member[i] = best.low === Infinity ? NONE : best.low ^ best.high ^ nodes[i];
      found.distance[i] = best.low === Infinity ? Infinity : best.distance;
    }
    return found;
  };
  const plain = routerOf(space, isDirected, (a, b) => space.distance(a, b), directPath, nearest);
  return {
    ...plain,
    within: (members, radius) => reachOf(nearest(identity(space.count), members, false, radius), radius),
  };
}

function directPath(a: number, b: number): Path {
  return { nodes: Int32Array.from(a === b ? [a] : [a, b]), edges: Int32Array.from(a === b ? [] : [NONE]) };
}

function routerOf(
  space: Space,
  isDirected: boolean,
  distance: Router['distance'],
  path: Router['path'],
  nearest: Router['nearest'],
): Router {
  const measures = byDistance(distance);
  return {
    ...measures,
    path,
    nearest,
    closest: (first, second) => closestOf(first, nearest(first, second)),
    within: (members, radius) =>
      reachOf(
        nearestBy(identity(space.count), members, (node, j) => distance(members[j], node)),
        radius,
      ),
    meetings(places) {
      const placesOf = placesByKind(places);
      return { meet: (a, b, kind) => cheapestPlace(placesOf(kind), (at) => distance(a, at) + distance(b, at)) };
    },
    legs: (stops, link) => legsOf(measures, stops, link, isDirected),
    changed: (detours) => changedRouter(space, isDirected, detours),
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
function changedRouter(space: Space, isDirected: boolean, { prices, links }: Detours): Router {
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
  const spokes = graphRouter(
    graph,
    isDirected ? { forward: weight, backward: weight.slice().fill(Infinity, 0, links.length) } : undefined,
  );
  const [toHubs, fromHubs] = [spokes.matrix(points, hubs), spokes.matrix(hubs, points)];
  const viaHubs = (a: number, b: number) =>
    hubs.reduce((least, _, i) => Math.min(least, toHubs[a * hubs.length + i] + fromHubs[i * count + b]), Infinity);
  // Rounding must not make a point on the straight line a short cut.
  const isDirect = (a: number, b: number) => priceOf(a, b) <= viaHubs(a, b) * (1 + 5e-10);
  const distance = (a: number, b: number) => (isDirect(a, b) ? priceOf(a, b) : viaHubs(a, b));
  const path = (a: number, b: number) => {
    const found = isDirect(a, b) && priceOf(a, b) < Infinity ? directPath(a, b) : spokes.path(a, b);
    return found && { nodes: found.nodes, edges: found.edges.map((edge) => (edge < links.length ? edge : NONE)) };
  };
  return routerOf(space, isDirected, distance, path, (nodes, members, isOther) =>
    nearestBy(nodes, members, (i, j) => distance(nodes[i], members[j]), isOther),
  );
}
