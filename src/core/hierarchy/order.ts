// Phase 1, the contraction order: dead ends and chains first, and the rest by nested dissection. Separators come from
// flows along breadth-first axes, so it needs no weights and no coordinates. About O(m log n) times a separator's size.
// George, "Nested dissection of a regular finite element mesh", 1973; Schild and Sommer, "On balanced separators in
// road networks", 2015, for inertial flow.

import { accumulate, gatherIds, identity } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import type { SimpleGraph } from '../base/simple-graph.js';
import { breadthFirst, induced, simpleGraphOf } from '../base/simple-graph.js';
import {
  addPart,
  finishPart,
  hasFailed,
  MIN_SHARED_PART,
  type PartQueue,
  partQueueOf,
  takePart,
} from './part-queue.js';
import { CUT, NEAR, VertexSeparator } from './vertex-separator.js';

/** Parts up to this size are not cut further. */
const SMALL_PART = 12;
/** The share of a part's nodes, at each end of an axis, that a cut must separate. */
const END_SHARE = 0.25;
/** Peeling stops when a round removes less than this share. */
const MIN_PEELED = 0.02;

/** Sets other threads to `serve` a dissection with the queue that it returns, if that pays. */
export type StartWorkers = (graph: SimpleGraph, mostCut: number) => PartQueue | undefined;

/** Undefined as soon as a cut is larger than `mostCut`: the graph does not suit a hierarchy. */
export function contractionOrder(
  graph: SimpleGraph,
  mostCut: number,
  startWorkers?: StartWorkers,
): Int32Array | undefined {
  const order = new Int32Array(graph.nodeCount);
  let [core, names, count] = [graph, identity(graph.nodeCount), 0];
  for (let before = Infinity; core.nodeCount < (1 - MIN_PEELED) * before; ) {
    before = core.nodeCount;
    const { rest, numberOf } = peel(core);
    const left = new Int32Array(rest.nodeCount);
    for (let node = 0; node < before; node++) {
      if (numberOf[node] === NONE) order[count++] = names[node];
      else left[numberOf[node]] = names[node];
    }
    [core, names] = [rest, left];
  }
  const queue = startWorkers?.(core, mostCut) ?? partQueueOf(core.nodeCount, (size) => new ArrayBuffer(size));
  const top = new Dissection(core, mostCut, queue).order();
  if (top) order.set(gatherIds(names, top), count);
  return top && order;
}

/** Removes nodes with up to two neighbours, but no two that touch. That halves a chain, and keeps the hierarchy low. */
function peel(graph: SimpleGraph): { rest: SimpleGraph; numberOf: Int32Array } {
  const numberOf = new Int32Array(graph.nodeCount);
  const isKept = new Uint8Array(graph.nodeCount);
  markPeeled(graph, 0, 1, numberOf, isKept);
  markPeeled(graph, 2, 2, numberOf, isKept);
  const restCount = numberRest(numberOf);
  const [from, to] = [0, 0].map(() => new Int32Array(graph.start[graph.nodeCount] / 2));
  const count = listRest(graph, numberOf, from, to);
  return { rest: simpleGraphOf(restCount, from.subarray(0, count), to.subarray(0, count)), numberOf };
}

/** Gives NONE to nodes with from `least` to `most` neighbours. */
function markPeeled(
  { nodeCount, start, neighbour }: SimpleGraph,
  least: number,
  most: number,
  numberOf: Int32Array,
  isKept: Uint8Array,
): void {
  for (let node = 0; node < nodeCount; node++) {
    const degree = start[node + 1] - start[node];
    if (isKept[node] || degree < least || degree > most) continue;
    numberOf[node] = NONE;
    for (let slot = start[node]; slot < start[node + 1]; slot++) isKept[neighbour[slot]] = 1;
  }
}

function numberRest(numberOf: Int32Array): number {
  let count = 0;
  for (let node = 0; node < numberOf.length; node++) if (numberOf[node] !== NONE) numberOf[node] = count++;
  return count;
}

/** Returns how many edges remain. A node that goes leaves one between its two neighbours. */
function listRest(
  { nodeCount, start, neighbour }: SimpleGraph,
  numberOf: Int32Array,
  from: Int32Array,
  to: Int32Array,
): number {
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const one = numberOf[node] !== NONE ? node : slot > start[node] ? neighbour[slot - 1] : NONE;
      if (one === NONE || (one === node && node > neighbour[slot]) || numberOf[neighbour[slot]] === NONE) continue;
      from[count] = numberOf[one];
      to[count++] = numberOf[neighbour[slot]];
    }
  }
  return count;
}

/** Each part is a run of the order. Its cut goes to the end of the run, and the pieces that it leaves are cut in turn. */
export class Dissection {
  readonly #graph: SimpleGraph;
  readonly #mostCut: number;
  readonly #parts: PartQueue;
  readonly #flow: VertexSeparator;
  readonly #room: SimpleGraph;
  readonly #local: Int32Array;
  readonly #queue: Int32Array;
  readonly #hops: Int32Array[];
  readonly #keys: Int32Array;
  readonly #counts: Int32Array;
  readonly #isCut: Uint8Array;

