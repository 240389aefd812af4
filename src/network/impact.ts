import { identity } from '../core/base/arrays.js';
import { ExactSum, exactCost } from '../core/base/exact.js';
import type { Directions, Graph } from '../core/base/graph.js';
import { areIntegers, checkWeight, endsOf, NONE } from '../core/base/graph.js';
import { pairKey } from '../core/points/point-forest.js';
import type { Closures, TaskQueue, Trips } from '../core/routes/closures.js';
import type { RoadMap } from '../core/routes/impact.js';
import { lossesOf, roadMapOf, savingOf } from '../core/routes/impact.js';
import type { List } from '../lazy/list.js';
import { toArray } from '../lazy/list.js';
import { listed, wrongType } from './arguments.js';
import type { Edge, Name } from './names.js';
import { finiteOrNull } from './route.js';
import type { NewLink, RouteOptions, Routing } from './routing.js';

/** From, to, and how often it is made. The default count is 1. */
export type Trip = readonly [Name, Name, number?];

export interface ImpactOptions extends Pick<RouteOptions, 'directed'> {
  /** New edges, of which each is tried by itself. */
  readonly links?: Iterable<NewLink>;
  /** Called now and then, with the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
  /** @internal */
  readonly workerPool?: WorkerPool;
}

/** @internal Other threads, for a caller that has them. */
export type WorkerPool = (
  graph: Graph,
  directions: Directions | undefined,
  closures: Closures,
) => TaskQueue | undefined;

export interface EdgeImpact extends Edge {
  /** The count of the trips that closing it leaves with no way. */
  readonly stranded: number;
  /** What it adds to the cost of the others, times their counts. */
  readonly extra: number;
}

export interface LinkImpact {
  readonly from: string;
  readonly to: string;
  readonly cost: number;
  /** For the trips that had a way before, times their counts. */
  readonly saving: number;
  /** The count of the trips that had none, and now have. */
  readonly joined: number;
}

/** What trips lose if each edge is closed, and save if each link is built. */
export class Impact {
  /** Of all trips that have a way, times their counts. */
  readonly cost: number;
  /** The count of the trips that have no way as it is. */
  readonly unreachable: number;
  /** The best first. */
  readonly links: readonly LinkImpact[];
  /** @internal `harmful` says how many of them, from the first, lose anything. */
  readonly view: { readonly list: List<EdgeImpact>; readonly harmful: number };
  #edges: EdgeImpact[] | undefined;

  /** @internal */
  constructor(routing: Routing, given: Iterable<Trip>, { links, ...helps }: ImpactOptions) {
    const { router, naming, directions } = routing;
    const trips = tripsOf(routing, given);
    const total = (amountOf: (trip: number) => number) =>
      new ExactSum(trips.cost.map((_, trip) => trips.count[trip] * amountOf(trip))).value;
    const integral = areIntegers(trips.cost) && areIntegers(trips.count);
    this.cost = exactCost(
      total((trip) => finiteOrNull(trips.cost[trip]) ?? 0),
      integral,
    );
    this.unreachable = total((trip) => +(trips.cost[trip] === Infinity));
    const tried = Array.from(listed('links', links), (link) => routing.linkOf(link));
    router.expect(4 * tried.length);
    this.links = tried
      .map((link) => ({
        from: naming.nodes.id(link.from),
        to: naming.nodes.id(link.to),
        cost: link.weight,
        ...savingOf(router, trips, link, directions !== undefined),
      }))
      .sort((a, b) => b.saving - a.saving || b.joined - a.joined);
    this.view = rankedEdges(routing, trips, integral, helps);
  }

  /** The worst first: by `stranded`, then by `extra`. Opposite arcs are one road. Between points, only the pairs in use. */
  get edges(): readonly EdgeImpact[] {
    this.#edges ??= toArray(this.view.list);
    return this.#edges;
  }

  toJSON(): Pick<Impact, 'cost' | 'unreachable' | 'edges' | 'links'> {
    return { cost: this.cost, unreachable: this.unreachable, edges: this.edges, links: this.links };
  }
}

function tripsOf({ router, naming: { nodes } }: Routing, given: Iterable<Trip>): Trips {
  const list = Array.from(listed('The trips', given), (trip) => {
    if (!Array.isArray(trip) || trip.length < 2 || trip.length > 3)
      throw wrongType('A trip', trip, '[from, to] or [from, to, count]');
    checkWeight('The count of a trip', trip[2] ?? 1);
    return trip as Trip;
  });
  const [from, to] = [0, 1].map((end) => Int32Array.from(list, (trip) => nodes.find(trip[end] as Name)));
  // Each trip brings a question for every stretch of its route.
  router.expect(10 * list.length);
  return { from, to, count: Float64Array.from(list, (trip) => trip[2] ?? 1), cost: router.distances(from, to) };
}

function rankedEdges(
  routing: Routing,
  trips: Trips,
  integral: boolean,
  { onProgress, workerPool }: ImpactOptions,
): Impact['view'] {
  const {
    router,
    naming: { nodes, edges },
    directions,
  } = routing;
  const { space, listed: graph } = edges;
  const twins = edges.twins()?.map((_, edge) => routing.roadOf(edge)[1] ?? NONE);
  const roads: RoadMap = space
    ? { roadOf: (_, from, to) => pairKey(from, to, space.count), keysOf: (road) => [road], isThrough: () => false }
    : roadMapOf(graph, directions, twins);
  // A trip may end part of the way along a road, so those beside it are asked about by themselves.
  const places = [...trips.from, ...trips.to]
    .flatMap((node) => nodes.placeOf(node)?.edge ?? [])
    .filter((edge) => edge !== NONE);
  const cuts = new Set(endsOf(graph, places));
  const isThrough = (node: number) => !cuts.has(node) && roads.isThrough(node);
  const startWorkers = (closures: Closures) =>
    space || edges.travel ? undefined : workerPool?.(graph, directions, closures);
  const losses = lossesOf(router, trips, { ...roads, isThrough }, { onProgress, startWorkers });
  const lossOf = (road: number) => losses.get(road) ?? { stranded: 0, extra: 0 };
  const isHarmful = (road: number) => lossOf(road).stranded + lossOf(road).extra > 0;
  const harmful = [...losses.keys()]
    .filter(isHarmful)
    .sort((a, b) => lossOf(b).stranded - lossOf(a).stranded || lossOf(b).extra - lossOf(a).extra || a - b);
  for (const road of harmful) exactCost(lossOf(road).extra, integral);
  const all = space
    ? Float64Array.from(losses.keys()).sort()
    : identity(graph.weight.length).filter((edge) => roads.roadOf(edge, 0, 0) === edge);
  const harmless = all.filter((road) => !isHarmful(road));
  const describe = (road: number) => {
    if (!space) return edges.describe(road);
    const [from, to] = [Math.floor(road / space.count), road % space.count];
    return edges.describe(NONE, { from, to, weight: space.distance(from, to) });
  };
  const at = (place: number) => {
    const road = harmful[place] ?? harmless[place - harmful.length];
    return { ...describe(road), ...lossOf(road) };
  };
  return { list: { length: all.length, at }, harmful: harmful.length };
}
