// Questions answered by the hierarchy. All is in ticks. A new link is no arc of it, so routes are put together from the
// stretches between the links' ends.

import { TICK_ROOM } from '../base/fixed-point.js';
import type { Link, Path } from '../base/graph.js';
import { ContractionHierarchy } from '../hierarchy/query.js';
import type { Structure } from '../hierarchy/structure.js';
import type { ShortestPathEdges } from '../hierarchy/unpack.js';
import { ROUNDING } from './dijkstra-queries.js';
import type { RoutingGraph } from './routing-graph.js';
import { chosenPath } from './tie-break.js';

export class HierarchyQueries {
  readonly hierarchy: ContractionHierarchy;
  readonly #routingGraph: RoutingGraph;

  constructor(routingGraph: RoutingGraph, structure: Structure) {
    this.#routingGraph = routingGraph;
    this.hierarchy = new ContractionHierarchy(structure, routingGraph.graph, routingGraph.costs);
  }

  distance(a: number, b: number): number {
    return this.#routingGraph.links.length === 0 ? this.hierarchy.distance(a, b) : this.matrix([a], [b])[0];
  }

  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const costs = this.hierarchy.matrix(sources, targets);
    const linkArcs = this.#linkArcs();
    if (linkArcs.length === 0) return costs;
    const count = linkArcs.length;
    const [entries, exits] = [linkArcs.map(({ from }) => from), linkArcs.map(({ to }) => to)];
    const [before, between, after] = [
      [sources, entries],
      [exits, entries],
      [exits, targets],
    ].map(([from, to]) => this.hierarchy.matrix(from, to));
    for (let i = 0; i < sources.length; i++) {
      // Bellman and Ford's rounds, over the few links.
      const reach = before.subarray(i * count, (i + 1) * count);
      for (let round = 1; round < count; round++) {
        for (let pair = 0; pair < count * count; pair++) {
          const first = Math.floor(pair / count);
          reach[pair % count] = Math.min(reach[pair % count], reach[first] + linkArcs[first].weight + between[pair]);
        }
      }
      for (const [last, { weight }] of linkArcs.entries()) {
        for (let j = 0, at = i * targets.length; j < targets.length; j++, at++)
          costs[at] = Math.min(costs[at], reach[last] + weight + after[last * targets.length + j]);
      }
    }
    return costs;
  }

  path(a: number, b: number): Path | null {
    const { graph, links } = this.#routingGraph;
    const found: ShortestPathEdges = { steps: [], hasTies: links.length > 0 };
    if (!(links.length === 0 ? this.hierarchy.addRoutes(a, b, found) : this.#addLinkedRoutes(a, b, found))) return null;
    const { steps } = found;
    if (found.hasTies) {
      const tight = new Set(steps);
      const startOf = (edge: number) => graph.from[edge] ?? links[edge - graph.from.length].from;
      return chosenPath(this.#routingGraph, a, b, (from, _to, _weight, edge) =>
        tight.has(2 * edge + +(startOf(edge) === from)),
      );
    }
    const path = { nodes: new Int32Array(steps.length + 1).fill(a), edges: new Int32Array(steps.length) };
    for (let i = 0; i < steps.length; i++) {
      path.edges[i] = steps[i] >> 1;
      path.nodes[i + 1] = (steps[i] & 1 ? graph.to : graph.from)[steps[i] >> 1];
    }
    return path;
  }

  #addLinkedRoutes(a: number, b: number, found: ShortestPathEdges): boolean {
    const linkArcs = this.#linkArcs();
    const stops = [...new Set([b, a, ...linkArcs.flatMap(({ from, to }) => [from, to])])];
    const [soFar, left, direct] = [
      this.matrix([a], stops),
      this.matrix(stops, [b]),
      this.hierarchy.matrix(stops, stops),
    ];
    if (soFar[0] === Infinity) return false;
    const limit = soFar[0] > TICK_ROOM ? soFar[0] * (1 + ROUNDING) : soFar[0];
    for (const { from, to, weight, step } of linkArcs)
      if (soFar[stops.indexOf(from)] + weight + left[stops.indexOf(to)] <= limit) found.steps.push(step);
    for (const [i, from] of stops.entries()) {
      for (const [j, to] of stops.entries())
        if (i !== j && soFar[i] + direct[i * stops.length + j] + left[j] <= limit)
          this.hierarchy.addRoutes(from, to, found);
    }
    return true;
  }

  /** Each link, in each direction that it may be travelled. `step` is as in a `ShortestPathEdges`. */
  #linkArcs(): (Link & { step: number })[] {
    const { links, graph, isDirected } = this.#routingGraph;
    return links.flatMap(({ from, to, weight }, i) => {
      const step = 2 * (graph.from.length + i);
      return [{ from, to, weight, step: step + 1 }, ...(isDirected ? [] : [{ from: to, to: from, weight, step }])];
    });
  }
}
