// The cheapest tree, by the dynamic programme of Dreyfus and Wagner over sets of terminals, taken in the order of cost.
// A label is a tree that joins a node to a set. Most are pruned: by the dual's bound, or by a cheaper way to serve the
// set. O(3ᵏ n + 2ᵏ m log m) at worst, for k terminals.
// Hougardy, Silvanus and Vygen, "Dijkstra meets Steiner: a fast exact goal-oriented Steiner tree algorithm", 2017.

import { withRoom } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { mix } from '../base/random.js';
import { Dijkstra } from '../routes/dijkstra.js';
import { PAUSE_WORK } from '../search/solver.js';
import type { DualAscent } from './dual-ascent.js';
import type { Instance, SteinerTree } from './instance.js';
import { distanceNetworkHeuristic } from './voronoi.js';

// The integers of a label. It was made from the label FIRST, and from the label SECOND or the complement of an edge.
const [NODE, SET, FIRST, SECOND, NEXT, FIELDS] = [0, 1, 2, 3, 4, 5];

/** What is known of a set of terminals. */
interface SubsetBound {
  /** A label that costs more than this is in no cheapest tree. */
  upperBound: number;
  /** From the set to the nearest other terminal. */
  readonly gap: number;
}

export class DijkstraSteiner {
  /** Set at the end if a tree below the upper bound exists. */
  tree: SteinerTree | undefined;
  isComplete = false;
  readonly #instance: Instance;
  readonly #dual: DualAscent;
  readonly #upperBound: number;
  /** The root comes last. */
  readonly #terminals: number[];
  readonly #distances: Float64Array[];
  readonly #fromRoot: Float64Array;
  readonly #subset = new Map<number, SubsetBound>();
  readonly #heap = new Heap();
  /** The labels that are final, at each node, as pairs of their set and their number. */
  readonly #settled: (number[] | undefined)[];
  #labels = new Int32Array(FIELDS * 1024);
  /** Two a label: its cost, and its reduced cost. */
  #costs = new Float64Array(2048);
  #buckets = new Int32Array(1024).fill(NONE);
  #count = 0;

  constructor(instance: Instance, dual: DualAscent, upperBound: number) {
    [this.#instance, this.#dual, this.#upperBound] = [instance, dual, upperBound];
    this.#terminals = [...instance.terminals.filter((terminal) => terminal !== dual.root), dual.root];
    this.#distances = this.#terminals.map(
      (terminal) => new Dijkstra(instance.lists).start([terminal]).settleWithin(Infinity).distance,
    );
    this.#fromRoot = dual.fromRoot();
    this.#settled = Array(instance.nodeCount);
    instance.counter.work += 10 * this.#terminals.length * instance.from.length;
  }

