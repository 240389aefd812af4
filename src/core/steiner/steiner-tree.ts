import { NO_CHANGES } from '../base/changes.js';
import { checkIndexes, checkOptions } from '../base/checks.js';
import type { Graph } from '../base/graph.js';
import { checkGraph } from '../base/graph.js';
import type { SearchOptions } from '../search/effort.js';
import { solve } from '../search/effort.js';
import type { SearchResult } from '../search/result.js';
import { proofOf } from '../search/result.js';
import { ContractedProblem } from './problem.js';
import { SteinerSolver } from './solver.js';

/**
 * The cheapest tree found that joins the terminals, through any other nodes. The problem is NP-hard, so this is a seeded
 * search of a few seconds at most for graphs of 100,000 edges, which ends early with a proof.
 */
export function steinerTree(graph: Graph, terminals: ArrayLike<number>, options: SearchOptions = {}): SearchResult {
  checkGraph(graph);
  checkIndexes('Terminal', terminals, graph.nodeCount);
  checkOptions(options, ['effort', 'onProgress']);
  const problem = new ContractedProblem({ graph, terminals, sources: [], changes: NO_CHANGES });
  const incumbent = solve(new SteinerSolver(problem), options);
  return { ...incumbent.solution, ...proofOf(incumbent, incumbent.solution.cost), cutOff: problem.cutOff };
}
