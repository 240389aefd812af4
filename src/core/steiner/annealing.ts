// Simulated annealing by Steiner vertex insertion and key-path exchange: add a few vertices to the tree, and let each
// of their edges replace the longest key path on the cycle that it closes. It does best where weights tie and the tree
// covers much of the graph. A move costs the length of its cycles.
// Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing", 1983; the moves are as in Uchoa and Werneck,
// "Fast local search for Steiner trees in graphs", 2010.

import { NONE } from '../base/graph.js';
import type { Random } from '../base/random.js';
import type { Instance, SteinerTree } from './instance.js';
import type { SteinerParameters } from './parameters.js';

export class SimulatedAnnealing {
  best: SteinerTree;
  readonly #instance: Instance;
  readonly #parameters: SteinerParameters['annealing'];
  readonly #random: Random;
  /** The tree hangs from a terminal. By node: the edge to its parent or NONE, and its degree. */
  readonly #up: Int32Array;
  readonly #parent: Int32Array;
  readonly #degree: Int32Array;
  /** Terminals, and during a move the nodes that it inserted. No key path runs through them, and they are never pruned. */
  readonly #isPinned: Uint8Array;
  readonly #stamp: Int32Array;
  /** A node and its former edge, for each change of the move under way. */
  readonly #journal: number[] = [];
  readonly #inserted: number[] = [];
  #walks = 0;
  #cost = 0;
  /** The longest key path of the last cycle: its weight, its lowest node, and the cycle's end that is below it. */
  #longest = 0;
  #lowest = NONE;
  #side = NONE;

