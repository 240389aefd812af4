// From a survivable network design problem to one small instance, in which all terminals need two edge-disjoint paths
// to each other. Bridges between terminals are built and contracted, other bridges go with what lies behind them,
// free cycles are contracted, and each chain becomes one edge. O((n + m) α(n)).

import type { Adjacency } from '../base/adjacency.js';
import { adjacency } from '../base/adjacency.js';
import { binarySearch, flagsAt, gatherIds, gatherWeights, identity, placesIn, whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { sumOf } from '../base/exact.js';
import type { Graph, TypedGraph } from '../base/graph.js';
import { endsOf, NONE, subgraph } from '../base/graph.js';
import { bridgesOf, withoutLooseEdges } from './bridges.js';

export interface SurvivableInstance extends TypedGraph {
  readonly lists: Adjacency;
  readonly isTerminal: Uint8Array;
  readonly terminals: Int32Array;
  /** What the edges that every solution has cost. In the instance they are free. */
  readonly fixedCost: number;
  /** The graph's bridges between terminals, ascending. */
  readonly exposed: Int32Array;
  /** By edge of the graph: the edge that it is part of, or NONE. By node: the node that it is merged into, or NONE. */
  readonly edgeOf: Int32Array;
  readonly nodeOf: Int32Array;
  /** The graph's edges for a solution, ascending, with all that are free. */
  expand(isChosen: Uint8Array): Int32Array;
}

/** An edge of weight Infinity is absent. The terminals of each connected part are a problem of their own. */
export function reduceSurvivable(graph: Graph, isWanted: Uint8Array): SurvivableInstance {
  const { nodeCount, from, to, weight } = graph;
  const open = identity(from.length).filter((edge) => weight[edge] < Infinity && from[edge] !== to[edge]);
  const bridges = bridgesOf(subgraph(graph, open), isWanted);
  const { separates, part } = bridges;
  const exposed = open.filter((_, i) => separates[i]);
  const needed = whereSet(flagsAt(nodeCount, whereSet(isWanted), endsOf(graph, exposed)));
  const usable = withoutLooseEdges(graph, isWanted, open, bridges).filter(
    (edge) => binarySearch(exposed, edge) === NONE,
  );

  const merged = new DisjointSets(nodeCount);
  for (const edge of exposed) merged.join(from[edge], to[edge]);
  // Parts that are merged at one terminal each are still problems of their own.
  const isJoined = new Uint8Array(nodeCount);
  for (const node of needed) {
    if (!isJoined[part[node]]) merged.join(needed[0], node);
    isJoined[part[node]] = 1;
  }
  const free = usable.filter((edge) => weight[edge] === 0);
  const freeBridges = bridgesOf(subgraph(graph, free), isWanted).isBridge;
  for (const edge of free.filter((_, i) => !freeBridges[i])) merged.join(from[edge], to[edge]);
  const root = identity(nodeCount).map((node) => merged.find(node));
  const kept = usable.filter((edge) => root[from[edge]] !== root[to[edge]]);
  const contracted = {
    nodeCount,
    from: gatherIds(root, gatherIds(from, kept)),
    to: gatherIds(root, gatherIds(to, kept)),
    weight: gatherWeights(weight, kept),
  };

  const isTerminal = flagsAt(nodeCount, gatherIds(root, needed));
  const { chainOf, ends, isForced } = chainsOf(contracted, isTerminal);
  const chainWeight = new Float64Array(isForced.length);
  for (const [edge, chain] of chainOf.entries()) chainWeight[chain] += contracted.weight[edge];
  for (const [end, node] of ends.entries()) isTerminal[node] |= isForced[end >> 1];
  const chains = identity(isForced.length).filter((chain) => ends[2 * chain] !== ends[2 * chain + 1]);
  const [starts, stops] = [0, 1].map((side) => chains.map((chain) => ends[2 * chain + side]));
  const nodes = whereSet(flagsAt(nodeCount, starts, stops));
  const [numberOf, chainNumber] = [placesIn(nodes, nodeCount), placesIn(chains, isForced.length)];
  const core = {
    nodeCount: nodes.length,
    from: gatherIds(numberOf, starts),
    to: gatherIds(numberOf, stops),
    weight: Float64Array.from(chains, (chain) => (isForced[chain] ? 0 : chainWeight[chain])),
  };
  const edgeOf = new Int32Array(from.length).fill(NONE);
  for (const [i, edge] of kept.entries()) edgeOf[edge] = chainNumber[chainOf[i]];
  const always = [...exposed, ...free, ...kept.filter((edge, i) => isForced[chainOf[i]] && weight[edge] > 0)];
  const isCoreTerminal = Uint8Array.from(nodes, (node) => isTerminal[node]);
  return {
    ...core,
    lists: adjacency(core),
    isTerminal: isCoreTerminal,
    terminals: whereSet(isCoreTerminal),
    fixedCost: sumOf(gatherWeights(weight, always)),
    exposed,
    edgeOf,
    nodeOf: gatherIds(numberOf, root),
    expand: (isChosen) =>
      whereSet(
        flagsAt(
          from.length,
          always,
          kept.filter((edge) => isChosen[edgeOf[edge]]),
        ),
      ),
  };
}

/** The runs of edges between nodes of a degree other than 2. One that passes a terminal is forced: every solution has it. */
function chainsOf(
  graph: TypedGraph,
  isTerminal: Uint8Array,
): { chainOf: Int32Array; ends: number[]; isForced: number[] } {
  const { start, neighbour, edge: edgeAt } = adjacency(graph);
  const isInner = Uint8Array.from(isTerminal, (_, node) => +(start[node + 1] - start[node] === 2));
  // One terminal stays, so that a lone cycle has an end, and its other terminals something to be joined to.
  isInner[isTerminal.indexOf(1)] = 0;
  const [chainOf, ends, isForced] = [new Int32Array(graph.from.length).fill(NONE), [] as number[], [] as number[]];
  for (let node = 0; node < graph.nodeCount; node++) {
    for (let first = start[node]; first < start[node + 1] && !isInner[node]; first++) {
      if (chainOf[edgeAt[first]] !== NONE) continue;
      let [slot, hasTerminal] = [first, 0];
      for (chainOf[edgeAt[slot]] = isForced.length; isInner[neighbour[slot]]; chainOf[edgeAt[slot]] = isForced.length) {
        const inner = neighbour[slot];
        hasTerminal |= isTerminal[inner];
        slot = start[inner] + +(edgeAt[start[inner]] === edgeAt[slot]);
      }
      ends.push(node, neighbour[slot]);
      isForced.push(hasTerminal);
    }
  }
  return { chainOf, ends, isForced };
}
