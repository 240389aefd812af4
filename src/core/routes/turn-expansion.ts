// Turn restrictions, by expanding only the nodes that they touch. Such a node gets a copy for each way of coming to it
// that matters: the last arc, or as much of a banned sequence as has been travelled (the states of an Aho–Corasick
// automaton). Routes on the result need no knowledge of turns, so any search or index serves. O(n + m + states).
// Schmid, "Berechnung kürzester Wege in Straßennetzen mit Wegeverboten", 2000.

import type { Adjacency } from '../base/adjacency.js';
import { adjacency } from '../base/adjacency.js';
import { identity } from '../base/arrays.js';
import type { Directions, Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';

/** An arc is an edge in one direction: twice the edge's number, plus 1 if it runs from the second end to the first. */
export interface TurnRules {
  /** Sequences of two or more arcs that no route may contain. With any, a route turns round only at a junction or a dead end. */
  readonly banned: readonly (readonly number[])[];
  /** Nodes that a route may reach and leave, but not pass. */
  readonly barriers: readonly number[];
  /** What these come to, if that is known already. */
  readonly copies?: () => TurnCopies | undefined;
}

/** The further nodes and edges of an expansion. */
export interface TurnCopies {
  /** By further node: the node that it is a copy of. The first copy of a node is where its routes end. */
  readonly nodeOf: Int32Array;
  /** By further edge: its arc, or NONE if it only ends a route; and its ends. */
  readonly arcOf: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export function tailOf({ from, to }: Pick<Graph, 'from' | 'to'>, arc: number): number {
  return (arc & 1 ? to : from)[arc >> 1];
}

export function headOf(graph: Pick<Graph, 'from' | 'to'>, arc: number): number {
  return tailOf(graph, arc ^ 1);
}

export function arcCost({ forward, backward }: Directions, arc: number): number {
  return (arc & 1 ? backward : forward)[arc >> 1];
}

/** The arcs that leave a node, open or not. Loops are left out. */
export function arcsOutOf(graph: Pick<Graph, 'from'>, { start, edge, neighbour }: Adjacency, node: number): number[] {
  const arcs: number[] = [];
  for (let slot = start[node]; slot < start[node + 1]; slot++)
    if (neighbour[slot] !== node) arcs.push(2 * edge[slot] + +(graph.from[edge[slot]] !== node));
  return arcs;
}

/** Nodes and edges keep their numbers, and the copies follow. An expanded node's own number is where its routes start. */
export class TurnExpansion {
  readonly graph: Graph;
  readonly directions: Directions;
  readonly #original: Graph;
  readonly copies: TurnCopies;
  /** By node: where its routes end. */
  readonly #sinkOf: Int32Array;
  /** The further edges of each arc, as lists in their order. The first is that of a route which starts with the arc. */
  readonly #firstCopy: Int32Array;
  readonly #nextCopy: Int32Array;

  constructor(graph: Graph, directions: Directions, rules: TurnRules) {
    const copies = rules.copies?.() ?? copiesFor(graph, directions, rules);
    const { nodeOf, arcOf } = copies;
    const [count, total] = [graph.from.length, graph.from.length + arcOf.length];
    this.copies = copies;
    this.#original = graph;
    this.#sinkOf = identity(graph.nodeCount);
    this.#firstCopy = new Int32Array(nodeOf.length > 0 ? 2 * count : 0).fill(NONE);
    this.#nextCopy = new Int32Array(arcOf.length);
    if (nodeOf.length === 0) {
      [this.graph, this.directions] = [graph, directions];
      return;
    }
    const [from, to] = (['from', 'to'] as const).map((end) => {
      const ends = new Int32Array(total);
      ends.set(graph[end]);
      ends.set(copies[end], count);
      return ends;
    });
    const [forward, backward] = [directions.forward, directions.backward].map((costs) => {
      const all = new Float64Array(total).fill(Infinity, count);
      all.set(costs);
      return all;
    });
    for (let copy = nodeOf.length - 1; copy >= 0; copy--) this.#sinkOf[nodeOf[copy]] = graph.nodeCount + copy;
    for (let copy = arcOf.length - 1; copy >= 0; copy--) {
      const arc = arcOf[copy];
      forward[count + copy] = arc === NONE ? 0 : arcCost(directions, arc);
      if (arc === NONE) continue;
      this.#nextCopy[copy] = this.#firstCopy[arc];
      this.#firstCopy[arc] = copy;
    }
    const weight = new Float64Array(total);
    for (let edge = 0; edge < total; edge++) {
      // An edge that has copies stays only as a loop, so that it does not widen the index.
      if (edge < count && this.#isCopied(edge)) to[edge] = from[edge];
      if (forward[edge] < Infinity) weight[edge] = forward[edge];
    }
    this.graph = { nodeCount: graph.nodeCount + nodeOf.length, from, to, weight };
    this.directions = { forward, backward };
  }

  sinkOf(node: number): number {
    return this.#sinkOf[node];
  }

  nodeOf(copy: number): number {
    return copy < this.#original.nodeCount ? copy : this.copies.nodeOf[copy - this.#original.nodeCount];
  }

  /** The original edge, or NONE. Past the last copy, the numbers of new links go on from the last original. */
  edgeOf(copy: number): number {
    const count = this.#original.from.length;
    const { arcOf } = this.copies;
    return copy < count ? copy : copy < count + arcOf.length ? arcOf[copy - count] >> 1 : copy - arcOf.length;
  }

  /** The arcs of the expansion that stand for an arc. */
  copiesOf(arc: number): readonly number[] {
    if (!this.#isCopied(arc >> 1)) return [arc];
    const arcs: number[] = [];
    for (let copy = this.#firstCopy[arc]; copy !== NONE; copy = this.#nextCopy[copy])
      arcs.push(2 * (this.#original.from.length + copy));
    return arcs;
  }

  #isCopied(edge: number): boolean {
    const [a, b] = [this.#original.from[edge], this.#original.to[edge]];
    return a !== b && (this.#sinkOf[a] !== a || this.#sinkOf[b] !== b);
  }
}

function copiesFor(graph: Graph, directions: Directions, { banned, barriers }: TurnRules): TurnCopies {
  const added = { nodeOf: [] as number[], arcOf: [] as number[], from: [] as number[], to: [] as number[] };
  if (banned.length + barriers.length > 0) addCopies(graph, directions, { banned, barriers }, added);
  const [nodeOf, arcOf, from, to] = Object.values(added).map((values) => Int32Array.from(values));
  return { nodeOf, arcOf, from, to };
}

function addCopies(
  graph: Graph,
  directions: Directions,
  { banned, barriers }: TurnRules,
  added: Record<keyof TurnCopies, number[]>,
): void {
  const lists = adjacency(graph);
  const arcsOut = (node: number) => arcsOutOf(graph, lists, node);
  const isBarrier = new Set(barriers);
  const expanded = new Set([...nodesToExpand(graph, banned, arcsOut), ...barriers]);
  const automaton = new BannedSequences(banned);
  const newNode = (node: number) => graph.nodeCount + added.nodeOf.push(node) - 1;
  const addEdge = (from: number, to: number, arc: number) => {
    added.arcOf.push(arc);
    added.from.push(from);
    added.to.push(to);
  };
  const copyOf = new Map<Travelled, number>();
  const follow = (copy: number, before: Travelled, arc: number) => {
    const travelled = arcCost(directions, arc) === Infinity ? undefined : automaton.after(before, arc);
    if (!travelled) return;
    const head = headOf(graph, arc);
    if (expanded.has(head) && !copyOf.has(travelled)) copyOf.set(travelled, newNode(head));
    addEdge(copy, copyOf.get(travelled) ?? head, arc);
  };
  const [sinkOf, arcsAtExpanded] = [new Map<number, number>(), new Set<number>()];
  for (const node of expanded) {
    sinkOf.set(node, newNode(node));
    addEdge(node, sinkOf.get(node) as number, NONE);
    for (const arc of arcsOut(node)) arcsAtExpanded.add(arc).add(arc ^ 1);
  }
  for (const arc of arcsAtExpanded) follow(tailOf(graph, arc), automaton.start, arc);
  // The loop goes on through the states that it adds.
  for (const [travelled, copy] of copyOf) {
    const node = added.nodeOf[copy - graph.nodeCount];
    const [back, arcs] = [travelled.arc ^ 1, arcsOut(node)];
    addEdge(copy, sinkOf.get(node) as number, NONE);
    for (const arc of isBarrier.has(node) ? [back] : arcs)
      if (arc !== back || arcs.length !== 2 || isBarrier.has(node)) follow(copy, travelled, arc);
  }
}

/** A node of the trie of banned sequences, or a single arc that starts none. */
interface Travelled {
  readonly arc: number;
  readonly before?: Travelled;
  next?: Map<number, Travelled>;
  isBanned?: boolean;
}

class BannedSequences {
  readonly start: Travelled = { arc: NONE };

  constructor(banned: TurnRules['banned']) {
    for (const arcs of banned) arcs.reduce(extended, this.start).isBanned = true;
  }

  /** The longest ending that begins a banned sequence, else the arc alone. Undefined if an ending is one. */
  after(before: Travelled, arc: number): Travelled | undefined {
    const arcs = [arc];
    for (let state = before; state.before; state = state.before) arcs.unshift(state.arc);
    let longest: Travelled | undefined;
    for (let first = 0; first < arcs.length - 1; first++) {
      let state: Travelled | undefined = this.start;
      for (let i = first; state && i < arcs.length; i++) state = state.next?.get(arcs[i]);
      if (state?.isBanned) return undefined;
      longest ??= state;
    }
    return longest ?? extended(this.start, arc);
  }
}

function extended(before: Travelled, arc: number): Travelled {
  before.next ??= new Map();
  const known = before.next.get(arc) ?? { arc, before };
  before.next.set(arc, known);
  return known;
}

/** The nodes within banned sequences, and the chains from them up to the next junction, where a route may turn round. */
function nodesToExpand(graph: Graph, banned: TurnRules['banned'], arcsOut: (node: number) => number[]): Set<number> {
  const nodes = new Set(banned.flatMap((arcs) => arcs.slice(1).map((arc) => tailOf(graph, arc))));
  for (const node of nodes)
    for (const arc of arcsOut(node)) if (arcsOut(headOf(graph, arc)).length === 2) nodes.add(headOf(graph, arc));
  return nodes;
}
