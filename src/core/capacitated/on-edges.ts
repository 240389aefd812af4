// A capacitated problem in which only a graph's own edges may be built.

import { binarySearch, flagsAt, gatherIds, gatherWeights, identity, placesIn } from '../base/arrays.js';
import { changedEdges, weightsAfter } from '../base/changes.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Graph } from '../base/graph.js';
import { endsOf, NONE } from '../base/graph.js';
import type { SteinerProblem } from '../steiner/problem.js';
import { ContractedProblem } from '../steiner/problem.js';
import { SteinerSolver } from '../steiner/solver.js';
import { balancedForest } from './construction.js';
import { infeasible } from './feasibility.js';
import type { Formulation } from './instance.js';
import { loadsOf, relaxationOf } from './instance.js';
import { CAPACITATED_PARAMETERS } from './parameters.js';
import type { CapacitatedProblem } from './problem.js';
import { simpleBound } from './simple-bound.js';

export function formulateOnEdges(
  graph: Graph,
  problem: CapacitatedProblem,
  nameOf: (node: number) => string,
  parameters = CAPACITATED_PARAMETERS,
): Formulation {
  const { nodeCount, from, to } = graph;
  const { sources, changes } = problem;
  const weight = weightsAfter(graph.weight, changes);
  const isSource = flagsAt(nodeCount, sources);
  const open = identity(from.length).filter(
    (edge) => weight[edge] < Infinity && from[edge] !== to[edge] && !(isSource[from[edge]] && isSource[to[edge]]),
  );
  const parts = new DisjointSets(nodeCount);
  for (const source of sources) parts.join(sources[0], source);
  for (const edge of open) parts.join(from[edge], to[edge]);
  const isFed = (node: number) => parts.find(node) === parts.find(sources[0]);
  const sites = identity(nodeCount).filter((node) => isFed(node) && !isSource[node]);
  const nodes = Int32Array.from([...sites, ...sources]);
  const local = placesIn(nodes, nodeCount);
  const keys = open.filter((edge) => isFed(from[edge]));
  const stray = changes.required.find((edge) => binarySearch(keys, edge) === NONE);
  if (stray !== undefined)
    throw infeasible(`the required edge at ${nameOf(from[stray])} is a loop, joins two sources, or can reach none`);
  const isNeeded = flagsAt(nodeCount, problem.terminals, endsOf(graph, changes.required));
  const isServed = (node: number) => !isSource[node] && (problem.demand[node] > 0 || isNeeded[node] === 1);
  const { amountOf, ...loads } = loadsOf(problem, sites, isNeeded);
  const [lower, higher] = [Math.min, Math.max].map((pick) =>
    keys.map((edge) => pick(local[from[edge]], local[to[edge]])),
  );
  const instance = {
    ...loads,
    graph: { nodeCount: nodes.length, from: lower, to: higher, weight: gatherWeights(weight, keys) },
    isRequired: flagsAt(
      keys.length,
      changes.required.map((edge) => binarySearch(keys, edge)),
    ),
    counter: { work: 0 },
  };
  const relaxation = relaxationOf(instance);
  const served = sites.filter(isServed);
  // With junctions that need no cable, the tree that joins just the sites is the better start.
  const steiner =
    served.length > 0 && served.length < sites.length
      ? briefSteinerSearch({ graph, terminals: served, sources, changes }, parameters.budget.steinerShare)
      : undefined;
  return {
    instance,
    relaxation,
    nodes,
    keys,
    prices: new Map(),
    changedSites: [...gatherIds(local, endsOf(graph, changedEdges(changes)))].filter(
      (site) => site !== NONE && site < sites.length,
    ),
    cutOff: identity(nodeCount).filter((node) => isServed(node) && !isFed(node)),
    bound: Math.max(sites.length > 0 ? simpleBound(relaxation) : 0, (steiner?.bound ?? 0) * problem.rates[0]),
    conflicts: () => undefined,
    *starts() {
      yield steiner?.solution().edges ?? [];
      yield gatherIds(keys, balancedForest(instance));
    },
    amountOf,
  };
}

function briefSteinerSearch(problem: SteinerProblem, share: number): SteinerSolver {
  const solver = new SteinerSolver(new ContractedProblem(problem));
  for (const _ of solver.run()) if (solver.work > share * solver.budget) break;
  return solver;
}
