// Rejoins a subtree that was cut off, by the path of least marginal cost: Dijkstra's algorithm from all its nodes at once,
// each at the cost of turning the subtree to hang from it, to the node of the forest where its load adds least.
// After Salman, Ravi and Hooker, "Solving the capacitated local access network design problem", 2008.

import { NONE, otherEnd } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import type { WorkCounter } from '../search/solver.js';
import type { StreetForest } from './forest.js';
import type { StreetInstance } from './reductions.js';

export class Rejoiner {
  /** For one unit of `StreetForest.excess`, and for a unit of length past the reach. */
  penalty = 0;
  reachPenalty = 0;
  /** Of the last subtree that was rejoined or measured: how far it lies past its reach. */
  overreach = 0;
  readonly #instance: StreetInstance;
  readonly #forest: StreetForest;
  readonly #counter: WorkCounter;
  readonly #maxExits: number;
  readonly #heap = new Heap();
  #stamp = 0;
  /** By node of the search, while `#labelled` has the stamp: its cost, its edge towards the subtree, and how far it may be from a source. */
  readonly #labelled: Int32Array;
  readonly #cost: Float64Array;
  readonly #via: Int32Array;
  readonly #room: Float64Array;
  /** By node of the forest, while `#priced` has the stamp: what the load adds between it and its source, and that length. */
  readonly #priced: Int32Array;
  readonly #marginal: Float64Array;
  readonly #distance: Float64Array;
  /** By node of the subtree: the room that its own subtree leaves, the child that decides that, and the room without that child. */
  readonly #below: Float64Array;
  readonly #tightest: Int32Array;
  readonly #otherwise: Float64Array;
  readonly #queue: Int32Array;

