import { gatherIds, gatherWeights, identity } from '../core/base/arrays.js';
import { NONE } from '../core/base/graph.js';
import { sortedOrder } from '../core/base/sort.js';
import { lazy } from '../lazy/value.js';
import type { Positions } from './geometry.js';
import { extentOf } from './geometry.js';

const COORDINATES = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)(?:\s*,\s*|\s+)([-+]?[\d.]+(?:e[-+]?\d+)?)\s*$/i;
/** How far outside the network a place may lie, in multiples of the network's size, and still mean a node of it. */
const REACH = 1;

/** So many passes over the nodes cost about as much as sorting them. */
const MAX_SCANS = 16;

export function parsePoint(text: string): number[] | undefined {
  const point = COORDINATES.exec(text)?.slice(1).map(Number);
  return point?.every(Number.isFinite) ? point : undefined;
}

/** Finds nodes by their position. After the first few, they are kept in the order of x, and a search spreads both ways from its own x. */
export class Locator {
  readonly #positions: Positions;
  readonly #box = lazy(() => extentOf(this.#positions));
  readonly #sorted = lazy(() => {
    const { x, y } = this.#positions;
    const placed = identity(x.length).filter((node) => !Number.isNaN(x[node] + y[node]));
    return gatherIds(placed, sortedOrder(gatherWeights(x, placed)));
  });
  #scanCount = 0;

  constructor(positions: Positions) {
    this.#positions = positions;
  }

  get #order(): Int32Array {
    return this.#sorted();
  }

  /** The nodes exactly there, in input order. */
  at([east, north]: readonly number[]): number[] {
    const { x, y } = this.#positions;
    const nodes: number[] = [];
    if (this.#scanCount++ < MAX_SCANS) {
      for (let node = x.indexOf(east); node >= 0; node = x.indexOf(east, node + 1))
        if (y[node] === north) nodes.push(node);
      return nodes;
    }
    for (let i = this.#firstFrom(east); x[this.#order[i]] === east; i++)
      if (y[this.#order[i]] === north) nodes.push(this.#order[i]);
    return nodes;
  }

  /** The point in the network's own system, if it lies in or beside the network. It may be given in degrees. */
  within(point: readonly number[]): readonly number[] | undefined {
    const [left, bottom, right, top] = this.#box();
    const margin = REACH * Math.max(right - left, top - bottom);
    const isNear = ([x, y]: readonly number[]) =>
      x >= left - margin && x <= right + margin && y >= bottom - margin && y <= top + margin;
    if (isNear(point)) return point;
    const projected =
      Math.abs(point[0]) <= 180 && Math.abs(point[1]) < 90
        ? this.#positions.system?.fromLonLat?.(point[0], point[1])
        : undefined;
    return projected && isNear(projected) ? projected : undefined;
  }

  /** Of equally near nodes, the first. In degrees, a parallel counts at its length at the point's latitude. */
  nearest([east, north]: readonly number[]): number {
    const { x, y, kind } = this.#positions;
    const isScan = this.#scanCount++ < MAX_SCANS;
    const scale = kind === 'lonlat' ? Math.cos((north * Math.PI) / 180) : 1;
    let [best, least] = [NONE, Infinity];
    for (const centre of kind === 'lonlat' ? [east, east - 360, east + 360] : [east]) {
      for (let node = 0; isScan && node < x.length; node++) {
        const square = ((x[node] - centre) * scale) ** 2 + (y[node] - north) ** 2;
        if (!(square < least || (square === least && node < best))) continue;
        best = node;
        least = square;
      }
      if (isScan) continue;
      const [order, middle] = [this.#order, this.#firstFrom(centre)];
      for (const step of [1, -1]) {
        for (let i = step > 0 ? middle : middle - 1; i >= 0 && i < order.length; i += step) {
          const across = ((x[order[i]] - centre) * scale) ** 2;
          if (across > least) break;
          const square = across + (y[order[i]] - north) ** 2;
          if (square < least || (square === least && order[i] < best)) [best, least] = [order[i], square];
        }
      }
    }
    return best;
  }

  #firstFrom(east: number): number {
    let [low, high] = [0, this.#order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#positions.x[this.#order[middle]] < east) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
