import { gatherIds } from '../base/arrays.js';
import { checkIndexes } from '../base/checks.js';
import { checkWeight, type Link } from '../base/graph.js';
import { floats, type int, release } from '../base/memory.js';
import { type Ancestry, distanceBetween } from '../trees/ancestry.js';
import type { Tree } from '../trees/tree.js';

/** What each leg of a tour costs without the link, and crossing it once. Infinity where there is no such route. */
export interface Legs {
  readonly direct: ArrayLike<number>;
  readonly linked: ArrayLike<number>;
  /** @internal Whether the costs are sums of integers. Past 2^53, the costs themselves cannot tell. */
  readonly integral?: boolean;
}

/** The legs between consecutive `stops` on a tree or forest. O(1) a leg. */
export function tourLegs(tree: Tree, stops: ArrayLike<number>, link: Link): Legs {
  checkIndexes('Node', stops, tree.nodeCount);
  const positions = gatherIds(tree.ancestry.positionOf, stops);
  const direct = floats(Math.max(stops.length - 1, 0));
  measureLegs(tree.ancestry, positions, direct);
  const [toStart, toEnd] = [link.from, link.to].map((end) => {
    const distances = floats(stops.length);
    measureFrom(tree.ancestry, tree.locate(end), positions, distances);
    return distances;
  });
  const linked = linkedCosts(toStart, toEnd, link.weight);
  release(positions, toStart, toEnd);
  return { direct, linked, integral: tree.integral && Number.isInteger(link.weight) };
}

/** @hot */
function measureLegs(tree: Ancestry, positions: Int32Array, lengths: Float64Array): void {
  for (let leg = 0; leg < lengths.length; leg++)
    lengths[leg] = distanceBetween(tree, positions[leg], positions[leg + 1]);
}

/** @hot */
function measureFrom(tree: Ancestry, origin: int, positions: Int32Array, distances: Float64Array): void {
  for (let i = 0; i < positions.length; i++) distances[i] = distanceBetween(tree, origin, positions[i]);
}

/** Each leg's cost over the link, in the better direction, from the stops' distances to the link's two ends. */
export function linkedCosts(toStart: Float64Array, toEnd: Float64Array, weight: number): Float64Array {
  checkWeight('The weight of the link', weight);
  const linked = floats(Math.max(toStart.length - 1, 0));
  crossLink(toStart, toEnd, weight, linked);
  return linked;
}

/** @hot */
function crossLink(toStart: Float64Array, toEnd: Float64Array, weight: number, linked: Float64Array): void {
  for (let leg = 0; leg < linked.length; leg++) {
    linked[leg] = Math.min(toStart[leg] + toEnd[leg + 1], toEnd[leg] + toStart[leg + 1]) + weight;
  }
}
