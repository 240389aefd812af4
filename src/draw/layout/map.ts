// Places nodes by their own coordinates.

import { adjacency } from '../../core/base/adjacency.js';
import { identity } from '../../core/base/arrays.js';
import type { Graph } from '../../core/base/graph.js';
import type { Geometry, Positions } from '../../network/geometry.js';
import { boxOf, longerSide, type Placement } from './placement.js';
import { project, projectionFor } from './projection.js';

export function placeOnMap(graph: Graph, positions: Positions, shapeOf: Geometry['shapeOf']): Placement {
  const projection = projectionFor(positions);
  const [x, y] = [new Float64Array(graph.nodeCount), new Float64Array(graph.nodeCount)];
  for (let node = 0; node < x.length; node++)
    [x[node], y[node]] = project(projection, positions.x[node], positions.y[node]);
  placeTheRest(graph, x, y);
  const polylineOf = (edge: number) => shapeOf?.(edge)?.flatMap((point) => project(projection, point[0], point[1]));
  return { kind: 'map', x, y, polylineOf, projection };
}

/** A node with no coordinates goes among its neighbours, or else in a row below the map. */
function placeTheRest(graph: Graph, x: Float64Array, y: Float64Array): void {
  const isPlaced = (node: number) => !Number.isNaN(x[node] + y[node]);
  const queue = Array.from(identity(x.length).filter(isPlaced));
  if (queue.length === x.length) return;
  const box = boxOf(x, y);
  const step = (longerSide(box) || 1) / 60;
  const { start, neighbour } = adjacency(graph);
  const around = (node: number) => neighbour.subarray(start[node], start[node + 1]);
  let inRow = 0;
  for (let next = 0, stray = 0; next < x.length; next++) {
    if (next === queue.length) {
      while (isPlaced(stray)) stray++;
      x[stray] = box.left + 2 * step * (inRow % 30);
      y[stray] = box.bottom + 2 * step * (2 + Math.floor(inRow++ / 30));
      queue.push(stray);
    }
    for (const node of around(queue[next])) {
      if (isPlaced(node)) continue;
      const placed = around(node).filter(isPlaced);
      const mean = (values: Float64Array) => placed.reduce((total, other) => total + values[other], 0) / placed.length;
      x[node] = mean(x) + step * Math.cos(node);
      y[node] = mean(y) + step * Math.sin(node);
      queue.push(node);
    }
  }
}
