import { checkOptions } from '../core/base/checks.js';
import { SpanwiseError } from '../core/base/errors.js';
import type { Graph } from '../core/base/graph.js';
import type { Point } from '../core/plane/segments.js';
import type { MetricSpace } from '../core/points/kd-tree.js';
import { inPairOrder, pointForest, twoForests } from '../core/points/point-forest.js';
import type { Steps } from '../core/search/steps.js';
import { finish } from '../core/search/steps.js';
import { untilEdited } from '../lazy/shared-copy.js';
import { lazy } from '../lazy/value.js';
import { checkRadius, checkSwitch } from './arguments.js';
import { fieldsOf, unshared } from './attributes.js';
import { Clusters } from './clusters.js';
import { Courses } from './courses.js';
import type { NetworkData } from './data.js';
import { type Detours, detoursIn } from './detours.js';
import { Edges, type Naming } from './edges.js';
import type { Positions } from './geometry.js';
import type { ImpactOptions, Trip } from './impact.js';
import { Impact } from './impact.js';
import { Indexes } from './indexes.js';
import { infoOfEdges, infoOfPoints, type NetworkInfo } from './info.js';
import { dataFromArrays, dataFromEdges, type EdgeInput, type NetworkOptions } from './inputs.js';
import type { Area } from './isochrone.js';
import { areaWithin, asGeoJson } from './isochrone.js';
import type { ClusterOptions } from './linkage.js';
import { linkageOf } from './linkage.js';
import { Matrix } from './matrix.js';
import { Meeting } from './meeting.js';
import type { Name } from './names.js';
import type { Neighbour } from './neighbours.js';
import { nearestEach, withinReach } from './neighbours.js';
import { Nodes } from './nodes.js';
import { Plan } from './plan.js';
import { spanningStatusOf } from './plans/buildable.js';
import type { Changes, MovedFrom } from './plans/connect.js';
import { Connector } from './plans/connect.js';
import type { SpanningWhatIfs } from './plans/spanning-what-ifs.js';
import { Route } from './route.js';
import type { NewLink, RouteOptions } from './routing.js';
import { ROUTE_OPTIONS, type Routing } from './routing.js';
import { type NodeSet, type Selection, Selector } from './selection.js';
import { Sensitivity, type SensitivityOptions } from './sensitivity.js';
import { Tour } from './tour.js';
import { Travel } from './travel.js';
import type { NetworkView } from './view.js';

export interface NodeDetails {
  readonly id: string;
  /** Its label or name, else its id. */
  readonly label: string;
  readonly attributes: Record<string, unknown>;
}

/**
 * A weighted network with named nodes. It never changes, and builds each index on first use.
 * The costs below are those on a tree or forest. With cycles, changes or directions, a question about routes is a search,
 * until enough were asked to pay for an index.
 */
export class Network {
  readonly #view: NetworkView & Naming;
  readonly #data: NetworkData;
  readonly #selector: Selector;
  readonly #indexes: Indexes;
  readonly #connector: Connector;
  readonly #linkage = lazy(() => linkageOf(this.#view, this.#indexes, {}));
  #shownIds: readonly string[] | undefined;

