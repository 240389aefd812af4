// Plans that join only some nodes: Steiner trees.

import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { ExactSum, exactCost } from '../../core/base/exact.js';
import type { Graph, Link } from '../../core/base/graph.js';
import { NONE } from '../../core/base/graph.js';
import { graphOfPairs, nearestOthers, subspace } from '../../core/points/candidates.js';
import { completeGraph, pairKey, pairKeys, pointForest } from '../../core/points/point-forest.js';
import type { Space } from '../../core/points/point-tree.js';
import { Scenario } from '../../core/spanning/scenario.js';
import { SpanningForest } from '../../core/spanning/spanning-forest.js';
import { SteinerSearch } from '../../core/steiner/steiner.js';
import type { Edits, Solution } from './solution.js';
import { compared, listsOf, totalDiscount } from './solution.js';
import type { Steps } from './steps.js';
import { KnownPlans, mapSteps, runSearch, whatIfWork } from './steps.js';

/** Up to this many points, every pair is an edge. Past it, each point has its nearest few, and a proof is out of reach. */
const [MOST_FOR_ALL_PAIRS, NEAREST] = [500, 10];
/** On a plane, no tree is shorter than this share of the cheapest without junctions (Chung and Graham). */
const STEINER_RATIO = 0.824;

/** A search as it stood. */
interface Found extends Pick<SteinerSearch, 'bound' | 'work' | 'components' | 'cutOff' | 'redundant'> {
  readonly graph: Graph;
  readonly edges: Int32Array;
  readonly optimal: boolean;
  readonly isStopped: boolean;
}

export class TerminalPlanner {
  readonly #known = new KnownPlans<Found>();

  /** `graph` has the whole stretches that `edits` speak of. */
  *plan(given: Edits, graph: Graph, terminals: Int32Array, effort: number): Steps<Solution> {
    if (terminals.length === 0)
      throw new SpanwiseError('invalid-argument', 'There are no terminals. Name at least one.', []);
    const { space } = given.naming.edges;
    const { sources } = given.wholes;
    const key = [effort, terminals.toSorted(), Array.from(sources).sort()].join(' ');
    const unchanged = (own: Graph) => Object.assign(new Scenario(own), { sources });
    const start = () => {
      const own = space ? candidatePairs(space, graph, terminals, sources) : graph;
      const search = new SteinerSearch(own, unchanged(own), terminals);
      const outsideBound = space && ownBound(space, own, terminals, sources);
      return runSearch(search, effort * search.allowance, (isStopped) => foundBy(search, own, isStopped, outsideBound));
    };
    const base = yield* this.#known.planFor(key, start, (found) =>
      solutionOf(
        {
          ...given,
          pieces: unchanged(given.stretches ? given.naming.edges.listed : found.graph),
          wholes: unchanged(found.graph),
        },
        found,
        found,
        terminals,
      ),
    );
    const { edits, own } = space ? onPairs(given, base.graph) : { edits: given, own: graph };
    return yield* whatIf(edits, own, base, terminals, space && ownBound(space, own, terminals, sources));
  }
}

function* whatIf(
  edits: Edits,
  graph: Graph,
  base: Found,
  terminals: Int32Array,
  outsideBound: number | undefined,
): Steps<Solution> {
  const { wholes: scenario } = edits;
  const isBuilt = new Set(base.edges);
  const discount = totalDiscount(scenario);
  const isHarmless =
    discount === 0 &&
    !scenario.worsened().some((edge) => isBuilt.has(edge)) &&
    [...scenario.required].every((edge) => isBuilt.has(edge) && !scenario.prices.has(edge));
  if (isHarmless) return solutionOf(edits, base, base, terminals);

  const search = new SteinerSearch(graph, scenario, terminals, {
    edges: base.edges,
    bound: Math.max(base.bound - discount, 0),
    components: base.components,
  });
  const snapshot = (isStopped: boolean) =>
    foundBy(
      search,
      graph,
      isStopped || base.isStopped,
      outsideBound === undefined ? undefined : Math.max(outsideBound - discount, 0),
    );
  if (base.isStopped) return solutionOf(edits, snapshot(true), base, terminals);
  return yield* mapSteps(runSearch(search, whatIfWork(base.work), snapshot), (found) =>
    solutionOf(edits, found, base, terminals),
  );
}

/** `outsideBound` replaces the search's own if its graph lacks some of the edges. */
function foundBy(search: SteinerSearch, graph: Graph, isStopped: boolean, outsideBound: number | undefined): Found {
  const { work, components, cutOff, redundant, cost } = search;
  const bound = outsideBound ?? search.bound;
  return {
    graph,
    edges: search.edges(),
    bound,
    optimal: bound >= cost,
    work,
    components,
    cutOff,
    redundant,
    isStopped,
  };
}

