// The cheapest meeting place on a tree, by the virtual tree of each kind of place. O(log n) a question. The method is
// our own, and docs/algorithms.md gives the argument.

import { accumulate, copyIds, gatherIds, lesser, lowerBound } from '../base/arrays.js';
import { checkIndex, checkIndexes, checkSameLength } from '../base/checks.js';
import { exactCost, exactCosts } from '../base/exact.js';
import { NONE } from '../base/graph.js';
import { floats, type int, ints, release } from '../base/memory.js';
import { sortByWord, sortWithOrder } from '../base/sort.js';
import { type Ancestry, drop, join, joinInOrder } from './ancestry.js';
import type { Tree } from './tree.js';
import {
  DETOUR,
  FIELDS,
  highestUnder,
  JUMP,
  PARENT,
  POSITION,
  SKIPPED,
  type VirtualTrees,
  virtualTrees,
} from './virtual-trees.js';

/** Where two people meet and what they travel in all. With no such place, −1 and Infinity. */
export interface Meeting {
  readonly cost: number;
  readonly place: number;
}

/** Places sorted into kinds: `nodes[i]` is a place of kind `kinds[i]`. A node may have several kinds, or none. */
export interface Places {
  readonly kindCount: number;
  readonly nodes: ArrayLike<number>;
  readonly kinds: ArrayLike<number>;
}

interface PlaceSearch {
  readonly tree: Ancestry;
  readonly forks: VirtualTrees;
  /** The positions of the places, ascending within each kind. */
  readonly positions: Int32Array;
  readonly kindStart: Int32Array;
  /** One item each: the best detour so far, and its place. */
  readonly detour: Float64Array;
  readonly place: Int32Array;
}

/**
 * The cheapest place of a kind for two people to meet on a tree or forest, for all kinds at once.
 * Takes time and memory linear in the places and kinds to build.
 *
 * Meeting costs the path between the two, plus twice the detour from that path to the place. The best detour
 * leaves the path at a fork of the kind's compressed tree, or else at an end of the path's stretch along that tree.
 */
export class MeetingIndex {
  readonly #tree: Tree;
  readonly #kindCount: number;
  readonly #search: PlaceSearch;

  constructor(tree: Tree, { kindCount, nodes, kinds }: Places) {
    checkSameLength('nodes and kinds', nodes, kinds);
    checkIndex('The kind count', kindCount, 2 ** 31 - 1);
    checkIndexes('Node', nodes, tree.nodeCount);
    checkIndexes('Kind', kinds, kindCount);
    const { ancestry } = tree;
    const positions = gatherIds(ancestry.positionOf, nodes);
    const sortedKinds = copyIds(kinds);
    sortByWord(positions, sortedKinds);
    sortByWord(sortedKinds, positions);
    const kindStart = ints(kindCount + 1);
    findKindStarts(sortedKinds, kindStart);
    const forks = virtualTrees(ancestry, positions, sortedKinds);
    release(sortedKinds);
    this.#tree = tree;
    this.#kindCount = kindCount;
    this.#search = { tree: ancestry, forks, positions, kindStart, detour: floats(1), place: ints(1) };
  }

