import { flagsAt, whereSet } from '../../core/base/arrays.js';
import { changedEdges } from '../../core/base/changes.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { sumOf } from '../../core/base/exact.js';
import { endsOf } from '../../core/base/graph.js';
import { infeasible } from '../../core/capacitated/feasibility.js';
import type { WarmStart } from '../../core/search/solver.js';
import { mapSolver } from '../../core/search/solver.js';
import { PrizeSolver } from '../../core/streets/prize-collecting.js';
import type { StreetInstance } from '../../core/streets/reductions.js';
import { nodesNear, reduced } from '../../core/streets/reductions.js';
import { StreetSolver } from '../../core/streets/solver.js';
import { counted, quote } from '../../text/phrases.js';
import type { CableOptions } from './cable-options.js';
import { cableFaults, treeFaults } from './faults.js';
import type { OwnPlan, PlanKind } from './kind.js';
import type { StreetOptions } from './street-model.js';
import { streetDesign, streetModel } from './street-model.js';

/** Plans along streets: digging, cables, reach and prizes. */
export const streets: PlanKind<StreetOptions & Pick<CableOptions, 'radial'>> = {
  options: ['dig', 'share', 'reach', 'prize', 'capacity', 'demand', 'cables', 'feeders'],
  repairShare: 1 / 25,
  isAsked(rules, { network: { edges, isPoints }, terminals, isPriced }) {
    if ([rules.dig, rules.share, rules.reach, rules.prize].some((rule) => rule !== undefined)) return true;
    // Where every node is a site, moving sites between feeders does better than rejoining paths.
    const isAlongStreets =
      edges.spurCount > 0 ||
      isPriced ||
      (rules.cables !== undefined && (terminals !== undefined || edges.lengths() !== undefined));
    return !isPoints && !rules.radial && (rules.capacity ?? rules.cables) !== undefined && isAlongStreets;
  },
  model(rules, question) {
    const model = streetModel(rules, question);
    const nameOf = (node: number) => quote(question.network.nodes.uniqueName(node));
    return (changes) => {
      const { problem, isServable, cutOff } = model.under(changes);
      const { graph, sources, tariff } = problem;
      const check = (own: OwnPlan) => {
        const priced = model.under({ ...changes, forbidden: [] }).problem;
        // With no source, all that the plan has must be one tree.
        const wanted = whereSet(
          flagsAt(graph.nodeCount, whereSet(problem.isTerminal), sources.length > 0 ? [] : endsOf(graph, own.keys)),
        );
        return {
          design: streetDesign(model, priced, own.keys),
          faults: [
            ...cableFaults(
              {
                ...priced,
                isTerminal: question.terminals ? flagsAt(graph.nodeCount, question.terminals) : priced.isTerminal,
              },
              own.keys,
              model.scale,
            ),
            ...treeFaults(own, wanted, sources, changes),
          ],
        };
      };
      const common = { cutOff, components: 1 + cutOff.length, maxRate: model.maxRate, check };
      if (model.isPrizesAlone) {
        const solver = (start?: WarmStart) =>
          mapSolver(new PrizeSolver(problem, start), ({ edges, root }) => streetDesign(model, problem, edges, root));
        return { ...common, solver };
      }
      const ends = (edge: number) => `the edge between ${nameOf(graph.from[edge])} and ${nameOf(graph.to[edge])}`;
      const sets = new DisjointSets(graph.nodeCount);
      for (const source of sources) sets.join(sources[0], source);
      const stray = changes.required.find(
        (edge) =>
          !isServable[graph.from[edge]] || !isServable[graph.to[edge]] || !sets.join(graph.from[edge], graph.to[edge]),
      );
      if (stray !== undefined)
        throw infeasible(
          `${ends(stray)} is required, but closes a ring, joins two sources or is out of reach. Drop it`,
        );
      const overloaded = (edge: number, load: number) =>
        infeasible(
          `${ends(edge)} must carry ${load / model.scale}, and no cable carries more than ${tariff.capacity / model.scale}. Add a larger cable, or --share`,
        );
      const instance = reduced(problem, isServable, overloaded);
      checkSupply(instance, model.scale);
      const solver = (start?: WarmStart) =>
        mapSolver(
          new StreetSolver(instance, start, start && nodesNear(problem, instance, changedEdges(changes))),
          (edges) => streetDesign(model, problem, edges),
        );
      return { ...common, solver };
    };
  },
};

/** The ways out of the sources must carry all that has to be served. */
function checkSupply(
  { sources, lists: { start, neighbour, edge }, isBare, feeders, tariff, demand, isTerminal }: StreetInstance,
  scale: number,
): void {
  const waysOut = (node: number, less: number) => Math.min(start[node + 1] - start[node] - less, feeders[node]);
  const count = sources.reduce(
    (sum, source) =>
      sum +
      (start[source + 1] > start[source] && isBare[edge[start[source]]]
        ? waysOut(neighbour[start[source]], 1)
        : waysOut(source, 0)),
    0,
  );
  const total = sumOf(demand.map((amount, node) => amount * isTerminal[node]));
  if (count * tariff.capacity < total)
    throw infeasible(
      `${counted(count, 'feeder')} of ${tariff.capacity / scale} cannot carry ${total / scale}. Add a larger cable, --share, a source or more feeders`,
    );
}
