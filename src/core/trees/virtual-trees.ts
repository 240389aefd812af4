// For each kind of place, its virtual tree: the tree compressed to those places and their lowest common ancestors,
// whose nodes are called forks here. Fork i is place i, and the others follow. O(places) in all. Skew-binary jump
// pointers reach any ancestor in O(log n) steps, with one pointer a fork.
// Myers, "An applicative random-access stack", 1983.

import { NONE } from '../base/graph.js';
import { floats, type int, ints, release } from '../base/memory.js';
import { type Ancestry, drop, joinInOrder } from './ancestry.js';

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

export interface VirtualTrees {
  readonly links: Int32Array;
  readonly detours: Float64Array;
  readonly places: Int32Array;
}

/** Takes the places sorted by kind, then by position. */
export function virtualTrees(tree: Ancestry, positions: Int32Array, kinds: Int32Array): VirtualTrees {
  const most = 2 * positions.length;
  const joins = ints(positions.length);
  const childrenFirst = ints(most);
  const forks = { links: ints(FIELDS * most), detours: floats(2 * most), places: ints(2 * most) };
  locatePlaces(tree, positions, kinds, forks, joins);
  linkDownwards(tree, forks, childrenFirst, linkUpwards(tree, forks, joins, childrenFirst));
  release(joins, childrenFirst);
  return forks;
}

/** The highest fork from `fork` upwards that is not above the position `limit`. */
export function highestUnder(links: Int32Array, fork: int, limit: int): int {
  let at = fork;
  let parent = links[FIELDS * at + PARENT];
  while (parent !== NONE && links[FIELDS * parent + POSITION] >= limit) {
    const jump = links[FIELDS * at + JUMP];
    at = links[FIELDS * jump + POSITION] >= limit ? jump : parent;
    parent = links[FIELDS * at + PARENT];
  }
  return at;
}

/** @hot Also finds where each place joins the next of its kind. */
function locatePlaces(
  tree: Ancestry,
  positions: Int32Array,
  kinds: Int32Array,
  forks: VirtualTrees,
  joins: Int32Array,
): void {
  const { links, places } = forks;
  for (let i = 0; i < positions.length; i++) {
    const continues = i + 1 < positions.length && kinds[i + 1] === kinds[i];
    joins[i] = continues ? joinInOrder(tree, positions[i], positions[i + 1]) : NONE;
    links[FIELDS * i + POSITION] = positions[i];
    places[2 * i + DETOUR] = tree.nodeAt[positions[i]];
  }
}

/** @hot Finds each fork's parent and the nearest place below it. Lists the forks, and returns their number. */
function linkUpwards(tree: Ancestry, forks: VirtualTrees, joins: Int32Array, childrenFirst: Int32Array): int {
  const { links, detours } = forks;
  let forkCount = joins.length;
  let listed = 0;
  // The forks that may still get children form a stack, linked through PARENT.
  let open = NONE;
  for (let place = 0; place < joins.length; place++) {
    const join = joins[place];
    links[FIELDS * place + PARENT] = open;
    open = place;
    while (open !== NONE && links[FIELDS * open + POSITION] > join) {
      let parent = links[FIELDS * open + PARENT];
      if ((parent === NONE ? NONE : links[FIELDS * parent + POSITION]) < join) {
        links[FIELDS * forkCount + POSITION] = join;
        links[FIELDS * forkCount + PARENT] = parent;
        detours[2 * forkCount + DETOUR] = Infinity;
        parent = forkCount++;
        links[FIELDS * open + PARENT] = parent;
      }
      if (parent !== NONE) improve(forks, 2 * parent + DETOUR, 2 * open + DETOUR, forkDrop(tree, links, parent, open));
      childrenFirst[listed++] = open;
      open = parent;
    }
  }
  return listed;
}

/** @hot Lets each fork use the places above it too, and sets the jumps. */
function linkDownwards(tree: Ancestry, forks: VirtualTrees, childrenFirst: Int32Array, forkCount: int): void {
  const { links, detours, places } = forks;
  for (let i = forkCount - 1; i >= 0; i--) {
    const fork = childrenFirst[i];
    const parent = links[FIELDS * fork + PARENT];
    links[FIELDS * fork + JUMP] = parent === NONE ? fork : parent;
    if (parent === NONE) continue;
    improve(forks, 2 * fork + DETOUR, 2 * parent + DETOUR, forkDrop(tree, links, parent, fork));
    detours[2 * fork + SKIPPED] = detours[2 * fork + DETOUR];
    places[2 * fork + SKIPPED] = places[2 * fork + DETOUR];
    const level = links[FIELDS * parent + LEVEL];
    const once = links[FIELDS * parent + JUMP];
    const twice = links[FIELDS * once + JUMP];
    const middle = links[FIELDS * once + LEVEL];
    links[FIELDS * fork + LEVEL] = level + 1;
    if (once === twice || level - middle !== middle - links[FIELDS * twice + LEVEL]) continue;
    links[FIELDS * fork + JUMP] = twice;
    improve(forks, 2 * fork + SKIPPED, 2 * parent + SKIPPED, 0);
    improve(forks, 2 * fork + SKIPPED, 2 * once + SKIPPED, 0);
  }
}

function forkDrop(tree: Ancestry, links: Int32Array, parent: int, fork: int): number {
  return drop(tree, links[FIELDS * parent + POSITION], links[FIELDS * fork + POSITION]);
}

/** Takes the place of slot `source`, which is `extra` further away, if it beats that of `slot`. */
function improve({ detours, places }: VirtualTrees, slot: int, source: int, extra: number): void {
  const detour = detours[source] + extra;
  if (detour > detours[slot] || (detour === detours[slot] && places[source] > places[slot])) return;
  detours[slot] = detour;
  places[slot] = places[source];
}
