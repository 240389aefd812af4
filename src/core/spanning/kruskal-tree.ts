// The Kruskal reconstruction tree, kept as the order of its leaves, for bottleneck queries: the heaviest edge on the
// minimum spanning tree's path between two nodes. O(n) to build, O(1) to ask.
// Demaine, Landau and Weimann, "On Cartesian trees and range minimum queries", 2009.

import { lesser } from '../base/arrays.js';
import type { DisjointSets } from '../base/disjoint-sets.js';
import { NONE } from '../base/graph.js';
import { ints } from '../base/memory.js';
import { minimumBetween, type RangeMinimum, rangeMinimum } from '../base/range-minimum.js';
import type { Merges } from './kruskal.js';

/** Marks the gap between two parts: below every negated rank. */
const APART = -(2 ** 29);

/**
 * The nodes laid on a line, each merge putting its smaller set right after its larger. Every merge then sits in one
 * gap, and the merge that joined two nodes is the latest between their places.
 */
export class KruskalTree {
  readonly placeOf: Int32Array;
  /** The negated rank of the merge just before each place. */
  readonly #gaps: RangeMinimum;

  constructor(nodeCount: number, merges: Merges, parts: DisjointSets) {
    const gaps = ints(nodeCount).fill(APART);
    this.placeOf = ints(nodeCount);
    if (merges.edge.length < nodeCount - 1) placeRoots(parts, this.placeOf);
    placeSmallerSets(merges, this.placeOf, gaps);
    this.#gaps = rangeMinimum(gaps);
  }

  /** The rank of the merge that joined the nodes at two places. NONE if it is one place, or nothing joined them. */
  joiningMerge(a: number, b: number): number {
    if (a === b) return NONE;
    const first = lesser(a, b);
    const gap = minimumBetween(this.#gaps, first + 1, a ^ b ^ first);
    return gap === APART ? NONE : 0 - gap;
  }
}

function placeRoots(sets: DisjointSets, placeOf: Int32Array): void {
  for (let node = 0, next = 0; node < placeOf.length; node++) {
    if (sets.find(node) !== node) continue;
    placeOf[node] = next;
    next += sets.sizeOf(node);
  }
}

/** @hot */
function placeSmallerSets({ smaller, larger, largerSize }: Merges, placeOf: Int32Array, gaps: Int32Array): void {
  for (let rank = smaller.length - 1; rank >= 0; rank--) {
    const place = placeOf[larger[rank]] + largerSize[rank];
    placeOf[smaller[rank]] = place;
    gaps[place] = 0 - rank;
  }
}