  /** Gives up once it has done this much work, or made so many labels. */
  *run(work: number, maxLabels: number): Generator<void> {
    const { counter } = this.#instance;
    const all = 2 ** (this.#terminals.length - 1) - 1;
    for (const [i, terminal] of this.#terminals.slice(0, -1).entries()) this.#offer(terminal, 1 << i, 0, 0, NONE, NONE);
    for (let end = counter.work + work, pause = counter.work; this.#heap.leastKey < Infinity; ) {
      const key = this.#heap.leastKey;
      const label = this.#heap.pop();
      if (key > this.#costs[2 * label]) continue;
      if (this.#labels[FIELDS * label + SET] === all && this.#labels[FIELDS * label + NODE] === this.#dual.root) {
        this.tree = this.#treeOf(label);
        break;
      }
      this.#extend(label);
      if (counter.work > end || this.#count > maxLabels) return;
      if (counter.work - pause < PAUSE_WORK) continue;
      yield;
      pause = counter.work;
    }
    this.isComplete = true;
  }

  #extend(label: number): void {
    const {
      lists: { start, neighbour, weight, edge },
      counter,
    } = this.#instance;
    const node = this.#labels[FIELDS * label + NODE];
    const set = this.#labels[FIELDS * label + SET];
    const cost = this.#costs[2 * label];
    const left = this.#costs[2 * label + 1];
    const subset = this.#subsetBoundOf(set);
    if (cost > subset.upperBound) return;
    // This tree and a way from it to another terminal could stand in for any dearer tree on the set.
    subset.upperBound = Math.min(subset.upperBound, cost + Math.min(subset.gap, this.#toOthers(node, set)));
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      if (cost + weight[slot] <= subset.upperBound)
        this.#offer(neighbour[slot], set, cost + weight[slot], left + this.#dual.reducedCost[slot], label, ~edge[slot]);
    }
    this.#settled[node] ??= [];
    const others = this.#settled[node];
    for (let i = 0; i < others.length; i += 2) {
      const other = others[i + 1];
      if ((others[i] & set) === 0)
        this.#offer(
          node,
          set | others[i],
          cost + this.#costs[2 * other],
          left + this.#costs[2 * other + 1],
          label,
          other,
        );
    }
    others.push(set, label);
    counter.work += 30 + others.length / 8;
  }

  #toOthers(node: number, set: number): number {
    let least = Infinity;
    for (let i = 0; i < this.#terminals.length; i++)
      if (!((set >> i) & 1)) least = Math.min(least, this.#distances[i][node]);
    return least;
  }

  #subsetBoundOf(set: number): SubsetBound {
    let subset = this.#subset.get(set);
    if (!subset) {
      const gap = Math.min(
        ...this.#terminals.map((terminal, i) => ((set >> i) & 1 ? this.#toOthers(terminal, set) : Infinity)),
      );
      subset = { upperBound: Infinity, gap };
      this.#subset.set(set, subset);
      this.#instance.counter.work += 200;
    }
    return subset;
  }

  #offer(node: number, set: number, cost: number, left: number, first: number, second: number): void {
    this.#instance.counter.work += 2;
    if (
      cost + this.#distances[this.#terminals.length - 1][node] >= this.#upperBound ||
      this.#dual.bound + left + this.#fromRoot[node] >= this.#upperBound
    )
      return;
    this.#instance.counter.work += 6;
    let label = this.#buckets[this.#bucketOf(node, set)];
    while (
      label !== NONE &&
      (this.#labels[FIELDS * label + NODE] !== node || this.#labels[FIELDS * label + SET] !== set)
    )
      label = this.#labels[FIELDS * label + NEXT];
    if (
      label === NONE
        ? second >= 0 && cost > (this.#subset.get(set)?.upperBound ?? Infinity)
        : cost >= this.#costs[2 * label]
    )
      return;
    if (label === NONE) label = this.#add(node, set);
    this.#costs[2 * label] = cost;
    this.#costs[2 * label + 1] = left;
    this.#labels[FIELDS * label + FIRST] = first;
    this.#labels[FIELDS * label + SECOND] = second;
    this.#heap.push(cost, label);
  }

  #add(node: number, set: number): number {
    const label = this.#count++;
    this.#labels = withRoom(this.#labels, FIELDS * this.#count);
    this.#costs = withRoom(this.#costs, 2 * this.#count);
    this.#labels[FIELDS * label + NODE] = node;
    this.#labels[FIELDS * label + SET] = set;
    const isFull = this.#count > this.#buckets.length;
    if (isFull) this.#buckets = new Int32Array(4 * this.#buckets.length).fill(NONE);
    for (let filed = isFull ? 0 : label; filed <= label; filed++) {
      const bucket = this.#bucketOf(this.#labels[FIELDS * filed + NODE], this.#labels[FIELDS * filed + SET]);
      this.#labels[FIELDS * filed + NEXT] = this.#buckets[bucket];
      this.#buckets[bucket] = filed;
    }
    return label;
  }

  #bucketOf(node: number, set: number): number {
    return (mix(set) + node) & (this.#buckets.length - 1);
  }

  #treeOf(last: number): SteinerTree {
    const nodes = new Set<number>();
    for (const open = [last]; open.length > 0; ) {
      const at = FIELDS * (open.pop() as number);
      nodes.add(this.#labels[at + NODE]);
      open.push(...[this.#labels[at + FIRST], this.#labels[at + SECOND]].filter((label) => label >= 0));
    }
    return distanceNetworkHeuristic(this.#instance, [...nodes]);
  }
}
