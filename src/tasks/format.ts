// What the five input formats share.
import { SpanwiseError } from '../core/base/errors.js';
import type { Graph } from '../core/base/graph.js';
import { release } from '../core/base/memory.js';
import { SpanningForest } from '../core/spanning/spanning-forest.js';
import { Tree } from '../core/trees/tree.js';
import { type Field, field, type Reader } from './text/reader.js';
import { MAX_INTEGER } from './text/scanner.js';

/** The least and the greatest value. */
export type Bounds = readonly [number, number];

/** The most that `solve` takes of any count: nodes, edges, stops, kinds or queries. */
const MAX_COUNT = 20_000_000;

// `solve` answers whatever it can answer exactly; only `validate` holds an input to its statement.
export const ANY_COUNT: Bounds = [0, MAX_COUNT];
export const ANY_SIZE: Bounds = [1, MAX_COUNT];
export const ANY_WEIGHT: Bounds = [0, MAX_INTEGER];

export function idField(name: string, count: number, base = 0): Field {
  return field(name, [base, count - 1 + base], base);
}

/** A graph, and the index in the input of its first number. */
export interface ReadGraph extends Graph {
  readonly start: number;
}

export function readEdges(reader: Reader, nodeCount: number, edgeCount: number, node: Field, cost: Field): ReadGraph {
  const start = reader.position;
  const [from, to, weight] = reader.table(edgeCount, node, node, cost);
  return { nodeCount, from, to, weight, start, isChecked: true };
}

export function edgeError(reader: Reader, graph: ReadGraph, edge: number, cause: string): SpanwiseError {
  return reader.error(graph.start + 3 * edge, cause);
}

/**
 * Indexes n − 1 edges, which are a tree unless they have a cycle. The edges are used up, so the tree lists no
 * paths.
 */
export function promisedTree(reader: Reader, graph: ReadGraph): Tree {
  try {
    const tree = new Tree(graph);
    release(graph.from, graph.to, graph.weight);
    return tree;
  } catch (error) {
    if (!(error instanceof SpanwiseError) || error.code !== 'not-a-forest') throw error;
    const cause = 'this edge closes a cycle, but the edges must form a tree. Correct its ends';
    throw edgeError(reader, graph, error.value as number, cause);
  }
}

/** Call it right after the header. */
export function expectEnoughEdges(reader: Reader, nodeCount: number, edgeCount: number): void {
  if (edgeCount >= nodeCount - 1) return;
  throw reader.error(1, `${edgeCount} edges cannot connect ${nodeCount} nodes. M must be at least N − 1`);
}

export function promisedConnected(reader: Reader, graph: ReadGraph, base: number): SpanningForest {
  const forest = new SpanningForest(graph);
  if (forest.components === 1) return forest;
  const { parts } = forest;
  let stray = 1;
  while (parts.find(stray) === parts.find(0)) stray++;
  const cause = `the edges end here, but none of them lead from ${base} to ${stray + base}`;
  throw edgeError(reader, graph, graph.weight.length - 1, `${cause}. They must connect all nodes`);
}

/** The first row that passes the test, or −1. */
export function findRow(rowCount: number, test: (row: number) => boolean): number {
  for (let row = 0; row < rowCount; row++) if (test(row)) return row;
  return -1;
}