  constructor(instance: StreetInstance, forest: StreetForest, maxExits: number, counter: WorkCounter) {
    [this.#instance, this.#forest, this.#maxExits, this.#counter] = [instance, forest, maxExits, counter];
    const [ints, floats] = [() => new Int32Array(instance.nodeCount), () => new Float64Array(instance.nodeCount)];
    [this.#labelled, this.#via, this.#priced, this.#tightest, this.#queue] = [ints(), ints(), ints(), ints(), ints()];
    [this.#cost, this.#room, this.#marginal, this.#distance, this.#below, this.#otherwise] = [
      floats(),
      floats(),
      floats(),
      floats(),
      floats(),
      floats(),
    ];
  }

  /** How far the subtree of a node of the forest lies past its reach. */
  overreachAt(node: number): number {
    if (!this.#instance.hasReach) return 0;
    const { up, parent } = this.#forest;
    let distance = 0;
    for (let at = node; up[at] !== NONE; at = parent[at], this.#counter.work += 0.5)
      distance += this.#instance.length[up[at]];
    this.#measure(node);
    return Math.max(distance - this.#below[node], 0);
  }

  /** Links the subtree of a node with no parent, if a path without the edge `tabu` costs less than `limit`. */
  rejoin(top: number, limit: number, tabu: number): boolean {
    const { lists, weight, length, prize, reach, feeders } = this.#instance;
    const { start, neighbour, edge: edgeAt } = lists;
    const forest = this.#forest;
    const [heap, labelled, cost, via, room] = [this.#heap, this.#labelled, this.#cost, this.#via, this.#room];
    const stamp = ++this.#stamp;
    const load = forest.load[top];
    heap.clear();
    this.#labelExits(top);
    let [least, last, lastEdge] = [limit, NONE, NONE];
    while (heap.leastKey < least) {
      const key = heap.leastKey;
      const node = heap.pop();
      if (key > cost[node]) continue;
      this.#counter.work += 3 + start[node + 1] - start[node];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const next = neighbour[slot];
        const edge = edgeAt[slot];
        if (edge === tabu || lists.weight[slot] === Infinity || (labelled[next] === stamp && via[next] === NONE))
          continue;
        const further = key + weight[edge] + forest.cablesCost(edge, load, this.penalty);
        if (forest.isFree(next) && !this.#instance.isTerminal[next]) {
          // A prize on the way pays for its edge, and no more: costs must not fall along a path.
          const net = Math.max(further - prize[next], key);
          if (labelled[next] === stamp && net >= cost[next]) continue;
          labelled[next] = stamp;
          cost[next] = net;
          via[next] = edge;
          room[next] = Math.min(room[node] - length[edge], reach[next]);
          heap.push(net, next);
        } else if (further < least) {
          const marginal = this.#marginalAt(next, load);
          const overreach = Math.max(this.#distance[next] + length[edge] - room[node], 0);
          const total =
            further +
            marginal +
            this.reachPenalty * overreach +
            (forest.childCount[next] >= feeders[next] ? this.penalty : 0);
          if (total < least) [least, last, lastEdge, this.overreach] = [total, node, edge, overreach];
        }
      }
    }
    if (last !== NONE) this.#build(top, last, lastEdge);
    return last !== NONE;
  }

  /** The subtree's nodes, from its top down. A required edge may be turned, like any other. */
  #labelExits(top: number): void {
    const {
      lists: { start, neighbour, edge: edgeAt, weight: mayFeed },
      length,
      hasReach,
    } = this.#instance;
    const forest = this.#forest;
    const [queue, cost, room] = [this.#queue, this.#cost, this.#room];
    const load = forest.load[top];
    if (hasReach) this.#measure(top);
    [queue[0], cost[top], room[top]] = [top, 0, hasReach ? this.#below[top] : Infinity];
    // While the labels are made, `#distance` has the room that the rest of the subtree leaves a node.
    const above = this.#distance;
    above[top] = Infinity;
    let count = 1;
    for (let i = 0; i < count; i++) {
      const node = queue[i];
      this.#labelled[node] = this.#stamp;
      this.#via[node] = NONE;
      if (start[node + 1] - start[node] > forest.childCount[node] + +(i > 0)) this.#heap.push(cost[node], node);
      let isFoot = false;
      for (let slot = start[node]; slot < start[node + 1]; slot++) isFoot ||= mayFeed[slot] === Infinity;
      for (let slot = start[node]; slot < start[node + 1] && count < this.#maxExits && !isFoot; slot++) {
        const child = neighbour[slot];
        const edge = edgeAt[slot];
        if (forest.up[child] !== edge) continue;
        cost[child] =
          cost[node] +
          forest.cablesCost(edge, load - forest.load[child], this.penalty) -
          forest.cablesCost(edge, forest.load[child], this.penalty);
        if (hasReach)
          above[child] =
            Math.min(above[node], this.#tightest[node] === child ? this.#otherwise[node] : this.#below[node]) -
            length[edge];
        room[child] = hasReach ? Math.min(above[child], this.#below[child]) : Infinity;
        queue[count++] = child;
      }
    }
    this.#counter.work += 4 * count;
  }

  #measure(top: number): void {
    const {
      lists: { start, neighbour, edge: edgeAt },
      length,
      reach,
    } = this.#instance;
    const { up, parent } = this.#forest;
    const [queue, below, tightest, otherwise] = [this.#queue, this.#below, this.#tightest, this.#otherwise];
    let count = 1;
    queue[0] = top;
    for (let i = 0; i < count; i++) {
      const node = queue[i];
      below[node] = otherwise[node] = reach[node];
      tightest[node] = NONE;
      for (let slot = start[node]; slot < start[node + 1]; slot++)
        if (up[neighbour[slot]] === edgeAt[slot]) queue[count++] = neighbour[slot];
    }
    for (let i = count - 1; i > 0; i--) {
      const child = queue[i];
      const node = parent[child];
      const room = below[child] - length[up[child]];
      otherwise[node] = Math.min(otherwise[node], Math.max(room, below[node]));
      if (room < below[node]) [below[node], tightest[node]] = [room, child];
    }
    this.#counter.work += 2 * count;
  }

  /** Infinity for a node of a subtree that is cut off. */
  #marginalAt(node: number, load: number): number {
    const forest = this.#forest;
    const [priced, marginal, distance, path] = [this.#priced, this.#marginal, this.#distance, this.#queue];
    let count = 0;
    let at = node;
    for (; priced[at] !== this.#stamp && forest.up[at] !== NONE; at = forest.parent[at]) path[count++] = at;
    if (priced[at] !== this.#stamp)
      [priced[at], marginal[at], distance[at]] = [this.#stamp, this.#instance.isSource[at] ? 0 : Infinity, 0];
    this.#counter.work += 1.5 * count;
    while (count > 0) {
      const child = path[--count];
      const edge = forest.up[child];
      priced[child] = this.#stamp;
      marginal[child] =
        marginal[at] +
        forest.cablesCost(edge, forest.load[child] + load, this.penalty) -
        forest.cablesCost(edge, forest.load[child], this.penalty);
      distance[child] = distance[at] + this.#instance.length[edge];
      at = child;
    }
    return marginal[node];
  }

  /** Turns the subtree to hang from its exit, and links the path from there outwards. */
  #build(top: number, last: number, lastEdge: number): void {
    const forest = this.#forest;
    const links = [last, lastEdge];
    let node = last;
    while (this.#via[node] !== NONE) {
      const edge = this.#via[node];
      node = otherEnd(this.#instance, edge, node);
      links.push(node, edge);
    }
    const turned = links.length;
    for (; node !== top; node = forest.parent[node]) links.push(forest.parent[node], forest.up[node]);
    for (let i = links.length - 2; i >= turned; i -= 2) forest.cut(links[i - 2]);
    for (let i = links.length - 2; i >= 0; i -= 2) forest.link(links[i], links[i + 1]);
  }
}