function solutionOf(edits: Edits, found: Found, base: Found, terminals: Int32Array): Solution {
  const { wholes: scenario } = edits;
  const total = (prices: number[]) => exactCost(new ExactSum(prices).value, prices.every(Number.isInteger));
  const cost = total(Array.from(found.edges, (edge) => scenario.price(edge)));
  const isRestriction = totalDiscount(scenario) === 0 && found.components === base.components;
  const { difference, luck } = compared(
    cost,
    total(Array.from(base.edges, (edge) => scenario.link(edge).weight)),
    isRestriction,
  );
  const without = (edges: Int32Array, others: Int32Array) => {
    const gone = new Set(others);
    return edges.filter((edge) => !gone.has(edge));
  };
  const lists = {
    edges: found.edges,
    added: without(found.edges, base.edges),
    removed: without(base.edges, found.edges),
    redundant: found.redundant,
  };
  return {
    ...listsOf(edits, (name) => lists[name]),
    cost,
    difference,
    isChanged: scenario.changesEdges,
    sources: scenario.sources,
    terminals,
    proof: {
      bound: found.optimal ? cost : Math.min(found.bound, cost),
      optimal: found.optimal,
      isStopped: found.isStopped,
      luck,
    },
    components: () => found.components,
    cutsOff: () => found.cutOff.length > 0,
    cutOff: () => found.cutOff,
  };
}

function candidatePairs(space: Space, spanning: Graph, terminals: Int32Array, sources: ArrayLike<number>): Graph {
  if (space.count <= MOST_FOR_ALL_PAIRS) return completeGraph(space);
  const near = (members: Int32Array) =>
    Array.from(nearestOthers(space, members, NEAREST), (other, i) =>
      other === NONE ? NONE : pairKey(members[Math.floor(i / NEAREST)], other, space.count),
    ).filter((key) => key !== NONE);
  const needed = Int32Array.from(new Set([...terminals, ...Array.from(sources)]));
  const direct = forestOf(space, needed);
  const joins = Array.from(direct.from, (from, edge) => pairKey(needed[from], needed[direct.to[edge]], space.count));
  return graphOfPairs(space, [...pairKeys(spanning), ...near(identity(space.count)), ...near(needed), ...joins]);
}

/** The cheapest tree on just these points, which it numbers by their places. */
function forestOf(space: Space, points: Int32Array): Graph {
  return pointForest(subspace(space, points), new Set());
}

/** For points of which not all pairs are edges. With several sources, their cheapest joins come for free. */
function ownBound(space: Space, graph: Graph, terminals: Int32Array, sources: ArrayLike<number>): number | undefined {
  if (space.count <= MOST_FOR_ALL_PAIRS) return undefined;
  const needed = Int32Array.from(new Set([...Array.from(sources), ...terminals]));
  const sourceCount = new Set(Array.from(sources)).size;
  const span = new SpanningForest(forestOf(space, needed)).withFreeNodes(identity(sourceCount)).cost;
  const ratio =
    needed.length < 3 || needed.length === graph.nodeCount
      ? 1
      : space.bend(1) === 0 && sourceCount < 2
        ? STEINER_RATIO
        : 0.5;
  return ratio * span * (1 + (ratio === 1 ? 1e-9 : 0));
}

/** The same changes on a graph of pairs, which gains those that it lacks. */
function onPairs(edits: Edits, pairs: Graph): { edits: Edits; own: Graph } {
  const { wholes: old } = edits;
  const keys = pairKeys(pairs);
  const added = new Scenario(pairs);
  const numberOf = (edge: number) => {
    const link = old.link(edge);
    const known = keys.indexOf(pairKey(link.from, link.to, pairs.nodeCount));
    return known === NONE ? added.add(link) : known;
  };
  const [required, forbidden, priced] = [old.required, old.forbidden, old.prices.keys()].map((edges) =>
    Array.from(edges, numberOf),
  );
  const column = (key: keyof Link) => [...Array.from(pairs[key]), ...added.extra.map((link) => link[key])];
  const own =
    added.extra.length === 0
      ? pairs
      : { nodeCount: pairs.nodeCount, from: column('from'), to: column('to'), weight: column('weight') };
  const scenario = Object.assign(new Scenario(own), { sources: old.sources });
  for (const edge of required) scenario.required.add(edge);
  for (const edge of forbidden) scenario.forbidden.add(edge);
  for (const [i, price] of [...old.prices.values()].entries()) scenario.prices.set(priced[i], price);
  return { edits: { ...edits, pieces: scenario, wholes: scenario }, own };
}
