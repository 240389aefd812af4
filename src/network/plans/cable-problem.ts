// From a network, its changes and the rules for cables to the engine's problem.

import { shortestFirst } from '../../core/base/adjacency.js';
import { gatherWeights, identity, whereSet } from '../../core/base/arrays.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { sumOf } from '../../core/base/exact.js';
import type { Graph } from '../../core/base/graph.js';
import { degreesOf, NONE } from '../../core/base/graph.js';
import type { Relaxation } from '../../core/cables/bounds.js';
import { plainBound } from '../../core/cables/bounds.js';
import type { Problem } from '../../core/cables/problem.js';
import { capacityOf } from '../../core/cables/rules.js';
import { candidateKeys, Seabed, sweepKeys } from '../../core/cables/seabed.js';
import type { Point } from '../../core/plane/segments.js';
import { coursesCross, lengthAlong } from '../../core/plane/segments.js';
import { graphOfPairs, subspace } from '../../core/points/candidates.js';
import { completeGraph, pairKey, pairKeys, pointForest } from '../../core/points/point-forest.js';
import type { Space } from '../../core/points/point-tree.js';
import type { Scenario } from '../../core/spanning/scenario.js';
import { degreesIn } from '../../core/steiner/instance.js';
import { basesAt } from '../../core/steiner/regions.js';
import { SteinerSearch } from '../../core/steiner/steiner.js';
import { counted, grouped, quote } from '../../text/phrases.js';
import type { Naming } from '../edges.js';
import type { NetworkView } from '../view.js';
import type { CableSpec } from './cable-options.js';
import { impossible } from './cable-options.js';
import type { MappedGround } from './ground.js';
import { groundOf } from './ground.js';
import { totalDiscount } from './solution.js';

const MOST_POINTS = 10_000;
/** Up to this many sites between points, the bound looks at all pairs. */
const MOST_FOR_ALL_PAIRS = 700;

/** What a question and its what-ifs share. */
export interface Farm {
  readonly view: NetworkView & Naming;
  readonly spec: CableSpec;
  readonly sources: Int32Array;
  /** Between points: the sites and then the sources, where they lie, and the pairs worth a cable. */
  readonly field?: {
    readonly nodes: Int32Array;
    readonly ground: MappedGround;
    readonly seabed: Seabed;
    readonly keys: number[];
  };
}

export interface Posed {
  readonly problem: Problem;
  readonly relaxation: Relaxation;
  readonly prices: Map<number, number>;
  /** The network's node for each of the problem. */
  readonly nodes: Int32Array;
  /** For each edge of the problem: the network's, or between points its `pairKey` there. */
  readonly names: ArrayLike<number>;
  /** The edges of a first layout, by those names. */
  first(): number[];
  /** The nodes with a demand that can reach no source. */
  readonly cutOff: Int32Array;
  readonly bound: number;
}

export function farmOf(view: Farm['view'], spec: CableSpec, sources: Int32Array, isServed: Uint8Array): Farm {
  const { space } = view.edges;
  if (!space) return { view, spec, sources };
  if (space.count > MOST_POINTS)
    throw new SpanwiseError(
      'too-large',
      `Cables are laid between at most ${grouped(MOST_POINTS)} points. Plan the parts one by one.`,
      space.count,
    );
  const nodes = Int32Array.from([...whereSet(isServed), ...sources]);
  const order = Int32Array.from(new Set([...nodes, ...identity(space.count)]));
  const ground = groundOf(view, space, order, nodes.length, spec);
  return {
    view,
    spec,
    sources,
    field: {
      nodes,
      ground,
      seabed: new Seabed(ground),
      keys: candidateKeys(ground, nodes.length - sources.length, nodes.length),
    },
  };
}

/** `graph` has the edges that `scenario` speaks of. `earlier` names the edges of a plan that must stay possible. */
export function pose(farm: Farm, graph: Graph, scenario: Scenario, earlier: readonly number[]): Posed {
  const posed = farm.field ? betweenPoints(farm, farm.field, scenario, earlier) : onEdges(farm, graph, scenario);
  checkRules(posed, farm);
  return posed;
}

function relaxed(problem: Problem, graph: Graph): Relaxation {
  return { ...problem, graph, lists: shortestFirst(graph) };
}

