// Draws a complete network as its minimum spanning tree, with no crossings: by equal angles, and then equal daylight.
// Felsenstein, "Inferring Phylogenies", 2004, chapter 34.

import { gatherWeights, identity } from '../../core/base/arrays.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { type Graph, NONE } from '../../core/base/graph.js';
import { preorder } from '../../core/trees/preorder.js';
import type { Placement } from './placement.js';

/** The radius of one sample, where a typical short edge is 1 long. */
const RADIUS = 0.26;
/** Up to this ratio of the longest edge to a short one, lengths are to scale. Past it they go by the logarithm. */
const MAX_TO_SCALE = 12;
/** So many angles are measured at most, in so many passes. */
const [MAX_ANGLES, MAX_PASSES] = [24_000_000, 4];
const TURN = 2 * Math.PI;

/** A rooted tree in preorder, where each subtree is a run that starts with its top. */
interface Shape {
  readonly parent: Int32Array;
  readonly size: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function placeSamples(tree: Graph): Placement {
  const { firstOf, merged, groupOf, counts } = mergeIdentical(tree);
  const weights = Float64Array.from(merged.weight).sort();
  const short = weights[Math.floor(weights.length / 10)] ?? 1;
  const isToScale = (weights.at(-1) ?? 0) <= MAX_TO_SCALE * short;
  const { positionOf, nodeAt, parent, parentWeight } = preorder(merged, centroidOf(merged));
  const radiusAt = (at: number) => RADIUS * Math.sqrt(counts[nodeAt[at]]);
  // What shows of an edge, between the rims of its ends, follows its weight.
  const lengths = parentWeight.map((weight, at) =>
    at === 0 ? 0 : (isToScale ? weight / short : Math.log2(1 + weight / short)) + radiusAt(at) + radiusAt(parent[at]),
  );
  const shape = byEqualAngles(parent, lengths);
  evenDaylight(shape);
  const [x, y] = levelled(shape).map((axis) => gatherWeights(gatherWeights(axis, positionOf), groupOf));
  return { kind: 'samples', x, y, samples: { tree, firstOf, radius: RADIUS, isToScale } };
}

/** Samples that edges of 0 join are one node. */
function mergeIdentical({ nodeCount, from, to, weight }: Graph) {
  const sets = new DisjointSets(nodeCount);
  const edges = identity(weight.length).filter((edge) => weight[edge] > 0 || !sets.join(from[edge], to[edge]));
  const [numberOf, firsts, counts] = [new Int32Array(nodeCount).fill(NONE), [] as number[], new Int32Array(nodeCount)];
  const groupOf = identity(nodeCount).map((node) => {
    const root = sets.find(node);
    if (numberOf[root] === NONE) numberOf[root] = firsts.push(node) - 1;
    counts[numberOf[root]]++;
    return numberOf[root];
  });
  const merged = {
    nodeCount: firsts.length,
    from: edges.map((edge) => groupOf[from[edge]]),
    to: edges.map((edge) => groupOf[to[edge]]),
    weight: gatherWeights(weight, edges),
  };
  return { firstOf: groupOf.map((group) => firsts[group]), merged, groupOf, counts };
}

function sizesOf(parent: Int32Array): Int32Array {
  const size = new Int32Array(parent.length).fill(1);
  for (let at = parent.length - 1; at > 0; at--) size[parent[at]] += size[at];
  return size;
}

/** The node that leaves no subtree with more than half of all. */
function centroidOf(tree: Graph): number {
  const { nodeAt, parent } = preorder(tree, 0);
  return nodeAt[sizesOf(parent).findLastIndex((size) => 2 * size > parent.length)];
}

/** Each subtree gets a wedge by its number of nodes. None is wider than half a turn, so none leaves its parent's. */
function byEqualAngles(parent: Int32Array, lengths: Float64Array): Shape {
  const size = sizesOf(parent);
  const [x, y, start, width] = [0, 0, 0, 0].map(() => new Float64Array(parent.length));
  width[0] = TURN;
  for (let at = 1; at < parent.length; at++) {
    const above = parent[at];
    const share = (width[above] * size[at]) / (size[above] - 1);
    const middle = start[above] + share / 2;
    start[above] += share;
    width[at] = Math.min(share, Math.PI);
    start[at] = middle - width[at] / 2;
    x[at] = x[above] + lengths[at] * Math.cos(middle);
    y[at] = y[above] + lengths[at] * Math.sin(middle);
  }
  return { parent, size, x, y };
}

/** In a large tree, only the nodes with the most below them are gone round. */
function evenDaylight(shape: Shape): void {
  const { size } = shape;
  const inner = identity(size.length).filter((at) => size[at] > 1);
  const visits = Math.floor(MAX_ANGLES / size.length);
  const least =
    inner
      .map((at) => size[at])
      .sort()
      .at(-Math.min(visits, inner.length)) ?? 0;
  const chosen = inner.filter((at) => size[at] >= least).subarray(0, visits);
  const angles = new Float64Array(size.length);
  for (let pass = Math.min(Math.floor(visits / chosen.length), MAX_PASSES); pass > 0; pass--)
    for (const at of chosen) evenAround(shape, at, angles);
}

/** Turns the subtrees of a node until the gaps between them, as seen from it, are equal. Where there are none, it does nothing. */
function evenAround(shape: Shape, centre: number, angles: Float64Array): void {
  const { parent, size, x, y } = shape;
  // Each angle is taken on from a neighbour's, so that a range covers the edges too, and may pass a full turn.
  const angleAt = (at: number, beside: number) => {
    const angle = Math.atan2(y[at] - y[centre], x[at] - x[centre]);
    angles[at] = beside === centre ? angle : angle + TURN * Math.round((angles[beside] - angle) / TURN);
  };
  const rangeOf = (first: number, end: number, range = { first, low: Infinity, high: -Infinity }) => {
    for (let at = first; at < end; at++) {
      const isAbove = at < centre && at + size[at] > centre;
      if (!isAbove) angleAt(at, parent[at]);
      range.low = Math.min(range.low, angles[at]);
      range.high = Math.max(range.high, angles[at]);
    }
    return range;
  };
  const [end, ranges] = [centre + size[centre], [] as ReturnType<typeof rangeOf>[]];
  for (let below = centre; parent[below] !== NONE; below = parent[below]) angleAt(parent[below], below);
  if (centre > 0) ranges.push(rangeOf(end, size.length, rangeOf(0, centre)));
  for (let child = centre + 1; child < end; child += size[child]) ranges.push(rangeOf(child, child + size[child]));
  const gap = ranges.reduce((left, { low, high }) => left - (high - low), TURN) / ranges.length;
  if (gap <= 0) return;
  let free = ranges[0].high;
  for (const { first, low, high } of ranges.slice(1)) {
    const [cosine, sine] = [Math.cos(free + gap - low), Math.sin(free + gap - low)];
    for (let at = first; at < first + size[first]; at++) {
      const across = x[at] - x[centre];
      const down = y[at] - y[centre];
      x[at] = x[centre] + across * cosine - down * sine;
      y[at] = y[centre] + across * sine + down * cosine;
    }
    free += gap + high - low;
  }
}

/** Turned so that its longest axis is level, as a screen's is. */
function levelled({ x, y }: Shape): Float64Array[] {
  const [left, top] = [x, y].map((axis) => axis.reduce((sum, value) => sum + value) / axis.length);
  const sumOf = (term: (across: number, down: number) => number) =>
    x.reduce((sum, value, at) => sum + term(value - left, y[at] - top), 0);
  const angle =
    Math.atan2(
      sumOf((a, b) => 2 * a * b),
      sumOf((a, b) => a * a - b * b),
    ) / 2;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return [x.map((value, at) => value * cosine + y[at] * sine), y.map((value, at) => value * cosine - x[at] * sine)];
}
