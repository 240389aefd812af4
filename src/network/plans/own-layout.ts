import { gatherIds, identity } from '../../core/base/arrays.js';
import { degreesOf, NONE, otherEnd } from '../../core/base/graph.js';
import type { CapacitatedProblem, CapacitatedSolution } from '../../core/capacitated/problem.js';
import { cableTypeFor } from '../../core/capacitated/problem.js';
import { evaluate } from '../../core/streets/problem.js';
import { Tariff } from '../../core/streets/tariff.js';
import { counted } from '../../text/phrases.js';
import { cableFaults, faultOf } from './faults.js';
import type { OwnFault, OwnPlan } from './kind.js';

/** Hangs a plan of the user's own from its sources, and gives each edge the cable for its load. Bends stay in the network's coordinates. */
export function checkLayout(
  own: OwnPlan,
  problem: CapacitatedProblem,
  isSite: Uint8Array,
): { solution: CapacitatedSolution; faults: OwnFault[] } {
  const { graph, keys } = own;
  const { sources, demand, feeders, scale, isRadial } = problem;
  const asStreets = {
    graph: { ...graph, weight: new Float64Array(keys.length) },
    length: graph.weight,
    required: [],
    sources,
    demand,
    prize: new Float64Array(graph.nodeCount),
    isTerminal: isSite,
    tariff: new Tariff({ ...problem, isShared: false }, 0),
    isShared: false,
    reach: Infinity,
    feeders,
    sourceSpurs: [],
  };
  const places = identity(keys.length);
  const { order, up, load, cabling } = evaluate(asStreets, places);
  const to = places.map((place) => (up[graph.from[place]] === place ? graph.from : graph.to)[place]);
  const from = places.map((place) => otherEnd(graph, place, to[place]));
  const loads = Float64Array.from(places, (place) => (up[to[place]] === place ? load[to[place]] : 0));
  const gate = new Int32Array(graph.nodeCount).fill(NONE);
  for (const node of order)
    if (up[node] !== NONE) gate[node] = gate[from[up[node]]] === NONE ? node : gate[from[up[node]]];
  const degree = degreesOf(graph);
  const forks = identity(graph.nodeCount).filter((node) => isRadial && degree[node] > 2 && !sources.includes(node));
  return {
    solution: {
      cost: cabling,
      edges: keys,
      from,
      to,
      length: graph.weight,
      load: loads.map((ticks) => ticks / scale),
      cableType: places.map((place) => cableTypeFor(problem, loads[place])),
      gate: gatherIds(gate, to),
      bends: own.bends.map((some, place) => (from[place] === graph.from[place] ? some : some.toReversed())),
    },
    faults: [
      ...cableFaults(asStreets, places, scale),
      ...faultOf('feeders', `branches at ${counted(forks.length, 'site')}, which --radial does not allow`, [], forks),
    ],
  };
}
