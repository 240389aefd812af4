// The instance that the search takes. Dead ends are pruned, a site that must be served and has one way is folded into its
// neighbour, and each chain of bare junctions becomes one edge. O(n + m).

import type { Adjacency } from '../base/adjacency.js';
import { adjacency } from '../base/adjacency.js';
import { binarySearch, flagsAt, gatherIds, gatherWeights, identity, placesIn, whereSet } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import type { TypedGraph } from '../base/graph.js';
import { degreesIn, endsOf, NONE, otherEnd, subgraph } from '../base/graph.js';
import type { StreetProblem } from './problem.js';
import { REACH_SLACK } from './problem.js';
import type { Tariff } from './tariff.js';

export interface StreetInstance extends TypedGraph {
  /** Its `weight` is the digging. */
  readonly length: Float64Array;
  readonly lists: Adjacency;
  /** By edge: whether it has no cables, and so no capacity; and whether it must be built. */
  readonly isBare: Uint8Array;
  readonly isRequired: Uint8Array;
  readonly sources: Int32Array;
  readonly isSource: Uint8Array;
  readonly demand: Float64Array;
  readonly prize: Float64Array;
  readonly isTerminal: Uint8Array;
  /** By node: the farthest that it may be from its source, and the most edges that may lead on from it. */
  readonly reach: Float64Array;
  readonly feeders: Float64Array;
  readonly hasReach: boolean;
  readonly tariff: Tariff;
  /** What every plan pays besides: the folded edges, and the prizes that none can win. */
  readonly fixedCost: number;
  /** The problem's edges for some of these. */
  expand(edges: Iterable<number>): Int32Array;
  /** By edge of the problem: the edge that it is part of, or NONE. */
  readonly edgeOf: Int32Array;
  /** By node: its number in the problem. */
  readonly nodes: Int32Array;
}

