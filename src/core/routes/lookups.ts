// Questions answered by the hierarchy. All is in ticks. A new link is no arc of it, so routes are put together from the
// stretches between the links' ends.

import type { Link, Path } from '../base/graph.js';
import { TICK_ROOM } from '../base/ticks.js';
import { Hierarchy } from '../hierarchy/hierarchy.js';
import type { Structure } from '../hierarchy/structure.js';
import type { Corridor } from '../hierarchy/unpack.js';
import type { Roads } from './roads.js';
import { ROUNDING } from './searches.js';
import { chosenPath } from './ties.js';

export class Lookups {
  readonly hierarchy: Hierarchy;
  readonly #roads: Roads;

  constructor(roads: Roads, structure: Structure) {
    this.#roads = roads;
    this.hierarchy = new Hierarchy(structure, roads.graph, roads.costs);
  }

  distance(a: number, b: number): number {
    return this.#roads.links.length === 0 ? this.hierarchy.distance(a, b) : this.matrix([a], [b])[0];
  }

  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const costs = this.hierarchy.matrix(sources, targets);
    const crossings = this.#crossings();
    if (crossings.length === 0) return costs;
    const count = crossings.length;
    const [entries, exits] = [crossings.map(({ from }) => from), crossings.map(({ to }) => to)];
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
          reach[pair % count] = Math.min(reach[pair % count], reach[first] + crossings[first].weight + between[pair]);
        }
      }
      for (const [last, { weight }] of crossings.entries()) {
        for (let j = 0, at = i * targets.length; j < targets.length; j++, at++)
          costs[at] = Math.min(costs[at], reach[last] + weight + after[last * targets.length + j]);
      }
    }
    return costs;
  }

  /** There must be a way. */
  path(a: number, b: number): Path {
    const { graph, links } = this.#roads;
    const corridor: Corridor = { steps: [], hasTies: links.length > 0 };
    if (links.length === 0) this.hierarchy.addRoutes(a, b, corridor);
    else this.#addLinkedRoutes(a, b, corridor);
    const { steps } = corridor;
    if (corridor.hasTies) {
      const tight = new Set(steps);
      const startOf = (edge: number) => graph.from[edge] ?? links[edge - graph.from.length].from;
      return chosenPath(this.#roads, a, b, (from, _to, _weight, edge) =>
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

  #addLinkedRoutes(a: number, b: number, corridor: Corridor): void {
    const crossings = this.#crossings();
    const stops = [...new Set([b, a, ...crossings.flatMap(({ from, to }) => [from, to])])];
    const [soFar, left, direct] = [
      this.matrix([a], stops),
      this.matrix(stops, [b]),
      this.hierarchy.matrix(stops, stops),
    ];
    const limit = soFar[0] > TICK_ROOM ? soFar[0] * (1 + ROUNDING) : soFar[0];
    for (const { from, to, weight, step } of crossings)
      if (soFar[stops.indexOf(from)] + weight + left[stops.indexOf(to)] <= limit) corridor.steps.push(step);
    for (const [i, from] of stops.entries()) {
      for (const [j, to] of stops.entries())
        if (i !== j && soFar[i] + direct[i * stops.length + j] + left[j] <= limit)
          this.hierarchy.addRoutes(from, to, corridor);
    }
  }

  /** Each link, in each direction that it may be travelled. `step` is as in a `Corridor`. */
  #crossings(): (Link & { step: number })[] {
    const { links, graph, isDirected } = this.#roads;
    return links.flatMap(({ from, to, weight }, i) => {
      const step = 2 * (graph.from.length + i);
      return [{ from, to, weight, step: step + 1 }, ...(isDirected ? [] : [{ from: to, to: from, weight, step }])];
    });
  }
}
