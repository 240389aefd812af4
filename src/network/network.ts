import type { Graph } from '../core/base/graph.js';
import { twoForests } from '../core/points/point-forest.js';
import type { Space } from '../core/points/point-tree.js';
import { lazy } from '../lazy/value.js';
import { checkOptions } from './arguments.js';
import { fieldsOf } from './attributes.js';
import { addMissingPairs, type Changes, scenarioOf } from './changes.js';
import type { NetworkData } from './data.js';
import { Edges, type Naming } from './edges.js';
import type { Positions } from './geometry.js';
import type { ImpactOptions, Trip } from './impact.js';
import { Impact } from './impact.js';
import { Indexes } from './indexes.js';
import { infoOfEdges, infoOfPoints, type NetworkInfo } from './info.js';
import { dataFromArrays, dataFromEdges, type EdgeInput, type NetworkOptions } from './inputs.js';
import { Matrix } from './matrix.js';
import { Meeting } from './meeting.js';
import type { Neighbour } from './neighbours.js';
import { nearestEach, withinReach } from './neighbours.js';
import { type Name, Nodes } from './nodes.js';
import { Plan } from './plan.js';
import { CABLE_OPTIONS } from './plans/cable-options.js';
import { CablePlanner } from './plans/cables.js';
import { editsOf } from './plans/solution.js';
import { SpanningSolution } from './plans/spanning.js';
import type { Steps } from './plans/steps.js';
import { checkedEffort, finish, mapSteps } from './plans/steps.js';
import { TerminalPlanner } from './plans/terminals.js';
import { Route } from './route.js';
import { type NodeSet, type Selection, Selector } from './selection.js';
import { Sensitivity, type SensitivityOptions } from './sensitivity.js';
import { Tour } from './tour.js';
import type { NewLink, RouteOptions } from './travel.js';
import { ROUTE_OPTIONS, type Travel } from './travel.js';
import type { NetworkView } from './view.js';
import { standingsOf } from './works.js';

