// Ruin and recreate, all over the tree at once: eliminate some key paths and key vertices, reconnect the components by
// shortest paths and stars of three, and keep each local change that is no worse. O(m log m) a try.
// The neighbourhoods are those of Uchoa and Werneck, "Fast local search for Steiner trees in graphs", 2010. The stars
// follow Zelikovsky, "An 11/6-approximation algorithm for the network Steiner problem", 1993.

import { DisjointSets } from '../base/disjoint-sets.js';
import { degreesIn, NONE } from '../base/graph.js';
import type { Random } from '../base/random.js';
import { sortedOrder } from '../base/sort.js';
import { partitionCrossover } from './crossover.js';
import type { Instance, SteinerTree } from './instance.js';
import { pruned } from './instance.js';
import type { SteinerParameters } from './parameters.js';
import type { DistanceNetworkTree } from './voronoi.js';
import { VoronoiDiagram } from './voronoi.js';

type Parameters = SteinerParameters['localSearch'];

export function ruinAndRecreate(
  instance: Instance,
  tree: SteinerTree,
  parameters: Parameters,
  random: Random,
): SteinerTree {
  const { removal, terminalRemoval, noises, starSlacks } = parameters;
  const chance =
    Math.min(removal.paths / instance.terminals.length, removal.maxBase) + removal.spread * random.fraction();
  const { kept, reach } = ruin(instance, tree, chance, terminalRemoval, random);
  const noise = random.pick(noises);
  const weight = instance.weight.map((value) => value * (1 + noise * random.fraction()));
  instance.counter.work += weight.length + 12 * tree.edges.length;
  return partitionCrossover(instance, tree, recreate(instance, kept, weight, reach * (1 + noise), starSlacks, random));
}

/** Removes each key path with about this chance. `reach` is the most that any one gap costs. */
function ruin(
  instance: Instance,
  { edges }: SteinerTree,
  chance: number,
  terminalRemoval: number,
  random: Random,
): { kept: Int32Array; reach: number } {
  const { from, to, weight, isTerminal, nodeCount } = instance;
  const degree = degreesIn(instance, edges);
  const vertexChance = chance * random.fraction();
  const isCut = new Uint8Array(nodeCount);
  const paths = new DisjointSets(edges.length);
  const firstAt = new Int32Array(nodeCount).fill(NONE);
  for (let end = 0; end < 2 * edges.length; end++) {
    const node = (end & 1 ? to : from)[edges[end >> 1]];
    if (firstAt[node] === NONE) {
      firstAt[node] = end >> 1;
      isCut[node] = +(
        (isTerminal[node] === 1 || degree[node] > 2) &&
        random.fraction() < vertexChance * (isTerminal[node] ? terminalRemoval : 1)
      );
    } else if (isCut[node] || (degree[node] === 2 && !isTerminal[node])) {
      paths.join(firstAt[node], end >> 1);
    }
  }
  const isGone = new Uint8Array(edges.length).map(() => +(random.fraction() < chance - vertexChance));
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
export function recreate(
  instance: Instance,
  kept: Int32Array,
  weight: Float64Array,
  reach: number,
  starSlacks: readonly number[],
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
  let voronoi = new VoronoiDiagram(instance, baseOf, 3, weight, reach);
  let mst = voronoi.mst(baseCount);
  const centres = bestStars(voronoi, mst, random.pick(starSlacks));
  if (centres.length > 0 || mst.edges.length < baseCount - 1) {
    for (const centre of centres) baseOf[centre] = baseCount++;
    voronoi = new VoronoiDiagram(
      instance,
      baseOf,
      1,
      weight,
      mst.edges.length < baseCount - centres.length - 1 ? Infinity : reach,
    );
    mst = voronoi.mst(baseCount);
  }
  const edges = Array.from(kept);
  voronoi.addPaths(mst, edges);
  instance.counter.work += 4 * nodeCount;
  return pruned(instance, isTerminal, edges);
}

/** The centres of stars to three bases that cost less than the two paths that they replace. No path is replaced twice. */
function bestStars(
  { base, distance }: VoronoiDiagram,
  { line, lengths }: DistanceNetworkTree,
  slack: number,
): number[] {
  const [losses, stars]: number[][] = [[], []];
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
