// What a minimum spanning forest needs when k of its edges are lost, in a time that grows with k and not with the graph.
// In preorder, each of the k + 1 pieces is a few intervals, and every other edge is a point whose coordinates are its
// ends. The cheapest edges between pieces come from a best-first search of a packed R-tree on those points. A small
// piece is a thin strip that cuts through many boxes, so its own edges are listed instead.
// Duan and Pettie, "Connectivity oracles for failure prone graphs", 2010; Hjaltason and Samet, "Distance browsing in
// spatial databases", 1999.

import { accumulate, gatherIds, identity, indexesWhere, lowerBound } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { minimumBetween, type RangeMinimum, rangeMinimum } from '../base/range-minimum.js';
import { sortedOrder } from '../base/sort.js';
import { preorder } from '../trees/preorder.js';
import type { SortedEdges } from './replacements.js';
import { forestGraph } from './replacements.js';
import type { SpanningForest } from './spanning-forest.js';

const LEAF_SIZE = 8;
/** The fields of a box: the range of its points' earlier ends and of their later ends, and their least rank. */
const [FIRST_LOW, FIRST_HIGH, SECOND_LOW, SECOND_HIGH, RANK, FIELDS] = [0, 1, 2, 3, 4, 5];
const EMPTY = 2 ** 30;
const SEVERAL = -2;
/** A subtree is small if its edges are at most this times the root of all, which is about what its boxes would cost. */
const MAX_LISTED = 2;

/** The edges that may give way or come in, between nodes that `local` numbers. */
export interface Sparsified {
  readonly links: SortedEdges;
  readonly size: number;
  local(node: number): number;
}

export class LostEdges {
  readonly #forest: SpanningForest;
  readonly #sorted: SortedEdges;
  readonly #positionOf: Int32Array;
  readonly #nodeAt: Int32Array;
  readonly #subtreeEnd: Int32Array;
  readonly #parents: RangeMinimum;
  /** Three numbers a point: the positions of its ends, and its place among the sorted edges. */
  readonly #points: Int32Array;
  /** Box 1 holds all points, and box b splits into 2b and 2b + 1. */
  readonly #boxes: Int32Array;
  readonly #firstLeaf: number;
  /** The offsets of the points that have an end at a position, from `start[position]`. */
  readonly #incident: { readonly start: Int32Array; readonly point: Int32Array };
  readonly #queue = new Heap();

