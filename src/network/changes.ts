import { SpanwiseError } from '../core/base/errors.js';
import { checkWeight, type Link, linkOf } from '../core/base/graph.js';
import { pairKey, pointForest } from '../core/points/point-forest.js';
import type { Space } from '../core/points/point-tree.js';
import type { Planner } from '../core/spanning/planner.js';
import { Scenario } from '../core/spanning/scenario.js';
import { quote } from '../text/phrases.js';
import { checkOptions, listed, wrongType } from './arguments.js';
import type { EdgeName, Edges, Naming } from './edges.js';
import type { Name } from './nodes.js';
import type { NodeSet } from './selection.js';

export interface Changes {
  /** Edges that must be built. Two ends mean the cheapest edge between them. */
  readonly require?: Iterable<EdgeName>;
  /** Edges that cannot be built. Two ends mean all edges between them, here and in `price`. */
  readonly forbid?: Iterable<EdgeName>;
  /** New prices, each as `[from, to, price]` or `[edge, price]`. */
  readonly price?: Iterable<readonly [Name, Name, number] | readonly [EdgeName, number]>;
  /** Nodes that are supplied for free. */
  readonly sources?: NodeSet;
}

/** The changes to edges, in the engine's terms. */
export function scenarioOf(changes: Changes, { nodes, edges }: Naming, planner: Planner): Scenario {
  checkOptions(changes, ['require', 'forbid', 'price', 'sources']);
  const { graph } = planner.forest;
  const scenario = new Scenario(graph);
  const added = new Map<number, number>();
  const add = (link: Link) => {
    const key = pairKey(link.from, link.to, graph.nodeCount);
    if (!added.has(key)) added.set(key, scenario.add(link));
    return added.get(key) as number;
  };
  const find = (name: EdgeName) => edges.find(name, add);
  const conflict = (edge: number, cause: string) => {
    const { from, to } = scenario.link(edge);
    const [a, b] = [from, to].map((node) => quote(nodes.uniqueName(node)));
    const message = `The edge between ${a} and ${b} ${cause}. Drop one of the two.`;
    return new SpanwiseError('conflict', message, edges.describe(edge, scenario.link(edge)));
  };

  for (const entry of listed('price', changes.price)) {
    if (!Array.isArray(entry)) throw wrongType('An entry of price', entry);
    const price = entry.at(-1) as number;
    checkWeight('A price', price);
    for (const edge of find((entry.length === 2 ? entry[0] : entry.slice(0, -1)) as EdgeName)) {
      if ((scenario.prices.get(edge) ?? price) !== price) throw conflict(edge, 'is given two prices');
      scenario.prices.set(edge, price);
    }
  }
  for (const name of listed('forbid', changes.forbid)) for (const edge of find(name)) scenario.forbidden.add(edge);
  for (const name of listed('require', changes.require)) {
    const edge = find(name).reduce((best, other) => (scenario.price(other) < scenario.price(best) ? other : best));
    if (scenario.forbidden.has(edge)) throw conflict(edge, 'is both required and forbidden');
    scenario.required.add(edge);
  }
  if (edges.space) addMissingPairs(edges, planner, edges.space, scenario, add);
  return scenario;
}

/** The two forests that stand for all pairs of points are not enough once both have lost an edge. */
function addMissingPairs(
  edges: Edges,
  planner: Planner,
  space: Space,
  scenario: Scenario,
  add: (link: Link) => number,
): void {
  const worsened = scenario.worsened();
  const listedEdges = worsened.filter((edge) => edge < planner.forest.graph.weight.length);
  if (new Set(listedEdges.map((edge) => planner.isChosen(edge))).size < 2) return;
  const excluded = worsened.map((edge) => scenario.link(edge)).map(({ from, to }) => pairKey(from, to, space.count));
  const forest = pointForest(space, new Set(excluded));
  for (let edge = 0; edge < forest.weight.length; edge++) {
    if (edges.between(forest.from[edge], forest.to[edge]).length === 0) add(linkOf(forest, edge));
  }
}