  private constructor(data: NetworkData, origin?: MovedFrom) {
    const { positions, shapeOf, ruler, mayBend, root, space, obstacles, border, background } = data;
    const geometry = { positions, shapeOf, ruler, mayBend, root, obstacles, border, background };
    const unchanged = lazy(() =>
      space ? (data.forest?.() ?? inPairOrder(pointForest(space, new Set()))) : data.graph,
    );
    // For points, the pairs that a plan can need while at most one edge is lost.
    const graph = lazy(() => (space ? twoForests(space, unchanged()) : data.graph));
    const courses = lazy(() => new Courses(data.graph, geometry));
    const nodes = new Nodes(
      data.nodeIds,
      data.nodeAttributes,
      geometry,
      data.travel && new Travel(data, data.travel, courses),
    );
    const edges = new Edges(data, nodes, graph, courses);
    const indexes = new Indexes({ nodes, edges }, unchanged, graph, data);
    const spanning = spanningStatusOf(graph, indexes.roads, indexes.buildable);
    this.#view = {
      nodes,
      edges,
      geometry,
      isPoints: space !== undefined,
      profiles: data.profiles,
      isMatrix: data.isMatrix === true,
      hasTerminals: data.hasTerminals === true,
      spanning,
      data: (withIndexes) => ({
        ...data,
        twins: edges.twins,
        forest: space && (withIndexes || data.profiles) ? unchanged : undefined,
        routeIndex: withIndexes ? indexes.routeIndex() : undefined,
        travel: data.travel && {
          ...data.travel,
          isInMainPart: withIndexes ? nodes.travel?.isInMainPart : undefined,
          copies: withIndexes ? () => nodes.travel?.expansion.copies : undefined,
        },
      }),
    };
    this.#data = data;
    this.#selector = new Selector(nodes);
    this.#indexes = indexes;
    this.#connector = new Connector(this.#view, this.#selector, indexes, origin);
  }

  static from<Input extends EdgeInput>(edges: Iterable<Input>, options: NetworkOptions<Input> = {}): Network {
    return new Network(dataFromEdges(edges, options));
  }

  /** From columns, which are kept and not copied. Without names, the nodes are called 0, 1, 2, … */
  static fromArrays(graph: Graph, names?: readonly Name[]): Network {
    return new Network(dataFromArrays(graph, names));
  }

  /** @internal */
  static of(data: NetworkData): Network {
    return new Network(data);
  }

  /** @internal The same points, some at other positions. Its searches start from the plans of this network. */
  withPoints(positions: Positions, space: MetricSpace, moved: readonly number[]): Network {
    return new Network({ ...this.#data, positions, space, forest: undefined }, { connector: this.#connector, moved });
  }

  /** @internal */
  get view(): NetworkView {
    return this.#view;
  }

  /** The ids of all nodes, in input order. */
  get nodes(): readonly string[] {
    this.#shownIds ??= untilEdited(Array.from(this.#view.nodes.ids()), () => {
      this.#shownIds = undefined;
    });
    return this.#shownIds;
  }

  /** The unit of the weights, such as `m` or `ft`, where the file makes it known. */
  get unit(): string | undefined {
    return this.#view.edges.unit;
  }

  node(name: Name): NodeDetails {
    const { nodes } = this.#view;
    const node = nodes.find(name);
    const fields = Object.entries(fieldsOf(nodes.attributes, node)).map(([key, value]) => [key, unshared(value)]);
    return { id: nodes.id(node), label: nodes.label(node), attributes: Object.fromEntries(fields) };
  }

  /** Counts of what the network holds. O(n + m). */
  info(): NetworkInfo {
    const { nodes, edges, isPoints } = this.#view;
    return isPoints ? infoOfPoints(nodes.count) : infoOfEdges(edges, this.#indexes.buildable().components);
  }

  /** Looks a set up once, for use in many questions. */
  select(set: NodeSet): Selection {
    return this.#selector.select(set);
  }

  /** Builds the index for routes now, and not once it pays. No answer depends on that. */
  prepare(options: Pick<RouteOptions, 'directed'> = {}): this {
    this.#routing(options, ['directed']).router.expect(Infinity);
    return this;
  }

  /** The shortest route from `a` to `b`. O(1). */
  distance(a: Name, b: Name, options?: RouteOptions): Route;
  distance(a: Name, b: Name): Route;
  distance(a: Name, b: Name, options?: RouteOptions): Route {
    const routing = this.#routing(options);
    const start = this.#view.nodes.find(a);
    const end = this.#view.nodes.find(b);
    const unchanged = routing.unchanged?.router.distance(start, end);
    return new Route(routing, start, end, routing.router.distance(start, end), unchanged);
  }

  /** @internal Routes by the nodes' numbers. */
  routing(isDirected: boolean): Routing {
    return this.#indexes.routing(isDirected);
  }

  /** @internal Where a pair's own distance and a chain's differ. Undefined if this network has no such distances. */
  detours(isDirected: boolean): Detours | undefined {
    return detoursIn(this.#view, this.#indexes.routing(isDirected));
  }

  /** The route between the closest two nodes, one of each set; null if no route joins the sets. O(k log k). */
  closest(first: NodeSet, second: NodeSet, options?: RouteOptions): Route | null;
  closest(first: NodeSet, second: NodeSet): Route | null;
  closest(first: NodeSet, second: NodeSet, options?: RouteOptions): Route | null {
    const routing = this.#routing(options);
    const [from, to] = [this.select(first).members, this.select(second).members];
    const pair = routing.router.closest(from, to);
    return pair.distance === Infinity
      ? null
      : new Route(
          routing,
          pair.first,
          pair.second,
          pair.distance,
          routing.unchanged?.router.closest(from, to).distance,
        );
  }

  /** For each node of the first set, its nearest of the second; with `other`, itself aside. O(k log k). */
  closestEach(first: NodeSet, second: NodeSet, options?: RouteOptions & { readonly other?: boolean }): Neighbour[];
  closestEach(first: NodeSet, second: NodeSet): Neighbour[];
  closestEach(first: NodeSet, second: NodeSet, options?: RouteOptions & { readonly other?: boolean }): Neighbour[] {
    return nearestEach(
      this.#routing(options, [...ROUTE_OPTIONS, 'other']),
      this.select(first).members,
      this.select(second).members,
      checkSwitch('other', options?.other),
    );
  }

  /** Every node within `radius` of the set, nearest first, as `to` with the member that it is reached `from`. */
  within(set: NodeSet, radius: number, options?: RouteOptions): Neighbour[] {
    return withinReach(this.#routing(options), this.select(set).members, radius);
  }

  /** The area round the edges, and the parts of edges, that are within `radius` of the set: an isochrone. O(m). */
  area(set: NodeSet, radius: number, options?: RouteOptions): Area {
    return asGeoJson(this.areaInPlace(set, radius, options), this.#view.geometry);
  }

  /** @internal The polygons of `area`, in the network's own coordinates. */
  areaInPlace(set: NodeSet, radius: number, options?: RouteOptions): Point[][][] {
    return areaWithin(this.#routing(options), this.select(set).members, checkRadius(radius), this.#view.geometry);
  }

  /** All distances from the first set to the second, or to itself. */
  matrix(first: NodeSet, second?: NodeSet, options?: RouteOptions): Matrix {
    const sources = this.select(first);
    return new Matrix(this.#routing(options), sources, second === undefined ? sources : this.select(second));
  }

  /** What the trips lose if each edge is closed, and save if each of the `links` is built. */
  impact(trips: Iterable<Trip>, options: ImpactOptions = {}): Impact {
    const { workerPool: _, ...given } = options;
    return new Impact(this.#routing(given, ['directed', 'links', 'onProgress']), trips, options);
  }

  /** The place among `at` with the least total distance from `a` and `b`. O(log n) for an attribute or a `Selection`. */
  meet(a: Name, b: Name, at: NodeSet, options?: RouteOptions): Meeting;
  meet(a: Name, b: Name, at: NodeSet): Meeting;
  meet(a: Name, b: Name, at: NodeSet, options?: RouteOptions): Meeting {
    const starts = [a, b].map((name) => this.#view.nodes.find(name));
    return new Meeting(this.#routing(options), starts, this.select(at).kind);
  }

  /** Indexes a tour through `stops` with one extra link, given as `[from, to, cost]`. O(m) for m stops. */
  tour(stops: NodeSet, link: NewLink, options?: Pick<RouteOptions, 'directed'>): Tour;
  tour(stops: NodeSet, link: NewLink): Tour;
  tour(stops: NodeSet, link: NewLink, options?: Pick<RouteOptions, 'directed'>): Tour {
    const routing = this.#routing(options, ['directed']);
    return new Tour(routing, this.select(stops).members, routing.linkOf(link));
  }

  /**
   * The cheapest network that connects everything, under any mix of changes. On any network, O(1) for one changed
   * edge, and O(k log k) for k changes if none is a loss or a rise. Those take a pass over the edges at first,
   * and little more than the others once many were asked. With `terminals` or a `capacity`,
   * it is a search, and a what-if starts from the unchanged plan.
   */
  connect(changes: Changes = {}): Plan {
    const plan = this.startConnect(changes);
    return plan instanceof Plan ? plan : finish(plan, changes.onProgress);
  }

  /** @internal The plan, or the steps of the search for it. */
  startConnect(changes: Changes): Plan | Steps<Plan> {
    return this.#connector.start(changes);
  }

  /** @internal */
  get spanningWhatIfs(): SpanningWhatIfs {
    return this.#connector.spanning;
  }

  /** The groups that chains of edges of at most each threshold join (single linkage). O(n log n) after the first. */
  clusters(thresholds: number | Iterable<number>, changes?: ClusterOptions): Clusters {
    const linkage = changes === undefined ? this.#linkage() : linkageOf(this.#view, this.#indexes, changes);
    return new Clusters(this.#view, thresholds, linkage, linkage.isChanged ? this.#linkage() : undefined);
  }

  /** Every edge's threshold price and replacement, in near-linear time. */
  sensitivity(options: SensitivityOptions = {}): Sensitivity {
    checkOptions(options, ['chosenOnly']);
    return new Sensitivity(this.#view.edges, this.#indexes.roads, options);
  }

  /** `forEach` and `map` pass on an index. So what is no object is no options, and the last overloads have none. */
  #routing(options: RouteOptions | undefined, known = ROUTE_OPTIONS): Routing {
    if (typeof options !== 'object' || options === null || Array.isArray(options)) return this.#indexes.routing(false);
    checkOptions(options, known);
    if (options.directed === false && this.#data.travel)
      throw new SpanwiseError(
        'invalid-argument',
        'A network that was read with a mode is always directed. Drop `directed`.',
      );
    return this.#indexes.routing(checkSwitch('directed', options.directed)).with(options);
  }
}
