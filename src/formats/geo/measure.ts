import geographiclib from 'geographiclib-geodesic';
import type { Space } from '../../core/points/point-tree.js';
import { lazy } from '../../lazy/value.js';
import type { Coordinates, Line, Positions } from '../../network/geometry.js';

/** Read on first use, so that the command line can put off loading the package. */
const geodesics = lazy(() => geographiclib.Geodesic);
const SEMI_MAJOR_AXIS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const LEAST_RADIUS = SEMI_MAJOR_AXIS * (1 - ECCENTRICITY_SQUARED);
const RADIANS = Math.PI / 180;

/** A geodesic on WGS84 in metres, or a straight line. */
function lengthBetween(x1: number, y1: number, x2: number, y2: number, kind: Coordinates): number {
  return kind === 'lonlat'
    ? (geodesics().WGS84.Inverse(y1, x1, y2, x2, geodesics().DISTANCE).s12 as number)
    : Math.sqrt((x1 - x2) ** 2 + (y1 - y2) ** 2);
}

export function lineLength(line: Line, kind: Coordinates): number {
  let length = 0;
  for (let i = 1; i < line.length; i++)
    length += lengthBetween(line[i - 1][0], line[i - 1][1], line[i][0], line[i][1], kind);
  return length;
}

/** On the globe, points are placed in three dimensions, where neither a pole nor the antimeridian is special. */
export function spaceOf({ kind, x, y }: Positions): Space {
  const onGlobe = kind === 'lonlat';
  const xyz = new Float64Array(3 * x.length);
  for (let point = 0; point < x.length; point++)
    xyz.set(onGlobe ? earthCentred(x[point], y[point]) : [x[point], y[point]], 3 * point);
  return {
    count: x.length,
    xyz,
    distance: (a, b) =>
      a < b ? lengthBetween(x[a], y[a], x[b], y[b], kind) : lengthBetween(x[b], y[b], x[a], y[a], kind),
    // A short arc exceeds its chord by c³ / 24r², and one between antipodes by less than four times that.
    bend: (chord) => (onGlobe ? chord ** 3 / (6 * LEAST_RADIUS ** 2) : 0),
    tolerance: onGlobe ? 1e-7 : 0,
  };
}

function earthCentred(longitude: number, latitude: number): number[] {
  const sine = Math.sin(latitude * RADIANS);
  const radius = SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine ** 2);
  const fromAxis = Math.abs(latitude) === 90 ? 0 : radius * Math.cos(latitude * RADIANS);
  return [
    fromAxis * Math.cos(longitude * RADIANS),
    fromAxis * Math.sin(longitude * RADIANS),
    radius * (1 - ECCENTRICITY_SQUARED) * sine,
  ];
}
