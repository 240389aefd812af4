import { flagsAt, gatherIds, identity, placesIn, whereSet } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { ExactSum } from '../../core/base/exact.js';
import { degreesOf, NONE } from '../../core/base/graph.js';
import { formulateBetweenPoints } from '../../core/capacitated/between-points.js';
import type { CapacitatedProblem } from '../../core/capacitated/problem.js';
import { cableTypeFor, capacityOf } from '../../core/capacitated/problem.js';
import { endsOfPairs, pairKey } from '../../core/points/point-forest.js';
import { checkRings } from '../../core/rings/feasibility.js';
import { runsOf, worstLoads } from '../../core/rings/instance.js';
import type { RingCable } from '../../core/rings/solver.js';
import { RingSolver } from '../../core/rings/solver.js';
import type { WarmStart } from '../../core/search/solver.js';
import { mapSolver } from '../../core/search/solver.js';
import { bridgesOf, withMerged } from '../../core/survivable/bridges.js';
import { counted, quote } from '../../text/phrases.js';
import { checkSwitch } from '../arguments.js';
import type { NetworkView } from '../view.js';
import type { MappedArea } from './area.js';
import { borderNotices } from './area.js';
import type { CableOptions, CableSpec } from './cable-options.js';
import { CABLE_OPTIONS } from './cable-options.js';
import { layoutDesign, pointSets, sitesAndCables } from './capacitated.js';
import { faultOf, layoutFaults, unservedFaults } from './faults.js';
import type { Design, OwnFault, OwnPlan, PlanKind } from './kind.js';
import type { SurviveOptions } from './survivable.js';

/** Rings between points: each leaves a source and returns to it, so that either end can feed it. */
export const rings: PlanKind<SurviveOptions & CableOptions> = {
  options: ['survive', 'capacity', 'demand', 'cables', 'feeders', 'obstacles', 'clearance'],
  repairShare: 1 / 10,
  notices: borderNotices,
  isAsked: (rules) => rules.survive !== undefined && CABLE_OPTIONS.some((name) => rules[name] !== undefined),
  model({ survive, ...rules }, question) {
    const { network, edges, sources, terminals } = question;
    const { space } = edges;
    checkSwitch('survive', survive);
    if (!space)
      throw new SpanwiseError(
        'invalid-argument',
        `--survive with --${Object.keys(rules)[0]} makes rings, which are for points, and this file has edges. Drop one of the two.`,
      );
    const { spec, isSite } = sitesAndCables(rules, question);
    const pointsFor = pointSets(network, space, spec, isSite, sources);
    return (changes) => {
      const problem = { ...spec.rules, sources, terminals: terminals ?? whereSet(isSite), changes };
      const points = pointsFor(changes);
      const formulation = formulateBetweenPoints(points, problem);
      checkRings(formulation, (node) => quote(network.nodes.uniqueName(node)));
      const { nodes, instance, amountOf, changedSites } = formulation;
      const local = placesIn(nodes, space.count);
      const startOf = ({ edges: keys, moved }: WarmStart) => ({
        edges: Array.from(keys, (key) => [...gatherIds(local, endsOfPairs([key], space.count))]).filter(
          (ends) => !ends.includes(NONE),
        ),
        changedSites: [
          ...changedSites,
          ...gatherIds(local, moved ?? []).filter((site) => site !== NONE && site < instance.siteCount),
        ],
        needsBound: moved !== undefined,
      });
      const inNetwork = (cable: RingCable) => ({
        ...cable,
        from: nodes[cable.from],
        to: nodes[cable.to],
        gate: nodes[cable.gate],
        type: cableTypeFor(instance, cable.load),
        load: amountOf(cable.load),
      });
      return {
        cutOff: formulation.cutOff,
        components: 1,
        maxRate: 2 * Math.max(...problem.rates),
        exposedCount: 0,
        solver: (start) =>
          mapSolver(new RingSolver(formulation, start && startOf(start)), (cables) =>
            ringDesign(cables.map(inNetwork), spec, network, points.area),
          ),
        check(own) {
          const { cables, faults } = checkOwnRings(own, problem, whereSet(isSite), points.area);
          return {
            design: ringDesign(cables, spec, network, points.area),
            faults: [...faults, ...layoutFaults(own, points.router, points.area)],
          };
        },
      };
    };
  },
};

