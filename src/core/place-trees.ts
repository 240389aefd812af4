import { NONE } from './graph.js';
import type { Tree } from './tree.js';

// The fields of a fork in `links`.
export const POSITION = 0;
export const PARENT = 1;
export const JUMP = 2;
const LEVEL = 3;
export const FIELDS = 4;

// The two slots of a fork in `detours` and `places`.
/** The place nearest to the fork. */
export const DETOUR = 0;
/** The best of those over the forks that its jump skips: itself included, the jump's target not. */
export const SKIPPED = 1;

/**
 * For each kind of place, the tree compressed to those places and their common ancestors. O(places) in all.
 * Fork 2i is place i, and fork 2i + 1 is where it joins place i + 1. Jump pointers in the skew-binary pattern
 * reach any ancestor in O(log n) steps with one pointer a fork.
 */
export class PlaceTrees {
  readonly links: Int32Array;
  readonly detours: Float64Array;
  readonly places: Int32Array;

  /** Takes the places sorted by kind, then by position. */
  constructor(tree: Tree, positions: Int32Array, kinds: Int32Array) {
    const forkCount = 2 * positions.length;
    this.links = new Int32Array(FIELDS * forkCount);
    this.detours = new Float64Array(2 * forkCount);
    this.places = new Int32Array(2 * forkCount);
    const childrenFirst = new Int32Array(forkCount);
    this.#locateForks(tree, positions, kinds);
    this.#linkDownwards(tree, childrenFirst, this.#linkUpwards(tree, childrenFirst));
  }

  /** The highest fork from `fork` upwards that is not above the position `limit`. */
  highestUnder(fork: number, limit: number): number {
    const { links } = this;
    let at = fork;
    for (;;) {
      const parent = links[FIELDS * at + PARENT];
      if (parent === NONE || links[FIELDS * parent + POSITION] < limit) return at;
      const jump = links[FIELDS * at + JUMP];
      at = links[FIELDS * jump + POSITION] >= limit ? jump : parent;
    }
  }

  #locateForks(tree: Tree, positions: Int32Array, kinds: Int32Array): void {
    const { links, detours, places } = this;
    for (let i = 0; i < positions.length; i++) {
      const continues = i + 1 < positions.length && kinds[i + 1] === kinds[i];
      links[FIELDS * 2 * i + POSITION] = positions[i];
      links[FIELDS * (2 * i + 1) + POSITION] = continues ? tree.joinInOrder(positions[i], positions[i + 1]) : NONE;
      places[4 * i + DETOUR] = tree.nodeAt[positions[i]];
      detours[2 * (2 * i + 1) + DETOUR] = Infinity;
    }
  }

  /** Finds each fork's parent and the nearest place below it. Lists the forks, and returns their number. */
  #linkUpwards(tree: Tree, childrenFirst: Int32Array): number {
    const { links } = this;
    let listed = 0;
    // The joins that still wait for their right child form a stack, linked through PARENT.
    let waiting = NONE;
    for (let place = 0; place < childrenFirst.length; place += 2) {
      const join = links[FIELDS * (place + 1) + POSITION];
      for (let fork = place; ; ) {
        const closes = waiting !== NONE && links[FIELDS * waiting + POSITION] >= join;
        const parent = closes ? waiting : join === NONE ? NONE : place + 1;
        childrenFirst[listed++] = fork;
        links[FIELDS * fork + PARENT] = parent;
        if (parent === NONE) break;
        this.#improve(2 * parent + DETOUR, 2 * fork + DETOUR, this.#edgeLength(tree, parent, fork));
        if (!closes) links[FIELDS * parent + PARENT] = waiting;
        waiting = closes ? links[FIELDS * parent + PARENT] : parent;
        if (!closes) break;
        fork = parent;
      }
    }
    return listed;
  }

  /** Lets each fork use the places above it too, and sets the jumps. */
  #linkDownwards(tree: Tree, childrenFirst: Int32Array, forkCount: number): void {
    const { links, detours, places } = this;
    for (let i = forkCount - 1; i >= 0; i--) {
      const fork = childrenFirst[i];
      const parent = links[FIELDS * fork + PARENT];
      links[FIELDS * fork + JUMP] = parent === NONE ? fork : parent;
      if (parent === NONE) continue;
      this.#improve(2 * fork + DETOUR, 2 * parent + DETOUR, this.#edgeLength(tree, parent, fork));
      detours[2 * fork + SKIPPED] = detours[2 * fork + DETOUR];
      places[2 * fork + SKIPPED] = places[2 * fork + DETOUR];
      const level = links[FIELDS * parent + LEVEL];
      const once = links[FIELDS * parent + JUMP];
      const twice = links[FIELDS * once + JUMP];
      const middle = links[FIELDS * once + LEVEL];
      links[FIELDS * fork + LEVEL] = level + 1;
      if (once === twice || level - middle !== middle - links[FIELDS * twice + LEVEL]) continue;
      links[FIELDS * fork + JUMP] = twice;
      this.#improve(2 * fork + SKIPPED, 2 * parent + SKIPPED, 0);
      this.#improve(2 * fork + SKIPPED, 2 * once + SKIPPED, 0);
    }
  }

  #edgeLength(tree: Tree, parent: number, fork: number): number {
    return tree.drop(this.links[FIELDS * parent + POSITION], this.links[FIELDS * fork + POSITION]);
  }

  /** Takes the place of slot `source`, which is `extra` further away, if it beats that of `slot`. */
  #improve(slot: number, source: number, extra: number): void {
    const { detours, places } = this;
    const detour = detours[source] + extra;
    if (detour > detours[slot] || (detour === detours[slot] && places[source] > places[slot])) return;
    detours[slot] = detour;
    places[slot] = places[source];
  }
}
