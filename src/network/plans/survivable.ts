import { binarySearch, flagsAt, gatherWeights, identity, whereSet } from '../../core/base/arrays.js';
import { changedEdges, weightsAfter } from '../../core/base/changes.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { ExactSum, exactCost, sumOf } from '../../core/base/exact.js';
import { areIntegers, endsOf, NONE } from '../../core/base/graph.js';
import { partsOf, splitOff } from '../../core/base/parts.js';
import { mapSolver } from '../../core/search/solver.js';
import { bridgesOf, withMerged, withoutLooseEdges } from '../../core/survivable/bridges.js';
import { reduceSurvivable } from '../../core/survivable/reductions.js';
import { SurvivableSolver } from '../../core/survivable/solver.js';
import { counted } from '../../text/phrases.js';
import { checkSwitch } from '../arguments.js';
import { faultOf, plainDesign, unservedFaults } from './faults.js';
import type { Design, PlanKind } from './kind.js';
import { offeredEdges } from './offered.js';

export interface SurviveOptions {
  /** The plan stays joined after the loss of any one edge, wherever the network offers a second way. */
  readonly survive?: boolean;
}

/** Plans that survive the failure of an edge. */
export const survivable: PlanKind<SurviveOptions> = {
  options: ['survive'],
  repairShare: 1 / 14,
  isAsked: ({ survive }) => survive !== undefined,
  model({ survive }, question) {
    const { network, edges, sources, terminals } = question;
    checkSwitch('survive', survive);
    if (terminals?.length === 0)
      throw new SpanwiseError('invalid-argument', 'There are no terminals. Name at least one.', []);
    const wanted = terminals ?? identity(network.nodes.count).filter((node) => !edges.isBend(node));
    const offeredUnder = offeredEdges(edges, wanted, sources);
    return (changes) => {
      const offered = offeredUnder(changes);
      const { required } = offered.changes;
      const graph = { ...offered.graph, weight: weightsAfter(offered.graph.weight, offered.changes) };
      const needed = whereSet(flagsAt(graph.nodeCount, wanted, endsOf(graph, required)));
      const [parts, before] = [partsOf(graph, sources), partsOf(offered.graph, sources)];
      const cutOff = splitOff(
        needed,
        parts,
        (node) => (terminals || sources.length > 0 ? 0 : before.find(node)),
        sources,
      );
      const isWanted = flagsAt(graph.nodeCount, needed);
      // Nothing is built where no source reaches. All sources stand in the first.
      for (const node of sources.length > 0 ? [...cutOff, ...sources] : []) isWanted[node] = +(node === sources[0]);
      const merged = withMerged({ ...graph, weight: graph.weight.slice() }, sources);
      for (const edge of required) (merged.weight as Float64Array)[edge] = 0;
      const instance = reduceSurvivable(merged, isWanted);
      const requiredCost = sumOf(gatherWeights(graph.weight, required));
      const exposed = Array.from(instance.exposed, offered.keyOf);
      const designOf = (found: Int32Array): Design => {
        const built = whereSet(flagsAt(graph.from.length, withoutLooseEdges(merged, isWanted, found), required));
        const prices = gatherWeights(graph.weight, built);
        return {
          cost: exactCost(new ExactSum(prices).value, areIntegers(prices)),
          edges: Float64Array.from(built, offered.keyOf),
          exposed,
        };
      };
      return {
        cutOff,
        components: new Set([...needed, ...sources].map((node) => parts.find(node))).size,
        maxRate: 1,
        exposedCount: exposed.length,
        solver(start) {
          const kept = start && {
            edges: [...Array.from(start.edges, offered.edgeOf).filter((edge) => edge !== NONE), ...required],
          };
          const solver = new SurvivableSolver(
            { ...instance, fixedCost: instance.fixedCost + requiredCost },
            kept,
            endsOf(merged, changedEdges(offered.changes)),
          );
          return mapSolver(solver, designOf, offered.bound);
        },
        check(own) {
          const { separates } = bridgesOf(withMerged(own.graph, sources), isWanted);
          const weak = Array.from(whereSet(separates)).filter(
            (place) => binarySearch(exposed, own.keys[place]) === NONE,
          );
          return {
            design: { ...plainDesign(own), exposed },
            faults: [
              ...unservedFaults(
                own,
                needed.filter((node) => isWanted[node]),
                sources,
                parts,
              ),
              ...faultOf(
                'exposed',
                `depends on ${counted(weak.length, 'edge')} whose loss would split it, though a second way exists`,
                weak,
              ),
            ],
          };
        },
      };
    };
  },
};
