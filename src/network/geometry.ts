/** Longitude and latitude; a plane with true distances; or only where a drawing puts things. */
export type Coordinates = 'lonlat' | 'planar' | 'layout';

/** NaN for a node that has none. */
export interface Positions {
  readonly kind: Coordinates;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The points of a line. Each starts with x and y. */
export type Line = readonly (readonly number[])[];

/** Where a network lies, as far as its file says. */
export interface Geometry {
  readonly positions?: Positions;
  /** The course of an edge that is not straight. */
  readonly shapeOf?: (edge: number) => Line | undefined;
  /** The root of a phylogeny. */
  readonly root?: number;
}
