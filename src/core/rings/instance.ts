// Rings as capacitated vehicle routing from several depots: the lengths of all pairs, and what a ring costs.

import { whereSet } from '../base/arrays.js';
import type { CableRouter } from '../capacitated/cable-router.js';
import { typicalLinkOf } from '../capacitated/context.js';
import type { Formulation, Relaxation } from '../capacitated/instance.js';
import { cableTypeFor } from '../capacitated/problem.js';

export interface Ring {
  readonly source: number;
  readonly sites: readonly number[];
  readonly load: number;
  readonly cost: number;
}

export interface RingInstance extends Relaxation {
  readonly router: CableRouter;
  readonly nodeCount: number;
  /** By pair, as its first node times `nodeCount` plus its second. A forbidden pair has the length `prohibitive`. */
  readonly length: Float64Array;
  /** The same, less half of that for a required pair, which makes insertions keep it. */
  readonly guide: Float64Array;
  readonly prohibitive: number;
  readonly required: readonly (readonly number[])[];
  readonly ringsPerSource: number;
  readonly typicalLink: number;
}

export function ringInstanceOf({ relaxation, instance }: Formulation): RingInstance {
  const {
    graph: { nodeCount, from, to, weight },
    lists,
    siteCount,
    isRequired,
    feeders,
    rates,
  } = relaxation;
  const prohibitive = 20 * weight.reduce((most, length) => Math.max(most, length), 1e-9);
  const [length, guide] = [0, 0].map(() => new Float64Array(nodeCount ** 2).fill(prohibitive));
  for (let edge = 0; edge < from.length; edge++) {
    for (const pair of [from[edge] * nodeCount + to[edge], to[edge] * nodeCount + from[edge]])
      [length[pair], guide[pair]] = [weight[edge], weight[edge] - (isRequired[edge] * prohibitive) / 2];
  }
  for (let node = 0; node < nodeCount; node++) length[node * nodeCount + node] = guide[node * nodeCount + node] = 0;
  return {
    ...relaxation,
    counter: { work: 0 },
    router: instance.router as CableRouter,
    nodeCount,
    length,
    guide,
    prohibitive,
    required: Array.from(whereSet(isRequired), (edge) => [from[edge], to[edge]]),
    ringsPerSource: Math.floor(feeders / 2),
    typicalLink: typicalLinkOf(lists, siteCount, rates),
  };
}

/** After a cut at either end, an edge carries what lies before it or what lies after it. */
export function worstLoads(demand: Float64Array, sites: readonly number[]): number[] {
  const before = [0];
  for (const site of sites) before.push(before[before.length - 1] + demand[site]);
  return before.map((load) => Math.max(load, before[sites.length] - load));
}

export function ringOf(instance: RingInstance, source: number, sites: readonly number[]): Ring {
  const { demand, length, nodeCount, rates } = instance;
  let [load, cost, before] = [0, 0, 0];
  for (let i = 0; i < sites.length; i++) load += demand[sites[i]];
  for (let i = 0, last = source; i <= sites.length; last = sites[i++]) {
    const next = i < sites.length ? sites[i] : source;
    cost += length[last * nodeCount + next] * rates[cableTypeFor(instance, Math.max(before, load - before))];
    if (i < sites.length) before += demand[next];
  }
  instance.counter.work += 4 + sites.length;
  return { source, sites, load, cost };
}

/** The required pairs that are missing, and the rings too many at the sources. */
export function brokenRules({ required, ringsPerSource, nodeCount }: RingInstance, rings: readonly Ring[]): number {
  const has = ({ source, sites }: Ring, [site, other]: readonly number[], at = sites.indexOf(site)) =>
    at >= 0 && ((sites[at - 1] ?? source) === other || (sites[at + 1] ?? source) === other);
  let count = 0;
  for (const pair of required) count += +!rings.some((ring) => has(ring, pair));
  if (ringsPerSource >= rings.length) return count;
  const counts = new Int32Array(nodeCount);
  for (const { source } of rings) count += +(++counts[source] > ringsPerSource);
  return count;
}

/** The runs of sites that some edges make, each from a source where there is one. An edge has two nodes. */
export function runsOf(
  edges: readonly (readonly number[])[],
  isSource: (node: number) => boolean,
): { nodes: number[]; places: number[] }[] {
  const placesAt = new Map<number, number[]>();
  for (const [place, ends] of edges.entries())
    for (const end of ends) placesAt.set(end, [...(placesAt.get(end) ?? []), place]);
  const isUsed = new Uint8Array(edges.length);
  const runs: { nodes: number[]; places: number[] }[] = [];
  for (const [first, places] of [...placesAt].sort(([a], [b]) => +isSource(b) - +isSource(a) || a - b)) {
    for (const start of places) {
      const run = { nodes: [first], places: [] as number[] };
      for (let place: number | undefined = start, node = first; place !== undefined && !isUsed[place]; ) {
        node ^= edges[place][0] ^ edges[place][1];
        isUsed[place] = 1;
        run.nodes.push(node);
        run.places.push(place);
        place = isSource(node) ? undefined : placesAt.get(node)?.find((other) => !isUsed[other]);
      }
      if (run.places.length > 0) runs.push(run);
    }
  }
  return runs;
}
