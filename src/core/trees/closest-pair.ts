// The bichromatic closest pair of a tree, by a sweep of the virtual tree of the two sets. The members are taken in
// preorder. Each subtree passes its nearest member of either set up to where it joins its neighbour, and the best pair
// meets at one of those joins. O(k log k) for k members.
// The problem is "Factories", of the JOI Open Contest 2014.

import { lesser } from '../base/arrays.js';
import { checkIndexes } from '../base/checks.js';
import { exactCost, exactCosts } from '../base/exact.js';
import { NONE } from '../base/graph.js';
import { floats, type int, ints } from '../base/memory.js';
import { type SortSpace, sortIntegersIn, sortSpace } from '../base/sort.js';
import { type Ancestry, drop, joinInOrder } from './ancestry.js';
import type { Tree } from './tree.js';

/** Two nodes and how far apart they are. With no such pair, both are −1 and the distance is Infinity. */
export interface Pair {
  readonly distance: number;
  readonly first: number;
  readonly second: number;
}

interface PairSpace {
  /** 2 × position + side, where the first set is side 0. */
  readonly members: Int32Array;
  readonly sorting: SortSpace;
  /** The common ancestor of each member and the next. It takes over the sort's room once that is done. */
  readonly joins: Int32Array;
  /** How far each member lies below its join with the previous member, and below that with the next. */
  readonly stems: Float64Array;
  /** The stack. A group is a subtree: its top, and for each side the nearest member's position and distance. */
  readonly groups: Int32Array;
  readonly reaches: Float64Array;
  /** The nodes of the best pair so far, and by side the shortest stem. */
  readonly pair: Int32Array;
  readonly leastStems: Float64Array;
}

function pairSpace(size: number): PairSpace {
  const sorting = sortSpace(size);
  const small = { pair: ints(2), leastStems: floats(2) };
  const stack = { groups: ints(3 * size), reaches: floats(2 * size) };
  return { members: ints(size), sorting, joins: sorting.words, stems: floats(2 * size + 1), ...small, ...stack };
}

/** Kept between calls, so that a small question allocates nothing. */
let kept: PairSpace | undefined;
const KEPT_SIZE = 4096;

/**
 * The closest two nodes of a tree or forest, one from each set. The sets may overlap or be empty.
 * Of equally close pairs, that with the lowest first node wins, then the lowest second. O(k log k) for k nodes.
 */
export function closestPair(tree: Tree, firstSet: ArrayLike<number>, secondSet: ArrayLike<number>): Pair {
  checkIndexes('Node', firstSet, tree.nodeCount);
  checkIndexes('Node', secondSet, tree.nodeCount);
  const count = firstSet.length + secondSet.length;
  kept ??= pairSpace(KEPT_SIZE);
  const space = count <= KEPT_SIZE ? kept : pairSpace(count);
  space.members.set(firstSet);
  space.members.set(secondSet, firstSet.length);
  const distance = findPair(tree.ancestry, space.members, 0, firstSet.length, count, space);
  return { distance: exactCost(distance, tree.integral), first: space.pair[0], second: space.pair[1] };
}

/**
 * Answers many questions at a time, each with at most `largest` nodes. Their sets follow each other in `nodes`, and
 * set i starts at `starts[i]`. The nodes are trusted.
 */
export function pairSweeper(tree: Tree, largest: number) {
  const space = pairSpace(largest);
  return (nodes: Int32Array, starts: Int32Array, distances: Float64Array): void => {
    findPairs(tree.ancestry, nodes, starts, space, distances);
    exactCosts(distances, tree.integral);
  };
}

/** @hot */
function findPairs(tree: Ancestry, nodes: Int32Array, starts: Int32Array, space: PairSpace, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) {
    into[i] = findPair(tree, nodes, starts[2 * i], starts[2 * i + 1], starts[2 * i + 2], space);
  }
}

function findPair(tree: Ancestry, nodes: Int32Array, start: int, middle: int, end: int, space: PairSpace): number {
  const { members } = space;
  const { positionOf } = tree;
  const count = end - start;
  for (let i = start; i < end; i++) members[i - start] = 2 * positionOf[nodes[i]] + +(i >= middle);
  sortIntegersIn(members, count, space.sorting);
  prefetch(tree, space, count);
  joinNeighbours(tree, space, count);
  return sweepMembers(tree, space, dropFarMembers(space, count, boundPairs(space, count)));
}

/** Reads what the joins will need, in a loop so short that the processor waits for many cache misses at once. */
function prefetch({ depths, parents }: Ancestry, { members, stems }: PairSpace, count: int): void {
  const { toEnds } = parents;
  let sum: number = 0;
  for (let i = 0; i < count; i++) sum += depths[members[i] >> 1] + toEnds[members[i] & ~1];
  // Unless it is stored, the compiler drops the reads.
  stems[0] = sum;
}

