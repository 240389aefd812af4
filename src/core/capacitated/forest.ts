// A solution of the capacitated search, which may be infeasible. Every site hangs from a source, and every change can
// be undone. A change costs the depth and the size of the subtree that it moves.

import { adjacency } from '../base/adjacency.js';
import { gatherIds, identity, whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { NONE } from '../base/graph.js';
import { sortedOrder } from '../base/sort.js';
import type { Instance } from './instance.js';
import { cableTypeFor, capacityOf } from './problem.js';

export class Forest {
  /** By site: the edge towards its source, the node at its other end, and the load on it. */
  readonly up: Int32Array;
  readonly parent: Int32Array;
  readonly load: Float64Array;
  /** By site: the first site of its feeder. A source is its own. */
  readonly gate: Int32Array;
  readonly firstChild: Int32Array;
  readonly sibling: Int32Array;
  readonly childCount: Int32Array;
  /** For each change since it was emptied: the site that was cut loose, its old edge, and the site that took the new edge. */
  readonly journal: number[] = [];
  /** Added and removed edges, in the same order. */
  readonly swaps: number[] = [];
  cost = 0;
  /** The load past the capacity, over all feeders. */
  overload = 0;
  /** Branches in a radial layout, and cables past the limit of a source. */
  excess = 0;
  readonly #instance: Instance;
  readonly #capacity: number;
  readonly #earlier: Int32Array;
  readonly #members: Int32Array;

  constructor(instance: Instance, up: Int32Array) {
    const { graph, siteCount, demand } = instance;
    [this.#instance, this.#capacity] = [instance, capacityOf(instance)];
    [this.up, this.parent, this.firstChild, this.sibling, this.#earlier, this.#members] = [0, 0, 0, 0, 0, 0].map(() =>
      new Int32Array(graph.nodeCount).fill(NONE),
    );
    this.childCount = new Int32Array(graph.nodeCount);
    this.load = new Float64Array(graph.nodeCount);
    this.gate = identity(graph.nodeCount);
    for (let site = 0; site < siteCount; site++) this.#attach(site, up[site]);
    for (let site = 0; site < siteCount; site++) {
      if (this.parent[site] < siteCount) continue;
      this.#setGate(site, site);
      for (let i = this.gather(site, this.#members) - 1; i >= 0; i--) {
        const member = this.#members[i];
        let load = demand[member];
        for (let child = this.firstChild[member]; child !== NONE; child = this.sibling[child]) load += this.load[child];
        this.#count(member, -1);
        this.load[member] = load;
        this.#count(member, 1);
      }
    }
  }

  /** Lists a site and all below it, parents first. Returns how many they are. */
  gather(site: number, members: Int32Array): number {
    let count = 1;
    members[0] = site;
    for (let i = 0; i < count; i++)
      for (let child = this.firstChild[members[i]]; child !== NONE; child = this.sibling[child])
        members[count++] = child;
    this.#instance.counter.work += count;
    return count;
  }

  isBelow(node: number, site: number): boolean {
    if (this.gate[node] !== this.gate[site]) return false;
    let at = node;
    while (at !== site && at !== NONE && this.load[at] <= this.load[site]) at = this.parent[at];
    return at === site;
  }

  /** What a site's edge costs. One that carries nothing is not built. */
  costAt(site: number): number {
    const instance = this.#instance;
    const edge = this.up[site];
    return this.load[site] > 0
      ? instance.graph.weight[edge] * instance.rates[cableTypeFor(instance, this.load[site])]
      : 0;
  }

  /** Cuts the edge above `cut`, and hangs all that was below it from `edge`, by its end `site`. */
  relink(cut: number, site: number, edge: number): void {
    this.journal.push(cut, this.up[cut], site);
    this.swaps.push(edge, this.up[cut]);
    this.#relink(cut, site, edge);
  }

  undo(): void {
    const { journal } = this;
    for (let at = journal.length - 3; at >= 0; at -= 3) this.#relink(journal[at + 2], journal[at], journal[at + 1]);
    this.commit();
  }

  commit(): void {
    this.journal.length = 0;
    this.swaps.length = 0;
  }

  #relink(cut: number, site: number, edge: number): void {
    const { parent, load, gate } = this;
    const total = load[cut];
    this.#addLoad(parent[cut], -total);
    for (let node = site, next = edge, behind = 0, isLast = false; !isLast; ) {
      const above = parent[node];
      const old = this.up[node];
      const carried = load[node];
      isLast = node === cut;
      this.#detach(node);
      load[node] = total - behind;
      this.#attach(node, next);
      behind = carried;
      next = old;
      node = above;
      this.#instance.counter.work += 4;
    }
    this.#addLoad(parent[site], total);
    const first = parent[site] < this.#instance.siteCount ? gate[parent[site]] : site;
    if (first !== gate[site]) this.#setGate(site, first);
  }

  #setGate(site: number, first: number): void {
    for (let i = this.gather(site, this.#members) - 1; i >= 0; i--) this.gate[this.#members[i]] = first;
  }

  #addLoad(start: number, amount: number): void {
    for (let site = start; site < this.#instance.siteCount && amount !== 0; site = this.parent[site]) {
      this.#count(site, -1);
      this.load[site] += amount;
      this.#count(site, 1);
      this.#instance.counter.work += 1.5;
    }
  }

  /** Adds a site's edge to the totals, or takes it out. */
  #count(site: number, sign: number): void {
    const { siteCount } = this.#instance;
    const above = this.parent[site];
    if (this.load[site] === 0) return;
    this.cost += sign * this.costAt(site);
    if (above >= siteCount) this.overload += sign * Math.max(this.load[site] - this.#capacity, 0);
    const most = this.mostChildren(above);
    this.excess -= Math.max(this.childCount[above] - most, 0);
    this.childCount[above] += sign;
    this.excess += Math.max(this.childCount[above] - most, 0);
  }

  mostChildren(node: number): number {
    return node >= this.#instance.siteCount ? this.#instance.feeders : this.#instance.isRadial ? 1 : Infinity;
  }

  #attach(site: number, edge: number): void {
    const { from, to } = this.#instance.graph;
    const above = from[edge] ^ to[edge] ^ site;
    const next = this.firstChild[above];
    this.up[site] = edge;
    this.parent[site] = above;
    this.sibling[site] = next;
    this.#earlier[site] = NONE;
    if (next !== NONE) this.#earlier[next] = site;
    this.firstChild[above] = site;
    this.#count(site, 1);
  }

  #detach(site: number): void {
    const [before, after] = [this.#earlier[site], this.sibling[site]];
    this.#count(site, -1);
    if (before === NONE) this.firstChild[this.parent[site]] = after;
    else this.sibling[before] = after;
    if (after !== NONE) this.#earlier[after] = before;
  }
}

/** The forest of the required edges, then of the preferred ones, and then of the shortest. As each site's edge. */
export function forestPreferring({ graph, siteCount, isRequired }: Instance, preferred: Iterable<number>): Int32Array {
  const { nodeCount, from, to, weight } = graph;
  const sets = new DisjointSets(nodeCount);
  for (let source = siteCount; source < nodeCount; source++) sets.join(siteCount, source);
  const chosen = [...whereSet(isRequired), ...preferred, ...sortedOrder(weight)].filter((edge) =>
    sets.join(from[edge], to[edge]),
  );
  const { start, neighbour, edge } = adjacency({
    nodeCount,
    from: gatherIds(from, chosen),
    to: gatherIds(to, chosen),
    weight: chosen,
  });
  const up = new Int32Array(siteCount).fill(NONE);
  for (let next = 0, queue = [...identity(nodeCount).subarray(siteCount)]; next < queue.length; next++) {
    for (let slot = start[queue[next]]; slot < start[queue[next] + 1]; slot++) {
      if (up[neighbour[slot]] !== NONE) continue;
      up[neighbour[slot]] = chosen[edge[slot]];
      queue.push(neighbour[slot]);
    }
  }
  return up;
}
