// Plans whose cables have capacities.

import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import type { Graph, Link } from '../../core/base/graph.js';
import { NONE } from '../../core/base/graph.js';
import { Forest } from '../../core/cables/forest.js';
import type { CableLayout } from '../../core/cables/problem.js';
import { kindFor } from '../../core/cables/rules.js';
import { CableSearch } from '../../core/cables/search.js';
import type { Point } from '../../core/plane/segments.js';
import { pairKey } from '../../core/points/point-forest.js';
import { Scenario } from '../../core/spanning/scenario.js';
import { asList, toArray } from '../../lazy/list.js';
import type { Naming } from '../edges.js';
import type { Line } from '../geometry.js';
import type { CableOptions } from './cable-options.js';
import { cableSpec, impossible } from './cable-options.js';
import type { Farm, Posed } from './cable-problem.js';
import { farmOf, pose } from './cable-problem.js';
import type { EdgeList, Edits, Solution } from './solution.js';
import { compared, listsOf, totalDiscount } from './solution.js';
import type { Steps } from './steps.js';
import { KnownPlans, mapSteps, runSearch, whatIfWork } from './steps.js';

const WHAT_IF_SHARE = 1 / 8;

/** An edge that is built: its name as in `Posed`, and its nodes from the source outwards. */
interface Built extends Link {
  readonly name: number;
  readonly load: number;
  readonly kind: number;
  readonly bends: Line;
  /** The first site of its feeder. */
  readonly gate: number;
}

interface Found {
  readonly farm: Farm;
  readonly built: Built[];
  readonly cost: number;
  readonly bound: number;
  readonly work: number;
  readonly cutOff: Int32Array;
  readonly isStopped: boolean;
}

export class CablePlanner {
  readonly #known = new KnownPlans<Found>();

  /** `graph` has the whole stretches that `edits` speak of. */
  *plan(
    view: Farm['view'],
    edits: Edits,
    graph: Graph,
    terminals: Int32Array | undefined,
    options: CableOptions,
    effort: number,
  ): Steps<Solution> {
    const scenario = edits.wholes;
    const sources = Int32Array.from(new Set(Array.from(scenario.sources))).sort();
    if (sources.length === 0)
      throw new SpanwiseError('invalid-argument', 'A capacity needs sources, which the cables lead to. Name them.');
    const isServed = new Uint8Array(graph.nodeCount).map((_, node) => +(!terminals && !edits.stretches?.isBend[node]));
    for (const node of terminals ?? []) isServed[node] = 1;
    for (const source of sources) isServed[source] = 0;
    const spec = cableSpec(options, view, isServed);
    const key = JSON.stringify([
      effort,
      [...sources],
      [...spec.demand],
      isServed.join(''),
      spec.rules,
      spec.cables,
      spec.obstacles,
      spec.clearance,
    ]);
    const unchanged = Object.assign(new Scenario(graph), { sources });
    const start = () => search(farmOf(view, spec, sources, isServed), graph, unchanged, undefined, effort);
    const plain = { ...edits, pieces: new Scenario(edits.stretches ? view.edges.listed : graph), wholes: unchanged };
    const base = yield* this.#known.planFor(key, start, (found) => solutionOf(plain, found, found, terminals));

    const isBuilt = new Set(base.built.map(({ name }) => name));
    const uses = (edge: number) => isBuilt.has(nameOf(view, scenario, edge));
    const isHarmless =
      totalDiscount(scenario) === 0 &&
      !scenario.worsened().some(uses) &&
      [...scenario.required].every((edge) => uses(edge) && !scenario.prices.has(edge));
    if (isHarmless) return solutionOf(edits, base, base, terminals);
    return yield* mapSteps(search(base.farm, graph, scenario, base, effort), (found) =>
      solutionOf(edits, found, base, terminals),
    );
  }
}

function nameOf({ edges: { space } }: Naming, scenario: Scenario, edge: number): number {
  return space ? pairKey(scenario.link(edge).from, scenario.link(edge).to, space.count) : edge;
}

