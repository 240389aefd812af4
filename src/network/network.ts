import { SpanwiseError } from '../core/base/errors.js';
import type { Graph } from '../core/base/graph.js';
import { checkOptions } from './arguments.js';
import { fieldsOf } from './attributes.js';
import type { Changes } from './changes.js';
import { type Context, contextOf } from './context.js';
import type { NetworkData } from './data.js';
import { infoOf, type NetworkInfo } from './info.js';
import { dataFromArrays, dataFromEdges, type EdgeInput, type NetworkOptions } from './inputs.js';
import { Meeting } from './meeting.js';
import type { Name } from './nodes.js';
import { Plan } from './plan.js';
import { finiteOrNull, Route } from './route.js';
import type { NodeSet, Selection } from './selection.js';
import { Sensitivity, type SensitivityOptions } from './sensitivity.js';
import { Tour } from './tour.js';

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
  /** @internal */
  readonly context: Context;

  private constructor(data: NetworkData) {
    this.context = contextOf(data);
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

  /** The ids of all nodes, in input order. */
  get nodes(): readonly string[] {
    return this.context.nodes.ids;
  }

  node(name: Name): NodeDetails {
    const { nodes, data } = this.context;
    const node = nodes.find(name);
    return { id: nodes.ids[node], label: nodes.label(node), attributes: fieldsOf(data.nodeAttributes, node) };
  }

  /** Counts of what the network holds. O(n + m). */
  info(): NetworkInfo {
    return infoOf(this.context);
  }

  /** Looks a set up once, for use in many questions. */
  select(set: NodeSet): Selection {
    return this.context.selector.select(set);
  }

  /** The shortest route from `a` to `b`. O(1). */
  distance(a: Name, b: Name): Route {
    const { context } = this;
    return new Route(context, context.nodes.find(a), context.nodes.find(b));
  }

  /** The route between the closest two nodes, one of each set; null if no route joins the sets. O(k log k). */
  closest(first: NodeSet, second: NodeSet): Route | null {
    const pair = this.context.indexes.router().closest(this.select(first).members, this.select(second).members);
    return pair.distance === Infinity ? null : new Route(this.context, pair.first, pair.second, pair.distance);
  }

  /** For each node of the first set, its nearest of the second. O(k log k). */
  closestEach(first: NodeSet, second: NodeSet): Neighbour[] {
    const { members } = this.select(first);
    const { member, distance } = this.context.indexes.router().nearest(members, this.select(second).members);
    return Array.from(members, (node, i) => ({
      from: this.nodes[node],
      to: this.nodes[member[i]] ?? null,
      cost: finiteOrNull(distance[i]),
    }));
  }

  /**
   * The place among `at` with the least total distance from `a` and `b`. O(log n) for an attribute or a
   * `Selection`.
   */
  meet(a: Name, b: Name, at: NodeSet): Meeting {
    const { context } = this;
    return new Meeting(context, context.nodes.find(a), context.nodes.find(b), this.select(at));
  }

  /** Indexes a tour through `stops` with one extra link, given as `[from, to, cost]`. O(m) for m stops. */
  tour(stops: NodeSet, link: readonly [Name, Name, number]): Tour {
    if (!Array.isArray(link) || link.length !== 3)
      throw new SpanwiseError('invalid-argument', 'Give the link as [from, to, cost].', link);
    const { nodes } = this.context;
    return new Tour(this.context, this.select(stops).members, {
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
    return new Plan(this.context, changes);
  }

  /** Every edge's threshold price and replacement, in near-linear time. */
  sensitivity(options: SensitivityOptions = {}): Sensitivity {
    checkOptions(options, ['chosenOnly']);
    return new Sensitivity(this.context, options);
  }
}
