import { flagsAt, identity, whereSet } from '../../core/base/arrays.js';
import type { EdgeChanges } from '../../core/base/changes.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { ExactSum } from '../../core/base/exact.js';
import type { PointSet } from '../../core/capacitated/between-points.js';
import { formulateBetweenPoints } from '../../core/capacitated/between-points.js';
import { CableRouter } from '../../core/capacitated/cable-router.js';
import { candidateKeys } from '../../core/capacitated/candidates.js';
import { checkFeasibility } from '../../core/capacitated/feasibility.js';
import { formulateOnEdges } from '../../core/capacitated/on-edges.js';
import type { CapacitatedSolution } from '../../core/capacitated/problem.js';
import { CapacitatedSolver } from '../../core/capacitated/solver.js';
import type { MetricSpace } from '../../core/points/kd-tree.js';
import { endsOfPairs } from '../../core/points/point-forest.js';
import { mapSolver } from '../../core/search/solver.js';
import { grouped, quote } from '../../text/phrases.js';
import type { NetworkView } from '../view.js';
import type { MappedArea } from './area.js';
import { areaOf, borderNotices } from './area.js';
import type { Cable, CableOptions, CableSpec } from './cable-options.js';
import { CABLE_OPTIONS, cableSpec } from './cable-options.js';
import { layoutFaults, treeFaults } from './faults.js';
import type { Design, PlanKind, PlanQuestion } from './kind.js';
import { checkLayout } from './own-layout.js';
import type { Material } from './solution.js';
import { allSites } from './street-model.js';

const MAX_POINTS = 10_000;

/** Plans whose cables have capacities. */
export const capacitated: PlanKind<CableOptions> = {
  options: CABLE_OPTIONS,
  repairShare: 1 / 14,
  isAsked: (rules) => CABLE_OPTIONS.some((name) => rules[name] !== undefined),
  notices: borderNotices,
  model(rules, question) {
    const { network, edges, sources, terminals } = question;
    const nameOf = (node: number) => quote(network.nodes.uniqueName(node));
    if (rules.cables && network.edges.lengths())
      throw new SpanwiseError(
        'invalid-argument',
        '--radial does not go with a weight that is money. Name the lengths with --weight.',
      );
    const { spec, isSite } = sitesAndCables(rules, question);
    const pointsFor = edges.space && pointSets(network, edges.space, spec, isSite, sources);
    return (changes) => {
      const problem = { ...spec.rules, sources, terminals: terminals ?? [], changes };
      const points = pointsFor?.(changes);
      const formulation = points
        ? formulateBetweenPoints(points, problem)
        : formulateOnEdges(edges.graph(), problem, nameOf);
      checkFeasibility(formulation, nameOf);
      return {
        cutOff: formulation.cutOff,
        components: 1 + formulation.cutOff.length,
        maxRate: Math.max(...problem.rates),
        solver: (start) =>
          mapSolver(new CapacitatedSolver(formulation, start), (found) =>
            layoutDesign(found, spec, network, points?.area),
          ),
        check(own) {
          const wanted = whereSet(isSite).filter((node) => !formulation.cutOff.includes(node));
          const { solution, faults } = checkLayout(own, problem, isSite);
          return {
            design: layoutDesign(
              {
                ...solution,
                bends: solution.bends.map((some) => some.map((point) => points?.area.toPlane(point) ?? point)),
              },
              spec,
              network,
              points?.area,
            ),
            faults: [
              ...faults,
              ...(points ? layoutFaults(own, points.router, points.area) : []),
              ...treeFaults(own, wanted, sources, changes),
            ],
          };
        },
      };
    };
  },
};

export function sitesAndCables(rules: CableOptions, question: PlanQuestion): { spec: CableSpec; isSite: Uint8Array } {
  const { network, sources, terminals } = question;
  const isSite = terminals ? flagsAt(network.nodes.count, terminals) : allSites(question);
  for (const source of sources) isSite[source] = 0;
  return { spec: cableSpec(rules, network, isSite, sources), isSite };
}

/** The ends of a required edge are sites too, so a what-if may need a set of its own. */
export function pointSets(
  network: NetworkView,
  space: MetricSpace,
  spec: CableSpec,
  isSite: Uint8Array,
  sources: Int32Array,
): (changes: EdgeChanges) => PointSet & { readonly area: MappedArea } {
  if (space.count > MAX_POINTS)
    throw new SpanwiseError(
      'too-large',
      `Cables are laid between at most ${grouped(MAX_POINTS)} points. Plan the parts one by one.`,
      space.count,
    );
  const setWith = (further: number[]) => {
    const nodes = Int32Array.from([...whereSet(isSite), ...new Set(further), ...sources]);
    const area = areaOf(
      network,
      space,
      Int32Array.from(new Set([...nodes, ...identity(space.count)])),
      nodes.length,
      spec,
    );
    const candidates = candidateKeys(area, nodes.length - sources.length, nodes.length);
    return { space, nodes, area, router: new CableRouter(area), candidates };
  };
  const usual = setWith([]);
  return ({ required }) => {
    const further = endsOfPairs(required, space.count).filter((node) => !isSite[node] && !sources.includes(node));
    return further.length > 0 ? setWith(further) : usual;
  };
}

export function materialsOf(cables: readonly Cable[], cableType: Int32Array, lengths: Float64Array): Material[] {
  const all = cables.map(({ name, cost }, type) => {
    const length = new ExactSum(lengths.filter((_, edge) => cableType[edge] === type)).value;
    return { name, length, cost: length * cost };
  });
  return all.filter(({ length }) => length > 0);
}

export function layoutDesign(
  { cost, edges, from, to, length, load, cableType, gate, bends }: CapacitatedSolution,
  { cables, obstacles }: CableSpec,
  { nodes }: NetworkView,
  area: MappedArea | undefined,
): Design {
  const feeders = Array.from(identity(edges.length).filter((i) => to[i] === gate[i]));
  return {
    cost,
    edges,
    bill: {
      cost,
      digging: cables ? 0 : cost,
      cabling: cables ? cost : 0,
      materials: materialsOf(cables ?? [], cableType, length),
      isMoney: cables !== undefined,
    },
    layout: {
      gates: Array.from(gate),
      feeders: feeders.map((i) => ({ from: from[i], to: to[i], weight: length[i], load: load[i] })),
      cables,
      obstacles,
    },
    details: (i) => ({
      ...(area && { from: nodes.id(from[i]), to: nodes.id(to[i]), weight: length[i] }),
      load: load[i],
      ...(cables && { cable: cables[cableType[i]].name }),
      ...(area && bends[i].length > 0 && { bends: bends[i].map(area.toMap) }),
    }),
  };
}
