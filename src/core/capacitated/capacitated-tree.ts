import { flagsAt, whereSet } from '../base/arrays.js';
import { NO_CHANGES } from '../base/changes.js';
import { checkIndexes, checkOptions } from '../base/checks.js';
import { SpanwiseError } from '../base/errors.js';
import type { Graph } from '../base/graph.js';
import { checkGraph, checkWeight } from '../base/graph.js';
import type { SearchOptions } from '../search/effort.js';
import { solve } from '../search/effort.js';
import type { SearchResult } from '../search/result.js';
import { proofOf } from '../search/result.js';
import { checkFeasibility, inTicks } from './feasibility.js';
import { formulateOnEdges } from './on-edges.js';
import { CapacitatedSolver } from './solver.js';

export interface Capacities {
  /** The nodes that supply the others. */
  readonly sources: ArrayLike<number>;
  /** The most that an edge carries. */
  readonly capacity: number;
  /** By node. The default is 1 for each. A node with none may be a junction, or be left out. */
  readonly demand?: ArrayLike<number>;
}

/**
 * The cheapest forest found that joins each node to a source, with no edge carrying more than the capacity. `loads` has
 * what each of the `edges` carries. The problem is NP-hard, so this is a seeded search: some three seconds for 100 nodes.
 */
export function capacitatedTree(
  graph: Graph,
  capacities: Capacities,
  options: SearchOptions = {},
): SearchResult & { readonly loads: Float64Array } {
  checkGraph(graph);
  checkOptions(capacities, ['sources', 'capacity', 'demand']);
  checkOptions(options, ['effort', 'onProgress']);
  const { capacity, demand = new Float64Array(graph.nodeCount).fill(1) } = capacities;
  if (!capacities.sources?.length || demand.length !== graph.nodeCount)
    throw new SpanwiseError('invalid-argument', 'Give at least one source, and a demand for each node.', capacities);
  checkIndexes('Source', capacities.sources, graph.nodeCount);
  checkWeight('The capacity', capacity);
  const sources = whereSet(flagsAt(graph.nodeCount, capacities.sources));
  const amounts = Float64Array.from(demand, (amount, node) => {
    checkWeight(`The demand of node ${node}`, amount);
    return amount;
  });
  for (const source of sources) amounts[source] = 0;
  const nameOf = (node: number) => `node ${node}`;
  const problem = {
    ...inTicks(amounts, [capacity], nameOf),
    rates: [1],
    feeders: Infinity,
    isRadial: false,
    sources,
    terminals: [],
    changes: NO_CHANGES,
  };
  const formulation = formulateOnEdges(graph, problem, nameOf);
  checkFeasibility(formulation, nameOf);
  const incumbent = solve(new CapacitatedSolver(formulation), options);
  const { edges, cost, load } = incumbent.solution;
  return { edges: Int32Array.from(edges), loads: load, cost, ...proofOf(incumbent, cost), cutOff: formulation.cutOff };
}