const CHANGES = ['require', 'forbid', 'price', 'sources', 'terminals', 'effort', 'onProgress', ...CABLE_OPTIONS];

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
  readonly #cablePlanner = lazy(() => new CablePlanner());
  readonly #terminalPlanner = lazy(() => new TerminalPlanner());

  private constructor(data: NetworkData) {
    const { positions, shapeOf, ruler, mayBend, root, space, obstacles, border } = data;
    const geometry = { positions, shapeOf, ruler, mayBend, root, obstacles, border };
    // For points, the pairs that a plan can need while at most one edge is lost.
    const graph = lazy(() => (space ? twoForests(space) : data.graph));
    const nodes = new Nodes(data.nodeIds, data.nodeAttributes, geometry);
    const edges = new Edges(data, nodes, graph);
    const indexes = new Indexes({ nodes, edges }, graph, mayBend);
    const standings = standingsOf(edges, graph, indexes.works);
    this.#view = {
      nodes,
      edges,
      geometry,
      isPoints: space !== undefined,
      hasTerminals: data.hasTerminals === true,
      standings,
    };
    this.#data = data;
    this.#selector = new Selector(nodes);
    this.#indexes = indexes;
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

  /** @internal The same points at other positions. */
  withPoints(positions: Positions, space: Space): Network {
    return new Network({ ...this.#data, positions, space });
  }

  /** @internal */
  get view(): NetworkView {
    return this.#view;
  }

  /** The ids of all nodes, in input order. */
  get nodes(): readonly string[] {
    return this.#view.nodes.ids();
  }

  /** The unit of the weights, such as `m` or `ft`, where the file makes it known. */
  get unit(): string | undefined {
    return this.#view.edges.unit;
  }

  node(name: Name): NodeDetails {
    const { nodes } = this.#view;
    const node = nodes.find(name);
    return { id: nodes.id(node), label: nodes.label(node), attributes: fieldsOf(nodes.attributes, node) };
  }

  /** Counts of what the network holds. O(n + m). */
  info(): NetworkInfo {
    const { nodes, edges, isPoints } = this.#view;
    return isPoints ? infoOfPoints(nodes.count) : infoOfEdges(edges, this.#indexes.works().components);
  }

  /** Looks a set up once, for use in many questions. */
  select(set: NodeSet): Selection {
    return this.#selector.select(set);
  }

  /** Builds the index for routes now, and not once it pays. No answer depends on that. */
  prepare(options: Pick<RouteOptions, 'directed'> = {}): this {
    this.#travel(options, ['directed']).router.expect(Infinity);
    return this;
  }

  /** The shortest route from `a` to `b`. O(1). */
  distance(a: Name, b: Name, options?: RouteOptions): Route;
  distance(a: Name, b: Name): Route;
  distance(a: Name, b: Name, options?: RouteOptions): Route {
    const travel = this.#travel(options);
    const start = this.#view.nodes.find(a);
    const end = this.#view.nodes.find(b);
    const unchanged = travel.unchanged?.router.distance(start, end);
    return new Route(travel, start, end, travel.router.distance(start, end), unchanged);
  }

  /** @internal Distances by the nodes' numbers, with Infinity for no way. */
  measurer(isDirected: boolean): (a: number, b: number) => number {
    const { router } = this.#indexes.travel(isDirected);
    return (a, b) => router.distance(a, b);
  }

  /** The route between the closest two nodes, one of each set; null if no route joins the sets. O(k log k). */
  closest(first: NodeSet, second: NodeSet, options?: RouteOptions): Route | null;
  closest(first: NodeSet, second: NodeSet): Route | null;
  closest(first: NodeSet, second: NodeSet, options?: RouteOptions): Route | null {
    const travel = this.#travel(options);
    const [from, to] = [this.select(first).members, this.select(second).members];
    const pair = travel.router.closest(from, to);
    return pair.distance === Infinity
      ? null
      : new Route(travel, pair.first, pair.second, pair.distance, travel.unchanged?.router.closest(from, to).distance);
  }

  /** For each node of the first set, its nearest of the second; with `other`, itself aside. O(k log k). */
  closestEach(first: NodeSet, second: NodeSet, options?: RouteOptions & { readonly other?: boolean }): Neighbour[];
  closestEach(first: NodeSet, second: NodeSet): Neighbour[];
  closestEach(first: NodeSet, second: NodeSet, options?: RouteOptions & { readonly other?: boolean }): Neighbour[] {
    return nearestEach(
      this.#travel(options, [...ROUTE_OPTIONS, 'other']),
      this.select(first).members,
      this.select(second).members,
      options?.other === true,
    );
  }

  /** Every node within `radius` of the set, nearest first, as `to` with the member that it is reached `from`. */
  within(set: NodeSet, radius: number, options?: RouteOptions): Neighbour[] {
    return withinReach(this.#travel(options), this.select(set).members, radius);
  }

  /** All distances from the first set to the second, or to itself. */
  matrix(first: NodeSet, second?: NodeSet, options?: RouteOptions): Matrix {
    const sources = this.select(first);
    return new Matrix(this.#travel(options), sources, second === undefined ? sources : this.select(second));
  }

  /** What the trips lose if each edge is closed, and save if each of the `links` is built. */
  impact(trips: Iterable<Trip>, options: ImpactOptions = {}): Impact {
    const { crew: _, ...given } = options;
    return new Impact(this.#travel(given, ['directed', 'links', 'onProgress']), trips, options);
  }

  /** The place among `at` with the least total distance from `a` and `b`. O(log n) for an attribute or a `Selection`. */
  meet(a: Name, b: Name, at: NodeSet, options?: RouteOptions): Meeting;
  meet(a: Name, b: Name, at: NodeSet): Meeting;
  meet(a: Name, b: Name, at: NodeSet, options?: RouteOptions): Meeting {
    const starts = [a, b].map((name) => this.#view.nodes.find(name));
    return new Meeting(this.#travel(options), starts, this.select(at).kind);
  }

  /** Indexes a tour through `stops` with one extra link, given as `[from, to, cost]`. O(m) for m stops. */
  tour(stops: NodeSet, link: NewLink, options?: Pick<RouteOptions, 'directed'>): Tour;
  tour(stops: NodeSet, link: NewLink): Tour;
  tour(stops: NodeSet, link: NewLink, options?: Pick<RouteOptions, 'directed'>): Tour {
    const travel = this.#travel(options, ['directed']);
    return new Tour(travel, this.select(stops).members, travel.linkOf(link));
  }

  /**
   * The cheapest network that connects everything, under any mix of changes. On any network, O(1) for one changed
   * edge, and O(k log k) for k changes if none is a loss or a rise; else one pass over the edges. With `terminals` or a `capacity`,
   * it is a search, and a what-if starts from the unchanged plan.
   */
  connect(changes: Changes = {}): Plan {
    const plan = this.startConnect(changes);
    return plan instanceof Plan ? plan : finish(plan, changes.onProgress);
  }

  /** @internal The plan, or the steps of the search for it. */
  startConnect(changes: Changes): Plan | Steps<Plan> {
    checkOptions(changes, CHANGES);
    const view = this.#view;
    const scenario = scenarioOf(changes, view, view.standings.graph);
    const sources = changes.sources === undefined ? undefined : this.select(changes.sources);
    if (sources) scenario.sources = sources.members;
    const { terminals = view.hasTerminals ? { attribute: 'terminal', value: true } : undefined } = changes;
    const hasCables = CABLE_OPTIONS.some((name) => changes[name] !== undefined && changes[name] !== false);
    if (terminals !== undefined || hasCables) {
      const members = terminals === undefined ? undefined : this.select(terminals).members;
      const { stretches, planner } = this.#indexes.worksWithSites([...(members ?? []), ...(sources?.members ?? [])]);
      const [edits, { graph }, effort] = [
        editsOf(view, stretches, scenario),
        planner.forest,
        checkedEffort(changes.effort),
      ];
      const steps =
        members && !hasCables
          ? this.#terminalPlanner().plan(edits, graph, members, effort)
          : this.#cablePlanner().plan(view, edits, graph, members, changes, effort);
      return mapSteps(steps, (solution) => new Plan(view, solution));
    }
    const works = this.#indexes.worksWithSites(scenario.sources);
    if (view.edges.space) addMissingPairs(scenario, view.edges, works.planner, view.edges.space);
    const span = scenario.changesEdges || works.stretches ? undefined : sources?.span;
    const price = span && this.#indexes.rangeForest(span)?.priceFreeRange(span.first, span.last);
    return new Plan(view, new SpanningSolution(works, editsOf(view, works.stretches, scenario), price));
  }

  /** Every edge's threshold price and replacement, in near-linear time. */
  sensitivity(options: SensitivityOptions = {}): Sensitivity {
    checkOptions(options, ['chosenOnly']);
    return new Sensitivity(this.#view.edges, this.#indexes.works, options);
  }

  /** `forEach` and `map` pass on an index. So what is no object is no options, and the last overloads have none. */
  #travel(options: RouteOptions | undefined, known = ROUTE_OPTIONS): Travel {
    if (typeof options !== 'object' || options === null || Array.isArray(options)) return this.#indexes.travel(false);
    checkOptions(options, known);
    return this.#indexes.travel(options.directed === true).with(options, () => this.#view.standings.graph);
  }
}
