// Ruin and recreate, all over the tree at once: take some paths and junctions out, join the pieces again in the best way
// that stars of three and single paths allow, and keep each local change that is no worse.

import { adjacency } from '../base/adjacency.js';
import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { Random } from '../base/random.js';
import { sortedOrder } from '../base/sort.js';
import type { Instance, SteinerTree } from './instance.js';
import { degreesIn, pruned } from './instance.js';
import type { Span } from './regions.js';
import { Regions } from './regions.js';

/** Takes out each path between junctions with about this chance. */
export function rebuilt(instance: Instance, tree: SteinerTree, chance: number, random: Random): SteinerTree {
  const { kept, reach } = ruined(instance, tree, chance, random);
  const noise = [1e-6, 1e-6, 0.05, 0.3][random.below(4)];
  const weight = instance.weight.map((value) => value * (1 + noise * random.fraction()));
  instance.meter.work += weight.length + 12 * tree.edges.length;
  return betterOfEach(instance, tree, rejoined(instance, kept, weight, reach * (1 + noise), random));
}

/** `reach` is the most that any one gap costs. */
function ruined(
  instance: Instance,
  { edges }: SteinerTree,
  chance: number,
  random: Random,
): { kept: Int32Array; reach: number } {
  const { from, to, weight, isTerminal, nodeCount } = instance;
  const degree = degreesIn(instance, edges);
  const junctionChance = chance * random.fraction();
  const isCut = new Uint8Array(nodeCount);
  const paths = new DisjointSets(edges.length);
  const firstAt = new Int32Array(nodeCount).fill(NONE);
  for (let end = 0; end < 2 * edges.length; end++) {
    const node = (end & 1 ? to : from)[edges[end >> 1]];
    if (firstAt[node] === NONE) {
      firstAt[node] = end >> 1;
      isCut[node] = +(
        (isTerminal[node] === 1 || degree[node] > 2) &&
        random.fraction() < junctionChance * (isTerminal[node] ? 0.3 : 1)
      );
    } else if (isCut[node] || (degree[node] === 2 && !isTerminal[node])) {
      paths.join(firstAt[node], end >> 1);
    }
  }
  const isGone = new Uint8Array(edges.length).map(() => +(random.fraction() < chance - junctionChance));
  for (let i = 0; i < edges.length; i++) if (isCut[from[edges[i]]] || isCut[to[edges[i]]]) isGone[paths.find(i)] = 1;
  const gap = new Float64Array(edges.length);
  let reach = 0;
  for (let i = 0; i < edges.length; i++) {
    const path = paths.find(i);
    if (!isGone[path]) continue;
    gap[path] += weight[edges[i]];
    reach = Math.max(reach, gap[path]);
  }
  return {
    kept: pruned(
      instance,
      isTerminal,
      edges.filter((_, i) => !isGone[paths.find(i)]),
    ).edges,
    reach,
  };
}

/** A tree that has these edges, unless they turn out to lead nowhere. */
export function rejoined(
  instance: Instance,
  kept: Int32Array,
  weight: Float64Array,
  reach: number,
  random: Random,
): SteinerTree {
  const { nodeCount, from, to, isTerminal } = instance;
  const pieces = new DisjointSets(nodeCount);
  for (let i = 0; i < kept.length; i++) pieces.join(from[kept[i]], to[kept[i]]);
  const baseOf = new Int32Array(nodeCount).fill(NONE);
  let baseCount = 0;
  for (let node = 0; node < nodeCount; node++)
    if (pieces.up[node] < 0 && (isTerminal[node] || pieces.sizeOf(node) > 1)) baseOf[node] = baseCount++;
  for (let node = 0; node < nodeCount; node++) baseOf[node] = baseOf[pieces.find(node)];
  let regions = new Regions(instance, baseOf, 3, weight, reach);
  let span = regions.span(baseCount);
  const centres = bestCentres(regions, span, random);
  if (centres.length > 0 || span.edges.length < baseCount - 1) {
    for (const centre of centres) baseOf[centre] = baseCount++;
    regions = new Regions(
      instance,
      baseOf,
      1,
      weight,
      span.edges.length < baseCount - centres.length - 1 ? Infinity : reach,
    );
    span = regions.span(baseCount);
  }
  const edges = Array.from(kept);
  regions.addWays(span, edges);
  instance.meter.work += 4 * nodeCount;
  return pruned(instance, isTerminal, edges);
}

