import { identity } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { type Directions, type Graph, type Link, linkOf, NONE, otherEnd } from '../core/base/graph.js';
import { findStretches, piecesIn, type Stretches } from '../core/base/stretches.js';
import type { MetricSpace } from '../core/points/kd-tree.js';
import { linkOfPair, pairKey } from '../core/points/point-forest.js';
import { lazy } from '../lazy/value.js';
import { quote, someOf } from '../text/phrases.js';
import { type Attributes, type Column, textOf } from './attributes.js';
import { conditionIn, edgesMeeting } from './conditions.js';
import type { Courses } from './courses.js';
import type { Lengths, NetworkData, TravelRules } from './data.js';
import { EdgeIds } from './edge-ids.js';
import { HashChains, hashPair } from './hash-chains.js';
import type { Edge, EdgeName } from './names.js';
import type { Nodes } from './nodes.js';
import { twinsOf } from './twins.js';
import type { EdgeView } from './view.js';

const REMEMBERED_SETS = 32;

/** Finds edges by what users call them, and describes them. */
export class Edges implements EdgeView {
  readonly listed: Graph;
  readonly attributes: Attributes;
  readonly givenIds: Column | undefined;
  readonly aliases: readonly Column[];
  readonly weightColumn: string | undefined;
  readonly unit: string | undefined;
  readonly directions: (() => Directions) | undefined;
  readonly space: MetricSpace | undefined;
  /** Undefined if the network has no bends. */
  readonly stretches: () => Stretches | undefined;
  readonly travel: TravelRules | undefined;
  readonly lengths: () => Lengths | undefined;
  readonly spurCount: number;
  readonly twins: () => Int32Array | undefined;
  readonly courses: () => Courses;
  /** Recent sets by their condition, since each row of a file of questions may name the same. */
  readonly #sets = new Map<string, number[]>();
  readonly #nodes: Nodes;
  readonly #graph: () => Graph;
  readonly #ids: EdgeIds;
  readonly #byEnds = lazy(() => chainsOfEnds(this.#graph()));
  #stretchesByEnds: HashChains | undefined;

  /** `graph` gives the edges that have numbers: the listed ones, or for points the pairs that a plan may need. */
  constructor(data: NetworkData, nodes: Nodes, graph: () => Graph, courses: () => Courses) {
    this.travel = data.travel;
    this.lengths = data.lengths ?? (() => undefined);
    this.spurCount = data.spurCount ?? 0;
    this.courses = courses;
    this.twins = data.twins ?? lazy(() => twinsOf(data, (a, b) => this.between(a, b)));
    this.listed = data.graph;
    this.attributes = data.edgeAttributes;
    this.givenIds = data.edgeIds;
    this.aliases = data.edgeAliases ?? [];
    this.weightColumn = data.weightColumn;
    this.unit = data.unit;
    this.directions = data.directions;
    this.space = data.space;
    this.stretches = lazy(() => data.mayBend && findStretches(data.graph, data.mayBend));
    this.#nodes = nodes;
    this.#graph = graph;
    this.#ids = new EdgeIds(data.graph.weight.length, this.givenIds, this.aliases);
  }

