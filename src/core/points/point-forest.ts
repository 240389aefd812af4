// Euclidean minimum spanning trees, by Borůvka's algorithm on a k-d tree. The complete graph is never built. About O(n
// log² n).
// Borůvka, 1926; March, Ram and Gray, "Fast Euclidean minimum spanning tree", 2010.

import { identity } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Link } from '../base/graph.js';
import { type Graph, NONE, subgraph } from '../base/graph.js';
import { sortedOrder } from '../base/sort.js';
import { KdTree, type MetricSpace } from './kd-tree.js';
import { primForest } from './prim.js';

/** One number for a pair of points, which orders pairs by their lower point and then their higher. */
export function pairKey(a: number, b: number, count: number): number {
  return Math.min(a, b) * count + Math.max(a, b);
}

export function linkOfPair(space: MetricSpace, key: number): Link {
  const [from, to] = [Math.floor(key / space.count), key % space.count];
  return { from, to, weight: space.distance(from, to) };
}

export function endsOfPairs(keys: readonly number[], count: number): number[] {
  return keys.flatMap((key) => [Math.floor(key / count), key % count]);
}

export function pairKeys({ nodeCount, from, to }: Graph): Float64Array {
  return new Float64Array(from.length).map((_, edge) => pairKey(from[edge], to[edge], nodeCount));
}

/** The cheapest forest that has none of the excluded pairs. */
export function pointForest(space: MetricSpace, excluded: ReadonlySet<number>): Graph {
  return space.rows ? primForest(space.rows, partnersIn(excluded, space.count)) : boruvkaForest(space, excluded);
}

function partnersIn(pairs: ReadonlySet<number>, count: number): Map<number, number[]> {
  const partners = new Map<number, number[]>();
  const add = (point: number, partner: number) => partners.get(point)?.push(partner) ?? partners.set(point, [partner]);
  for (const key of pairs) {
    add(Math.floor(key / count), key % count);
    add(key % count, Math.floor(key / count));
  }
  return partners;
}

/** A second forest of the same points is often asked for. */
const TREES = new WeakMap<MetricSpace, KdTree>();

/** In each round, every part takes its shortest way out. */
function boruvkaForest(space: MetricSpace, excluded: ReadonlySet<number>): Graph {
  const tree = TREES.get(space) ?? new KdTree(space, identity(space.count));
  TREES.set(space, tree);
  const { count } = space;
  const sets = new DisjointSets(count);
  const forest = { nodeCount: count, from: [] as number[], to: [] as number[], weight: [] as number[] };
  const isExcluded = excluded.size > 0 ? (a: number, b: number) => excluded.has(pairKey(a, b, count)) : undefined;
  // A point's way out never gets shorter as parts grow, so most points need no new search.
  const atLeast = new Float64Array(count);
  const best = { distance: Infinity, low: NONE, high: NONE };
  for (let before = -1; forest.weight.length > before && forest.weight.length < count - 1; ) {
    before = forest.weight.length;
    const partOf = identity(count).map((point) => sets.find(point));
    const distance = new Float64Array(count).fill(Infinity);
    const [low, high] = [new Int32Array(count), new Int32Array(count)];
    tree.setParts(partOf);
    for (const point of tree.points) {
      const part = partOf[point];
      if (atLeast[point] > distance[part]) continue;
      best.distance = distance[part];
      best.low = low[part];
      best.high = high[part];
      tree.improve(point, best, isExcluded);
      atLeast[point] = distance[part] = best.distance;
      low[part] = best.low;
      high[part] = best.high;
    }
    for (let part = 0; part < count; part++) {
      if (distance[part] === Infinity || !sets.join(low[part], high[part])) continue;
      forest.from.push(low[part]);
      forest.to.push(high[part]);
      forest.weight.push(distance[part]);
    }
  }
  return forest;
}

/**
 * The cheapest forest, and the cheapest of the remaining pairs, in the order of pairs. While either is left whole,
 * no other pair is ever needed: each closes a cycle with it, on which that pair is the longest.
 */
export function twoForests(space: MetricSpace, first = pointForest(space, new Set())): Graph {
  const second = pointForest(space, new Set(pairKeys(first)));
  const both = (column: 'from' | 'to' | 'weight') => Array.from(first[column]).concat(Array.from(second[column]));
  return inPairOrder({ nodeCount: space.count, from: both('from'), to: both('to'), weight: both('weight') });
}

export function inPairOrder(graph: Graph): Graph {
  return subgraph(graph, sortedOrder(pairKeys(graph)));
}

/** Every pair, in O(n²) memory. */
export function completeGraph(space: MetricSpace): Graph {
  const size = (space.count * (space.count - 1)) / 2;
  const graph = {
    nodeCount: space.count,
    from: new Int32Array(size),
    to: new Int32Array(size),
    weight: new Float64Array(size),
  };
  for (let a = 0, edge = 0; a < space.count; a++) {
    for (let b = a + 1; b < space.count; b++, edge++) {
      graph.from[edge] = a;
      graph.to[edge] = b;
      graph.weight[edge] = space.distance(a, b);
    }
  }
  return graph;
}
