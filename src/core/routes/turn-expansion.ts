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
  /** By further node: the node that it is a copy of. By further edge: its arc, or NONE if it only ends a route. */
  readonly #nodeOf: number[] = [];
  readonly #arcOf: number[] = [];
  /** By node: where its routes end. */
  readonly #sinkOf: Int32Array;
  /** By arc at an expanded node. The first copy is that of a route which starts with the arc. */
  readonly #copiesOf = new Map<number, number[]>();

  constructor(graph: Graph, directions: Directions, rules: TurnRules) {
    this.#original = graph;
    this.#sinkOf = identity(graph.nodeCount);
    const added = rules.banned.length + rules.barriers.length > 0 ? this.#expand(directions, rules) : undefined;
    if (!added) {
      [this.graph, this.directions] = [graph, directions];
      return;
    }
    const [count, total] = [graph.from.length, graph.from.length + added.from.length];
    const [from, to] = (['from', 'to'] as const).map((end) => {
      const ends = new Int32Array(total);
      ends.set(graph[end]);
      ends.set(added[end], count);
      return ends;
    });
    const [forward, backward] = [directions.forward, directions.backward].map((costs) => {
      const all = new Float64Array(total).fill(Infinity);
      all.set(costs);
      return all;
    });
    forward.set(
      this.#arcOf.map((arc) => (arc === NONE ? 0 : arcCost(directions, arc))),
      count,
    );
    // An edge that has copies stays only as a loop, so that it does not widen the index.
    for (const arc of this.#copiesOf.keys()) to[arc >> 1] = from[arc >> 1];
    const weight = forward.map((cost) => (cost < Infinity ? cost : 0));
    this.graph = { nodeCount: graph.nodeCount + this.#nodeOf.length, from, to, weight };
    this.directions = { forward, backward };
  }

  sinkOf(node: number): number {
    return this.#sinkOf[node];
  }

  nodeOf(copy: number): number {
    return copy < this.#original.nodeCount ? copy : this.#nodeOf[copy - this.#original.nodeCount];
  }

  /** The original edge, or NONE. Past the last copy, the numbers of new links go on from the last original. */
  edgeOf(copy: number): number {
    const count = this.#original.from.length;
    return copy < count
      ? copy
      : copy < count + this.#arcOf.length
        ? this.#arcOf[copy - count] >> 1
        : copy - this.#arcOf.length;
  }

  /** The arcs of the expansion that stand for an arc. */
  copiesOf(arc: number): readonly number[] {
    return this.#copiesOf.get(arc) ?? [arc];
  }

  #expand(directions: Directions, { banned, barriers }: TurnRules): Record<'from' | 'to', number[]> {
    const graph = this.#original;
    const lists = adjacency(graph);
    const arcsOut = (node: number) => arcsOutOf(graph, lists, node);
    const isBarrier = new Set(barriers);
    const expanded = new Set([...nodesToExpand(graph, banned, arcsOut), ...barriers]);
    const isBanned = new Set(banned.map(String));
    const isBegun = new Set(banned.flatMap((arcs) => arcs.map((_, count) => `${arcs.slice(0, count)}`)));
    const newNode = (node: number) => graph.nodeCount + this.#nodeOf.push(node) - 1;
    const added = { from: [] as number[], to: [] as number[] };
    const addEdge = (from: number, to: number, arc: number) => {
      this.#copiesOf.get(arc)?.push(2 * (graph.from.length + this.#arcOf.length));
      this.#arcOf.push(arc);
      added.from.push(from);
      added.to.push(to);
    };
    const states = new Map<string, { readonly copy: number; readonly travelled: number[] }>();
    const follow = (copy: number, before: readonly number[], arc: number) => {
      const endings = [...before, arc].map((_, first, arcs) => arcs.slice(first));
      if (arcCost(directions, arc) === Infinity || endings.some((arcs) => isBanned.has(`${arcs}`))) return;
      const [head, travelled] = [headOf(graph, arc), endings.find((arcs) => isBegun.has(`${arcs}`)) ?? [arc]];
      if (expanded.has(head) && !states.has(`${travelled}`))
        states.set(`${travelled}`, { copy: newNode(head), travelled });
      addEdge(copy, states.get(`${travelled}`)?.copy ?? head, arc);
    };
    for (const node of expanded) {
      this.#sinkOf[node] = newNode(node);
      addEdge(node, this.#sinkOf[node], NONE);
      for (const arc of arcsOut(node)) this.#copiesOf.set(arc, []).set(arc ^ 1, []);
    }
    for (const arc of this.#copiesOf.keys()) follow(tailOf(graph, arc), [], arc);
    // The loop goes on through the states that it adds.
    for (const { copy, travelled } of states.values()) {
      const node = this.nodeOf(copy);
      const [back, arcs] = [travelled[travelled.length - 1] ^ 1, arcsOut(node)];
      addEdge(copy, this.#sinkOf[node], NONE);
      for (const arc of isBarrier.has(node) ? [back] : arcs)
        if (arc !== back || arcs.length !== 2 || isBarrier.has(node)) follow(copy, travelled, arc);
    }
    return added;
  }
}

/** The nodes within banned sequences, and the chains from them up to the next junction, where a route may turn round. */
function nodesToExpand(graph: Graph, banned: TurnRules['banned'], arcsOut: (node: number) => number[]): Set<number> {
  const nodes = new Set(banned.flatMap((arcs) => arcs.slice(1).map((arc) => tailOf(graph, arc))));
  for (const node of nodes)
    for (const arc of arcsOut(node)) if (arcsOut(headOf(graph, arc)).length === 2) nodes.add(headOf(graph, arc));
  return nodes;
}
