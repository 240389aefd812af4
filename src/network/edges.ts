import { identity } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { type Graph, type Link, linkOf, NONE, otherEnd } from '../core/base/graph.js';
import type { Space } from '../core/points/point-tree.js';
import { lazy } from '../lazy/value.js';
import { quote, someOf } from '../text/phrases.js';
import { type Attributes, type Column, textOf } from './attributes.js';
import type { NetworkData } from './data.js';
import { HashChains, hashPair, hashText } from './hash-chains.js';
import type { Name, Nodes } from './nodes.js';
import type { EdgeView } from './view.js';

export interface Edge {
  /** The input's own id if every edge has a different one, else `e1`, `e2`, … in input order. */
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly weight: number;
}

/** An edge's two ends, its id, or an `Edge` of an earlier answer. */
export type EdgeName = readonly [Name, Name] | string | Edge;

/** Finds edges by what users call them, and describes them. */
export class Edges implements EdgeView {
  readonly listed: Graph;
  readonly attributes: Attributes;
  readonly givenIds: Column | undefined;
  readonly space: Space | undefined;
  readonly #nodes: Nodes;
  readonly #graph: () => Graph;
  readonly #byId = lazy(() => this.#indexIds());
  readonly #byEnds = lazy(() => {
    const { from, to } = this.#graph();
    return new HashChains(from.length, (edge) => hashPair(from[edge], to[edge]));
  });

  /** `graph` gives the edges that have numbers: the listed ones, or for points the pairs that a plan may need. */
  constructor(
    data: Pick<NetworkData, 'graph' | 'edgeAttributes' | 'edgeIds' | 'space'>,
    nodes: Nodes,
    graph: () => Graph,
  ) {
    this.listed = data.graph;
    this.attributes = data.edgeAttributes;
    this.givenIds = data.edgeIds;
    this.space = data.space;
    this.#nodes = nodes;
    this.#graph = graph;
  }

  describe(edge: number, { from, to, weight }: Link = linkOf(this.#graph(), edge)): Edge {
    const { ids } = this.#nodes;
    const id = this.space ? `e${Math.min(from, to) + 1}-${Math.max(from, to) + 1}` : this.#idOf(edge);
    return { id, from: ids[from], to: ids[to], weight };
  }

  /** An edge of a route, turned the way that it is travelled. */
  travelled(edge: number, from: number, to: number): Edge {
    return this.describe(edge, {
      from,
      to,
      weight: this.space?.distance(from, to) ?? this.#graph().weight[edge],
    });
  }

  numberOf({ id, from, to }: Edge): number {
    const edge = this.withId(id);
    const ends = [this.listed.from[edge], this.listed.to[edge]].map((node) => this.#nodes.ids[node]);
    return edge !== NONE && ends.includes(from) && ends.includes(to) ? edge : NONE;
  }

  withId(id: string): number {
    const own = this.#byId();
    if (own) return own.filter(hashText(id), (edge) => this.#idOf(edge) === id)[0] ?? NONE;
    const edge = /^e[1-9]\d*$/.test(id) ? Number(id.slice(1)) - 1 : NONE;
    return edge < this.listed.weight.length ? edge : NONE;
  }

  between(a: number, b: number): number[] {
    const graph = this.#graph();
    return this.#byEnds().filter(hashPair(a, b), (edge) => joins(graph, edge, a, b));
  }

  /** All the edges that a name means. A pair of points that the graph lacks is handed to `add`, which numbers it. */
  find(name: EdgeName, add: (link: Link) => number): number[] {
    const space = this.space;
    const isPair = Array.isArray(name);
    if (isPair ? name.length !== 2 : typeof ((name as Edge)?.id ?? name) !== 'string') {
      throw new SpanwiseError('invalid-argument', `${textOf(name)} is not an edge: give [from, to] or an id.`, name);
    }
    const id = isPair ? '' : ((name as Edge).id ?? name);
    if (!isPair && !space) {
      const edge = this.withId(id);
      if (edge === NONE) throw unknownId(id);
      return [edge];
    }
    const [a, b] = isPair ? name.map((end) => this.#nodes.find(end)) : this.#pointsOf(id);
    const edges = this.between(a, b);
    if (edges.length > 0) return edges;
    if (!space || a === b) throw this.#noEdge(a, b, name);
    return [add({ from: Math.min(a, b), to: Math.max(a, b), weight: space.distance(a, b) })];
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

  #idOf(edge: number): string {
    return this.#byId() ? textOf(this.givenIds?.(edge)) : `e${edge + 1}`;
  }

  #indexIds(): HashChains | undefined {
    const { givenIds: edgeIds, listed: graph } = this;
    if (!edgeIds) return undefined;
    const idOf = (edge: number) => textOf(edgeIds(edge));
    const hashes = identity(graph.weight.length).map((edge) => hashText(idOf(edge)));
    const chains = new HashChains(hashes.length, (edge) => hashes[edge]);
    const areSame = (a: number, b: number) => hashes[a] === hashes[b] && idOf(a) === idOf(b);
    const blank = hashText('') | 0;
    return hashes.some((hash, edge) => (hash === blank && idOf(edge) === '') || chains.hasTwin(edge, areSame))
      ? undefined
      : chains;
  }

  #pointsOf(id: string): number[] {
    const ends = /^e([1-9]\d*)-([1-9]\d*)$/
      .exec(id)
      ?.slice(1)
      .map((end) => Number(end) - 1);
    if (!ends?.every((end) => end < this.#nodes.ids.length)) throw unknownId(id);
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

function joins({ from, to }: Graph, edge: number, a: number, b: number): boolean {
  return (from[edge] === a && to[edge] === b) || (from[edge] === b && to[edge] === a);
}

function unknownId(id: string): SpanwiseError {
  return new SpanwiseError(
    'unknown-edge',
    `There is no edge with the id ${quote(id)}. Give an id, or the two ends.`,
    id,
  );
}

/** What turns the engine's numbers into a user's names, and back. */
export interface Naming {
  readonly nodes: Nodes;
  readonly edges: Edges;
}
