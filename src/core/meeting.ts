import { accumulate, gatherIds, lowerBound } from './arrays.js';
import { checkIndex, checkIndexes, checkSameLength } from './errors.js';
import { exactCost } from './exact.js';
import { NONE } from './graph.js';
import { DETOUR, FIELDS, JUMP, PARENT, PlaceTrees, POSITION, SKIPPED } from './place-trees.js';
import { sortByWord } from './sort.js';
import type { Tree } from './tree.js';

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

/**
 * The cheapest place of a kind for two people to meet on a tree or forest, for all kinds at once.
 * Takes time and memory linear in the places and kinds to build.
 *
 * Meeting costs the path between the two, plus twice the detour from that path to the place. The best detour
 * leaves the path at a fork of the kind's compressed tree, or else at an end of the path's stretch along that tree.
 */
export class MeetingIndex {
  readonly #tree: Tree;
  /** The positions of the places, ascending within each kind. */
  readonly #positions: Int32Array;
  readonly #kindStart: Int32Array;
  readonly #forks: PlaceTrees;
  // The best detour so far, while a question is being answered.
  readonly #detour = new Float64Array(1);
  #place = NONE;

  constructor(tree: Tree, { kindCount, nodes, kinds }: Places) {
    checkSameLength('nodes and kinds', nodes, kinds);
    checkIndex('The kind count', kindCount, 2 ** 31);
    checkIndexes('Node', nodes, tree.nodeCount);
    checkIndexes('Kind', kinds, kindCount);
    const positions = gatherIds(tree.positionOf, nodes);
    const sortedKinds = new Int32Array(kinds);
    sortByWord(positions, sortedKinds);
    sortByWord(sortedKinds, positions);
    this.#tree = tree;
    this.#positions = positions;
    this.#kindStart = countKinds(sortedKinds, kindCount);
    accumulate(this.#kindStart);
    this.#forks = new PlaceTrees(tree, positions, sortedKinds);
  }

  /** The place of `kind` with the least total distance from `a` and `b`; of equals, the lowest node. O(log n). */
  meet(a: number, b: number, kind: number): Meeting {
    const cost = this.#search(this.#tree.locate(a), this.#tree.locate(b), kind);
    return { cost: exactCost(cost, this.#tree.integral), place: this.#place };
  }

  /** The place of `kind` nearest to `node`, or −1; of equals, the lowest node. O(log n). */
  nearest(node: number, kind: number): number {
    const start = this.#tree.locate(node);
    this.#search(start, start, kind);
    return this.#place;
  }

  #search(startA: number, startB: number, kind: number): number {
    const tree = this.#tree;
    checkIndex('Kind', kind, this.#kindStart.length - 1);
    const summit = tree.join(startA, startB);
    const first = this.#kindStart[kind];
    const end = this.#kindStart[kind + 1];
    this.#detour[0] = Infinity;
    this.#place = NONE;
    if (summit === NONE || first === end) return Infinity;
    this.#searchUp(startA, summit, first, end);
    this.#searchUp(startB, summit, first, end);
    return tree.drop(summit, startA) + tree.drop(summit, startB) + 2 * this.#detour[0];
  }

  /** Offers the best detours from the path that climbs from `start` to `summit`, to the places first..end − 1. */
  #searchUp(start: number, summit: number, first: number, end: number): void {
    const tree = this.#tree;
    const positions = this.#positions;
    const { links, detours, places } = this.#forks;
    // The climb enters the kind's tree where it joins a neighbouring place in preorder.
    const next = lowerBound(positions, first, end, start);
    const withNext = next < end ? tree.joinInOrder(start, positions[next]) : NONE;
    const withPrevious = next > first ? tree.joinInOrder(positions[next - 1], start) : NONE;
    const entry = Math.max(withNext, withPrevious);
    if (entry === NONE) return;

    const below = this.#forks.highestUnder(2 * (withNext > withPrevious ? next : next - 1), entry);
    const toEntry = entry < summit ? tree.drop(entry, summit) : 0;
    const toBelow = toEntry + tree.drop(entry, links[FIELDS * below + POSITION]);
    this.#offer(toBelow + detours[2 * below + DETOUR], places[2 * below + DETOUR]);

    let fork = links[FIELDS * below + PARENT];
    while (fork !== NONE && links[FIELDS * fork + POSITION] >= summit) {
      const jump = links[FIELDS * fork + JUMP];
      const canJump = jump !== fork && links[FIELDS * jump + POSITION] >= summit;
      const slot = 2 * fork + (canJump ? SKIPPED : DETOUR);
      this.#offer(detours[slot], places[slot]);
      fork = canJump ? jump : links[FIELDS * fork + PARENT];
    }
    if (fork === NONE) return;
    const toAbove = tree.drop(links[FIELDS * fork + POSITION], summit);
    this.#offer(toAbove + detours[2 * fork + DETOUR], places[2 * fork + DETOUR]);
  }

  #offer(detour: number, place: number): void {
    if (detour > this.#detour[0] || (detour === this.#detour[0] && place > this.#place)) return;
    this.#detour[0] = detour;
    this.#place = place;
  }
}

function countKinds(kinds: Int32Array, kindCount: number): Int32Array {
  const counts = new Int32Array(kindCount + 1);
  for (let i = 0; i < kinds.length; i++) counts[kinds[i] + 1]++;
  return counts;
}
