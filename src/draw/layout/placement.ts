import { extentOf } from '../../network/geometry.js';
import type { MapProjection } from './projection.js';

/** Where each node is drawn, with y running downwards, in any unit. */
export interface Placement {
  readonly kind: 'map' | 'tree' | 'radial' | 'force';
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly projection?: MapProjection;
  /** x, y, x, y, … along an edge that is not straight. */
  readonly polylineOf?: (edge: number) => number[] | undefined;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The box around the points that have coordinates. */
export function boxOf(x: ArrayLike<number>, y: ArrayLike<number>): Box {
  const [left, top, right, bottom] = extentOf({ x, y });
  return { left, top, right, bottom };
}

export function longerSide({ left, top, right, bottom }: Box): number {
  return Math.max(right - left, bottom - top);
}