  constructor(graph: SimpleGraph, mostCut: number, parts: PartQueue) {
    const { nodeCount, start } = graph;
    this.#graph = graph;
    this.#mostCut = mostCut;
    this.#parts = parts;
    this.#flow = new VertexSeparator(nodeCount);
    this.#room = { nodeCount, start: new Int32Array(nodeCount + 1), neighbour: new Int32Array(start[nodeCount]) };
    [this.#local, this.#queue, this.#keys, ...this.#hops] = Array.from({ length: 7 }, () =>
      new Int32Array(nodeCount).fill(NONE),
    );
    this.#counts = new Int32Array(4 * nodeCount + 2);
    this.#isCut = new Uint8Array(nodeCount);
  }

  order(): Int32Array | undefined {
    const { order } = this.#parts;
    const small: Int32Array[] = [];
    order.set(identity(order.length));
    this.#split(this.#graph, order, small);
    finishPart(this.#parts, this.#cutAll(small));
    this.serve();
    return hasFailed(this.#parts) ? undefined : order;
  }

  /** Cuts parts of the queue until none is left. */
  serve(): void {
    for (let nodes = takePart(this.#parts); nodes; nodes = takePart(this.#parts)) {
      let wasCut = false;
      try {
        wasCut = this.#cutAll([nodes]);
      } finally {
        // Other threads wait for this.
        finishPart(this.#parts, wasCut);
      }
    }
  }

  /** With the small pieces that they leave. False if one has no small cut. */
  #cutAll(parts: Int32Array[]): boolean {
    for (let nodes = parts.pop(); nodes; nodes = parts.pop()) {
      const part = induced(this.#graph, nodes, this.#local, this.#room);
      if (nodes.length <= SMALL_PART) this.#sortByDegree(nodes);
      else if (this.#findCut(part)) this.#split(part, nodes, parts);
      else return false;
    }
    return true;
  }

  #sortByDegree(nodes: Int32Array): void {
    const { start } = this.#graph;
    nodes.sort((a, b) => start[a + 1] - start[a] - (start[b + 1] - start[b]) || a - b);
  }

  /** Each piece comes in breadth-first order, so that its last node lies far out. */
  #split(part: SimpleGraph, nodes: Int32Array, small: Int32Array[]): void {
    const large: Int32Array[] = [];
    const [hops] = this.#hops;
    const queue = this.#queue;
    for (let node = 0; node < nodes.length; node++) hops[node] = this.#isCut[node] ? 0 : NONE;
    let end = 0;
    for (let node = 0; node < nodes.length; node++) {
      if (hops[node] !== NONE) continue;
      const first = end;
      end = breadthFirst(part, node, hops, queue, first);
      if (end - first > 2) (end - first < MIN_SHARED_PART ? small : large).push(nodes.subarray(first, end));
    }
    for (let node = 0; node < nodes.length; node++) if (this.#isCut[node]) queue[end++] = node;
    for (let i = 0; i < end; i++) queue[i] = nodes[queue[i]];
    nodes.set(queue.subarray(0, end));
    for (const piece of large) addPart(this.#parts, piece);
  }

  /** Tries an axis between two far nodes, one across it, and for a large part the diagonals. */
  #findCut(part: SimpleGraph): boolean {
    const { nodeCount } = part;
    const [west, east, south, north] = this.#hops;
    const farthest = (source: number, hops: Int32Array) =>
      this.#queue[breadthFirst(part, source, hops.fill(NONE, 0, nodeCount), this.#queue) - 1];
    farthest(farthest(nodeCount - 1, west), east);
    let aside = 0;
    for (let node = 1; node < nodeCount; node++)
      if (Math.min(west[node], east[node]) > Math.min(west[aside], east[aside])) aside = node;
    farthest(farthest(aside, south), north);
    const axes = [
      [1, 0],
      [0, 1],
      [1, 1],
      [1, -1],
    ].slice(0, nodeCount > 500 ? 4 : 2);
    const endCount = Math.ceil(END_SHARE * nodeCount);
    let best = Infinity;
    for (const [along, across] of axes) {
      for (let node = 0; node < nodeCount; node++)
        this.#keys[node] = along * (west[node] - east[node]) + across * (south[node] - north[node]);
      const sorted = this.#sortByKey(nodeCount);
      const limit = Math.min(this.#mostCut, best * Math.sqrt(nodeCount / 2));
      const size = this.#flow.solve(part, sorted.subarray(0, endCount), sorted.subarray(nodeCount - endCount), limit);
      if (size === Infinity) continue;
      let near = 0;
      for (let node = 0; node < nodeCount; node++) near += +(this.#flow.sideOf(node) === NEAR);
      const score = size / Math.sqrt(1 + Math.min(near, nodeCount - near - size));
      if (score >= best) continue;
      best = score;
      for (let node = 0; node < nodeCount; node++) this.#isCut[node] = +(this.#flow.sideOf(node) === CUT);
    }
    return best < Infinity;
  }

  #sortByKey(count: number): Int32Array {
    const keys = this.#keys;
    let [least, most] = [0, 0];
    for (let node = 0; node < count; node++) {
      least = Math.min(least, keys[node]);
      most = Math.max(most, keys[node]);
    }
    const counts = this.#counts.fill(0, 0, most - least + 1);
    for (let node = 0; node < count; node++) counts[keys[node] - least]++;
    accumulate(counts, most - least + 1);
    for (let node = 0; node < count; node++) this.#queue[--counts[keys[node] - least]] = node;
    return this.#queue.subarray(0, count);
  }
}
