import type { Graph } from '../../core/base/graph.js';
import { extentOf } from '../../network/geometry.js';
import type { MapProjection } from './projection.js';

/** Where each node is drawn, with y running downwards, in any unit. */
export interface Placement {
  readonly kind: 'map' | 'tree' | 'radial' | 'force' | 'samples';
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly projection?: MapProjection;
  /** For a phylogeny: how long a branch of weight 1 is drawn. */
  readonly unitLength?: number;
  readonly samples?: SampleTree;
  /** x, y, x, y, … along an edge that is not straight. */
  readonly polylineOf?: (edge: number) => number[] | undefined;
}

/** What is drawn of a complete network. */
export interface SampleTree {
  readonly tree: Graph;
  /** By node: the first of those that lie at 0 from it, and are drawn as one. */
  readonly firstOf: ArrayLike<number>;
  /** Of a single sample. A node's area goes by its number of samples. */
  readonly radius: number;
  /** Otherwise lengths go by the logarithm of the weights. */
  readonly isToScale: boolean;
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