/** `isServable` leaves out the nodes that no plan can reach. `overloaded` makes the error for an edge that no cable suits. */
export function reduced(
  problem: StreetProblem,
  isServable: Uint8Array,
  overloaded: (edge: number, load: number) => Error,
): StreetInstance {
  const { graph, tariff, sources, required, sourceSpurs } = problem;
  const { nodeCount, from, to, weight } = graph;
  const [isSource, isRequired] = [flagsAt(nodeCount, sources), flagsAt(from.length, required)];
  const [demand, length, isBare] = [
    problem.demand.slice(),
    Float64Array.from(problem.length),
    new Uint8Array(from.length),
  ];
  const isTerminal = flagsAt(nodeCount, whereSet(problem.isTerminal), endsOf(graph, required));
  const reach = new Float64Array(nodeCount).fill(problem.reach * REACH_SLACK);
  const feeders = Float64Array.from(isSource, (flag) => (flag ? problem.feeders : Infinity));
  const open = identity(from.length).filter(
    (edge) =>
      weight[edge] < Infinity &&
      from[edge] !== to[edge] &&
      isServable[from[edge]] &&
      isServable[to[edge]] &&
      !(isSource[from[edge]] && isSource[to[edge]]),
  );
  const lists = adjacency(subgraph(graph, open));
  const isGone = new Uint8Array(from.length);
  const edgesAt = (node: number) =>
    Array.from(gatherIds(open, lists.edge.subarray(lists.start[node], lists.start[node + 1]))).filter(
      (edge) => !isGone[edge],
    );

  // A foot is fed only by its own source. Each direction from it takes the spur's length, so as to pay for its own cable there.
  const [isFoot, spurLength] = [new Uint8Array(nodeCount), new Float64Array(nodeCount)];
  for (const spur of sourceSpurs.filter((edge) => binarySearch(open, edge) !== NONE)) {
    const foot = isSource[from[spur]] ? to[spur] : from[spur];
    [isFoot[foot], feeders[foot]] = [1, problem.feeders];
    if (!problem.isShared) [spurLength[foot], length[spur], isBare[spur]] = [length[spur], 0, 1];
  }
  for (const edge of open) if (!isBare[edge]) length[edge] += spurLength[from[edge]] + spurLength[to[edge]];

  const folded: number[] = [];
  let fixedCost = sumOf(problem.prize.map((prize, node) => (isServable[node] ? 0 : prize)));
  const degree = degreesIn(graph, open);
  const isKept = (node: number) => isSource[node] || isFoot[node] || (!isTerminal[node] && problem.prize[node] > 0);
  for (let first = 0; first < nodeCount; first++) {
    for (let leaf = first; degree[leaf] === 1 && !isKept(leaf); ) {
      const [edge] = edgesAt(leaf);
      const next = otherEnd(graph, edge, leaf);
      if (isTerminal[leaf]) {
        if (demand[leaf] > tariff.capacity) throw overloaded(edge, demand[leaf]);
        // An edge at a source or a foot counts as a feeder.
        if (isSource[next] || isFoot[next]) break;
        folded.push(edge);
        fixedCost += weight[edge] + length[edge] * tariff.rate(demand[leaf]);
        [isTerminal[next], reach[next]] = [1, Math.min(reach[next], reach[leaf] - length[edge])];
        demand[next] += demand[leaf];
      }
      [isGone[edge], degree[leaf]] = [1, 0];
      degree[next]--;
      leaf = next;
    }
  }

  const isInner = (node: number) => degree[node] === 2 && !isTerminal[node] && !isKept(node);
  const nodes = identity(nodeCount).filter((node) => isSource[node] || (degree[node] > 0 && !isInner(node)));
  const numberOf = placesIn(nodes, nodeCount);
  const chains: { readonly ends: number[]; readonly edges: number[] }[] = [];
  for (const node of nodes) {
    for (const first of edgesAt(node).filter((edge) => !isGone[edge])) {
      const edges = isGone[first] ? [] : [first];
      let end = otherEnd(graph, first, node);
      for (isGone[first] = 1; edges.length > 0 && isInner(end); ) {
        const [edge] = edgesAt(end);
        isGone[edge] = 1;
        edges.push(edge);
        end = otherEnd(graph, edge, end);
      }
      if (edges.length > 0 && end !== node && !(isSource[node] && isSource[end]))
        chains.push({ ends: [numberOf[node], numberOf[end]], edges });
    }
  }
  const edgeOf = new Int32Array(from.length).fill(NONE);
  for (const [chain, { edges }] of chains.entries()) for (const edge of edges) edgeOf[edge] = chain;
  const summed = (values: ArrayLike<number>) =>
    Float64Array.from(chains, ({ edges }) => sumOf(gatherWeights(values, edges)));
  const flagsOf = (flags: Uint8Array) => Uint8Array.from(chains, ({ edges }) => flags[edges[0]]);
  const [starts, ends] = [0, 1].map((side) => Int32Array.from(chains, (chain) => chain.ends[side]));
  const core = { nodeCount: nodes.length, from: starts, to: ends, weight: summed(weight) };
  return {
    ...core,
    length: summed(length),
    lists: withoutWaysInto(
      adjacency(core),
      Uint8Array.from(nodes, (node) => isFoot[node]),
      Uint8Array.from(nodes, (node) => isSource[node]),
    ),
    isBare: flagsOf(isBare),
    isRequired: flagsOf(isRequired),
    sources: gatherIds(numberOf, sources),
    isSource: Uint8Array.from(nodes, (node) => isSource[node]),
    demand: gatherWeights(demand, nodes),
    prize: Float64Array.from(nodes, (node) => (isTerminal[node] ? 0 : problem.prize[node])),
    isTerminal: Uint8Array.from(nodes, (node) => isTerminal[node] & ~isSource[node]),
    reach: gatherWeights(reach, nodes),
    feeders: gatherWeights(feeders, nodes),
    hasReach: problem.reach < Infinity,
    tariff,
    fixedCost,
    expand: (edges) => Int32Array.from([...folded, ...Array.from(edges, (edge) => chains[edge].edges).flat()]).sort(),
    edgeOf,
    nodes,
  };
}

/** A slot's weight is Infinity if its neighbour may not feed its node: nothing feeds a source, and only a source a foot. */
function withoutWaysInto(lists: Adjacency, isFoot: Uint8Array, isSource: Uint8Array): Adjacency {
  for (let node = 0; node < isFoot.length; node++)
    for (let slot = lists.start[node]; slot < lists.start[node + 1]; slot++)
      if (isSource[node] || (isFoot[node] && !isSource[lists.neighbour[slot]])) lists.weight[slot] = Infinity;
  return lists;
}

/** The instance's nodes that are nearest to some edges of the problem. */
export function nodesNear({ graph }: StreetProblem, { nodes }: StreetInstance, edges: readonly number[]): number[] {
  const [{ start, neighbour }, numberOf] = [adjacency(graph), placesIn(nodes, graph.nodeCount)];
  const seen = new Set(endsOf(graph, edges));
  for (const node of seen)
    if (numberOf[node] === NONE) for (let slot = start[node]; slot < start[node + 1]; slot++) seen.add(neighbour[slot]);
  return [...seen].map((node) => numberOf[node]).filter((node) => node !== NONE);
}
