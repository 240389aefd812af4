import { SpanwiseError } from '../core/base/errors.js';
import { type Graph, NONE } from '../core/base/graph.js';
import { twoForests } from '../core/points/point-forest.js';
import { lazy } from '../lazy/value.js';
import { checkOptions } from './arguments.js';
import { fieldsOf } from './attributes.js';
import { addMissingPairs, type Changes, scenarioOf } from './changes.js';
import type { NetworkData } from './data.js';
import { Edges, type Naming } from './edges.js';
import { Indexes } from './indexes.js';
import { infoOfEdges, infoOfPoints, type NetworkInfo } from './info.js';
import { dataFromArrays, dataFromEdges, type EdgeInput, type NetworkOptions } from './inputs.js';
import { Meeting } from './meeting.js';
import { type Name, Nodes } from './nodes.js';
import { Plan } from './plan.js';
import { finiteOrNull, Route } from './route.js';
import { type NodeSet, type Selection, Selector } from './selection.js';
import { Sensitivity, type SensitivityOptions } from './sensitivity.js';
import { Tour } from './tour.js';
import type { NetworkView } from './view.js';
import { standingsOf } from './works.js';

/** A node and its nearest member of a set. `to` and `cost` are null if it can reach none. */
export interface Neighbour {
  readonly from: string;
  readonly to: string | null;
  readonly cost: number | null;
}

export interface NodeDetails {
  readonly id: string;
  /** Its label or name, else its id. */
  readonly label: string;
  readonly attributes: Record<string, unknown>;
}

/**
 * An undirected, weighted network with named nodes. It never changes, and builds each index on first use.
 * The costs below are those on a tree or forest; with cycles, each question about routes is a shortest-path search.
 */
export class Network {
  readonly #view: NetworkView & Naming;
  readonly #selector: Selector;
  readonly #indexes: Indexes;

  private constructor(data: NetworkData) {
    const { positions, shapeOf, ruler, mayBend, root, space } = data;
    const geometry = { positions, shapeOf, ruler, mayBend, root };
    // For points, the pairs that a plan can need while at most one edge is lost.
    const graph = lazy(() => (space ? twoForests(space) : data.graph));
    const nodes = new Nodes(data.nodeIds, data.nodeAttributes, geometry);
    const edges = new Edges(data, nodes, graph);
    const indexes = new Indexes(edges, graph, mayBend);
    const standings = standingsOf(edges, graph, indexes.works);
    this.#view = { nodes, edges, geometry, isPoints: space !== undefined, standings };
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

  /** The shortest route from `a` to `b`. O(1). */
  distance(a: Name, b: Name): Route {
    const { nodes } = this.#view;
    return new Route(this.#view, this.#indexes.router(), nodes.find(a), nodes.find(b));
  }

  /** The route between the closest two nodes, one of each set; null if no route joins the sets. O(k log k). */
  closest(first: NodeSet, second: NodeSet): Route | null {
    const router = this.#indexes.router();
    const pair = router.closest(this.select(first).members, this.select(second).members);
    return pair.distance === Infinity ? null : new Route(this.#view, router, pair.first, pair.second, pair.distance);
  }

  /** For each node of the first set, its nearest of the second. O(k log k). */
  closestEach(first: NodeSet, second: NodeSet): Neighbour[] {
    const { members } = this.select(first);
    const { member, distance } = this.#indexes.router().nearest(members, this.select(second).members);
    return Array.from(members, (node, i) => ({
      from: this.#view.nodes.id(node),
      to: member[i] === NONE ? null : this.#view.nodes.id(member[i]),
      cost: finiteOrNull(distance[i]),
    }));
  }

  /**
   * The place among `at` with the least total distance from `a` and `b`. O(log n) for an attribute or a
   * `Selection`.
   */
  meet(a: Name, b: Name, at: NodeSet): Meeting {
    const starts = [a, b].map((name) => this.#view.nodes.find(name));
    const { places, kind } = this.select(at).kind;
    const best = this.#indexes.meeter(places).meet(starts[0], starts[1], kind);
    return new Meeting(this.#view, this.#indexes.router(), starts, best);
  }

  /** Indexes a tour through `stops` with one extra link, given as `[from, to, cost]`. O(m) for m stops. */
  tour(stops: NodeSet, link: readonly [Name, Name, number]): Tour {
    if (!Array.isArray(link) || link.length !== 3)
      throw new SpanwiseError('invalid-argument', 'Give the link as [from, to, cost].', link);
    const { nodes } = this.#view;
    return new Tour(this.#view, this.#indexes.router(), this.select(stops).members, {
      from: nodes.find(link[0]),
      to: nodes.find(link[1]),
      weight: link[2],
    });
  }

  /**
   * The cheapest network that connects everything, under any mix of changes. On any network, O(1) for one changed
   * edge, and O(k log k) for k changes if none is a loss or a rise; else one pass over the edges.
   */
  connect(changes: Changes = {}): Plan {
    checkOptions(changes, ['require', 'forbid', 'price', 'sources']);
    const { edges, standings } = this.#view;
    const scenario = scenarioOf(changes, this.#view, standings.graph);
    const sources = changes.sources === undefined ? undefined : this.select(changes.sources);
    if (sources) scenario.sources = sources.members;
    const works = this.#indexes.worksWithSites(scenario.sources);
    if (edges.space) addMissingPairs(scenario, edges, works.planner, edges.space);
    const span = scenario.changesEdges || works.stretches ? undefined : sources?.span;
    const price = span && this.#indexes.rangeForest(span)?.priceFreeRange(span.first, span.last);
    return new Plan(this.#view, works, scenario, price);
  }

  /** Every edge's threshold price and replacement, in near-linear time. */
  sensitivity(options: SensitivityOptions = {}): Sensitivity {
    checkOptions(options, ['chosenOnly']);
    return new Sensitivity(this.#view.edges, this.#indexes.works, options);
  }
}
