// A customizable contraction hierarchy (Dibbelt, Strasser and Wagner). Every shortest route rises from its start to a
// common ancestor of its ends, and falls from there.

import { gatherIds, identity, prefixSums } from '../base/arrays.js';
import type { Directions, Graph } from '../base/graph.js';
import type { RangeMinimum } from '../base/range-minimum.js';
import { minimumBetween, rangeMinimum } from '../base/range-minimum.js';
import { Climber, placeLabels } from './climber.js';
import { Metric } from './metric.js';
import type { Structure } from './structure.js';
import { arcBetween } from './structure.js';
import type { Corridor } from './unpack.js';
import { unpack } from './unpack.js';

/** Numbers of labels for each node of the graph, in both directions together. */
const LABEL_ROOM = 26;

export class Hierarchy {
  readonly metric: Metric;
  readonly #structure: Structure;
  readonly #depths: RangeMinimum;
  readonly #rising: Climber;
  readonly #falling: Climber;

  constructor(structure: Structure, graph: Omit<Graph, 'weight'>, costs: Directions) {
    this.metric = new Metric(structure, graph, costs);
    const { up, down } = this.metric;
    const labelStart = placeLabels(
      structure,
      Math.min((graph.nodeCount * LABEL_ROOM) / (up === down ? 1 : 2), 2 ** 28),
    );
    this.#structure = structure;
    this.#depths = rangeMinimum(structure.depth);
    this.#rising = new Climber(structure, up.cost, labelStart);
    this.#falling = new Climber(structure, down.cost, labelStart, up === down ? this.#rising : undefined);
  }

  distance(a: number, b: number): number {
    const { rankOf } = this.#structure;
    return this.#meet(rankOf[a], rankOf[b], !this.metric.isChanged);
  }

  /** The rows of a matrix, one after the other. Each node climbs once, and a pair then costs their common ancestors. */
  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const { rankOf, depth } = this.#structure;
    const usesLabels = !this.metric.isChanged;
    const ends = gatherIds(rankOf, targets);
    const starts = prefixSums(Float64Array.from(ends, (end) => depth[end] + 1));
    const climbs = new Float64Array(starts[ends.length]);
    for (const [j, end] of ends.entries()) {
      this.#falling.climb(end, depth[end], usesLabels);
      climbs.set(this.#falling.distance.subarray(0, depth[end] + 1), starts[j]);
    }
    const costs = new Float64Array(sources.length * ends.length);
    for (let i = 0; i < sources.length; i++) {
      const start = rankOf[sources[i]];
      this.#rising.climb(start, depth[start], usesLabels);
      for (let j = 0; j < ends.length; j++) {
        costs[i * ends.length + j] = leastSum(
          this.#rising.distance,
          climbs,
          starts[j] | 0,
          this.#sharedLevels(start, ends[j]),
        );
      }
    }
    return costs;
  }

  /** Adds the edges of all shortest routes from `a` to `b`. Where there is just one, they come in its order. */
  addRoutes(a: number, b: number, corridor: Corridor): void {
    const { rankOf } = this.#structure;
    const [start, end] = [rankOf[a], rankOf[b]];
    const best = this.#meet(start, end, false);
    const [rising, falling] = [this.#rising.distance, this.#falling.distance];
    const peaks = Array.from(identity(this.#sharedLevels(start, end))).filter(
      (level) => rising[level] + falling[level] === best,
    );
    const ascent = this.#tightArcs(start, rising, this.metric.up.cost, peaks, corridor);
    const descent = this.#tightArcs(end, falling, this.metric.down.cost, peaks, corridor);
    corridor.hasTies ||= peaks.length > 1;
    unpack(this.metric, [...descent.reverse().map((arc) => 2 * arc), ...ascent.map((arc) => 2 * arc + 1)], corridor);
  }

  #meet(start: number, end: number, usesLabels: boolean): number {
    const levels = this.#sharedLevels(start, end);
    if (levels === 0) return Infinity;
    this.#rising.climb(start, levels, usesLabels);
    this.#falling.climb(end, levels, usesLabels);
    return leastSum(this.#rising.distance, this.#falling.distance, 0, levels);
  }

  /** In postorder, the shallowest node from one up to the other is a child of their lowest common ancestor. */
  #sharedLevels(a: number, b: number): number {
    return a === b ? this.#structure.depth[a] + 1 : minimumBetween(this.#depths, Math.min(a, b), Math.max(a, b) - 1);
  }

  /** The arcs of the best climbs from a node to the peaks, the highest first. */
  #tightArcs(start: number, distance: Float64Array, cost: Float64Array, peaks: number[], corridor: Corridor): number[] {
    const { firstUp, head, headDepth, depth } = this.#structure;
    const chain = [start];
    while (chain.length <= depth[start]) chain.push(head[firstUp[chain[chain.length - 1]]]);
    const arcs: number[] = [];
    for (const wanted = new Set(peaks), open = [...peaks]; open.length > 0; ) {
      const goal = open.pop() as number;
      const node = chain[depth[start] - goal];
      const before = arcs.length;
      for (let level = goal + 1; level <= depth[start]; level++) {
        if (distance[level] > distance[goal]) continue;
        const lower = chain[depth[start] - level];
        const arc = arcBetween(this.#structure, lower, node);
        if (arc === firstUp[lower + 1] || headDepth[arc] !== goal) break;
        if (distance[level] + cost[arc] !== distance[goal]) continue;
        arcs.push(arc);
        if (!wanted.has(level)) open.push(level);
        wanted.add(level);
      }
      corridor.hasTies ||= arcs.length > before + 1;
    }
    return arcs;
  }
}

function leastSum(rising: Float64Array, falling: Float64Array, start: number, levels: number): number {
  let least = Infinity;
  for (let level = 0; level < levels; level++) {
    const total = rising[level] + falling[start + level];
    if (total < least) least = total;
  }
  return least;
}