  /** The place of `kind` with the least total distance from `a` and `b`; of equals, the lowest node. O(log n). */
  meet(a: number, b: number, kind: number): Meeting {
    const cost = this.#find(a, b, kind);
    return { cost: exactCost(cost, this.#tree.integral), place: this.#search.place[0] };
  }

  /** The place of `kind` nearest to `node`, or −1; of equals, the lowest node. O(log n). */
  nearest(node: number, kind: number): number {
    this.#find(node, node, kind);
    return this.#search.place[0];
  }

  /** The cost alone of many meetings. They are taken kind by kind, which keeps each kind's tree in the cache. */
  costs(a: ArrayLike<number>, b: ArrayLike<number>, kinds: ArrayLike<number>): Float64Array {
    checkSameLength('a, b and kinds', a, b, kinds);
    checkIndexes('Node', a, this.#tree.nodeCount);
    checkIndexes('Node', b, this.#tree.nodeCount);
    checkIndexes('Kind', kinds, this.#kindCount);
    const sortedKinds = copyIds(kinds);
    const order = sortWithOrder(sortedKinds);
    const [startsA, startsB] = [a, b].map((nodes) => {
      const sorted = gatherIds(nodes, order);
      const starts = gatherIds(this.#search.tree.positionOf, sorted);
      release(sorted);
      return starts;
    });
    const costs = floats(order.length);
    findMeetings(this.#search, startsA, startsB, sortedKinds, order, costs);
    return exactCosts(costs, this.#tree.integral);
  }

  #find(a: number, b: number, kind: number): number {
    checkIndex('Kind', kind, this.#kindCount);
    return findMeeting(this.#search, this.#tree.locate(a), this.#tree.locate(b), kind);
  }
}

/** @hot */
function findKindStarts(kinds: Int32Array, starts: Int32Array): void {
  for (let i = 0; i < kinds.length; i++) starts[kinds[i] + 1]++;
  accumulate(starts, starts.length);
}

/** @hot */
function findMeetings(
  search: PlaceSearch,
  startsA: Int32Array,
  startsB: Int32Array,
  kinds: Int32Array,
  order: Int32Array,
  costs: Float64Array,
): void {
  for (let i = 0; i < order.length; i++) costs[order[i]] = findMeeting(search, startsA[i], startsB[i], kinds[i]);
}

function findMeeting(search: PlaceSearch, startA: int, startB: int, kind: int): number {
  const { tree, kindStart, detour, place } = search;
  const first = kindStart[kind];
  const end = kindStart[kind + 1];
  const ancestor = first === end ? NONE : join(tree, startA, startB);
  detour[0] = Infinity;
  place[0] = NONE;
  if (ancestor === NONE) return Infinity;
  searchUp(search, startA, ancestor, first, end);
  searchUp(search, startB, ancestor, first, end);
  return drop(tree, ancestor, startA) + drop(tree, ancestor, startB) + 2 * detour[0];
}

/** Offers the best detours from the path that climbs from `start` to `ancestor`, to the places first..end − 1. */
function searchUp(search: PlaceSearch, start: int, ancestor: int, first: int, end: int): void {
  const { tree, positions } = search;
  const { links } = search.forks;
  // The climb enters the kind's tree where it joins a neighbouring place in preorder.
  const next = lowerBound(positions, first, end, start);
  const withNext = next < end ? joinInOrder(tree, start, positions[next]) : NONE;
  const withPrevious = next > first ? joinInOrder(tree, positions[next - 1], start) : NONE;
  const entry = withNext + withPrevious - lesser(withNext, withPrevious);
  if (entry === NONE) return;

  const below = highestUnder(links, next - +(withNext <= withPrevious), entry);
  const toEntry: number = entry < ancestor ? drop(tree, entry, ancestor) : 0;
  offerPlace(search, 2 * below + DETOUR, toEntry + drop(tree, entry, links[FIELDS * below + POSITION]));

  let fork = links[FIELDS * below + PARENT];
  while (fork !== NONE && links[FIELDS * fork + POSITION] >= ancestor) {
    const jump = links[FIELDS * fork + JUMP];
    const canJump = jump !== fork && links[FIELDS * jump + POSITION] >= ancestor;
    offerPlace(search, 2 * fork + (canJump ? SKIPPED : DETOUR), 0);
    fork = canJump ? jump : links[FIELDS * fork + PARENT];
  }
  if (fork !== NONE) offerPlace(search, 2 * fork + DETOUR, drop(tree, links[FIELDS * fork + POSITION], ancestor));
}

/** Offers the place of a fork's slot, from `extra` further away. */
function offerPlace({ forks, detour, place }: PlaceSearch, slot: int, extra: number): void {
  const offered = forks.detours[slot] + extra;
  if (offered > detour[0] || (offered === detour[0] && forks.places[slot] > place[0])) return;
  detour[0] = offered;
  place[0] = forks.places[slot];
}
