// Phase 4, queries on a customizable contraction hierarchy. Every shortest route rises from its start to a common
// ancestor of its ends in the elimination tree, and falls from there. O(h²) for a tree of height h.
// Dibbelt, Strasser and Wagner, "Customizable contraction hierarchies", 2016.

import { gatherIds, prefixSums } from '../base/arrays.js';
import type { Directions, Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { RangeMinimum } from '../base/range-minimum.js';
import { minimumBetween, rangeMinimum } from '../base/range-minimum.js';
import { Corridor } from './corridor.js';
import { Metric, type UpAndDown } from './metric.js';
import type { Structure } from './structure.js';
import { Unpacker } from './unpack.js';
import { placeLabels, UpwardSearch } from './upward-search.js';

/** Numbers of labels for each node of the graph, in both directions together. */
const LABEL_ROOM = 26;
/** Making them costs what they save in so many searches, for each node. */
const LABELS_COST = 0.05;
/** More changes than these are seldom close together, and then a corridor rules out little. */
const MAX_CORRIDOR_ARCS = 64;

export interface TickCosts extends Directions {
  /** Whether their sums are exact in any order, so that a search through labels finds the very costs of one without. */
  readonly areExact: boolean;
}

export type Trip = readonly [start: number, end: number];

export class ContractionHierarchy {
  readonly metric: Metric;
  readonly #structure: Structure;
  /** Made with the labels. */
  #depths: RangeMinimum | undefined;
  readonly #forward: UpwardSearch;
  readonly #backward: UpwardSearch;
  readonly #costs: () => TickCosts;
  /** How many searches are still to be made before the labels pay. At 0 they are there. */
  #untilLabels: number;
  readonly #unpacker: Unpacker;
  #corridor: Corridor | undefined;
  /** The one trip that the repaired arcs are right for, if they are not for all. */
  #onlyTrip: Trip | undefined;
  /** The trip whose searches the two still hold, and its cost. */
  readonly #searched = { start: NONE, end: NONE, usesLabels: false, cost: Infinity };

  /** With sides that are known, the labels are left until they pay. */
  constructor(structure: Structure, graph: Omit<Graph, 'weight'>, costs: () => TickCosts, known?: UpAndDown) {
    this.metric = new Metric(structure, graph, costs, known);
    [this.#structure, this.#costs] = [structure, costs];
    this.#unpacker = new Unpacker(this.metric, graph);
    this.#forward = new UpwardSearch(structure, this.metric.up.cost);
    this.#backward = new UpwardSearch(structure, this.metric.down.cost);
    this.#untilLabels = Math.ceil(LABELS_COST * graph.nodeCount) + 1;
    this.#usesLabels(known ? 0 : Infinity);
  }

  /** Whether so many further searches may use labels, which are made once that pays. */
  #usesLabels(searchCount: number): boolean {
    const { up, down, isChanged } = this.metric;
    if (isChanged || this.#untilLabels === 0) return !isChanged;
    this.#untilLabels = Math.max(this.#untilLabels - searchCount, 0);
    if (this.#untilLabels > 0) return false;
    const room = (this.#structure.depth.length * LABEL_ROOM) / (up === down ? 1 : 2);
    const labelStart = placeLabels(this.#structure, Math.min(room, 2 ** 28));
    this.#depths = rangeMinimum(this.#structure.depth);
    this.#forward.addLabels(labelStart);
    this.#backward.addLabels(labelStart, up === down ? this.#forward : undefined);
    this.#searched.start = NONE;
    return true;
  }

  /** Repairs the arcs after these edges' costs have changed. With a trip, it may repair only those that the trip needs. */
  recustomize(edges: Iterable<number>, trip?: Trip): void {
    const { metric } = this;
    const arcs = metric.arcsOf(edges);
    const isRise = () => metric.leastMargin(arcs) >= 0;
    if (
      trip &&
      this.#costs().areExact &&
      arcs.length <= MAX_CORRIDOR_ARCS &&
      isRise() &&
      this.#repairCorridor(arcs, trip)
    )
      return;
    this.undo();
    this.#searched.start = NONE;
    metric.recustomize(arcs);
  }

  /** Whether the last repair serves this trip, or with none, all trips. */
  serves(trip: Trip | undefined): boolean {
    return !this.#onlyTrip || (this.#onlyTrip[0] === trip?.[0] && this.#onlyTrip[1] === trip[1]);
  }

  undo(): void {
    if (this.metric.isChanged || this.#onlyTrip) this.#searched.start = NONE;
    this.#onlyTrip = undefined;
    this.metric.undo();
  }

  distance(a: number, b: number): number {
    const { rankOf } = this.#structure;
    return this.#meet(rankOf[a], rankOf[b], this.#usesLabels(2));
  }

  /** The rows of a matrix, one after the other. Each node is searched once, and a pair then costs their common ancestors. */
  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const { rankOf, depth } = this.#structure;
    const usesLabels = this.#usesLabels(sources.length + targets.length);
    const ends = gatherIds(rankOf, targets);
    this.#searched.start = NONE;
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

  /** The edges of all shortest routes of these trips, until the next call. Undefined if a trip has none. */
  routes(trips: readonly Trip[]): Unpacker | undefined {
    const unpacker = this.#unpacker.clear();
    unpacker.hasTies = trips.length > 1;
    return trips.every(([a, b]) => this.#addRoutes(a, b)) ? unpacker : undefined;
  }

  #addRoutes(a: number, b: number): boolean {
    const { rankOf } = this.#structure;
    const [start, end, unpacker] = [rankOf[a], rankOf[b], this.#unpacker];
    const usesLabels = this.#usesLabels(2) && this.#costs().areExact;
    const best = this.#meet(start, end, usesLabels);
    if (best === Infinity) return false;
    const [forward, backward] = [this.#forward.distance, this.#backward.distance];
    for (let level = this.#sharedLevels(start, end) - 1, count = 0; level >= 0; level--) {
      if (forward[level] + backward[level] !== best) continue;
      const ascent = this.#forward.tightArcs(start, level, usesLabels);
      const descent = this.#backward.tightArcs(end, level, usesLabels);
      unpacker.hasTies ||= count++ > 0 || ascent.hasTies || descent.hasTies;
      for (const arc of ascent.arcs) unpacker.add(arc, true);
      for (const arc of descent.arcs.reverse()) unpacker.add(arc, false);
    }
    return true;
  }

  /** A route's cost and its edges are asked for one after the other, and then share their searches. */
  #meet(start: number, end: number, usesLabels: boolean): number {
    const searched = this.#searched;
    if (searched.start === start && searched.end === end && searched.usesLabels === usesLabels) return searched.cost;
    const levels = this.#sharedLevels(start, end);
    if (levels === 0) return Infinity;
    this.#forward.search(start, levels, usesLabels);
    this.#backward.search(end, levels, usesLabels);
    return this.#keep(start, end, usesLabels);
  }

  #keep(start: number, end: number, usesLabels: boolean): number {
    const searched = this.#searched;
    searched.start = start;
    searched.end = end;
    searched.usesLabels = usesLabels;
    searched.cost = leastSum(this.#forward.distance, this.#backward.distance, 0, this.#sharedLevels(start, end));
    return searched.cost;
  }

  /** False if the trip's route leaves the corridor after all, as it may among edges that cost nothing. */
  #repairCorridor(arcs: readonly number[], trip: Trip): boolean {
    const { rankOf, depth } = this.#structure;
    const [start, end] = [rankOf[trip[0]], rankOf[trip[1]]];
    const usesLabels = this.#usesLabels(2);
    const tripEnd = (search: UpwardSearch, from: number) => {
      search.search(from, depth[from], usesLabels);
      return { distance: search.distance, sharedLevels: (node: number) => this.#sharedLevels(from, node) };
    };
    const ends = [tripEnd(this.#forward, start), tripEnd(this.#backward, end)] as const;
    const best = this.#keep(start, end, usesLabels);
    this.#onlyTrip = trip;
    if (best === Infinity) return true;
    this.#corridor ??= new Corridor(this.metric);
    const corridor = this.#corridor;
    corridor.lay(arcs, best, ...ends);
    this.metric.recustomize(arcs, corridor);
    this.#forward.searchWithin(start, corridor.toEnd, corridor.limit);
    this.#backward.searchWithin(end, corridor.fromStart, corridor.limit);
    return this.#keep(start, end, false) <= corridor.limit;
  }

  /**
   * In postorder, the shallowest node from one up to the other is a child of their lowest common ancestor. That is also
   * the first ancestor of the earlier one that is not before the later.
   */
  #sharedLevels(a: number, b: number): number {
    const { depth, firstUp, head } = this.#structure;
    if (this.#depths && a !== b) return minimumBetween(this.#depths, Math.min(a, b), Math.max(a, b) - 1);
    let node = Math.min(a, b);
    while (node < Math.max(a, b) && depth[node] > 0) node = head[firstUp[node]];
    return node < Math.max(a, b) ? 0 : depth[node] + 1;
  }
}

function leastSum(forward: Float64Array, backward: Float64Array, start: number, levels: number): number {
  let least = Infinity;
  for (let level = 0; level < levels; level++) {
    const total = forward[level] + backward[start + level];
    if (total < least) least = total;
  }
  return least;
}
