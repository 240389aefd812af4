// Places nodes by their own coordinates.
import { adjacency } from '../../core/base/adjacency.js';
import { identity } from '../../core/base/arrays.js';
import type { Graph } from '../../core/base/graph.js';
import type { Geometry, Positions } from '../../network/geometry.js';
import { boxOf, longerSide, type Placement } from './placement.js';

type Projection = (x: number, y: number) => [number, number];

const RADIANS = Math.PI / 180;
/** The cosine of the widest angle from the centre at which a stereographic map still looks right. */
const WIDEST = Math.cos(60 * RADIANS);

export function placeOnMap(graph: Graph, positions: Positions, shapeOf: Geometry['shapeOf']): Placement {
  const project = projectionFor(positions);
  const [x, y] = [new Float64Array(graph.nodeCount), new Float64Array(graph.nodeCount)];
  for (let node = 0; node < x.length; node++) [x[node], y[node]] = project(positions.x[node], positions.y[node]);
  placeTheRest(graph, x, y);
  const courseOf = (edge: number) => shapeOf?.(edge)?.flatMap((point) => project(point[0], point[1]));
  return { kind: 'map', x, y, courseOf };
}

/** A region keeps its angles, even at a pole or across the antimeridian. The whole world is drawn as a grid. */
function projectionFor({ kind, x, y }: Positions): Projection {
  if (kind === 'layout') return (across, down) => [across, down];
  if (kind === 'planar') return (east, north) => [east, -north];
  const known = identity(x.length).filter((node) => !Number.isNaN(x[node] + y[node]));
  const sum = [0, 0, 0];
  for (const node of known) for (const [axis, part] of onSphere(x[node], y[node]).entries()) sum[axis] += part;
  const longitude = Math.atan2(sum[1], sum[0]) / RADIANS;
  const latitude = Math.atan2(sum[2], Math.hypot(sum[0], sum[1]));
  const seenFromCentre = (lon: number, lat: number) => {
    const [out, east, up] = onSphere(lon - longitude, lat);
    const [sine, cosine] = [Math.sin(latitude), Math.cos(latitude)];
    return { east, north: up * cosine - out * sine, height: out * cosine + up * sine };
  };
  if (known.some((node) => seenFromCentre(x[node], y[node]).height < WIDEST)) {
    return (lon, lat) => [lon - 360 * Math.round((lon - longitude) / 360), -lat];
  }
  return (lon, lat) => {
    const { east, north, height } = seenFromCentre(lon, lat);
    return [east / (1 + height), -north / (1 + height)];
  };
}

function onSphere(longitude: number, latitude: number): number[] {
  const fromAxis = Math.cos(latitude * RADIANS);
  return [
    fromAxis * Math.cos(longitude * RADIANS),
    fromAxis * Math.sin(longitude * RADIANS),
    Math.sin(latitude * RADIANS),
  ];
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