function* search(farm: Farm, graph: Graph, scenario: Scenario, base: Found | undefined, effort: number): Steps<Found> {
  const earlier = base?.built.map(({ name }) => name);
  const posed = pose(farm, graph, scenario, earlier ?? []);
  const { problem, nodes, names, cutOff } = posed;
  if (!problem.demand.some(Boolean) && !problem.isRequired.includes(1) && !(farm.field && problem.siteCount > 0))
    return { farm, built: [], cost: 0, bound: 0, work: 0, cutOff, isStopped: false };
  const edgeNamed = new Map(Array.from(names, (name, edge) => [name, edge]));
  const edges = (earlier ?? posed.first()).flatMap((name) => edgeNamed.get(name) ?? []);
  const touched = [...scenario.required, ...scenario.forbidden, ...scenario.prices.keys()].flatMap((edge) => [
    scenario.link(edge).from,
    scenario.link(edge).to,
  ]);
  const changed =
    base && touched.map((node) => nodes.indexOf(node)).filter((site) => site >= 0 && site < problem.siteCount);
  const inherited =
    base?.cutOff.length === cutOff.length ? base.bound - totalDiscount(scenario) * Math.max(...problem.rates) : 0;
  const searching = new CableSearch(problem, posed.relaxation, posed.prices, {
    edges,
    changed,
    bound: Math.max(posed.bound, inherited),
  });
  const limit = base
    ? whatIfWork(Math.max(base.work, searching.allowance * Math.min(effort, 1)), WHAT_IF_SHARE)
    : effort * searching.allowance;
  return yield* runSearch(searching, base?.isStopped ? 0 : limit, (isStopped) => {
    const { layout, bound, work } = searching;
    if (bound === Infinity)
      throw impossible(
        'every way to join the sites breaks a rule. Raise the capacity or the number of feeders, or allow more edges',
      );
    if (!layout)
      throw new SpanwiseError(
        'conflict',
        'No layout was found that keeps all the rules, though one may exist. Raise the effort, the capacity or the number of feeders.',
      );
    return {
      farm,
      built: builtOf(farm, posed, layout),
      cost: layout.cost,
      bound: Math.min(bound, layout.cost),
      work,
      cutOff,
      isStopped: isStopped || base?.isStopped === true,
    };
  });
}

function builtOf(
  { spec, field }: Farm,
  { problem, nodes, names }: Posed,
  { up, load, lengths, bends }: CableLayout,
): Built[] {
  const { parent, gate } = new Forest(problem, up);
  const sites = identity(problem.siteCount).filter((site) => load[site] > 0 || problem.isRequired[up[site]]);
  return Array.from(sites, (site) => ({
    name: names[up[site]],
    from: nodes[parent[site]],
    to: nodes[site],
    weight: lengths[site],
    load: load[site] / spec.ticks.scale,
    kind: kindFor(problem, load[site]),
    bends: bends[site].map((point) => field?.ground.toMap(point) as Point).reverse(),
    gate: nodes[gate[site]],
  })).sort((a, b) => a.name - b.name);
}

function solutionOf(edits: Edits, found: Found, base: Found, terminals: Int32Array | undefined): Solution {
  const { farm, cost, bound, cutOff, isStopped } = found;
  const { view, spec, sources } = farm;
  const { difference, luck } = compared(
    cost,
    base.cost,
    totalDiscount(edits.wholes) === 0 && cutOff.length === base.cutOff.length,
  );
  const without = (some: Built[], others: Built[]) => {
    const gone = new Set(others.map(({ name }) => name));
    return some.filter(({ name }) => !gone.has(name));
  };
  const lists = {
    edges: found.built,
    added: without(found.built, base.built),
    removed: without(base.built, found.built),
    redundant: [],
  };
  const described = (name: EdgeList, form: 'list' | 'wholes') =>
    asList(
      lists[name].flatMap((built) => {
        const edges = farm.field
          ? [view.edges.describe(NONE, built)]
          : toArray(listsOf(edits, () => [built.name])[form](name));
        const carried = {
          load: built.load,
          ...(spec.cables && { cable: spec.cables[built.kind].name }),
          ...(built.bends.length > 0 && { bends: built.bends }),
        };
        return edges.map((edge) => ({ ...edge, ...carried }));
      }),
    );
  return {
    ...listsOf(edits, () => []),
    list: (name) => described(name, 'list'),
    wholes: (name) => described(name, 'wholes'),
    cost,
    difference,
    isChanged: edits.wholes.changesEdges,
    sources,
    terminals,
    proof: { bound, optimal: bound >= cost, isStopped, luck },
    layout: {
      gates: found.built.map(({ gate }) => gate),
      feeders: found.built.filter(({ to, gate }) => to === gate),
      cables: spec.cables,
      obstacles: spec.obstacles,
    },
    components: () => 1 + cutOff.length,
    cutsOff: () => cutOff.length > 0,
    cutOff: () => cutOff,
  };
}