function onEdges({ spec, sources, view }: Farm, graph: Graph, scenario: Scenario): Posed {
  const { nodeCount, from, to } = graph;
  const isSource = new Set(sources);
  const open = identity(from.length).filter(
    (edge) =>
      !scenario.forbidden.has(edge) && from[edge] !== to[edge] && !(isSource.has(from[edge]) && isSource.has(to[edge])),
  );
  const parts = new DisjointSets(nodeCount);
  for (const source of sources) parts.join(sources[0], source);
  for (const edge of open) parts.join(from[edge], to[edge]);
  const isFed = (node: number) => parts.find(node) === parts.find(sources[0]);
  const nodes = Int32Array.from([
    ...identity(nodeCount).filter((node) => isFed(node) && !isSource.has(node)),
    ...sources,
  ]);
  const siteCount = nodes.length - sources.length;
  const local = basesAt(nodeCount, nodes);
  const names = open.filter((edge) => isFed(from[edge]));
  const stray = [...scenario.required].find((edge) => !names.includes(edge));
  if (stray !== undefined)
    throw impossible(
      `the required edge at ${quote(view.nodes.uniqueName(from[stray]))} is a loop, joins two sources, or can reach none`,
    );
  const ends = [Math.min, Math.max].map((pick) => names.map((edge) => pick(local[from[edge]], local[to[edge]])));
  const own = {
    nodeCount: nodes.length,
    from: ends[0],
    to: ends[1],
    weight: Float64Array.from(names, (edge) => scenario.price(edge)),
  };
  const demand = gatherWeights(spec.demand, nodes.subarray(0, siteCount));

  const problem = {
    ...spec.rules,
    siteCount,
    demand,
    graph: own,
    isRequired: Uint8Array.from(names, (edge) => +scenario.required.has(edge)),
    meter: { work: 0 },
  };
  const relaxation = relaxed(problem, own);
  const served = whereSet(Uint8Array.from(spec.demand, (amount, node) => +(amount > 0 && isFed(node))));
  // With junctions that need no cable, the tree that joins just the sites is the better start.
  const steiner = demand.includes(0) && served.length > 0 ? new SteinerSearch(graph, scenario, served) : undefined;
  for (const _ of steiner?.run() ?? []) if (steiner && steiner.work > steiner.allowance / 20) break;
  const bound = Math.max(siteCount > 0 ? plainBound(relaxation) : 0, (steiner?.bound ?? 0) * problem.rates[0]);
  const cutOff = identity(nodeCount).filter((node) => spec.demand[node] > 0 && !isFed(node));
  return {
    problem,
    relaxation,
    prices: new Map(),
    nodes,
    names,
    first: () => [...(steiner?.edges() ?? [])],
    cutOff,
    bound,
  };
}

function betweenPoints(
  { view, spec, sources }: Farm,
  { nodes, ground, seabed, keys }: NonNullable<Farm['field']>,
  scenario: Scenario,
  earlier: readonly number[],
): Posed {
  const whole = view.edges.space as Space;
  const count = nodes.length;
  const siteCount = count - sources.length;
  const local = basesAt(whole.count, nodes);
  const space = subspace(whole, nodes);
  const localKey = (a: number, b: number) =>
    local[a] === NONE || local[b] === NONE || Math.min(local[a], local[b]) >= siteCount
      ? NONE
      : pairKey(local[a], local[b], count);
  const keyOf = (edge: number) => localKey(scenario.link(edge).from, scenario.link(edge).to);
  const [required, forbidden] = [scenario.required, scenario.forbidden].map((edges) => new Set([...edges].map(keyOf)));
  if (required.has(NONE)) throw impossible('a required edge joins two sources, or ends at a point that is not served');
  const priceOf = new Map([...scenario.prices].map(([edge, price]) => [keyOf(edge), price]));
  const demand = gatherWeights(spec.demand, nodes.subarray(0, siteCount));
  const sweep = sweepKeys(ground, demand, count, spec.rules);
  const isOpen = (key: number) => key !== NONE && !forbidden.has(key);
  const hasWay = (key: number) => isOpen(key) && seabed.course(Math.floor(key / count), key % count) !== undefined;
  const kept = earlier.map((key) => localKey(Math.floor(key / whole.count), key % whole.count));
  const graph = graphOfPairs(space, [...keys, ...sweep, ...kept, ...required, ...priceOf.keys()].filter(hasWay));
  const own = pairKeys(graph);
  const weight = own.map((key, edge) => {
    const course = seabed.course(graph.from[edge], graph.to[edge]) as Point[];
    return priceOf.get(key) ?? (course.length > 2 ? lengthAlong(course, ground.measure) : graph.weight[edge]);
  });
  const isRequired = Uint8Array.from(own, (key) => +required.has(key));
  if (whereSet(isRequired).length < required.size) throw impossible('the obstacles leave a required edge no way');
  const problem = {
    ...spec.rules,
    siteCount,
    demand,
    graph: { ...graph, weight },
    isRequired,
    seabed,
    meter: { work: 0 },
  };
  const isSmall = siteCount <= MOST_FOR_ALL_PAIRS;
  const pairs = graphOfPairs(
    space,
    [...pairKeys(isSmall ? completeGraph(space) : pointForest(space, forbidden)), ...priceOf.keys()].filter(isOpen),
  );
  const relaxation = relaxed(problem, {
    ...pairs,
    weight: pairKeys(pairs).map((key, edge) => priceOf.get(key) ?? pairs.weight[edge]),
  });
  const discount = totalDiscount(scenario);
  const away = demand.map((_, site) =>
    Math.max(Math.min(...Array.from(sources, (_source, i) => space.distance(site, siteCount + i))) - discount, 0),
  );
  const nameOf = (key: number) => pairKey(nodes[Math.floor(key / count)], nodes[key % count], whole.count);
  const prices = new Map(
    [...own.entries()].flatMap(([edge, key]) =>
      priceOf.has(key) ? [[edge, priceOf.get(key) as number] as const] : [],
    ),
  );
  return {
    problem,
    relaxation: {
      ...relaxation,
      isPartial: !isSmall,
      isRequired: Uint8Array.from(pairKeys(pairs), (key) => +required.has(key)),
    },
    prices,
    nodes,
    names: own.map(nameOf),
    first: () => sweep.map(nameOf),
    cutOff: new Int32Array(0),
    bound: siteCount > 0 ? plainBound(relaxation, away) : 0,
  };
}

