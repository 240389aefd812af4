// Draws a tree or forest with one row for each leaf, bent into a circle if the rows are too many to read.

import { gatherWeights } from '../../core/base/arrays.js';
import { type Graph, NONE } from '../../core/base/graph.js';
import { parentEdges, preorder } from '../../core/trees/preorder.js';
import type { Placement } from './placement.js';

const MAX_ROWS = 120;
const ARC_STEP = 0.04;

/** With a `root`, as in a phylogeny, branches are drawn to scale. Other trees hang from their middle, in even steps. */
export function placeAsTree(graph: Graph, root: number | undefined): Placement {
  const { positionOf, parent, parentWeight } = preorder(graph, root ?? NONE);
  const parentEdge = parentEdges(graph, positionOf);
  const isToScale = root !== undefined && parentWeight.some((weight) => weight > 0);
  const depth = new Float64Array(parent.length);
  const lowerEnd = new Int32Array(graph.weight.length);
  for (let at = 0; at < parent.length; at++) {
    if (parent[at] === NONE) continue;
    depth[at] = depth[parent[at]] + (isToScale ? parentWeight[at] : 1);
    lowerEnd[parentEdge[at]] = at;
  }
  const { row, rowCount } = rowsOf(parent);
  const deepest = depth.reduce((most, value) => Math.max(most, value), 0) || 1;
  const isRadial = rowCount > MAX_ROWS;
  const angleOf = (someRow: number) => (2 * Math.PI * someRow) / (1.02 * rowCount);
  const pointAt = (someDepth: number, someRow: number) => {
    const out = someDepth / deepest;
    if (!isRadial) return [out, someRow / Math.min(Math.max(1.6 * rowCount, 12), 30 + 0.7 * rowCount)];
    return [(out + 0.04) * Math.cos(angleOf(someRow)), (out + 0.04) * Math.sin(angleOf(someRow))];
  };
  const polylineOf = (edge: number) => {
    const [at, above] = [lowerEnd[edge], parent[lowerEnd[edge]]];
    const steps = isRadial ? Math.ceil(Math.abs(angleOf(row[at] - row[above])) / ARC_STEP) || 1 : 1;
    const turn = (step: number) => pointAt(depth[above], row[above] + ((row[at] - row[above]) * step) / steps);
    return [...Array.from({ length: steps + 1 }, (_, step) => turn(step)).flat(), ...pointAt(depth[at], row[at])];
  };
  const [x, y] = [0, 1].map((axis) =>
    gatherWeights(
      depth.map((value, at) => pointAt(value, row[at])[axis]),
      positionOf,
    ),
  );
  return { kind: isRadial ? 'radial' : 'tree', x, y, polylineOf, unitLength: isToScale ? 1 / deepest : undefined };
}

/** Leaves take the rows in preorder, and a parent sits midway between its outermost children. */
function rowsOf(parent: Int32Array): { row: Float64Array; rowCount: number } {
  const row = new Float64Array(parent.length);
  const [least, most] = [row.map(() => Infinity), row.map(() => -Infinity)];
  let rowCount = 0;
  for (let at = parent.length - 1; at >= 0; at--) {
    row[at] = least[at] === Infinity ? rowCount++ : (least[at] + most[at]) / 2;
    if (parent[at] === NONE) continue;
    least[parent[at]] = Math.min(least[parent[at]], row[at]);
    most[parent[at]] = Math.max(most[parent[at]], row[at]);
  }
  return { row: row.map((value) => rowCount - 1 - value), rowCount };
}
