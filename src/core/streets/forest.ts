// A solution of the search: each node's edge to its parent, with the loads and the cost kept up to date. Linking or
// cutting a node costs its depth, and can be undone.

import { sumOf } from '../base/exact.js';
import { NONE, otherEnd } from '../base/graph.js';
import type { WorkCounter } from '../search/solver.js';
import type { StreetInstance } from './reductions.js';

export class StreetForest {
  /** By node: the edge to its parent, or NONE. */
  readonly up: Int32Array;
  readonly parent: Int32Array;
  /** By node, over its subtree: the demand, the prizes, and the number of terminals. */
  readonly load: Float64Array;
  readonly prizes: Float64Array;
  readonly terminals: Int32Array;
  readonly childCount: Int32Array;
  /** Of the edges, less the prizes won. */
  cost = 0;
  /** Overloads in mean demands, and feeders too many. */
  excess = 0;
  readonly #instance: StreetInstance;
  readonly #counter: WorkCounter;
  readonly #meanDemand: number;
  /** Each node that was linked or cut since the last commit, and the edge that it had. */
  readonly #journal: number[] = [];

  constructor(instance: StreetInstance, counter: WorkCounter, up?: Int32Array) {
    const { nodeCount, demand, prize, isTerminal } = instance;
    [this.#instance, this.#counter] = [instance, counter];
    [this.up, this.parent] = [0, 0].map(() => new Int32Array(nodeCount).fill(NONE));
    [this.load, this.prizes, this.terminals, this.childCount] = [
      demand.slice(),
      prize.slice(),
      Int32Array.from(isTerminal),
      new Int32Array(nodeCount),
    ];
    this.#meanDemand = sumOf(demand) / demand.filter(Boolean).length || 1;
    // From the leaves up, no link has far to walk.
    if (up) for (const node of topDown(instance, up).reverse()) if (up[node] !== NONE) this.link(node, up[node]);
    this.commit();
    counter.work += 4 * nodeCount;
  }

  /** Whether it has no parent and no child, and is no source. */
  isFree(node: number): boolean {
    return this.up[node] === NONE && this.childCount[node] === 0 && !this.#instance.isSource[node];
  }

  /** What an edge's cables cost, and the penalty for its overload. */
  cablesCost(edge: number, load: number, penalty: number): number {
    const { length, tariff, isBare } = this.#instance;
    const cost = length[edge] * tariff.rate(load);
    return load > tariff.capacity && !isBare[edge]
      ? cost + (penalty * (load - tariff.capacity)) / this.#meanDemand
      : cost;
  }

  /** The node has no parent. */
  link(node: number, edge: number): void {
    this.#journal.push(node, NONE);
    this.#change(node, edge, 1);
  }

  cut(node: number): void {
    this.#journal.push(node, this.up[node]);
    this.#change(node, this.up[node], -1);
  }

  /** Where `undo` may go back to. */
  get mark(): number {
    return this.#journal.length;
  }

  commit(): void {
    this.#journal.length = 0;
  }

  undo(mark = 0): void {
    while (this.#journal.length > mark) {
      const edge = this.#journal.pop() as number;
      const node = this.#journal.pop() as number;
      this.#change(node, edge === NONE ? this.up[node] : edge, edge === NONE ? -1 : 1);
    }
  }

  #change(node: number, edge: number, sign: number): void {
    const { from, to, weight, length, feeders, isSource, tariff, isBare } = this.#instance;
    const { up, parent, load, prizes, terminals, childCount } = this;
    const { capacity } = tariff;
    const above = from[edge] ^ to[edge] ^ node;
    const moved = sign * load[node];
    const won = sign * prizes[node];
    const needed = sign * terminals[node];
    let cost = sign * (weight[edge] + length[edge] * tariff.rate(load[node]));
    let overload = isBare[edge] ? 0 : sign * Math.max(load[node] - capacity, 0);
    up[node] = sign > 0 ? edge : NONE;
    parent[node] = sign > 0 ? above : NONE;
    if (childCount[above] + +(sign > 0) > feeders[above]) this.excess += sign;
    childCount[above] += sign;
    let steps = 2;
    for (let at = above; ; at = parent[at], steps++) {
      const before = load[at];
      load[at] = before + moved;
      prizes[at] += won;
      terminals[at] += needed;
      const next = up[at];
      if (next === NONE) {
        if (isSource[at]) cost -= won;
        break;
      }
      cost += length[next] * (tariff.rate(before + moved) - tariff.rate(before));
      if (before + Math.max(moved, 0) > capacity && !isBare[next])
        overload += Math.max(before + moved - capacity, 0) - Math.max(before - capacity, 0);
    }
    this.cost += cost;
    this.excess += overload / this.#meanDemand;
    this.#counter.work += steps;
  }
}

/** The nodes that reach a source by `up`, each after its parent. */
export function topDown({ sources, lists: { start, neighbour, edge } }: StreetInstance, up: Int32Array): number[] {
  const order = Array.from(sources);
  for (const node of order)
    for (let slot = start[node]; slot < start[node + 1]; slot++)
      if (up[neighbour[slot]] === edge[slot]) order.push(neighbour[slot]);
  return order;
}

/** How far the nodes of a forest lie past their reach, in all. */
export function overreachOf(instance: StreetInstance, up: Int32Array): number {
  const distance = new Float64Array(instance.nodeCount);
  let total = 0;
  for (const node of instance.hasReach ? topDown(instance, up) : []) {
    if (up[node] !== NONE) distance[node] = distance[otherEnd(instance, up[node], node)] + instance.length[up[node]];
    total += Math.max(distance[node] - instance.reach[node], 0);
  }
  return total;
}
