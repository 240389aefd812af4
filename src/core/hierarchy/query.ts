// Phase 4, queries on a customizable contraction hierarchy. Every shortest route rises from its start to a common
// ancestor of its ends in the elimination tree, and falls from there. O(h²) for a tree of height h.
// Dibbelt, Strasser and Wagner, "Customizable contraction hierarchies", 2016.

import { gatherIds, prefixSums } from '../base/arrays.js';
import { TICK_ROOM } from '../base/fixed-point.js';
import type { Directions, Graph } from '../base/graph.js';
import type { RangeMinimum } from '../base/range-minimum.js';
import { minimumBetween, rangeMinimum } from '../base/range-minimum.js';
import { Metric } from './metric.js';
import type { Structure } from './structure.js';
import { arcBetween } from './structure.js';
import type { ShortestPathEdges } from './unpack.js';
import { unpack } from './unpack.js';
import { placeLabels, UpwardSearch } from './upward-search.js';

/** Numbers of labels for each node of the graph, in both directions together. */
const LABEL_ROOM = 26;

export class ContractionHierarchy {
  readonly metric: Metric;
  readonly #structure: Structure;
  readonly #depths: RangeMinimum;
  readonly #forward: UpwardSearch;
  readonly #backward: UpwardSearch;
  /** Whether sums are exact in any order, so that a search through labels finds the very costs of one without. */
  readonly #isExact: boolean;
  /** By level: the ancestor of a route's end, and whether a best path passes it. */
  readonly #chain: Int32Array;
  readonly #isWanted: Uint8Array;

  constructor(structure: Structure, graph: Omit<Graph, 'weight'>, costs: Directions) {
    this.metric = new Metric(structure, graph, costs);
    const { up, down } = this.metric;
    const labelStart = placeLabels(
      structure,
      Math.min((graph.nodeCount * LABEL_ROOM) / (up === down ? 1 : 2), 2 ** 28),
    );
    this.#structure = structure;
    this.#isExact = [costs.forward, costs.backward].every(areSmallIntegers);
    this.#chain = new Int32Array(structure.height);
    this.#isWanted = new Uint8Array(structure.height);
    this.#depths = rangeMinimum(structure.depth);
    this.#forward = new UpwardSearch(structure, up.cost, labelStart);
    this.#backward = new UpwardSearch(structure, down.cost, labelStart, up === down ? this.#forward : undefined);
  }

  distance(a: number, b: number): number {
    const { rankOf } = this.#structure;
    return this.#meet(rankOf[a], rankOf[b], !this.metric.isChanged);
  }

  /** The rows of a matrix, one after the other. Each node is searched once, and a pair then costs their common ancestors. */
  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const { rankOf, depth } = this.#structure;
    const usesLabels = !this.metric.isChanged;
    const ends = gatherIds(rankOf, targets);
    const starts = prefixSums(Float64Array.from(ends, (end) => depth[end] + 1));
    const searchSpaces = new Float64Array(starts[ends.length]);
    for (const [j, end] of ends.entries()) {
      this.#backward.search(end, depth[end], usesLabels);
      searchSpaces.set(this.#backward.distance.subarray(0, depth[end] + 1), starts[j]);
    }
    const costs = new Float64Array(sources.length * ends.length);
    for (let i = 0; i < sources.length; i++) {
      const start = rankOf[sources[i]];
      this.#forward.search(start, depth[start], usesLabels);
      for (let j = 0; j < ends.length; j++) {
        costs[i * ends.length + j] = leastSum(
          this.#forward.distance,
          searchSpaces,
          starts[j] | 0,
          this.#sharedLevels(start, ends[j]),
        );
      }
    }
    return costs;
  }

  /** Adds the edges of all shortest routes from `a` to `b`. Where there is just one, they come in its order. False if there is none. */
  addRoutes(a: number, b: number, found: ShortestPathEdges): boolean {
    const { rankOf } = this.#structure;
    const [start, end] = [rankOf[a], rankOf[b]];
    const { depth } = this.#structure;
    const [levels, usesLabels] = [this.#sharedLevels(start, end), this.#isExact && !this.metric.isChanged];
    this.#forward.search(start, depth[start], usesLabels);
    this.#backward.search(end, depth[end], usesLabels);
    const [forward, backward] = [this.#forward.distance, this.#backward.distance];
    const best = leastSum(forward, backward, 0, levels);
    if (best === Infinity) return false;
    const meetingLevels: number[] = [];
    for (let level = 0; level < levels; level++)
      if (forward[level] + backward[level] === best) meetingLevels.push(level);
    const ascent = this.#tightArcs(start, forward, this.metric.up.cost, meetingLevels, found);
    const descent = this.#tightArcs(end, backward, this.metric.down.cost, meetingLevels, found);
    found.hasTies ||= meetingLevels.length > 1;
    unpack(this.metric, [...descent.reverse().map((arc) => 2 * arc), ...ascent.map((arc) => 2 * arc + 1)], found);
    return true;
  }

  #meet(start: number, end: number, usesLabels: boolean): number {
    const levels = this.#sharedLevels(start, end);
    if (levels === 0) return Infinity;
    this.#forward.search(start, levels, usesLabels);
    this.#backward.search(end, levels, usesLabels);
    return leastSum(this.#forward.distance, this.#backward.distance, 0, levels);
  }

  /** In postorder, the shallowest node from one up to the other is a child of their lowest common ancestor. */
  #sharedLevels(a: number, b: number): number {
    return a === b ? this.#structure.depth[a] + 1 : minimumBetween(this.#depths, Math.min(a, b), Math.max(a, b) - 1);
  }

  /** The arcs of the best paths up from a node to the meeting levels, the highest first. */
  #tightArcs(
    start: number,
    distance: Float64Array,
    cost: Float64Array,
    meetingLevels: number[],
    found: ShortestPathEdges,
  ): number[] {
    const { firstUp, head, headDepth, depth } = this.#structure;
    const [chain, isWanted] = [this.#chain, this.#isWanted.fill(0)];
    chain[depth[start]] = start;
    for (let level = depth[start]; level > meetingLevels[0]; level--) chain[level - 1] = head[firstUp[chain[level]]];
    for (const level of meetingLevels) isWanted[level] = 1;
    const arcs: number[] = [];
    for (const open = [...meetingLevels]; open.length > 0; ) {
      const goal = open.pop() as number;
      const node = chain[goal];
      const before = arcs.length;
      for (let level = goal + 1; level <= depth[start]; level++) {
        if (distance[level] > distance[goal]) continue;
        const lower = chain[level];
        const arc = arcBetween(this.#structure, lower, node);
        if (arc === firstUp[lower + 1] || headDepth[arc] !== goal) break;
        if (distance[level] + cost[arc] !== distance[goal]) continue;
        arcs.push(arc);
        if (!isWanted[level]) open.push(level);
        isWanted[level] = 1;
      }
      found.hasTies ||= arcs.length > before + 1;
    }
    return arcs;
  }
}

function areSmallIntegers(costs: ArrayLike<number>): boolean {
  let total = 0;
  for (let edge = 0; edge < costs.length; edge++) {
    if (costs[edge] === Infinity) continue;
    if (!Number.isInteger(costs[edge])) return false;
    total += costs[edge];
  }
  return total <= 2 * TICK_ROOM;
}

function leastSum(forward: Float64Array, backward: Float64Array, start: number, levels: number): number {
  let least = Infinity;
  for (let level = 0; level < levels; level++) {
    const total = forward[level] + backward[start + level];
    if (total < least) least = total;
  }
  return least;
}
