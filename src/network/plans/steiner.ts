import { binarySearch, flagsAt, whereSet } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { endsOf, NONE } from '../../core/base/graph.js';
import { partsOf } from '../../core/base/parts.js';
import { mapSolver } from '../../core/search/solver.js';
import { ContractedProblem } from '../../core/steiner/problem.js';
import { SteinerSolver } from '../../core/steiner/solver.js';
import { plainDesign, treeFaults } from './faults.js';
import type { PlanKind } from './kind.js';
import { offeredEdges } from './offered.js';

/** Plans that join only some nodes. */
export const steiner: PlanKind = {
  options: [],
  repairShare: 1 / 30,
  isAsked: (_, { terminals }) => terminals !== undefined,
  model(_, { edges, sources, terminals = new Int32Array(0) }) {
    if (terminals.length === 0)
      throw new SpanwiseError('invalid-argument', 'There are no terminals. Name at least one.', []);
    const offeredUnder = offeredEdges(edges, terminals, sources);
    return (given) => {
      const { graph, changes, keyOf, edgeOf, bound } = offeredUnder(given);
      const contracted = new ContractedProblem({ graph, terminals, sources, changes });
      const { cutOff, components } = contracted;
      const redundant = contracted.redundant.map(keyOf);
      return {
        cutOff,
        components,
        maxRate: 1,
        solver: (start) =>
          mapSolver(
            new SteinerSolver(
              contracted,
              start && { edges: Int32Array.from(start.edges, edgeOf).filter((edge) => edge !== NONE) },
            ),
            (found) => ({ cost: found.cost, edges: Float64Array.from(found.edges, keyOf), redundant }),
            bound,
          ),
        check(own) {
          const needed = whereSet(flagsAt(graph.nodeCount, terminals, endsOf(graph, changes.required)));
          const served = sources.length > 0 ? needed.filter((node) => binarySearch(cutOff, node) === NONE) : needed;
          return {
            design: plainDesign(own),
            faults: treeFaults(own, served, sources, given, partsOf(contracted.graph, sources)),
          };
        },
      };
    };
  },
};