/** The nodes whose ways to their three nearest bases cost less than the two joins that they spare. No join is spared twice. */
function bestCentres({ base, distance }: Regions, { line, lengths }: Span, random: Random): number[] {
  const [losses, stars]: number[][] = [[], []];
  // Now and then a star that does not pay by itself opens the way for another.
  const slack = [1, 1, 1.03, 1.1][random.below(4)];
  for (let at = 0; at < base.length; at += 3) {
    if (base[at + 2] === NONE) continue;
    const a = line.placeOf[base[at]];
    const b = line.placeOf[base[at + 1]];
    const c = line.placeOf[base[at + 2]];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    const first = line.joiningMerge(low, a + b + c - low - high);
    const second = line.joiningMerge(a + b + c - low - high, high);
    const loss = distance[at] + distance[at + 1] + distance[at + 2] - slack * (lengths[first] + lengths[second]);
    if (!(loss < 0)) continue;
    losses.push(loss);
    stars.push(at / 3, first, second);
  }
  const isSpared = new Uint8Array(lengths.length);
  const centres: number[] = [];
  for (const star of sortedOrder(losses)) {
    if (isSpared[stars[3 * star + 1]] || isSpared[stars[3 * star + 2]]) continue;
    isSpared[stars[3 * star + 1]] = isSpared[stars[3 * star + 2]] = 1;
    centres.push(stars[3 * star]);
  }
  return centres;
}

/**
 * With their common edges contracted, two trees fall into blocks that meet only at single nodes. Either tree can serve
 * each block, so the cheaper does; on a tie, the newer. O(n α(n)).
 */
export function betterOfEach(instance: Instance, old: SteinerTree, newer: SteinerTree): SteinerTree {
  const { nodeCount, from, to, weight } = instance;
  const owners = new Uint8Array(from.length);
  for (let i = 0; i < old.edges.length; i++) owners[old.edges[i]] |= 1;
  for (let i = 0; i < newer.edges.length; i++) owners[newer.edges[i]] |= 2;
  const common = old.edges.filter((edge) => owners[edge] === 3);
  const differing = [
    ...old.edges.filter((edge) => owners[edge] === 1),
    ...newer.edges.filter((edge) => owners[edge] === 2),
  ];
  if (differing.length === 0) return old;
  const sets = new DisjointSets(nodeCount);
  for (let i = 0; i < common.length; i++) sets.join(from[common[i]], to[common[i]]);
  const numberOf = new Int32Array(nodeCount).fill(NONE);
  let count = 0;
  const numbered = (node: number) => {
    if (numberOf[sets.find(node)] === NONE) numberOf[sets.find(node)] = count++;
    return numberOf[sets.find(node)];
  };
  const [left, right] = [from, to].map((ends) => gatherIds(ends, differing).map(numbered));
  const blocks = blocksOf({ nodeCount: count, from: left, to: right, weight: gatherWeights(weight, differing) });
  const lead = new Float64Array(differing.length);
  for (const [i, edge] of differing.entries())
    lead[blocks.find(i)] += owners[edge] === 1 ? weight[edge] : -weight[edge];
  const chosen = differing.filter((edge, i) => owners[edge] === (lead[blocks.find(i)] >= 0 ? 2 : 1));
  instance.meter.work += 10 * old.edges.length + 30 * differing.length + nodeCount;
  return pruned(instance, instance.isTerminal, [...common, ...chosen]);
}

/** Sets of edges that lie on common cycles, in a connected graph. */
function blocksOf(graph: Graph): DisjointSets {
  const { start, neighbour, edge } = adjacency(graph);
  const [depth, above] = [0, 0].map(() => new Int32Array(graph.nodeCount).fill(NONE));
  // By block: the highest node that it touches.
  const top = new Int32Array(graph.from.length).fill(NONE);
  depth[0] = 0;
  for (let next = 0, queue = [0]; next < queue.length; next++) {
    for (let slot = start[queue[next]]; slot < start[queue[next] + 1]; slot++) {
      if (depth[neighbour[slot]] !== NONE) continue;
      depth[neighbour[slot]] = depth[queue[next]] + 1;
      above[neighbour[slot]] = edge[slot];
      top[edge[slot]] = queue[next];
      queue.push(neighbour[slot]);
    }
  }
  const blocks = new DisjointSets(graph.from.length);
  for (const closing of identity(top.length).filter((some) => top[some] === NONE)) {
    let [a, b] = [graph.from[closing], graph.to[closing]];
    while (a !== b) {
      if (depth[a] < depth[b]) [a, b] = [b, a];
      const block = blocks.find(above[a]);
      const [earlier, reached] = [top[blocks.find(closing)], top[block]];
      blocks.join(block, closing);
      a = reached;
      top[blocks.find(closing)] = earlier !== NONE && depth[earlier] < depth[reached] ? earlier : reached;
    }
  }
  return blocks;
}
