// First plans, from which the annealing starts.

import { flagsAt, whereSet } from '../base/arrays.js';
import { NO_CHANGES } from '../base/changes.js';
import { NONE, otherEnd } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { ContractedProblem } from '../steiner/problem.js';
import { SteinerSolver } from '../steiner/solver.js';
import type { StreetInstance } from './reductions.js';

/** A forest for the terminals that takes the required edges first, then the preferred ones, and then the shortest paths. */
export function forestPreferring(
  instance: StreetInstance,
  preferred: Iterable<number>,
  weight: ArrayLike<number>,
): Int32Array {
  const {
    nodeCount,
    from,
    lists: { start, neighbour, edge: edgeAt, weight: mayFeed },
    sources,
    isRequired,
    isTerminal,
    prize,
  } = instance;
  const isPreferred = flagsAt(from.length, [...preferred]);
  const [up, distance] = [new Int32Array(nodeCount).fill(NONE), new Float64Array(nodeCount).fill(Infinity)];
  const isBarred = new Set<number>();
  for (let node = 0; node < nodeCount; node++)
    for (let slot = start[node]; slot < start[node + 1]; slot++)
      if (mayFeed[slot] === Infinity) isBarred.add(2 * edgeAt[slot] + +(from[edgeAt[slot]] === node));
  const [heap, isSettled, order] = [new Heap(), new Uint8Array(nodeCount), [] as number[]];
  for (const source of sources) {
    distance[source] = 0;
    heap.push(-3, source);
  }
  // A node that is reached takes all that is tied to it before the search goes on.
  const rankOf = (edge: number, further: number) => (isRequired[edge] ? -2 : isPreferred[edge] ? -1 : further);
  const rank = distance.map((own) => (own === 0 ? -3 : Infinity));
  while (heap.leastKey < Infinity) {
    const node = heap.pop();
    if (isSettled[node]) continue;
    isSettled[node] = 1;
    order.push(node);
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const [next, edge] = [neighbour[slot], edgeAt[slot]];
      const further = distance[node] + (isPreferred[edge] ? 0 : weight[edge]);
      if (isSettled[next] || isBarred.has(2 * edge + +(from[edge] === next)) || rankOf(edge, further) >= rank[next])
        continue;
      [rank[next], distance[next], up[next]] = [rankOf(edge, further), further, edge];
      heap.push(rank[next], next);
    }
  }
  const isUsed = isTerminal.slice();
  for (const node of order.reverse()) {
    if (up[node] === NONE) continue;
    if (isUsed[node] || (prize[node] > 0 && isPreferred[up[node]])) isUsed[otherEnd(instance, up[node], node)] = 1;
    else up[node] = NONE;
  }
  return up;
}

/** What each edge costs with a load. */
export function weightsAt({ weight, length, tariff }: StreetInstance, load: number): Float64Array {
  return weight.map((digging, edge) => digging + length[edge] * tariff.rate(load));
}

/** The Steiner tree of some sites at the least cost that an edge can have, after about so much work and a first bound. */
export function briefSteinerTree(instance: StreetInstance, sites: Int32Array, work: number): SteinerSolver {
  const least = sites.reduce((demand, site) => Math.min(demand, instance.demand[site]), Infinity);
  const graph = { ...instance, weight: weightsAt(instance, sites.length > 0 ? least : 0) };
  const changes = { ...NO_CHANGES, required: Array.from(whereSet(instance.isRequired)) };
  const solver = new SteinerSolver(
    new ContractedProblem({ graph, terminals: sites, sources: instance.sources, changes }),
  );
  for (const _ of solver.run()) if (solver.work > work && solver.bound > solver.cost / 3) break;
  return solver;
}