  constructor(instance: Instance, tree: SteinerTree, parameters: SteinerParameters['annealing'], random: Random) {
    const { nodeCount, terminals, lists } = instance;
    [this.#instance, this.#parameters, this.#random, this.best] = [instance, parameters, random, tree];
    [this.#up, this.#parent] = [0, 0].map(() => new Int32Array(nodeCount).fill(NONE));
    [this.#degree, this.#stamp] = [0, 0].map(() => new Int32Array(nodeCount));
    this.#isPinned = instance.isTerminal.slice();
    const isBuilt = new Uint8Array(instance.from.length);
    for (const edge of tree.edges) isBuilt[edge] = 1;
    for (let next = 0, queue = [terminals[0]]; next < queue.length; next++) {
      for (let slot = lists.start[queue[next]]; slot < lists.start[queue[next] + 1]; slot++) {
        if (!isBuilt[lists.edge[slot]] || lists.edge[slot] === this.#up[queue[next]]) continue;
        this.#set(lists.neighbour[slot], lists.edge[slot]);
        queue.push(lists.neighbour[slot]);
      }
    }
  }

  /** A move that costs `temperature` more is taken with the chance 1/e. */
  anneal(work: number, temperature: number): void {
    const { counter, nodeCount } = this.#instance;
    const random = this.#random;
    const patience = Math.floor(nodeCount * this.#parameters.copyInterval);
    for (let end = counter.work + work, waited = patience; counter.work < end; waited++) {
      const before = this.#cost;
      this.#journal.length = 0;
      this.#move(random.below(nodeCount));
      if (this.#cost > before - temperature * Math.log(1 - random.fraction())) this.#undo();
      if (this.#cost < this.best.cost && (waited >= patience || counter.work >= end)) {
        this.best = this.tree();
        waited = 0;
      }
    }
  }

  tree(): SteinerTree {
    this.#instance.counter.work += this.#up.length / 2;
    return { edges: this.#up.filter((edge) => edge !== NONE), cost: this.#cost };
  }

  #move(start: number): void {
    const { lists, counter } = this.#instance;
    const random = this.#random;
    const inserted = this.#inserted;
    const { edgesTried, uphillShare, secondVertexOdds, thirdVertexOdds } = this.#parameters;
    counter.work += 4;
    if (this.#degree[start] > 0) this.#exchangeKeyPathsAt(start, edgesTried.inTree, uphillShare);
    const vertexCount = 1 + +(random.below(secondVertexOdds) === 0) + +(random.below(thirdVertexOdds) === 0);
    for (let node = start, more = vertexCount; more > 0; more--) {
      const first = lists.start[node];
      const count = lists.start[node + 1] - first;
      if (this.#degree[node] === 0) {
        let edge = NONE;
        for (let i = 0, slot = random.below(count); i < count; i++, slot = slot + 1 < count ? slot + 1 : 0) {
          if (
            this.#degree[lists.neighbour[first + slot]] > 0 &&
            (edge === NONE || lists.weight[first + slot] < this.#instance.weight[edge])
          )
            edge = lists.edge[first + slot];
        }
        counter.work += count / 2;
        if (edge === NONE) break;
        this.#change(node, edge);
        this.#isPinned[node] = 1;
        inserted.push(node);
        this.#exchangeKeyPathsAt(node, edgesTried.inserted, 1);
      }
      node = lists.neighbour[first + random.below(count)];
    }
    for (let i = 0; i < inserted.length; i++) this.#isPinned[inserted[i]] = 0;
    while (inserted.length > 0) this.#prune(inserted.pop() as number);
  }

  /** An edge replaces a key path that has at least this share of its weight. */
  #exchangeKeyPathsAt(node: number, most: number, share: number): void {
    const {
      lists: { start, neighbour, edge, weight },
      counter,
    } = this.#instance;
    const count = start[node + 1] - start[node];
    for (
      let i = 0, tried = 0, turn = this.#random.below(count);
      i < count && tried < most && this.#degree[node] > 0;
      i++
    ) {
      const slot = start[node] + (turn + i < count ? turn + i : turn + i - count);
      const other = neighbour[slot];
      if (this.#degree[other] === 0 || this.#up[other] === edge[slot] || this.#up[node] === edge[slot]) continue;
      tried++;
      counter.work += 4;
      if (this.#findLongestKeyPath(node, other) && this.#longest >= weight[slot] * share)
        this.#exchangeKeyPath(edge[slot]);
    }
  }

  /** Returns false if the cycle is too long. */
  #findLongestKeyPath(a: number, b: number): boolean {
    const parent = this.#parent;
    const stamp = this.#stamp;
    const { maxCycleSteps } = this.#parameters;
    const walk = ++this.#walks;
    let steps = 0;
    let top = NONE;
    for (let one = a, other = b; top === NONE; steps++) {
      if (steps > maxCycleSteps) break;
      if (one !== NONE) {
        if (stamp[one] === walk) top = one;
        stamp[one] = walk;
        one = parent[one];
      }
      if (other !== NONE && top === NONE) {
        if (stamp[other] === walk) top = other;
        stamp[other] = walk;
        other = parent[other];
      }
    }
    this.#instance.counter.work += 1.5 * steps;
    if (top === NONE) return false;
    this.#longest = 0;
    this.#weighKeyPaths(a, top);
    this.#weighKeyPaths(b, top);
    return true;
  }

  #weighKeyPaths(end: number, top: number): void {
    const degree = this.#degree;
    const isPinned = this.#isPinned;
    for (let node = end, lowest = end, total = 0; node !== top; ) {
      total += this.#instance.weight[this.#up[node]];
      node = this.#parent[node];
      if (node !== top && degree[node] === 2 && !isPinned[node]) continue;
      // Of equal paths, one at a key vertex of low degree goes first: that vertex may then go too.
      const score =
        total *
        (1 +
          1e-6 *
            ((isPinned[node] ? 0 : 1 / degree[node]) +
              (isPinned[lowest] ? 0 : 1 / degree[lowest]) +
              this.#parameters.tieNoise * this.#random.fraction()));
      if (score > this.#longest) {
        this.#longest = score;
        this.#lowest = lowest;
        this.#side = end;
      }
      lowest = node;
      total = 0;
    }
  }

  /** What hung from the longest key path now hangs from the edge, so its parents turn round. */
  #exchangeKeyPath(edge: number): void {
    const loose = this.#parent[this.#lowest];
    for (let node = this.#side, next = edge; node !== loose; ) {
      const above = this.#parent[node];
      const old = this.#up[node];
      this.#change(node, next);
      next = old;
      node = above;
    }
    this.#prune(loose);
  }

  #prune(leaf: number): void {
    for (let node = leaf; this.#degree[node] === 1 && !this.#isPinned[node]; ) {
      const above = this.#parent[node];
      this.#change(node, NONE);
      node = above;
    }
  }

  #change(node: number, edge: number): void {
    this.#journal.push(node, this.#up[node]);
    this.#set(node, edge);
    this.#instance.counter.work += 3;
  }

  #set(node: number, edge: number): void {
    const { from, to, weight } = this.#instance;
    const degree = this.#degree;
    if (this.#up[node] !== NONE) {
      this.#cost -= weight[this.#up[node]];
      degree[node]--;
      degree[this.#parent[node]]--;
    }
    this.#up[node] = edge;
    this.#parent[node] = edge === NONE ? NONE : from[edge] ^ to[edge] ^ node;
    if (edge === NONE) return;
    this.#cost += weight[edge];
    degree[node]++;
    degree[this.#parent[node]]++;
  }

  #undo(): void {
    const journal = this.#journal;
    for (let at = journal.length - 2; at >= 0; at -= 2) this.#set(journal[at], journal[at + 1]);
  }
}
