import type { MapProjection } from './projection.js';

/** Where each node is drawn, with y running downwards, in any unit. */
export interface Placement {
  readonly kind: 'map' | 'tree' | 'radial' | 'force';
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly projection?: MapProjection;
  /** x, y, x, y, … along an edge that is not straight. */
  readonly courseOf?: (edge: number) => number[] | undefined;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The box around the points that have coordinates. */
export function boxOf(x: ArrayLike<number>, y: ArrayLike<number>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i] + y[i])) continue;
    box.left = Math.min(box.left, x[i]);
    box.right = Math.max(box.right, x[i]);
    box.top = Math.min(box.top, y[i]);
    box.bottom = Math.max(box.bottom, y[i]);
  }
  return box;
}

export function longerSide({ left, top, right, bottom }: Box): number {
  return Math.max(right - left, bottom - top);
}