  describe(edge: number, { from, to, weight }: Link = linkOf(this.#graph(), edge)): Edge {
    return { id: this.idOf(edge, from, to), from: this.#nodes.id(from), to: this.#nodes.id(to), weight };
  }

  idOf(edge: number, from: number, to: number): string {
    return this.space ? `e${Math.min(from, to) + 1}-${Math.max(from, to) + 1}` : this.#ids.of(edge);
  }

  /** A stretch as one edge. With no `stretches`, every edge is its own. */
  describeWhole(stretches: Stretches | undefined, stretch: number, link: Link): Edge {
    if (!stretches) return this.describe(stretch, link);
    const id = this.#ids.ofRun(stretches.start[stretch], stretches.start[stretch + 1] - 1);
    return { id, from: this.#nodes.id(link.from), to: this.#nodes.id(link.to), weight: link.weight };
  }

  piecesOf({ id, from, to }: Edge): number[] {
    const pieces = this.#ids.find(id);
    if (pieces.length === 0) return pieces;
    const ends = [this.listed.from[pieces[0]], this.listed.to[pieces[pieces.length - 1]]].map((node) =>
      this.#nodes.id(node),
    );
    return ends.includes(from) && ends.includes(to) ? pieces : [];
  }

  withId(id: string): number[] {
    return this.#ids.find(id);
  }

  between(a: number, b: number): number[] {
    const graph = this.#graph();
    return this.#byEnds().filter(hashPair(a, b), (edge) => joins(graph, edge, a, b));
  }

  /** An edge by its key: its number, or between points its `pairKey`. */
  link(key: number): Link {
    return this.space ? linkOfPair(this.space, key) : linkOf(this.listed, key);
  }

  conflictOn(key: number, cause: string): SpanwiseError {
    const link = this.link(key);
    const [a, b] = [link.from, link.to].map((node) => quote(this.#nodes.uniqueName(node)));
    const message = `The edge between ${a} and ${b} ${cause}. Drop one of the two.`;
    return new SpanwiseError('conflict', message, this.describe(key, link));
  }

  /** All that a name means: one or more parallel ways, each as the keys of its pieces. */
  find(name: EdgeName): number[][] {
    const space = this.space;
    const isPair = Array.isArray(name);
    if (isPair ? name.length !== 2 : typeof ((name as Edge)?.id ?? name) !== 'string') {
      throw new SpanwiseError('invalid-argument', `${textOf(name)} is not an edge: give [from, to] or an id.`, name);
    }
    const id = isPair ? '' : ((name as Edge).id ?? name);
    if (!isPair && !space) {
      const pieces = this.setOf(id) ?? this.#ids.find(id);
      if (pieces.length === 0) throw unknownId(id);
      return [pieces];
    }
    const [a, b] = isPair ? name.map((end) => this.#nodes.findNode(end)) : this.#pointsOf(id);
    const ways = this.waysBetween(a, b);
    if (ways.length === 0) throw this.#noEdge(a, b, name);
    return ways;
  }

  /** As `find`, for two nodes that may have none. */
  waysBetween(a: number, b: number): number[][] {
    if (this.space) return a === b ? [] : [[pairKey(a, b, this.space.count)]];
    const edges = this.between(a, b);
    return edges.length > 0 ? edges.map((edge) => [edge]) : this.#stretchesBetween(a, b);
  }

  /** The edges of a condition such as `highway=steps`. Undefined for any other name, and for an id that looks like one. */
  setOf(name: EdgeName): number[] | undefined {
    if (typeof name !== 'string' || !name.includes('=')) return undefined;
    const known = this.#sets.get(name);
    const condition = known || this.#ids.find(name).length > 0 ? undefined : conditionIn(name);
    if (!condition) return known;
    if (this.#sets.size === REMEMBERED_SETS) this.#sets.clear();
    return this.#sets
      .set(name, edgesMeeting(condition, name, this.attributes, this.listed.from.length - this.spurCount))
      .get(name);
  }

  named(name: EdgeName): Edge[] {
    const set = this.setOf(name);
    if (set) return set.map((edge) => this.describe(edge));
    return this.find(name).flatMap((way) => {
      const [first, last] = [way[0], way[way.length - 1]];
      if (this.space) return [this.describe(NONE, this.link(first))];
      const { from, to, weight } = this.listed;
      if (last - first + 1 !== way.length || first === last) return way.map((edge) => this.describe(edge));
      return [
        {
          id: this.#ids.ofRun(first, last),
          from: this.#nodes.id(from[first]),
          to: this.#nodes.id(to[last]),
          weight: way.reduce((sum, edge) => sum + weight[edge], 0),
        },
      ];
    });
  }

  /** How many edges repeat the ends of another. */
  countParallel(): number {
    const graph = this.listed;
    const { from, to } = graph;
    const areSame = (edge: number, other: number) => joins(graph, edge, from[other], to[other]);
    let count = 0;
    for (let edge = 0; edge < from.length; edge++) count += +this.#byEnds().hasTwin(edge, areSame);
    return count;
  }

  #stretchesBetween(a: number, b: number): number[][] {
    const stretches = this.stretches();
    if (!stretches) return [];
    const { graph } = stretches;
    this.#stretchesByEnds ??= chainsOfEnds(graph);
    const found = this.#stretchesByEnds.filter(hashPair(a, b), (stretch) => joins(graph, stretch, a, b));
    return found.map((stretch) => piecesIn(stretches, stretch));
  }

  #pointsOf(id: string): number[] {
    const ends = /^e([1-9]\d*)-([1-9]\d*)$/
      .exec(id)
      ?.slice(1)
      .map((end) => Number(end) - 1);
    if (!ends?.every((end) => end < this.#nodes.count)) throw unknownId(id);
    return ends;
  }

  #noEdge(a: number, b: number, name: EdgeName): SpanwiseError {
    const { from, to } = this.listed;
    const shown = (node: number) => quote(this.#nodes.uniqueName(node));
    const touching = identity(from.length).filter((edge) => from[edge] === a || to[edge] === a);
    const neighbours = [...new Set(touching.map((edge) => otherEnd(this.listed, edge, a)))];
    const help =
      neighbours.length > 0
        ? ` ${shown(a)} is joined to ${someOf(neighbours.slice(0, 8).map(shown), 8, neighbours.length)}.`
        : '';
    return new SpanwiseError('unknown-edge', `There is no edge between ${shown(a)} and ${shown(b)}.${help}`, name);
  }
}

function chainsOfEnds({ from, to }: Graph): HashChains {
  return new HashChains(from.length, (edge) => hashPair(from[edge], to[edge]));
}

function joins({ from, to }: Graph, edge: number, a: number, b: number): boolean {
  return (from[edge] === a && to[edge] === b) || (from[edge] === b && to[edge] === a);
}

function unknownId(id: string): SpanwiseError {
  return new SpanwiseError(
    'unknown-edge',
    `There is no edge with the id ${quote(id)}. Give an id, the two ends, or COLUMN=VALUE.`,
    id,
  );
}

/** What turns the engine's numbers into a user's names, and back. */
export interface Naming {
  readonly nodes: Nodes;
  readonly edges: Edges;
}
