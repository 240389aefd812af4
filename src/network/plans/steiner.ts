import { binarySearch } from '../../core/base/arrays.js';
import { changedEdges, rekeyed, totalDiscount } from '../../core/base/changes.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { graphOfPairs } from '../../core/points/candidates.js';
import { pairKeys } from '../../core/points/point-forest.js';
import { mapSolver } from '../../core/search/solver.js';
import { steinerCandidates } from '../../core/steiner/points.js';
import type { SteinerProblem } from '../../core/steiner/problem.js';
import { ContractedProblem } from '../../core/steiner/problem.js';
import { SteinerSolver } from '../../core/steiner/solver.js';
import type { PlanKind, PlanProblem } from './kind.js';

/** Plans that join only some nodes. */
export const steiner: PlanKind = {
  options: [],
  repairShare: 1 / 30,
  isAsked: (_, { terminals }) => terminals !== undefined,
  model(_, { edges, sources, terminals = new Int32Array(0) }) {
    if (terminals.length === 0)
      throw new SpanwiseError('invalid-argument', 'There are no terminals. Name at least one.', []);
    const { space } = edges;
    if (!space) return (changes) => problemOn({ graph: edges.graph(), terminals, sources, changes }, (edge) => edge);
    const candidates = steinerCandidates(space, terminals, sources);
    return (changes) => {
      const graph = graphOfPairs(space, [...candidates.keys, ...changedEdges(changes)]);
      const keys = pairKeys(graph);
      const edgeOf = (key: number) => binarySearch(keys, key);
      const discount = totalDiscount(changes, (key) => edges.link(key).weight);
      const bound = candidates.bound === undefined ? undefined : Math.max(candidates.bound - discount, 0);
      return problemOn({ graph, terminals, sources, changes: rekeyed(changes, edgeOf) }, edgeOf, keys, bound);
    };
  },
};

/** Between points, `keys` has the key of each of the problem's edges. */
function problemOn(
  problem: SteinerProblem,
  edgeOf: (key: number) => number,
  keys?: Float64Array,
  bound?: number,
): PlanProblem {
  const contracted = new ContractedProblem(problem);
  const keyOf = (edge: number) => keys?.[edge] ?? edge;
  const redundant = contracted.redundant.map(keyOf);
  return {
    cutOff: contracted.cutOff,
    components: contracted.components,
    maxRate: 1,
    solver: (start) =>
      mapSolver(
        new SteinerSolver(contracted, start && { edges: Int32Array.from(start.edges, edgeOf) }),
        ({ edges, cost }) => ({ cost, edges: Float64Array.from(edges, keyOf), redundant }),
        bound,
      ),
  };
}