  /** O(m log m). */
  constructor(forest: SpanningForest, sorted: SortedEdges) {
    const { positionOf, nodeAt, parent } = preorder(forestGraph(forest), 0);
    [this.#forest, this.#sorted, this.#positionOf, this.#nodeAt] = [forest, sorted, positionOf, nodeAt];
    this.#subtreeEnd = identity(parent.length).map((at) => at + 1);
    for (let at = parent.length - 1; at > 0; at--)
      if (parent[at] !== NONE)
        this.#subtreeEnd[parent[at]] = Math.max(this.#subtreeEnd[parent[at]], this.#subtreeEnd[at]);
    this.#parents = rangeMinimum(parent);
    this.#points = pointsOf(sorted, positionOf);
    this.#firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(this.#points.length / 3 / LEAF_SIZE, 1)));
    this.#incident = incidentPoints(this.#points, parent.length);
    this.#boxes = boxesOf(this.#points, this.#firstLeaf);
  }

  /**
   * A small graph on which Kruskal's algorithm does what it would on the whole: the paths of the forest between the
   * `terminals`, each as its heaviest edge, and the replacements of the lost edges. Those edges' ends must be terminals.
   */
  sparsify(losses: readonly number[], terminals: readonly number[], isChanged: (edge: number) => boolean): Sparsified {
    const { graph, line, edges } = this.#forest;
    const [positionOf, nodeAt] = [this.#positionOf, this.#nodeAt];
    const replacements = this.#replacementsOf(losses, isChanged);
    const named = distinct(
      [...terminals, ...replacements.flatMap((edge) => [graph.from[edge], graph.to[edge]])].map(
        (node) => positionOf[node],
      ),
    );
    const all = distinct(
      [...named, ...Array.from(named.subarray(1), (at, i) => this.#ancestorOf(named[i], at))].filter(
        (at) => at !== NONE,
      ),
    );
    const localAt = (position: number) => lowerBound(all, 0, all.length, position);
    const local = (node: number) => localAt(positionOf[node]);
    const links = replacements.map((edge) => ({
      edge,
      from: local(graph.from[edge]),
      to: local(graph.to[edge]),
      chosen: 0,
    }));
    for (let i = 1; i < all.length; i++) {
      const above = this.#ancestorOf(all[i - 1], all[i]);
      if (above === NONE) continue;
      const edge = edges[line.joiningMerge(line.placeOf[nodeAt[above]], line.placeOf[nodeAt[all[i]]])];
      links.push({ edge, from: localAt(above), to: i, chosen: 1 });
    }
    links.sort((a, b) => graph.weight[a.edge] - graph.weight[b.edge] || a.edge - b.edge);
    const [edge, from, to] = (['edge', 'from', 'to'] as const).map((key) => links.map((link) => link[key]));
    return {
      links: { edge, from, to, chosen: new Uint8Array(links.map(({ chosen }) => chosen)) },
      size: all.length,
      local,
    };
  }

  /** The lowest common ancestor of two positions, of which the first is the earlier; or NONE. */
  #ancestorOf(first: number, second: number): number {
    return minimumBetween(this.#parents, first + 1, second);
  }

  #replacementsOf(losses: readonly number[], isChanged: (edge: number) => boolean): number[] {
    const { from, to } = this.#forest.graph;
    const tops = distinct(losses.map((edge) => Math.max(this.#positionOf[from[edge]], this.#positionOf[to[edge]])));
    const [queue, boxes, points, { start, point }] = [this.#queue, this.#boxes, this.#points, this.#incident];
    const ends = gatherIds(this.#subtreeEnd, tops);
    const isSmall = Array.from(
      tops,
      (top, i) => start[ends[i]] - start[top] <= MAX_LISTED * Math.sqrt(points.length / 3),
    );
    const pieces = new Pieces(tops, ends, isSmall);
    const offerPoint = (at: number) => {
      if (pieces.at(points[at]) !== pieces.at(points[at + 1])) queue.push(points[at + 2], ~at);
    };
    const found: number[] = [];
    const offerBox = (box: number) => {
      if (boxes[FIELDS * box + RANK] < EMPTY && !pieces.holdsAll(boxes, FIELDS * box))
        queue.push(boxes[FIELDS * box + RANK], box);
    };
    queue.clear();
    offerBox(1);
    for (let i = 0, listedTo = 0; i < tops.length; i++) {
      if (!isSmall[i] || tops[i] < listedTo) continue;
      listedTo = ends[i];
      for (let slot = start[tops[i]]; slot < start[listedTo]; slot++) offerPoint(point[slot]);
    }
    // A point is queued as the complement of its offset.
    while (found.length < tops.length && queue.leastKey < Infinity) {
      const item = queue.pop();
      if (item < 0) {
        const edge = this.#sorted.edge[points[~item + 2]];
        if (!isChanged(edge) && pieces.join(points[~item], points[~item + 1])) found.push(edge);
      } else if (item < this.#firstLeaf) {
        offerBox(2 * item);
        offerBox(2 * item + 1);
      } else {
        const first = 3 * LEAF_SIZE * (item - this.#firstLeaf);
        for (let at = first; at < Math.min(first + 3 * LEAF_SIZE, points.length); at += 3) offerPoint(at);
      }
    }
    return found;
  }
}

/** The pieces that some subtrees cut a forest into, as they are joined again. All that is in none counts as one. */
class Pieces {
  /** Where each interval ends, and its piece. */
  readonly #ends: Int32Array;
  readonly #pieceOf: Int32Array;
  readonly #sets: DisjointSets;
  readonly #isSmall: readonly boolean[];

  /** The subtrees' tops ascend. */
  constructor(tops: Int32Array, subtreeEnds: Int32Array, isSmall: readonly boolean[]) {
    const count = tops.length;
    this.#isSmall = [...isSmall, false];
    this.#ends = new Int32Array(2 * count + 1).fill(EMPTY);
    this.#pieceOf = new Int32Array(2 * count + 1).fill(count);
    this.#sets = new DisjointSets(count + 1);
    const open: number[] = [];
    for (let interval = 0, next = 0; interval < 2 * count; interval++) {
      const inner = open.at(-1);
      const isClosing = inner !== undefined && (next === count || subtreeEnds[inner] <= tops[next]);
      this.#pieceOf[interval] = inner ?? count;
      this.#ends[interval] = isClosing ? subtreeEnds[inner] : tops[next];
      if (isClosing) open.pop();
      else open.push(next++);
    }
  }

  at(position: number): number {
    return this.#sets.find(this.#pieceOf[this.#intervalOf(position)]);
  }

  join(a: number, b: number): boolean {
    return this.#sets.join(this.at(a), this.at(b));
  }

  /** Whether a box is sure to have only edges within one piece, and edges of small pieces. */
  holdsAll(boxes: Int32Array, box: number): boolean {
    const first = this.#pieceOver(boxes[box + FIRST_LOW], boxes[box + FIRST_HIGH]);
    const second = this.#pieceOver(boxes[box + SECOND_LOW], boxes[box + SECOND_HIGH]);
    return first === NONE || second === NONE || (first === second && first !== SEVERAL);
  }

  /** Small pieces do not count, so it may be NONE. */
  #pieceOver(low: number, high: number): number {
    let piece = NONE;
    for (let interval = this.#intervalOf(low); ; interval++) {
      if (!this.#isSmall[this.#pieceOf[interval]]) {
        const own = this.#sets.find(this.#pieceOf[interval]);
        if (piece !== NONE && own !== piece) return SEVERAL;
        piece = own;
      }
      if (this.#ends[interval] > high) return piece;
    }
  }

  #intervalOf(position: number): number {
    return lowerBound(this.#ends, 0, this.#ends.length, position + 1);
  }
}

function distinct(values: readonly number[]): Int32Array {
  const sorted = new Int32Array(values).sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.subarray(0, count);
}

/** The unchosen edges, along Morton's curve. */
function pointsOf({ from, to, chosen }: SortedEdges, positionOf: Int32Array): Int32Array {
  const ranks = indexesWhere(chosen.length, (rank) => !chosen[rank] && from[rank] !== to[rank]);
  const low = ranks.map((rank) => Math.min(positionOf[from[rank]], positionOf[to[rank]]));
  const high = ranks.map((rank) => Math.max(positionOf[from[rank]], positionOf[to[rank]]));
  const order = sortedOrder(new Float64Array(ranks.length).map((_, i) => 2 * spread(low[i]) + spread(high[i])));
  const points = new Int32Array(3 * ranks.length);
  for (let i = 0; i < order.length; i++) {
    points[3 * i] = low[order[i]];
    points[3 * i + 1] = high[order[i]];
    points[3 * i + 2] = ranks[order[i]];
  }
  return points;
}

function incidentPoints(points: Int32Array, positionCount: number): { start: Int32Array; point: Int32Array } {
  const [start, point] = [new Int32Array(positionCount + 1), new Int32Array((2 * points.length) / 3)];
  for (let at = 0; at < points.length; at += 3) for (let end = at; end < at + 2; end++) start[points[end]]++;
  accumulate(start, start.length);
  for (let at = 0; at < points.length; at += 3)
    for (let end = at; end < at + 2; end++) point[--start[points[end]]] = at;
  return { start, point };
}

/** With a 0 before each bit. */
function spread(value: number): number {
  return 2 ** 26 * spreadShort(value >> 13) + spreadShort(value & 0x1fff);
}

function spreadShort(value: number): number {
  let bits = (value | (value << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

function boxesOf(points: Int32Array, firstLeaf: number): Int32Array {
  const boxes = new Int32Array(2 * FIELDS * firstLeaf);
  for (let at = 0; at < boxes.length; at += FIELDS)
    boxes[at + FIRST_LOW] = boxes[at + SECOND_LOW] = boxes[at + RANK] = EMPTY;
  const widen = (
    box: number,
    firstLow: number,
    firstHigh: number,
    secondLow: number,
    secondHigh: number,
    rank: number,
  ) => {
    const at = FIELDS * box;
    boxes[at + FIRST_LOW] = Math.min(boxes[at + FIRST_LOW], firstLow);
    boxes[at + FIRST_HIGH] = Math.max(boxes[at + FIRST_HIGH], firstHigh);
    boxes[at + SECOND_LOW] = Math.min(boxes[at + SECOND_LOW], secondLow);
    boxes[at + SECOND_HIGH] = Math.max(boxes[at + SECOND_HIGH], secondHigh);
    boxes[at + RANK] = Math.min(boxes[at + RANK], rank);
  };
  for (let at = 0; at < points.length; at += 3)
    widen(
      firstLeaf + Math.floor(at / 3 / LEAF_SIZE),
      points[at],
      points[at],
      points[at + 1],
      points[at + 1],
      points[at + 2],
    );
  for (let box = 2 * firstLeaf - 1; box > 1; box--) {
    const at = FIELDS * box;
    widen(box >> 1, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], boxes[at + 4]);
  }
  return boxes;
}
