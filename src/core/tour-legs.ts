import { gatherIds } from './arrays.js';
import { checkIndexes } from './errors.js';
import { checkWeight, type Link } from './graph.js';
import type { Tree } from './tree.js';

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
  const positions = gatherIds(tree.positionOf, stops);
  const toStart = distances(tree, positions, Int32Array.of(tree.locate(link.from)), 0);
  const toEnd = distances(tree, positions, Int32Array.of(tree.locate(link.to)), 0);
  return {
    direct: distances(tree, positions.subarray(1), positions, 1),
    linked: linkedCosts(toStart, toEnd, link.weight),
    integral: tree.integral && Number.isInteger(link.weight),
  };
}

/** The distance to each target from its own origin (`step` 1), or from the only origin (`step` 0). */
function distances(tree: Tree, targets: Int32Array, origins: Int32Array, step: number): Float64Array {
  const lengths = new Float64Array(targets.length);
  for (let i = 0; i < targets.length; i++) lengths[i] = tree.distanceBetween(origins[i * step], targets[i]);
  return lengths;
}

/** Each leg's cost over the link, in the better direction, from the stops' distances to the link's two ends. */
export function linkedCosts(toStart: Float64Array, toEnd: Float64Array, weight: number): Float64Array {
  checkWeight('The weight of the link', weight);
  const linked = new Float64Array(Math.max(toStart.length - 1, 0));
  for (let leg = 0; leg < linked.length; leg++) {
    linked[leg] = Math.min(toStart[leg] + toEnd[leg + 1], toEnd[leg] + toStart[leg + 1]) + weight;
  }
  return linked;
}
