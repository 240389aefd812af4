import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import { checkIndex, checkIndexes, checkSameLength, isIndex } from '../base/checks.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { ExactSum, exactCost, exactCosts, exactLayers, sumOf } from '../base/exact.js';
import { checkGraph, type Graph, NONE } from '../base/graph.js';
import { floats, type int } from '../base/memory.js';
import { sortIntegers } from '../base/sort.js';
import { kruskal, type Merges } from './kruskal.js';
import { KruskalTree } from './kruskal-tree.js';
import { RangeSavings, sweepRangeCosts } from './range-savings.js';

/** A cost, and the edges of the cheapest forest that are no longer needed at that cost, ascending. */
export interface Saving {
  readonly cost: number;
  readonly saved: Int32Array;
}

/** Partial sums of the terms of a range can reach a few times the forest's cost. */
const RANGE_HEADROOM = 16;

/**
 * The cheapest set of edges that connects each part of a graph, and what it costs under one change.
 * Of equal edges, the earlier is preferred. Takes O(m α(n)) time to build.
 */
export class SpanningForest {
  readonly graph: Graph;
  /** The chosen edges, cheapest first. */
  readonly edges: Int32Array;
  /** The number of connected parts. */
  readonly components: number;
  /** @internal Whether all weights are integers. */
  readonly integral: boolean;
  /** @internal */
  readonly total: ExactSum;
  /** @internal */
  readonly merges: Merges;
  /** @internal */
  readonly parts: DisjointSets;
  /** The weights of the chosen edges in exact layers, and each layer's sum. */
  readonly #layers: Float64Array[];
  readonly #layerTotals: number[];
  #line: KruskalTree | undefined;
  #rangeSavings: RangeSavings[] | undefined;

  constructor(graph: Graph) {
    this.integral = checkGraph(graph);
    this.graph = graph;
    this.parts = new DisjointSets(graph.nodeCount);
    this.merges = kruskal(graph, this.parts);
    this.edges = this.merges.edge;
    this.components = graph.nodeCount - this.edges.length;
    this.#layers = exactLayers(gatherWeights(graph.weight, this.edges), RANGE_HEADROOM);
    this.#layerTotals = this.#layers.map(sumOf);
    this.total = new ExactSum(this.#layerTotals);
  }

  /** The total weight of the chosen edges. */
  get cost(): number {
    return exactCost(this.total.value, this.integral);
  }

  /** @internal */
  get line(): KruskalTree {
    this.#line ??= new KruskalTree(this.graph.nodeCount, this.merges, this.parts);
    return this.#line;
  }

  /**
   * The chosen edge that gives way if `edge` is required: the heaviest on the forest's path between its ends.
   * That is `edge` itself if it is chosen already, and −1 for a loop. O(1).
   */
  displacedBy(edge: number): number {
    checkIndex('Edge', edge, this.graph.weight.length);
    const rank = this.mergeOf(edge);
    return rank === NONE ? NONE : this.edges[rank];
  }

  /** @internal The rank of the merge that joined an edge's ends, or NONE for a loop. */
  mergeOf(edge: number): number {
    const { line, graph } = this;
    return line.joiningMerge(line.placeOf[graph.from[edge]], line.placeOf[graph.to[edge]]);
  }

  /** The least cost of a spanning forest that has `edge`. A loop is paid for on top. O(1). */
  costWithEdge(edge: number): number {
    const { weight } = this.graph;
    const displaced = this.displacedBy(edge);
    // The difference is not negative, so nothing cancels.
    return exactCost(this.total.value + (weight[edge] - (displaced === NONE ? 0 : weight[displaced])), this.integral);
  }

  /** The least cost if `nodes` are joined to each other for free, with the edges saved. O(k log k) for k nodes. */
  withFreeNodes(nodes: ArrayLike<number>): Saving {
    checkIndexes('Node', nodes, this.graph.nodeCount);
    const { line } = this;
    const places = gatherIds(line.placeOf, nodes);
    sortIntegers(places, places.length);
    const saved = new Int32Array(places.length);
    const totals = this.#layerTotals.slice();
    let count = 0;
    for (let i = 1; i < places.length; i++) {
      const rank = line.joiningMerge(places[i - 1], places[i]);
      if (rank === NONE) continue;
      saved[count++] = this.edges[rank];
      for (let layer = 0; layer < totals.length; layer++) totals[layer] -= this.#layers[layer][rank];
    }
    sortIntegers(saved, count);
    return { cost: exactCost(new ExactSum(totals).value, this.integral), saved: saved.subarray(0, count) };
  }

  /** `withFreeNodes` for the nodes `first` to `last`, both included. O(k log k) for k nodes. */
  withFreeRange(first: number, last: number): Saving {
    this.#checkRange(first, last);
    return this.withFreeNodes(identity(last - first + 1).map((offset) => first + offset));
  }

  /** The cost alone of `withFreeRange`. O(log n), after O(n log n) time and memory at the first call. */
  costWithFreeRange(first: number, last: number): number {
    return this.priceFreeRange(first, last).cost;
  }

  /** @internal That cost and its difference from the forest's, which a subtraction could not recover exactly. */
  priceFreeRange(first: number, last: number): { cost: number; difference: number } {
    this.#checkRange(first, last);
    this.#rangeSavings ??= this.#layers.map((layer) => new RangeSavings(this.graph.nodeCount, this.merges, layer));
    let cost = 0;
    let difference = 0;
    for (let layer = 0; layer < this.#layers.length; layer++) {
      const saving = this.#rangeSavings[layer].saving(first, last);
      cost += this.#layerTotals[layer] - saving;
      difference -= saving;
    }
    return { cost: exactCost(cost, this.integral), difference };
  }

  /** `costWithFreeRange` for many ranges at once, by a sweep that needs only O(n + q) memory. */
  costsWithFreeRanges(first: ArrayLike<number>, last: ArrayLike<number>): Float64Array {
    checkSameLength('first and last', first, last);
    const { nodeCount } = this.graph;
    const bad = findBadRange(first, last, nodeCount);
    if (bad >= 0) this.#checkRange(first[bad], last[bad]);
    const costs = floats(first.length);
    for (const [i, layer] of this.#layers.entries()) {
      sweepRangeCosts(nodeCount, this.merges, layer, this.#layerTotals[i], first, last, costs);
    }
    return exactCosts(costs, this.integral);
  }

  #checkRange(first: number, last: number): void {
    checkIndex('Node', last, this.graph.nodeCount);
    checkIndex('The first node', first, last + 1);
  }
}

/** @hot The first range that does not run forwards within `count` items, or −1. */
export function findBadRange(first: ArrayLike<number>, last: ArrayLike<number>, count: int): int {
  for (let i = 0; i < first.length; i++) if (!isIndex(last[i], count) || !isIndex(first[i], last[i] + 1)) return i;
  return -1;
}
