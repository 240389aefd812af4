// The edges by which single linkage joins the nodes: the minimum spanning forest under a question's changes.

import { isChanged } from '../core/base/changes.js';
import { checkOptions } from '../core/base/checks.js';
import type { Graph, Link } from '../core/base/graph.js';
import { subgraph } from '../core/base/graph.js';
import { scenarioBetweenPoints } from '../core/points/point-scenario.js';
import { builtEdges } from '../core/spanning/plan-parts.js';
import { Scenario } from '../core/spanning/scenario.js';
import { SpanningForest } from '../core/spanning/spanning-forest.js';
import { listed } from './arguments.js';
import type { ChangeOptions } from './changes.js';
import { CHANGE_OPTIONS, resolveChanges } from './changes.js';
import type { Naming } from './edges.js';
import type { Indexes } from './indexes.js';
import type { Edge } from './names.js';
import type { RouteOptions } from './routing.js';
import { checkObstacles, linkId, linkOf } from './routing.js';
import { builtTwin } from './twins.js';

/** A required edge joins its ends at any threshold. */
export interface ClusterOptions extends ChangeOptions, Pick<RouteOptions, 'obstacles' | 'link'> {}

export interface Linkage {
  /** Its edges ascend by weight. */
  readonly forest: Graph;
  readonly isChanged: boolean;
  describe(edge: number): Edge;
}

export function linkageOf(naming: Naming, indexes: Indexes, options: ClusterOptions): Linkage {
  checkOptions(options, [...CHANGE_OPTIONS, 'obstacles', 'link']);
  const { nodes, edges } = naming;
  const { space } = edges;
  checkObstacles(edges, options.obstacles);
  const changes = resolveChanges(options, edges, (edge) => [builtTwin(edges.listed, edges.twins(), edge)]);
  const links = Array.from(listed('link', options.link), (link) => linkOf(nodes, link));
  const buildable = space && !isChanged(changes) ? indexes.buildable() : indexes.pieces();
  const planner = buildable.planner();
  const scenario = space
    ? scenarioBetweenPoints(space, planner, changes, [])
    : new Scenario(buildable.graph(), changes, []);
  const built = builtEdges(planner.forest, planner.plan(scenario));
  const size = built.length + links.length;
  const [from, to, weight] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  const put = (place: number, link: Link, price: number) => {
    from[place] = link.from;
    to[place] = link.to;
    weight[place] = price;
  };
  for (const [i, edge] of built.entries())
    put(i, scenario.link(edge), scenario.required.has(edge) ? 0 : scenario.price(edge));
  for (const [i, link] of links.entries()) put(built.length + i, link, link.weight);
  const graph = { nodeCount: nodes.count, from, to, weight };
  const chosen = new SpanningForest(graph).edges;
  return {
    forest: subgraph(graph, chosen),
    isChanged: isChanged(changes) || links.length > 0 || options.obstacles !== undefined,
    describe(edge) {
      const at = chosen[edge];
      const id = at < built.length ? edges.idOf(built[at], from[at], to[at]) : linkId(at - built.length);
      return { id, from: nodes.id(from[at]), to: nodes.id(to[at]), weight: weight[at] };
    },
  };
}
