// The cheapest layout under all rules but crossings, by a dynamic programme over sets of sites. O(3ⁿ n).
// It is the recurrence of Dreyfus and Wagner, "The Steiner problem in graphs", 1971, with the load of each set.

import { whereSet } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import type { Relaxation } from './instance.js';
import { cableTypeFor, capacityOf } from './problem.js';

interface SubtreeCosts {
  readonly load: Float64Array;
  /** By set: the required edges with just one end in it. It can hang by no other. */
  readonly leaving: number[][];
  /** By node and set: the least cost of the set hanging from the node by one edge, and by as many as it may have. */
  readonly byOne: Float64Array[];
  readonly byAny: Float64Array[];
}

/** The cost is Infinity if there is no layout. A site that is left out has no parent. */
export function solveExactly(instance: Relaxation): { cost: number; parent: Int32Array } {
  const { siteCount, graph, feeders } = instance;
  const subtrees = subtreeCostsOf(instance);
  const { load, leaving, byOne } = subtrees;
  const size = load.length;
  const isLimited = feeders < siteCount;
  const passes: { source: number; rest: Float64Array; before: Float64Array }[] = [];
  let served: Float64Array = new Float64Array(size).fill(Infinity, 1);
  for (let source = siteCount; source < graph.nodeCount; source++) {
    // A pass that builds on the one before adds one feeder. One that builds on itself adds any number.
    for (let pass = 0; pass < (isLimited ? feeders : 1); pass++) {
      const before = served;
      served = before.slice();
      const rest = isLimited ? before : served;
      for (let set = 1; set < size; set++) served[set] = costOfSplit(set, byOne[source], rest, -1);
      passes.push({ source, rest, before });
    }
  }
  let set = size - 1;
  const needed = leaving.reduce(
    (sites, edges, some) => (edges.length > 0 && some === (some & -some) ? sites | some : sites),
    0,
  );
  for (let some = 0; some < size; some++)
    if (load[some] === load[size - 1] && (some & needed) === needed && served[some] < served[set]) set = some;
  const cost = served[set];
  const parent = new Int32Array(siteCount).fill(NONE);
  for (const { source, rest, before } of cost < Infinity ? passes.reverse() : []) {
    while (served[set] < before[set]) {
      const part = bestPart(set, byOne[source], rest, -1);
      trace(instance, subtrees, source, part, parent);
      set ^= part;
      if (isLimited) break;
    }
    served = before;
  }
  return { cost, parent };
}

function subtreeCostsOf(instance: Relaxation): SubtreeCosts {
  const { siteCount, demand, lists, graph, isRadial } = instance;
  const load = new Float64Array(2 ** siteCount);
  const [byOne, byAny] = [0, 0].map(() => Array.from({ length: graph.nodeCount }, () => load.slice().fill(Infinity)));
  const required = [...whereSet(instance.isRequired)];
  const isIn = (set: number, node: number) => node < siteCount && ((set >> node) & 1) === 1;
  const leaving = Array.from(load, (_, set) =>
    required.filter((edge) => isIn(set, graph.from[edge]) !== isIn(set, graph.to[edge])),
  );
  const subtrees = { load, leaving, byOne, byAny };
  for (const costs of byAny) costs[0] = 0;
  for (let set = 1; set < load.length; set++) {
    load[set] = load[set & (set - 1)] + demand[31 - Math.clz32(set & -set)];
    for (let node = 0; node < graph.nodeCount && load[set] <= capacityOf(instance); node++) {
      if (isIn(set, node)) continue;
      for (let slot = lists.start[node]; slot < lists.start[node + 1]; slot++)
        byOne[node][set] = Math.min(byOne[node][set], costThrough(instance, subtrees, slot, set));
      if (node < siteCount)
        byAny[node][set] = isRadial ? byOne[node][set] : costOfSplit(set, byOne[node], byAny[node], set & -set);
    }
  }
  return subtrees;
}

function costThrough(instance: Relaxation, { load, leaving, byAny }: SubtreeCosts, slot: number, set: number): number {
  const next = instance.lists.neighbour[slot];
  if (next >= instance.siteCount || !((set >> next) & 1)) return Infinity;
  const forced = leaving[set];
  if (forced.length > 1 || (forced.length === 1 && forced[0] !== instance.lists.edge[slot])) return Infinity;
  return (
    instance.lists.weight[slot] * instance.rates[cableTypeFor(instance, load[set])] + byAny[next][set ^ (1 << next)]
  );
}

/** The part of a set that it is cheapest to take from `one`, and the others from `rest`. 0 if none will do. */
function bestPart(set: number, one: Float64Array, rest: Float64Array, mustHave: number): number {
  let [best, least] = [0, Infinity];
  for (let part = set; part > 0; part = (part - 1) & set) {
    if (!(part & mustHave && one[part] + rest[set ^ part] < least)) continue;
    best = part;
    least = one[part] + rest[set ^ part];
  }
  return best;
}

function costOfSplit(set: number, one: Float64Array, rest: Float64Array, mustHave: number): number {
  const part = bestPart(set, one, rest, mustHave);
  return Math.min(rest[set], one[part] + rest[set ^ part]);
}

/** Notes the parents of a set that hangs from a source by one edge. */
function trace(instance: Relaxation, subtrees: SubtreeCosts, source: number, feeder: number, parent: Int32Array): void {
  const { byOne, byAny } = subtrees;
  for (const open = [[source, feeder]]; open.length > 0; ) {
    const [node, set] = open.pop() as number[];
    let slot = instance.lists.start[node];
    while (costThrough(instance, subtrees, slot, set) !== byOne[node][set]) slot++;
    const next = instance.lists.neighbour[slot];
    parent[next] = node;
    for (let below = set ^ (1 << next); below > 0; ) {
      const part = instance.isRadial ? below : bestPart(below, byOne[next], byAny[next], below & -below);
      open.push([next, part]);
      below ^= part;
    }
  }
}
