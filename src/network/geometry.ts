/** Longitude and latitude; a plane with true distances; or only where a drawing puts things. */
export const COORDINATE_KINDS = ['lonlat', 'planar', 'layout'] as const;

export type Coordinates = (typeof COORDINATE_KINDS)[number];

export type Projection = (x: number, y: number) => readonly number[];

/** A coordinate system that a file names. */
export interface System {
  /** Such as `EPSG:27700`. */
  readonly name: string;
  readonly isDegrees: boolean;
  /** Its metres are not those of the ground, so lengths are geodesics. */
  readonly isWebMercator?: boolean;
  /** Of planar lengths, and how many metres that is. */
  readonly unit?: string;
  readonly metres?: number;
  /** The metres in its unit of height, if it has a vertical part. */
  readonly metresUp?: number;
  /** As well-known text or a PROJ string, for a system with no EPSG code. */
  readonly definition?: string;
  /** To and from WGS84. Absent if the system's definition is not known. */
  readonly toLonLat?: Projection;
  readonly fromLonLat?: Projection;
  /** What the user should know of a conversion at this place, if it is not to be trusted. */
  readonly doubtAt?: (x: number, y: number) => string | undefined;
}

/** NaN for a node that has none. */
export interface Positions {
  readonly kind: Coordinates;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Heights, if they count in lengths. */
  readonly z?: Float64Array;
  readonly system?: System;
  /** The unit of x and y, and the metres in that of z, where a header states them. */
  readonly unit?: string;
  readonly metresUp?: number;
  /** The attributes that they were read from. */
  readonly columns?: readonly string[];
}

/** The true length between two positions. */
export interface Ruler {
  /** Absent if it is not known. */
  readonly unit?: string;
  length(x1: number, y1: number, x2: number, y2: number): number;
}

/** The points of a line. Each starts with x and y. */
export type Line = readonly (readonly number[])[];

/** A feature of a map that is no part of its network. An area's first ring is its outline, and the others are holes. */
export interface BackgroundShape {
  readonly kind: 'land' | 'green' | 'water' | 'building' | 'line';
  readonly rings: readonly Line[];
}

/** Where a network lies, as far as its file says. */
export interface Geometry {
  readonly positions?: Positions;
  /** The polyline of an edge that is not straight. */
  readonly shapeOf?: (edge: number) => Line | undefined;
  readonly ruler?: Ruler;
  /** The vertices that are only bends of a line, unless other edges meet there. */
  readonly mayBend?: Uint8Array;
  /** Outlines that cables stay out of, and one that they stay inside. */
  readonly obstacles?: readonly Line[];
  readonly border?: Line;
  /** Only for drawing, and only if the reading was asked for it. */
  readonly background?: readonly BackgroundShape[];
  /** The root of a phylogeny. */
  readonly root?: number;
}

/** Left, bottom, right and top of the positions that are known. */
export function extentOf({ x, y }: Record<'x' | 'y', ArrayLike<number>>): number[] {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let node = 0; node < x.length; node++) {
    if (Number.isNaN(x[node] + y[node])) continue;
    left = Math.min(left, x[node]);
    bottom = Math.min(bottom, y[node]);
    right = Math.max(right, x[node]);
    top = Math.max(top, y[node]);
  }
  return [left, bottom, right, top];
}

/** What to tell the user when these positions are converted to another system, or others to theirs. */
export function conversionDoubt({ system, x, y }: Positions): string | undefined {
  const node = x.findIndex((east, some) => !Number.isNaN(east + y[some]));
  return system?.doubtAt?.(x[node], y[node]);
}
