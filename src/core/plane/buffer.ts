// The area within a width of some segments. Their distance field is sampled on a grid, and its contour is traced by
// marching squares (Lorensen and Cline, 1987). O(cells + the cells near each segment).

import { NONE } from '../base/graph.js';
import type { Point } from './segments.js';
import { boundsOf, distanceToSegment, planeDistance } from './segments.js';

/** Cells across a width, and along the longer side of the grid at most. */
const [CELLS_A_WIDTH, MAX_CELLS] = [3, 2500];
/** A hole of less than this many squared widths is filled: a block between streets is part of their area. */
const MIN_HOLE = 25;
/** A corner that is nearer than this share of a cell to the line between its neighbours is dropped. */
const STRAIGHT = 0.05;

/** Polygons, each an anticlockwise ring and then its holes. `segments` has x and y of both ends of each. A vast area gets a wider width. */
export function bufferOf(segments: readonly number[], least: number): Point[][][] {
  if (segments.length === 0) return [];
  const box = [0, 1, 2, 3].map((side) =>
    segments.reduce(
      (most, value, i) => (i % 2 === side % 2 ? (side < 2 ? Math.min : Math.max)(most, value) : most),
      segments[side % 2],
    ),
  );
  const cell = Math.max(least / CELLS_A_WIDTH, Math.max(box[2] - box[0], box[3] - box[1]) / MAX_CELLS);
  const margin = CELLS_A_WIDTH + 2;
  const [columns, rows] = [0, 1].map((axis) => Math.ceil((box[axis + 2] - box[axis]) / cell) + 2 * margin + 1);
  const inCells = segments.map((value, i) => (value - box[i % 2]) / cell + margin);
  const depth = depthField(inCells, columns, rows);
  const { part, sizes } = partsOf(depth, columns);
  for (let at = 0; at < depth.length; at++)
    if (depth[at] <= 0 && part[at] > 0 && sizes[part[at]] < MIN_HOLE * CELLS_A_WIDTH ** 2) depth[at] = 1;
  return polygonsOf(depth, columns).map((rings) =>
    rings.map((ring) => ring.map((point) => point.map((value, axis) => (value - margin) * cell + box[axis]))),
  );
}

/** How far each grid point is inside the area, in cells. */
function depthField(segments: readonly number[], columns: number, rows: number): Float32Array {
  const depth = new Float32Array(columns * rows).fill(-1);
  const [reach, point] = [CELLS_A_WIDTH + 1, [0, 0]];
  for (let at = 0; at < segments.length; at += 4) {
    const [a, b] = [segments.slice(at, at + 2), segments.slice(at + 2, at + 4)];
    // A long diagonal is taken in parts, so that the boxes round it stay small.
    const parts = Math.ceil(planeDistance(a, b) / (4 * reach)) || 1;
    for (let part = 0; part < parts; part++) {
      const ends = [part, part + 1].map((step) => a.map((value, axis) => value + ((b[axis] - value) * step) / parts));
      const [left, bottom, right, top] = boundsOf(ends, reach);
      for (point[1] = Math.ceil(bottom); point[1] <= top; point[1]++)
        for (point[0] = Math.ceil(left); point[0] <= right; point[0]++) {
          const place = point[1] * columns + point[0];
          depth[place] = Math.max(depth[place], CELLS_A_WIDTH - distanceToSegment(a, b, point) || 1e-3);
        }
    }
  }
  return depth;
}

/** The connected parts of the inside and of the outside. Part 0 is the outside round everything. */
function partsOf(depth: Float32Array, columns: number): { part: Int32Array; sizes: number[] } {
  const [part, stack] = [new Int32Array(depth.length).fill(NONE), new Int32Array(depth.length)];
  const sizes: number[] = [];
  const steps = [1, -1, columns, -columns];
  for (let seed = 0; seed < depth.length; seed++) {
    if (part[seed] !== NONE) continue;
    [stack[0], part[seed]] = [seed, sizes.push(0) - 1];
    for (let top = 0; top >= 0; sizes[part[seed]]++) {
      const at = stack[top--];
      for (const step of steps) {
        if (part[at + step] !== NONE || depth[at + step] > 0 !== depth[seed] > 0) continue;
        part[at + step] = part[seed];
        stack[++top] = at + step;
      }
    }
  }
  return { part, sizes };
}

/** Each contour is followed with the inside on its left. In the order of rows, a part's outer ring is met first. */
function polygonsOf(depth: Float32Array, columns: number): Point[][][] {
  const { part } = partsOf(depth, columns);
  const polygons = new Map<number, Point[][]>();
  const isTraced = new Uint8Array(depth.length);
  /** East, north, west and south. */
  const steps = [1, columns, -1, -columns];
  for (let start = columns; start < depth.length; start++) {
    if (depth[start] <= 0 || depth[start - columns] > 0 || isTraced[start]) continue;
    const ring: Point[] = [];
    let [inside, outward] = [start, 3];
    do {
      const [outside, ahead] = [inside + steps[outward], steps[(outward + 1) % 4]];
      const share = depth[inside] / (depth[inside] - depth[outside]);
      ring.push([
        (inside % columns) + share * [1, 0, -1, 0][outward],
        Math.floor(inside / columns) + share * [0, 1, 0, -1][outward],
      ]);
      if (outward === 3) isTraced[inside] = 1;
      if (depth[inside + ahead] <= 0) outward = (outward + 1) % 4;
      else if (depth[outside + ahead] <= 0) inside += ahead;
      else [inside, outward] = [outside + ahead, (outward + 3) % 4];
    } while (inside !== start || outward !== 3);
    const corners = [ring[0]];
    for (let i = 1; i < ring.length; i++)
      if (distanceToSegment(corners[corners.length - 1], ring[(i + 1) % ring.length], ring[i]) > STRAIGHT)
        corners.push(ring[i]);
    if (corners.length >= 3)
      (polygons.get(part[start]) ?? polygons.set(part[start], []).get(part[start]))?.push([...corners, ring[0]]);
  }
  return [...polygons.values()];
}