function joinNeighbours(tree: Ancestry, { members, joins, stems }: PairSpace, count: int): void {
  for (let i = 0; i < count; i++) {
    joins[i] = i + 1 < count ? joinInOrder(tree, members[i] >> 1, members[i + 1] >> 1) : NONE;
  }
  stems[0] = Infinity;
  for (let i = 0; i < count; i++) {
    const isJoined = joins[i] !== NONE;
    stems[2 * i + 1] = isJoined ? drop(tree, joins[i], members[i] >> 1) : Infinity;
    stems[2 * i + 2] = isJoined ? drop(tree, joins[i], members[i + 1] >> 1) : Infinity;
  }
}

/** Finds the least stems. Returns the least distance between neighbours of different sets, which bounds the answer. */
function boundPairs({ members, stems, leastStems }: PairSpace, count: int): number {
  let bound = Infinity;
  leastStems[0] = Infinity;
  leastStems[1] = Infinity;
  for (let i = 0; i < count; i++) {
    const side = members[i] & 1;
    if (stems[2 * i] < leastStems[side]) leastStems[side] = stems[2 * i];
    if (stems[2 * i + 1] < leastStems[side]) leastStems[side] = stems[2 * i + 1];
    const toNext = stems[2 * i + 1] + stems[2 * i + 2];
    if (toNext < bound && side !== (members[i + 1] & 1)) bound = toNext;
  }
  return bound;
}

const ROUNDING_MARGIN = 1 + 1e-12;

/** A pair is at least two stems apart, which rules out most members of a bushy tree. Returns how many remain. */
function dropFarMembers({ members, joins, stems, leastStems }: PairSpace, count: int, bound: number): int {
  let remaining = 0;
  for (let i = 0; i < count; i++) {
    const member = members[i];
    const join = joins[i];
    const longest = bound * ROUNDING_MARGIN;
    const otherStem = leastStems[~member & 1];
    const stays = +(stems[2 * i] + otherStem <= longest) | +(stems[2 * i + 1] + otherStem <= longest) | +(i === 0);
    members[remaining] = member;
    // The last remaining member inherits the higher of its own join and that of a dropped one.
    const inherited = lesser(joins[remaining - 1 + stays], join);
    remaining += stays;
    joins[remaining - 1] = join ^ ((join ^ inherited) & (stays - 1));
  }
  return remaining;
}

function sweepMembers(tree: Ancestry, { members, joins, groups, reaches, pair }: PairSpace, count: int): number {
  let best = Infinity;
  let height = 0;
  pair[0] = NONE;
  pair[1] = NONE;
  for (let i = 0; i < count; i++) {
    let top = members[i] >> 1;
    let first = top;
    let second = top;
    let toFirst: number = members[i] & 1 ? Infinity : 0;
    let toSecond: number = members[i] & 1 ? 0 : Infinity;
    // All these joins are ancestors of this member, so a later position is a lower one.
    while (height > 0 && groups[3 * height - 3] >= joins[i]) {
      height--;
      const climb = drop(tree, groups[3 * height], top);
      top = groups[3 * height];
      toFirst += climb;
      toSecond += climb;
      const leftFirst = groups[3 * height + 1];
      const leftSecond = groups[3 * height + 2];
      const toLeftFirst = reaches[2 * height];
      const toLeftSecond = reaches[2 * height + 1];
      if (toLeftFirst + toSecond <= best) best = offerPair(tree, pair, best, toLeftFirst + toSecond, leftFirst, second);
      if (toFirst + toLeftSecond <= best) best = offerPair(tree, pair, best, toFirst + toLeftSecond, first, leftSecond);
      if (isNearer(tree, toLeftFirst, leftFirst, toFirst, first)) {
        first = leftFirst;
        toFirst = toLeftFirst;
      }
      if (isNearer(tree, toLeftSecond, leftSecond, toSecond, second)) {
        second = leftSecond;
        toSecond = toLeftSecond;
      }
    }
    if (joins[i] === NONE) continue;
    const climb = drop(tree, joins[i], top);
    groups[3 * height] = joins[i];
    groups[3 * height + 1] = first;
    groups[3 * height + 2] = second;
    reaches[2 * height] = toFirst + climb;
    reaches[2 * height + 1] = toSecond + climb;
    height++;
  }
  return best;
}

function isNearer(tree: Ancestry, distance: number, at: int, rivalDistance: number, rivalAt: int): boolean {
  if (distance !== rivalDistance) return distance < rivalDistance;
  return distance !== Infinity && tree.nodeAt[at] < tree.nodeAt[rivalAt];
}

/** Takes a pair that is no further apart than the best, unless it loses the tie. Returns its distance. */
function offerPair(
  tree: Ancestry,
  pair: Int32Array,
  best: number,
  distance: number,
  firstAt: int,
  secondAt: int,
): number {
  if (distance === Infinity) return distance;
  const first = tree.nodeAt[firstAt];
  const second = tree.nodeAt[secondAt];
  if (distance < best || first < pair[0] || (first === pair[0] && second < pair[1])) {
    pair[0] = first;
    pair[1] = second;
  }
  return distance;
}
