// Network design along streets: a forest that joins sites to sources, in which an edge costs its digging once, plus cables
// for its load. In the literature, single-sink buy-at-bulk, or local access network design.

import { adjacency } from '../base/adjacency.js';
import { flagsAt, gatherWeights } from '../base/arrays.js';
import { ExactSum } from '../base/exact.js';
import type { Graph } from '../base/graph.js';
import { endsOf, NONE, otherEnd, subgraph } from '../base/graph.js';
import { Dijkstra } from '../routes/dijkstra.js';
import type { Tariff } from './tariff.js';

export interface StreetProblem {
  /** Its weights are the digging, under the changes. A forbidden edge has Infinity. */
  readonly graph: Graph;
  readonly length: ArrayLike<number>;
  readonly required: readonly number[];
  readonly sources: Int32Array;
  /** By node. A site that the forest passes is served, and adds its demand in ticks. */
  readonly demand: Float64Array;
  readonly prize: Float64Array;
  readonly isTerminal: Uint8Array;
  readonly tariff: Tariff;
  readonly isShared: boolean;
  /** Infinity where there is no limit. */
  readonly reach: number;
  readonly feeders: number;
  /** The edges that join a source to its street. Each has cables of its own for every direction that leaves its foot. */
  readonly sourceSpurs: readonly number[];
}

/** A set of edges, hung from its sources and priced. */
export interface Evaluation {
  /** The nodes that are served, each after its parent. */
  readonly order: Int32Array;
  /** By node: the edge to its parent, or NONE; what that edge carries; and the length from the source. */
  readonly up: Int32Array;
  readonly load: Float64Array;
  readonly distance: Float64Array;
  /** The loads that have cables of their own on the edge above a node. */
  loadsAbove(node: number): number[];
  /** The edges that close a cycle, or join two sources. */
  readonly closing: readonly number[];
  readonly digging: number;
  readonly cabling: number;
}

/** Lengths are sums of floats. */
export const REACH_SLACK = 1 + 1e-12;

/** With no source, each part hangs from its first node. */
export function evaluate(problem: StreetProblem, edges: ArrayLike<number>): Evaluation {
  const { graph, length, sources, demand, tariff, sourceSpurs, isShared } = problem;
  const { start, neighbour, edge: placeAt } = adjacency(subgraph(graph, edges));
  const [up, isSeen] = [new Int32Array(graph.nodeCount).fill(NONE), flagsAt(graph.nodeCount, sources)];
  const [load, distance] = [demand.slice(), new Float64Array(graph.nodeCount)];
  const [order, closing] = [Array.from(sources), new Set<number>()];
  const spread = (first: number) => {
    for (let i = first; i < order.length; i++) {
      const node = order[i];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const [edge, child] = [edges[placeAt[slot]], neighbour[slot]];
        if (edge === up[node] || edge === up[child]) continue;
        if (isSeen[child]) closing.add(edge);
        else [up[child], isSeen[child], distance[child]] = [edge, 1, distance[node] + length[edge]];
        if (up[child] === edge) order.push(child);
      }
    }
  };
  spread(0);
  const fedCount = sources.length > 0 ? order.length : Infinity;
  for (const node of endsOf(graph, edges)) {
    if (isSeen[node]) continue;
    isSeen[node] = 1;
    spread(order.push(node) - 1);
  }
  for (const node of order.toReversed()) if (up[node] !== NONE) load[otherEnd(graph, up[node], node)] += load[node];
  const loadsAbove = (node: number) => {
    const isFoot = !isShared && sourceSpurs.includes(up[node]);
    const children = isFoot
      ? Array.from(neighbour.subarray(start[node], start[node + 1])).filter((other) => up[other] !== NONE)
      : [];
    return children.length > 0
      ? [...children.map((child) => load[child]), ...(demand[node] > 0 ? [demand[node]] : [])]
      : [load[node]];
  };
  const cabling = new ExactSum();
  for (const node of order)
    if (up[node] !== NONE) for (const some of loadsAbove(node)) cabling.add(length[up[node]] * tariff.rate(some));
  for (const edge of closing) cabling.add(length[edge] * tariff.rate(0));
  return {
    order: Int32Array.from(order.slice(0, fedCount)),
    up,
    load,
    distance,
    loadsAbove,
    closing: [...closing],
    digging: new ExactSum(gatherWeights(graph.weight, edges)).value,
    cabling: cabling.value,
  };
}

/** The least length from a source to each node, over the edges that are not forbidden. */
export function distancesFromSources({ graph, length, sources }: StreetProblem): Float64Array {
  const weight = Float64Array.from(length, (own, edge) => (graph.weight[edge] < Infinity ? own : Infinity));
  return new Dijkstra(adjacency({ ...graph, weight })).start(sources).settleWithin(Infinity).distance;
}
