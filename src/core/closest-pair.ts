import { exactCost } from './exact.js';
import { NONE } from './graph.js';
import { sortIntegers } from './sort.js';
import type { Tree } from './tree.js';

/** Two nodes and how far apart they are. With no such pair, both are −1 and the distance is Infinity. */
export interface Pair {
  readonly distance: number;
  readonly first: number;
  readonly second: number;
}

// Work space, kept between calls so that a small question allocates nothing.
const KEPT_SIZE = 4096;
const kept = workSpace(KEPT_SIZE);

function workSpace(size: number) {
  return {
    /** 2 × position + side, where the first set is side 0. */
    members: new Int32Array(size),
    /** The common ancestor of each member and the next. */
    joins: new Int32Array(size),
    /** The stack. A group is a subtree: its top, and for each side the nearest member's position and distance. */
    groups: new Int32Array(3 * size),
    reaches: new Float64Array(2 * size),
  };
}

type WorkSpace = ReturnType<typeof workSpace>;

/**
 * The closest two nodes of a tree or forest, one from each set. The sets may overlap or be empty.
 * Of equally close pairs, that with the lowest first node wins, then the lowest second. O(k log k) for k nodes.
 *
 * The members are swept in preorder. Each subtree hands its nearest member of either set up to where it
 * joins its neighbour, and the best pair meets at one of those joins.
 */
export function closestPair(tree: Tree, firstSet: ArrayLike<number>, secondSet: ArrayLike<number>): Pair {
  const count = firstSet.length + secondSet.length;
  const space = count <= KEPT_SIZE ? kept : workSpace(count);
  locateMembers(tree, firstSet, 0, space.members, 0);
  locateMembers(tree, secondSet, 1, space.members, firstSet.length);
  sortIntegers(space.members, count);
  joinNeighbours(tree, space.members, count, space.joins);
  const pair = { distance: Infinity, first: NONE, second: NONE };
  sweep(tree, space, count, pair);
  exactCost(pair.distance, tree.integral);
  return pair;
}

function locateMembers(tree: Tree, set: ArrayLike<number>, side: number, members: Int32Array, start: number): void {
  for (let i = 0; i < set.length; i++) members[start + i] = 2 * tree.locate(set[i]) + side;
}

/** A loop of its own, since with no branch between them the processor overlaps the cache misses. */
function joinNeighbours(tree: Tree, members: Int32Array, count: number, joins: Int32Array): void {
  for (let i = 0; i < count; i++) {
    joins[i] = i + 1 < count ? tree.joinInOrder(members[i] >> 1, members[i + 1] >> 1) : NONE;
  }
}

type Best = { -readonly [Key in keyof Pair]: Pair[Key] };

function sweep(tree: Tree, { members, joins, groups, reaches }: WorkSpace, count: number, best: Best): void {
  let height = 0;
  for (let i = 0; i < count; i++) {
    let top = members[i] >> 1;
    let first = top;
    let second = top;
    let toFirst = members[i] & 1 ? Infinity : 0;
    let toSecond = members[i] & 1 ? 0 : Infinity;
    // All these joins are ancestors of this member, so a later position is a lower one.
    while (height > 0 && groups[3 * height - 3] >= joins[i]) {
      height--;
      const climb = tree.drop(groups[3 * height], top);
      top = groups[3 * height];
      toFirst += climb;
      toSecond += climb;
      const leftFirst = groups[3 * height + 1];
      const leftSecond = groups[3 * height + 2];
      const toLeftFirst = reaches[2 * height];
      const toLeftSecond = reaches[2 * height + 1];
      if (toLeftFirst + toSecond <= best.distance) offer(tree, best, toLeftFirst + toSecond, leftFirst, second);
      if (toFirst + toLeftSecond <= best.distance) offer(tree, best, toFirst + toLeftSecond, first, leftSecond);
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
    const climb = tree.drop(joins[i], top);
    groups[3 * height] = joins[i];
    groups[3 * height + 1] = first;
    groups[3 * height + 2] = second;
    reaches[2 * height] = toFirst + climb;
    reaches[2 * height + 1] = toSecond + climb;
    height++;
  }
}

function isNearer(tree: Tree, distance: number, at: number, rivalDistance: number, rivalAt: number): boolean {
  if (distance !== rivalDistance) return distance < rivalDistance;
  return distance !== Infinity && tree.nodeAt[at] < tree.nodeAt[rivalAt];
}

function offer(tree: Tree, best: Best, distance: number, firstAt: number, secondAt: number): void {
  if (distance === Infinity) return;
  const first = tree.nodeAt[firstAt];
  const second = tree.nodeAt[secondAt];
  if (distance === best.distance && (first - best.first || second - best.second) >= 0) return;
  best.distance = distance;
  best.first = first;
  best.second = second;
}
