// Lowest common ancestors and distances between positions in preorder, each in O(1), by a range minimum over the
// parents.
// Bender and Farach-Colton, "The LCA problem revisited", 2000.

import { lesser } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import type { int } from '../base/memory.js';
import { minimumBetween, type RangeMinimum } from '../base/range-minimum.js';

export interface Ancestry {
  readonly nodeCount: int;
  readonly positionOf: Int32Array;
  readonly nodeAt: Int32Array;
  /** Over the position of each position's parent. */
  readonly parents: RangeMinimum;
  /** The distance from the root by position, one exact layer after the other. */
  readonly depths: Float64Array;
}

/** The common ancestor, or NONE in different parts. */
export function join(tree: Ancestry, a: int, b: int): int {
  const first = lesser(a, b);
  return joinInOrder(tree, first, a ^ b ^ first);
}

/** As `join`, for `first` ≤ `last`. Between two positions, the lowest-numbered parent is their common ancestor. */
export function joinInOrder(tree: Ancestry, first: int, last: int): int {
  return first === last ? first : minimumBetween(tree.parents, first + 1, last);
}

/** The distance from an ancestor down to its descendant. */
export function drop(tree: Ancestry, upper: int, lower: int): number {
  const { depths } = tree;
  const coarse = depths[lower] - depths[upper];
  return depths.length === tree.nodeCount ? coarse : coarse + finerDrop(tree, upper, lower);
}

function finerDrop({ depths, nodeCount }: Ancestry, upper: int, lower: int): number {
  let length: number = 0;
  for (let layer = nodeCount; layer < depths.length; layer += nodeCount) {
    length += depths[layer + lower] - depths[layer + upper];
  }
  return length;
}

export function distanceBetween(tree: Ancestry, a: int, b: int): number {
  const top = join(tree, a, b);
  return top === NONE ? Infinity : drop(tree, top, a) + drop(tree, top, b);
}
