// Finds the cut constraints that a fractional solution breaks: a set of nodes with terminals on both sides must have
// edges worth 2 across it. Each terminal sends a flow to those that were tried before it, so most flows are short.
// Grötschel, Monma and Stoer, "Computational results with a cutting plane algorithm for designing communication networks
// with low-connectivity constraints", 1992. Nested cuts are from Koch and Martin, 1998.

import type { Adjacency } from '../base/adjacency.js';
import { flagsAt } from '../base/arrays.js';
import type { TypedGraph } from '../base/graph.js';
import { NONE, otherEnd } from '../base/graph.js';
import type { Constraint } from '../linear/dual-simplex.js';
import type { WorkCounter } from '../search/solver.js';

export interface Cut extends Constraint {
  /** One side. */
  readonly nodes: Int32Array;
}

const VIOLATION = 1e-5;

/** The constraint of a set of nodes, over the edges of `lists`. `isInside` is all 0, and is left so. */
export function cutOf({ start, neighbour, edge }: Adjacency, nodes: Int32Array, isInside: Uint8Array): Cut {
  const edges: number[] = [];
  for (const node of nodes) isInside[node] = 1;
  for (const node of nodes)
    for (let slot = start[node]; slot < start[node + 1]; slot++) if (!isInside[neighbour[slot]]) edges.push(edge[slot]);
  for (const node of nodes) isInside[node] = 0;
  return { nodes, variables: Int32Array.from(edges), lower: 2, upper: Infinity, isCut: true };
}

/** `values` is by edge of `graph`. After a cut, up to `maxNested` further ones are sought behind it. */
export function violatedCuts(
  graph: TypedGraph,
  lists: Adjacency,
  terminals: Int32Array,
  values: Float64Array,
  maxNested: number,
  counter: WorkCounter,
): Cut[] {
  const { start, neighbour, edge: edgeAt } = lists;
  const { nodeCount, from } = graph;
  const [capacity, flow] = [values.slice(), new Float64Array(from.length)];
  const [isSink, isInside] = [flagsAt(nodeCount, terminals.subarray(0, 1)), new Uint8Array(nodeCount)];
  const [seen, via, queue] = [0, 0, 0].map(() => new Int32Array(nodeCount));
  const roomFrom = (node: number, edge: number) => capacity[edge] + (from[edge] === node ? -flow[edge] : flow[edge]);
  let [stamp, count] = [0, 0];
  const searchFrom = (origin: number) => {
    seen[origin] = ++stamp;
    queue[0] = origin;
    count = 1;
    for (let i = 0; i < count; i++) {
      const node = queue[i];
      counter.work += 2 + 1.3 * (start[node + 1] - start[node]);
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const next = neighbour[slot];
        if (seen[next] === stamp || roomFrom(node, edgeAt[slot]) < 1e-9) continue;
        seen[next] = stamp;
        via[next] = edgeAt[slot];
        if (isSink[next]) return next;
        queue[count++] = next;
      }
    }
    return NONE;
  };
  const [cuts, touched] = [[] as Cut[], [] as number[]];
  for (const terminal of terminals.subarray(1)) {
    for (let sent = 0, nested = 0; sent < 2 - VIOLATION && nested <= maxNested; ) {
      const sink = searchFrom(terminal);
      if (sink === NONE) {
        const cut = cutOf(lists, queue.slice(0, count), isInside);
        counter.work += 20 + 3 * count;
        cuts.push(cut);
        nested++;
        for (const edge of cut.variables) capacity[edge] = 2;
        touched.push(...cut.variables);
        continue;
      }
      let amount = 2 - sent;
      for (let node = sink; node !== terminal; node = otherEnd(graph, via[node], node))
        amount = Math.min(amount, roomFrom(otherEnd(graph, via[node], node), via[node]));
      for (let node = sink; node !== terminal; node = otherEnd(graph, via[node], node)) {
        flow[via[node]] += from[via[node]] === node ? -amount : amount;
        touched.push(via[node]);
      }
      sent += amount;
    }
    for (const edge of touched) {
      flow[edge] = 0;
      capacity[edge] = values[edge];
    }
    touched.length = 0;
    isSink[terminal] = 1;
  }
  return cuts;
}
