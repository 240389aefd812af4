import { gatherIds, gatherWeights } from './arrays.js';
import { checkIndex, checkIndexes, checkSameLength } from './checks.js';
import { SpanwiseError } from './errors.js';

/**
 * An undirected network as columns: edge `e` joins `from[e]` and `to[e]` at `weight[e]`.
 * Nodes are 0 to `nodeCount` − 1. Indexes keep these arrays, so do not change them afterwards.
 */
export interface Graph {
  readonly nodeCount: number;
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  readonly weight: ArrayLike<number>;
  /** @internal Set by a reader that has checked every end, and found every weight to be an integer. */
  readonly isChecked?: true;
}

/** A graph whose columns are typed arrays. */
export interface TypedGraph extends Graph {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly weight: Float64Array;
}

/** One edge on its own. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** A walk: `edges[i]` leads from `nodes[i]` to `nodes[i + 1]`. */
export interface Path {
  readonly nodes: Int32Array;
  readonly edges: Int32Array;
}

/** Stands for "no node" or "no edge" wherever an id is returned. */
export const NONE = -1;

/** Leaves room to pack a node and a flag, or four fields a node, into 32 bits. */
const MAX_COUNT = 2 ** 28;

/** Keeps every sum, and the scaling in `exact.ts`, clear of floating-point overflow. */
export const MAX_WEIGHT = 1e290;

export function isWeight(value: number): boolean {
  return Number.isFinite(value) && value >= 0 && value <= MAX_WEIGHT;
}

export function checkWeight(what: string, value: number): void {
  if (!isWeight(value)) throw invalidWeight(what, value);
}

export function invalidWeight(what: string, value: unknown): SpanwiseError {
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return new SpanwiseError('invalid-weight', `${what} is ${shown}: use a number from 0 to ${MAX_WEIGHT}.`, value);
}

/** Throws unless the graph is well formed. Returns whether all its weights are integers. */
export function checkGraph(graph: Graph): boolean {
  if (graph.isChecked) return true;
  const { nodeCount, from, to, weight } = graph;
  checkIndex('The node count', nodeCount, MAX_COUNT + 1);
  checkSameLength('from, to and weight', from, to, weight);
  checkIndex('The edge count', weight.length, MAX_COUNT + 1);
  checkIndexes('Node', from, nodeCount);
  checkIndexes('Node', to, nodeCount);
  const bad = findBadWeight(weight);
  if (bad >= 0) throw invalidWeight(`The weight of edge ${bad}`, weight[bad]);
  return weight instanceof Int32Array || areIntegers(weight);
}

function findBadWeight(weight: ArrayLike<number>): number {
  for (let edge = 0; edge < weight.length; edge++) if (!isWeight(weight[edge])) return edge;
  return -1;
}

export function areIntegers(values: ArrayLike<number>): boolean {
  for (let i = 0; i < values.length; i++) if (Math.floor(values[i]) !== values[i]) return false;
  return true;
}

export function otherEnd(graph: Graph, edge: number, node: number): number {
  return graph.from[edge] ^ graph.to[edge] ^ node;
}

export function linkOf({ from, to, weight }: Graph, edge: number): Link {
  return { from: from[edge], to: to[edge], weight: weight[edge] };
}

/** A loop counts twice. */
export function degreesOf({ nodeCount, from, to }: Omit<Graph, 'weight'>): Int32Array {
  const degree = new Int32Array(nodeCount);
  for (let edge = 0; edge < from.length; edge++) {
    degree[from[edge]]++;
    degree[to[edge]]++;
  }
  return degree;
}

/** What each edge costs from its first end to its second, and back. Infinity where there is no way. */
export interface Directions {
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  /** Whether the file itself has one-way edges. Opposite ones are then the two sides of one road. */
  readonly areStated?: boolean;
}

/** The same nodes with just these edges, numbered in this order. */
export function subgraph({ nodeCount, from, to, weight }: Graph, edges: ArrayLike<number>): TypedGraph {
  return { nodeCount, from: gatherIds(from, edges), to: gatherIds(to, edges), weight: gatherWeights(weight, edges) };
}

export function degreesIn({ nodeCount, from, to }: Graph, edges: ArrayLike<number>): Int32Array {
  return degreesOf({ nodeCount, from: gatherIds(from, edges), to: gatherIds(to, edges) });
}

/** Both ends of each of these edges. */
export function endsOf({ from, to }: Graph, edges: ArrayLike<number>): Int32Array {
  return new Int32Array(2 * edges.length).map((_, end) => (end & 1 ? to : from)[edges[end >> 1]]);
}
