// Each node with the member of a set that is nearest.

import { identity } from '../core/base/arrays.js';
import { NONE } from '../core/base/graph.js';
import { checkRadius } from './arguments.js';
import { differenceOf, finiteOrNull } from './route.js';
import type { Routing } from './routing.js';

/** A node and its nearest member of a set. `to` and `cost` are null if it can reach none. */
export interface Neighbour {
  readonly from: string;
  readonly to: string | null;
  readonly cost: number | null;
  /** Only under changes: the cost less the unchanged one. Null if either has no way. */
  readonly difference?: number | null;
}

export function nearestEach(
  { naming: { nodes }, router, unchanged }: Routing,
  first: Int32Array,
  second: Int32Array,
  isOther: boolean,
): Neighbour[] {
  const { member, distance } = router.nearest(first, second, isOther);
  const before = unchanged?.router.nearest(first, second, isOther).distance;
  return Array.from(first, (node, i) => ({
    from: nodes.id(node),
    to: member[i] === NONE ? null : nodes.id(member[i]),
    cost: finiteOrNull(distance[i]),
    ...(before && { difference: differenceOf(distance[i], before[i]) }),
  }));
}

/** From the nearest member to each node. A node that was out of reach before has no `difference`. */
export function withinReach(
  { naming: { nodes }, router, unchanged }: Routing,
  members: Int32Array,
  radius: number,
): Neighbour[] {
  const { nodes: found, member, distance } = router.within(members, checkRadius(radius));
  const old = unchanged?.router.within(members, radius);
  const before = old && new Map(Array.from(old.nodes, (node, i) => [node, old.distance[i]]));
  const isMember = new Set(members);
  const order = identity(found.length).sort((a, b) => distance[a] - distance[b] || found[a] - found[b]);
  return Array.from(order, (i) => ({
    from: nodes.id(isMember.has(found[i]) ? found[i] : member[i]),
    to: nodes.id(found[i]),
    cost: distance[i],
    ...(before && { difference: differenceOf(distance[i], before.get(found[i]) ?? Infinity) }),
  }));
}