type SizedCable = RingCable & { readonly type: number };

function ringDesign(given: readonly SizedCable[], spec: CableSpec, network: NetworkView, area: MappedArea): Design {
  const keyOf = ({ from, to }: RingCable) => pairKey(from, to, network.nodes.count);
  const cables = given.toSorted((a, b) => keyOf(a) - keyOf(b));
  const ints = (name: 'from' | 'to' | 'gate' | 'type') => Int32Array.from(cables, (cable) => cable[name]);
  const floats = (name: 'length' | 'load') => Float64Array.from(cables, (cable) => cable[name]);
  const cost = new ExactSum(cables.map(({ length, type }) => length * spec.rules.rates[type])).value;
  const solution = {
    cost,
    edges: Float64Array.from(cables, keyOf),
    from: ints('from'),
    to: ints('to'),
    gate: ints('gate'),
    cableType: ints('type'),
    length: floats('length'),
    load: floats('load'),
    bends: cables.map(({ bends }) => bends),
  };
  const design = layoutDesign(solution, spec, network, area);
  return { ...design, exposed: [], details: (place) => ({ ...design.details?.(place), ring: cables[place].ring + 1 }) };
}

/** A run that is no ring is priced as if each of its cables carried all of it. */
function checkOwnRings(
  own: OwnPlan,
  problem: CapacitatedProblem,
  sites: Int32Array,
  area: MappedArea,
): { cables: SizedCable[]; faults: OwnFault[] } {
  const { graph, bends } = own;
  const { sources, demand, feeders, scale } = problem;
  const isSource = (node: number) => sources.includes(node);
  const runs = runsOf(
    Array.from(graph.from, (from, place) => [from, graph.to[place]]),
    isSource,
  );
  const cables: SizedCable[] = [];
  for (const [ring, { nodes, places }] of runs.entries()) {
    const loads = worstLoads(
      demand,
      nodes.filter((node) => !isSource(node)),
    );
    for (const [i, place] of places.entries()) {
      const load = isSource(nodes[0]) && nodes[0] === nodes.at(-1) ? loads[i] : loads[0];
      const way = (nodes[i] === graph.from[place] ? bends[place] : bends[place].toReversed()).map(area.toPlane);
      cables[place] = {
        from: nodes[i],
        to: nodes[i + 1],
        ring,
        gate: nodes[1],
        load: load / scale,
        type: cableTypeFor(problem, load),
        length: graph.weight[place],
        bends: way,
      };
    }
  }
  const [degree, capacity] = [degreesOf(graph), capacityOf(problem) / scale];
  const weak = whereSet(
    bridgesOf(withMerged(graph, sources), flagsAt(graph.nodeCount, sites, sources.subarray(0, 1))).isBridge,
  );
  const overloaded = identity(cables.length).filter((place) => cables[place].load > capacity);
  const forks = identity(graph.nodeCount).filter((node) => degree[node] > (isSource(node) ? feeders : 2));
  const chains = runs.filter(
    ({ nodes }) => isSource(nodes[0]) && isSource(nodes[nodes.length - 1]) && nodes[0] !== nodes.at(-1),
  );
  return {
    cables,
    faults: [
      ...unservedFaults(own, sites, sources),
      ...faultOf('exposed', `has ${counted(weak.length, 'cable')} in no ring`, weak),
      ...faultOf(
        'overload',
        `puts more than ${capacity} on ${counted(overloaded.length, 'cable')} after a cut`,
        overloaded,
      ),
      ...faultOf('feeders', `has too many cables at ${counted(forks.length, 'node')}`, [], forks),
      ...chains.flatMap(({ places }) =>
        faultOf('cycle', 'has a ring that ends at another source than it left', places),
      ),
    ],
  };
}
