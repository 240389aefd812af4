import { SpanwiseError } from '../core/base/errors.js';
import type { Directions, Graph, Link } from '../core/base/graph.js';
import { checkWeight } from '../core/base/graph.js';
import { pairKey } from '../core/points/point-forest.js';
import type { Detours } from '../core/routes/roads.js';
import type { Meeter, Router } from '../core/routes/router.js';
import type { Places } from '../core/trees/meeting.js';
import { listed } from './arguments.js';
import type { Changes } from './changes.js';
import { scenarioOf } from './changes.js';
import type { Edge, Naming } from './edges.js';
import type { Name } from './nodes.js';

export type NewLink = readonly [Name, Name, number];

export interface RouteOptions extends Pick<Changes, 'forbid' | 'price'> {
  /** New edges, each as `[from, to, cost]`. */
  readonly link?: Iterable<NewLink>;
  /** Obeys one-way edges. An edge that says nothing of its direction, and a new link, run from `from` to `to`. */
  readonly directed?: boolean;
}

export const ROUTE_OPTIONS = ['forbid', 'price', 'link', 'directed'];

/** A network as routes see it: directed or not, and with the changes of one question. */
export class Travel {
  readonly naming: Naming;
  readonly router: Router;
  /** Absent if routes may take every edge both ways. */
  readonly directions: Directions | undefined;
  /** Present if there are changes. */
  readonly unchanged: Travel | undefined;
  readonly #detours: Detours | undefined;
  readonly #meeters = new WeakMap<Places, Meeter>();

  constructor(
    naming: Naming,
    router: Router,
    directions: Directions | undefined,
    detours?: Detours,
    unchanged?: Travel,
  ) {
    this.naming = naming;
    this.router = router;
    this.directions = directions;
    this.unchanged = unchanged;
    this.#detours = detours;
  }

  /** `graph` gives the edges that have numbers. */
  with({ forbid, price, link }: RouteOptions, graph: () => Graph): Travel {
    const { space } = this.naming.edges;
    const prices = new Map<number, number>();
    if (forbid !== undefined || price !== undefined) {
      const scenario = scenarioOf({ forbid, price }, this.naming, graph());
      const keyOf = (edge: number) =>
        space ? pairKey(scenario.link(edge).from, scenario.link(edge).to, space.count) : edge;
      for (const [edge, cost] of scenario.prices) prices.set(keyOf(edge), cost);
      for (const edge of scenario.forbidden) prices.set(keyOf(edge), Infinity);
    }
    const links = Array.from(listed('link', link), (entry) => this.linkOf(entry));
    if (prices.size + links.length === 0) return this;
    const detours = { prices, links };
    return new Travel(this.naming, this.router.changed(detours), this.directions, detours, this);
  }

  linkOf(link: NewLink): Link {
    if (!Array.isArray(link) || link.length !== 3)
      throw new SpanwiseError('invalid-argument', 'Give the link as [from, to, cost].', link);
    const [from, to] = [link[0], link[1]].map((end) => this.naming.nodes.find(end));
    checkWeight('The cost of the link', link[2]);
    return { from, to, weight: link[2] };
  }

  meeter(places: Places): Meeter {
    const meeter = this.#meeters.get(places) ?? this.router.meetings(places);
    this.#meeters.set(places, meeter);
    return meeter;
  }

  /** An edge of a route, turned the way that it is travelled, at what that costs. */
  step(edge: number, from: string, to: string, start: number, end: number): Edge {
    const { edges } = this.naming;
    const { listed: graph, space } = edges;
    const link = edge - graph.weight.length;
    if (link >= 0)
      return {
        id: link === 0 ? 'link' : `link${link + 1}`,
        from,
        to,
        weight: (this.#detours as Detours).links[link].weight,
      };
    const price = this.#detours?.prices.get(space ? pairKey(start, end, space.count) : edge);
    const weights = this.directions
      ? graph.from[edge] === start
        ? this.directions.forward
        : this.directions.backward
      : graph.weight;
    return {
      id: edges.idOf(edge, start, end),
      from,
      to,
      weight: price ?? space?.distance(start, end) ?? weights[edge],
    };
  }
}
