// The cheapest tree, by dynamic programming over sets of terminals in the order of cost (Hougardy, Silvanus and Vygen).
// A label is a tree that joins a node to a set. Most are ruled out: by the dual's bound, or by a cheaper way to serve the set.

import { withRoom } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { mix } from '../base/random.js';
import { Search } from '../routes/search.js';
import type { DualAscent } from './dual-ascent.js';
import type { Instance, SteinerTree } from './instance.js';
import { treeThrough } from './regions.js';

/** A set is the bits of an integer, and the root needs none. */
export const MOST_EXACT = 31;
const MOST_LABELS = 20_000_000;
// The integers of a label. It was made from the label FIRST, and from the label SECOND or the complement of an edge.
const [NODE, SET, FIRST, SECOND, NEXT, FIELDS] = [0, 1, 2, 3, 4, 5];

/** What is known of a set of terminals. */
interface Served {
  /** A label that costs more than this is in no cheapest tree. */
  ceiling: number;
  /** From the set to the nearest other terminal. */
  readonly gap: number;
}

export class ExactSearch {
  /** Set at the end if a tree below the ceiling exists. */
  tree: SteinerTree | undefined;
  isComplete = false;
  readonly #instance: Instance;
  readonly #dual: DualAscent;
  readonly #ceiling: number;
  /** The root comes last. */
  readonly #terminals: number[];
  readonly #distances: Float64Array[];
  readonly #fromRoot: Float64Array;
  readonly #served = new Map<number, Served>();
  readonly #heap = new Heap();
  /** The labels that are final, at each node, as pairs of their set and their number. */
  readonly #settled: (number[] | undefined)[];
  #labels = new Int32Array(FIELDS * 1024);
  /** Two a label: its cost, and what the dual has left of that. */
  #costs = new Float64Array(2048);
  #buckets = new Int32Array(1024).fill(NONE);
  #count = 0;

  constructor(instance: Instance, dual: DualAscent, ceiling: number) {
    [this.#instance, this.#dual, this.#ceiling] = [instance, dual, ceiling];
    this.#terminals = [...instance.terminals.filter((terminal) => terminal !== dual.root), dual.root];
    this.#distances = this.#terminals.map(
      (terminal) => new Search(instance.lists).start([terminal]).settleWithin(Infinity).distance,
    );
    this.#fromRoot = dual.fromRoot();
    this.#settled = Array(instance.nodeCount);
    instance.meter.work += 10 * this.#terminals.length * instance.from.length;
  }

  /** Gives up once it has done this much work. */
  *run(work: number): Generator<void> {
    const { meter } = this.#instance;
    const all = 2 ** (this.#terminals.length - 1) - 1;
    for (const [i, terminal] of this.#terminals.slice(0, -1).entries()) this.#offer(terminal, 1 << i, 0, 0, NONE, NONE);
    for (let end = meter.work + work, pause = meter.work; this.#heap.leastKey < Infinity; ) {
      const key = this.#heap.leastKey;
      const label = this.#heap.pop();
      if (key > this.#costs[2 * label]) continue;
      if (this.#labels[FIELDS * label + SET] === all && this.#labels[FIELDS * label + NODE] === this.#dual.root) {
        this.tree = this.#treeOf(label);
        break;
      }
      this.#extend(label);
      if (meter.work > end || this.#count > MOST_LABELS) return;
      if (meter.work - pause < 2e6) continue;
      yield;
      pause = meter.work;
    }
    this.isComplete = true;
  }

  #extend(label: number): void {
    const {
      lists: { start, neighbour, weight, edge },
      meter,
    } = this.#instance;
    const node = this.#labels[FIELDS * label + NODE];
    const set = this.#labels[FIELDS * label + SET];
    const cost = this.#costs[2 * label];
    const left = this.#costs[2 * label + 1];
    const served = this.#servedOf(set);
    if (cost > served.ceiling) return;
    // This tree and a way from it to another terminal could stand in for any dearer tree on the set.
    served.ceiling = Math.min(served.ceiling, cost + Math.min(served.gap, this.#toOthers(node, set)));
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      if (cost + weight[slot] <= served.ceiling)
        this.#offer(neighbour[slot], set, cost + weight[slot], left + this.#dual.residual[slot], label, ~edge[slot]);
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
    meter.work += 30 + others.length / 8;
  }

  #toOthers(node: number, set: number): number {
    let least = Infinity;
    for (let i = 0; i < this.#terminals.length; i++)
      if (!((set >> i) & 1)) least = Math.min(least, this.#distances[i][node]);
    return least;
  }

  #servedOf(set: number): Served {
    let served = this.#served.get(set);
    if (!served) {
      const gap = Math.min(
        ...this.#terminals.map((terminal, i) => ((set >> i) & 1 ? this.#toOthers(terminal, set) : Infinity)),
      );
      served = { ceiling: Infinity, gap };
      this.#served.set(set, served);
      this.#instance.meter.work += 200;
    }
    return served;
  }

  #offer(node: number, set: number, cost: number, left: number, first: number, second: number): void {
    this.#instance.meter.work += 2;
    if (
      cost + this.#distances[this.#terminals.length - 1][node] >= this.#ceiling ||
      this.#dual.bound + left + this.#fromRoot[node] >= this.#ceiling
    )
      return;
    this.#instance.meter.work += 6;
    let label = this.#buckets[this.#bucketOf(node, set)];
    while (
      label !== NONE &&
      (this.#labels[FIELDS * label + NODE] !== node || this.#labels[FIELDS * label + SET] !== set)
    )
      label = this.#labels[FIELDS * label + NEXT];
    if (
      label === NONE
        ? second >= 0 && cost > (this.#served.get(set)?.ceiling ?? Infinity)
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
    return treeThrough(this.#instance, [...nodes]);
  }
}
