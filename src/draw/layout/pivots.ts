// A first drawing in linear time: Brandes and Pich's pivot MDS, which keeps the hops to a few far-apart nodes.

import type { Random } from '../../core/base/random.js';
import type { Dijkstra } from '../../core/routes/dijkstra.js';

const PIVOTS = 30;
const ITERATIONS = 50;

/** The x and the y of the members of one connected part, in hops. `search` must count hops. */
export function placeByPivots(members: number[], search: Dijkstra, random: Random): Float64Array[] {
  const columns = centred(squaredHops(members, search));
  const products = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  const axes: Float64Array[] = [];
  while (axes.length < 2) axes.push(nextEigenvector(products, axes, random));
  return axes.map((axis) => {
    const values = new Float64Array(members.length).map((_, i) =>
      columns.reduce((sum, column, k) => sum + axis[k] * column[i], 0),
    );
    // These grow with the square of the part's extent along the axis.
    const spread = Math.sqrt(dot(values, values) / (members.length * columns.length));
    return values.map((value) => (spread > 1e-6 ? value / Math.sqrt(spread * columns.length) : 0));
  });
}

/** Each pivot is the member furthest from those before. */
function squaredHops(members: number[], search: Dijkstra): Float64Array[] {
  const nearest = new Float64Array(members.length).fill(Infinity);
  const columns: Float64Array[] = [];
  for (let pivot = 0; columns.length < Math.min(PIVOTS, members.length); ) {
    search.start([members[pivot]]);
    const column = Float64Array.from(members, (node) => search.distanceTo(node) ** 2);
    for (let i = 0; i < members.length; i++) nearest[i] = Math.min(nearest[i], column[i]);
    pivot = nearest.reduce((best, hops, i) => (hops > nearest[best] ? i : best), 0);
    columns.push(column);
  }
  return columns;
}

function centred(columns: Float64Array[]): Float64Array[] {
  const rowMeans = columns[0].map((_, i) => columns.reduce((sum, column) => sum + column[i], 0) / columns.length);
  return columns.map((column) => {
    const offset = column.reduce((sum, value, i) => sum + value - rowMeans[i], 0) / column.length;
    return column.map((value, i) => (rowMeans[i] + offset - value) / 2);
  });
}

function nextEigenvector(matrix: Float64Array[], earlier: Float64Array[], random: Random): Float64Array {
  let vector = Float64Array.from(matrix, () => random.fraction() - 0.5);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const next = vector.map((_, row) => dot(matrix[row], vector));
    for (const other of earlier) {
      const overlap = dot(next, other);
      for (let i = 0; i < next.length; i++) next[i] -= overlap * other[i];
    }
    const length = Math.sqrt(dot(next, next)) || 1;
    vector = next.map((value) => value / length);
  }
  return vector;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