/** Refuses rules that plainly cannot be met. */
function checkRules({ problem, nodes }: Posed, { view, spec, sources }: Farm): void {
  const { graph, siteCount, demand, isRequired, feeders, isRadial, seabed } = problem;
  const name = (node: number) => quote(view.nodes.uniqueName(nodes[node]));
  const [capacity, total] = [capacityOf(problem), sumOf(demand)];
  const degree = degreesOf(graph);
  const gates = sumOf(
    Float64Array.from(degree.subarray(siteCount), (count) => Math.min(seabed ? Infinity : count, feeders)),
  );
  if (gates * capacity < total) {
    const amount = (ticks: number) => ticks / spec.ticks.scale;
    const needed = Math.ceil(total / capacity / sources.length);
    throw impossible(
      `${counted(gates, 'feeder')} of ${amount(capacity)} cannot carry ${amount(total)}. ${needed > feeders ? `Allow ${needed} feeders at each source` : 'The sources have too few edges: add some'}, or raise the capacity`,
    );
  }
  const sets = new DisjointSets(graph.nodeCount);
  for (let source = siteCount; source < graph.nodeCount; source++) sets.join(siteCount, source);
  const required = whereSet(isRequired);
  const ends = (edge: number) => `${name(graph.from[edge])} and ${name(graph.to[edge])}`;
  const closing = required.find((edge) => !sets.join(graph.from[edge], graph.to[edge]));
  if (closing !== undefined)
    throw impossible(`the required edge between ${ends(closing)} closes a ring, or joins two sources. Drop it`);
  for (let edge = 0; edge < graph.from.length; edge++) sets.join(graph.from[edge], graph.to[edge]);
  const lost = identity(siteCount).find((site) => sets.find(site) !== sets.find(siteCount));
  if (lost !== undefined)
    throw new SpanwiseError(
      'conflict',
      `No layout was found: obstacles or forbidden edges part ${name(lost)} from the sources.`,
    );
  const groups = new DisjointSets(siteCount);
  for (const edge of required) if (graph.to[edge] < siteCount) groups.join(graph.from[edge], graph.to[edge]);
  const loads = new Float64Array(siteCount);
  for (let site = 0; site < siteCount; site++) loads[groups.find(site)] += demand[site];
  const heavy = loads.findIndex((load) => load > capacity);
  if (heavy >= 0)
    throw impossible(`the required edges at ${name(heavy)} tie more together than a cable carries. Drop one`);
  const crowded = degreesIn(graph, required).findIndex(
    (count, node) => count > (node >= siteCount ? feeders : isRadial ? 2 : Infinity),
  );
  if (crowded >= 0) throw impossible(`more edges are required at ${name(crowded)} than it may have. Drop one`);
  const straight = (edge: number) =>
    [graph.from[edge], graph.to[edge]].map((node) => seabed?.ground.points[node] as Point);
  for (const one of seabed ? required : []) {
    const other = required.find((edge) => edge > one && coursesCross(straight(one), straight(edge)));
    if (other !== undefined)
      throw new SpanwiseError(
        'conflict',
        `The required cables between ${ends(one)} and between ${ends(other)} cross. Drop one of the two.`,
      );
  }
}
