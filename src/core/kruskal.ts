// Kruskal's algorithm, taking the edges in tiers of rising weight. An edge whose ends are already joined when its
// tier comes up is dropped unsorted, which in a dense network is most of them.
import { gatherIds, gatherWeights } from './arrays.js';
import { DisjointSets } from './disjoint-sets.js';
import type { Graph } from './graph.js';
import { sortedOrder } from './sort.js';

/** The merges in the order that they happen, which is their rank. Each puts the smaller set into the larger. */
export interface Merges {
  readonly edge: Int32Array;
  /** The root of the smaller set, which is a root no more. */
  readonly guest: Int32Array;
  /** The root of the larger set, and that set's size before the merge. */
  readonly host: Int32Array;
  readonly hostSize: Int32Array;
  readonly sets: DisjointSets;
}

const SAMPLE_SIZE = 512;
/** The first tier aims at this many edges a node, and each further one is four times as large. */
const FIRST_TIER = 1.25;
const TIER_GROWTH = 4;

/** O(m α(n)). Equal weights are taken in input order. */
export function kruskal(graph: Graph): Merges {
  const { nodeCount, weight } = graph;
  const limit = Math.max(nodeCount - 1, 0);
  const column = () => new Int32Array(limit);
  const merges = {
    edge: column(),
    guest: column(),
    host: column(),
    hostSize: column(),
    sets: new DisjointSets(nodeCount),
  };
  // Only the pages that a tier fills are ever touched.
  const tier = new Int32Array(weight.length);
  let count = 0;
  let floor = -1;
  for (const ceiling of tierCeilings(graph)) {
    if (count === limit) break;
    let edges: Int32Array = tier.subarray(0, selectTier(weight, floor, ceiling, tier));
    if (count > 0) edges = edges.subarray(0, keepJoining(graph, merges.sets, edges));
    count = merge(graph, gatherIds(edges, sortedOrder(gatherWeights(weight, edges))), merges, count);
    floor = ceiling;
  }
  const made = (values: Int32Array) => values.subarray(0, count);
  const { edge, guest, host, hostSize, sets } = merges;
  return { edge: made(edge), guest: made(guest), host: made(host), hostSize: made(hostSize), sets };
}

function tierCeilings({ nodeCount, weight }: Graph): number[] {
  const ceilings: number[] = [];
  let share = (FIRST_TIER * nodeCount) / weight.length;
  if (share < 0.5) {
    // Steps of the golden ratio do not fall in time with any pattern in the input.
    const sample = new Float64Array(Math.min(SAMPLE_SIZE, weight.length))
      .map((_, i) => weight[Math.floor(((i * 0.6180339887498949) % 1) * weight.length)])
      .sort();
    for (; share < 0.75; share *= TIER_GROWTH) ceilings.push(sample[Math.floor(share * sample.length)]);
  }
  return [...new Set(ceilings), Infinity];
}

function selectTier(weight: ArrayLike<number>, floor: number, ceiling: number, tier: Int32Array): number {
  let size = 0;
  for (let edge = 0; edge < weight.length; edge++) {
    tier[size] = edge;
    size += +(weight[edge] > floor) & +(weight[edge] <= ceiling);
  }
  return size;
}

function keepJoining({ from, to }: Graph, sets: DisjointSets, edges: Int32Array): number {
  let kept = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    edges[kept] = edge;
    kept += +(sets.find(from[edge]) !== sets.find(to[edge]));
  }
  return kept;
}

function merge(graph: Graph, edges: Int32Array, merges: Merges, countBefore: number): number {
  // Fetching the ends first lets those cache misses overlap.
  return mergeEnds(edges, gatherIds(graph.from, edges), gatherIds(graph.to, edges), merges, countBefore);
}

function mergeEnds(edges: Int32Array, from: Int32Array, to: Int32Array, merges: Merges, countBefore: number): number {
  const { sets } = merges;
  let count = countBefore;
  for (let i = 0; i < edges.length && count < merges.edge.length; i++) {
    const a = sets.find(from[i]);
    const b = sets.find(to[i]);
    if (a === b) continue;
    const host = sets.sizeOf(a) < sets.sizeOf(b) ? b : a;
    const guest = a ^ b ^ host;
    merges.edge[count] = edges[i];
    merges.guest[count] = guest;
    merges.host[count] = host;
    merges.hostSize[count] = sets.sizeOf(host);
    sets.attach(guest, host);
    count++;
  }
  return count;
}
