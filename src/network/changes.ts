import { SpanwiseError } from '../core/base/errors.js';
import { checkWeight, type Graph, linkOf } from '../core/base/graph.js';
import { piecesIn, type Stretches } from '../core/base/stretches.js';
import { pairKey, pointForest } from '../core/points/point-forest.js';
import type { Space } from '../core/points/point-tree.js';
import type { Planner } from '../core/spanning/planner.js';
import { Scenario } from '../core/spanning/scenario.js';
import { quote } from '../text/phrases.js';
import { listed, wrongType } from './arguments.js';
import type { EdgeName, Edges, Naming } from './edges.js';
import type { Name } from './nodes.js';
import type { CableOptions } from './plans/cable-options.js';
import type { Progress } from './plans/steps.js';
import type { NodeSet } from './selection.js';

export type Price = readonly [Name, Name, number] | readonly [EdgeName, number];

export interface Changes extends CableOptions {
  /** Edges that must be built. Two ends mean the cheapest edge between them. */
  readonly require?: Iterable<EdgeName>;
  /** Edges that cannot be built. Two ends mean all edges between them, here and in `price`. */
  readonly forbid?: Iterable<EdgeName>;
  /** New prices, each as `[from, to, price]` or `[edge, price]`. */
  readonly price?: Iterable<Price>;
  /** Nodes that are supplied for free. */
  readonly sources?: NodeSet;
  /** Only these nodes must be joined: to each other, or each to a source. Any other may be a junction. */
  readonly terminals?: NodeSet;
  /** Scales a search from its default of 1. More never gives a dearer plan. */
  readonly effort?: number;
  /** Called now and then during a search. If it returns false, the search ends with the best plan so far. */
  readonly onProgress?: (progress: Progress) => unknown;
}

/** The changes to edges, in the engine's terms. `graph` has the edges that have numbers. */
export function scenarioOf(changes: Changes, naming: Naming, graph: Graph): Scenario {
  const scenario = new Scenario(graph);
  const find = (name: EdgeName) => naming.edges.find(name, (link) => scenario.add(link));
  const conflict = (edge: number, cause: string) => conflictOn(naming, scenario, edge, cause);
  const totalOf = (way: number[], weightOf: (edge: number) => number) =>
    way.reduce((sum, edge) => sum + weightOf(edge), 0);

  for (const entry of listed('price', changes.price)) {
    if (!Array.isArray(entry)) throw wrongType('An entry of price', entry);
    const price = entry.at(-1) as number;
    checkWeight('A price', price);
    for (const way of find((entry.length === 2 ? entry[0] : entry.slice(0, -1)) as EdgeName)) {
      const before = totalOf(way, (edge) => scenario.link(edge).weight);
      for (const edge of way) {
        // The price of a line is shared among its pieces as its weight is.
        const share = price * (before > 0 ? scenario.link(edge).weight / before : 1 / way.length);
        if ((scenario.prices.get(edge) ?? share) !== share) throw conflict(edge, 'is given two prices');
        scenario.prices.set(edge, share);
      }
    }
  }
  for (const name of listed('forbid', changes.forbid))
    for (const way of find(name)) for (const edge of way) scenario.forbidden.add(edge);
  for (const name of listed('require', changes.require)) {
    const priceOf = (way: number[]) => totalOf(way, (edge) => scenario.price(edge));
    for (const edge of find(name).reduce((best, other) => (priceOf(other) < priceOf(best) ? other : best))) {
      if (scenario.forbidden.has(edge)) throw conflict(edge, 'is both required and forbidden');
      scenario.required.add(edge);
    }
  }
  return scenario;
}

function conflictOn({ nodes, edges }: Naming, scenario: Scenario, edge: number, cause: string): SpanwiseError {
  const link = scenario.link(edge);
  const [a, b] = [link.from, link.to].map((node) => quote(nodes.uniqueName(node)));
  return new SpanwiseError(
    'conflict',
    `The edge between ${a} and ${b} ${cause}. Drop one of the two.`,
    edges.describe(edge, link),
  );
}

/** The same changes to whole stretches, which are built or not. */
export function onStretches(pieces: Scenario, stretches: Stretches, naming: Naming): Scenario {
  const { graph, stretchOf } = stretches;
  const whole = new Scenario(graph);
  whole.sources = pieces.sources;
  for (const stretch of new Set([...pieces.prices.keys()].map((piece) => stretchOf[piece]))) {
    whole.prices.set(
      stretch,
      piecesIn(stretches, stretch).reduce((sum, piece) => sum + pieces.price(piece), 0),
    );
  }
  for (const piece of pieces.forbidden) whole.forbidden.add(stretchOf[piece]);
  for (const piece of pieces.required) {
    if (whole.forbidden.has(stretchOf[piece]))
      throw conflictOn(naming, pieces, piece, 'is required, but another piece of its stretch is forbidden');
    whole.required.add(stretchOf[piece]);
  }
  return whole;
}

/** The two forests that stand for all pairs of points are not enough once both have lost an edge. */
export function addMissingPairs(scenario: Scenario, edges: Edges, planner: Planner, space: Space): void {
  const worsened = scenario.worsened();
  const listedEdges = worsened.filter((edge) => edge < planner.forest.graph.weight.length);
  if (new Set(listedEdges.map((edge) => planner.isChosen(edge))).size < 2) return;
  const excluded = worsened.map((edge) => scenario.link(edge)).map(({ from, to }) => pairKey(from, to, space.count));
  const forest = pointForest(space, new Set(excluded));
  for (let edge = 0; edge < forest.weight.length; edge++) {
    if (edges.between(forest.from[edge], forest.to[edge]).length === 0) scenario.add(linkOf(forest, edge));
  }
}
