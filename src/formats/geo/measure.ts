import geographiclib from 'geographiclib-geodesic';
import type { MetricSpace } from '../../core/points/kd-tree.js';
import { lazy } from '../../lazy/value.js';
import type { Positions, Ruler, System } from '../../network/geometry.js';

/** Read on first use, so that the command line can put off loading the package. */
const geodesics = lazy(() => geographiclib.Geodesic);

const SEMI_MAJOR_AXIS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const MIN_RADIUS = SEMI_MAJOR_AXIS * (1 - ECCENTRICITY_SQUARED);
const RADIANS = Math.PI / 180;
/** Up to this chord, `arcOver` is right to ten digits. */
const SHORT_CHORD = 200_000;
/** From this many nodes, short geodesics come from a series, which is twenty times as quick. */
const MANY_NODES = 2000;

export const METRES: Readonly<Record<string, number>> = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344 };

export const WGS84: System = {
  name: 'EPSG:4326',
  isDegrees: true,
  toLonLat: (x, y) => [x, y],
  fromLonLat: (x, y) => [x, y],
};

export const WEB_MERCATOR = {
  name: 'EPSG:3857',
  isDegrees: false,
  isWebMercator: true,
  toLonLat: (x: number, y: number) => [
    x / SEMI_MAJOR_AXIS / RADIANS,
    Math.atan(Math.sinh(y / SEMI_MAJOR_AXIS)) / RADIANS,
  ],
  fromLonLat: (x: number, y: number) => [
    x * RADIANS * SEMI_MAJOR_AXIS,
    Math.asinh(Math.tan(y * RADIANS)) * SEMI_MAJOR_AXIS,
  ],
};

export function isOnGlobe({ kind, system }: Positions): boolean {
  return kind === 'lonlat' || system?.isWebMercator === true;
}

/** Geodesics on WGS84 in metres, or straight lines. */
export function rulerOf(positions: Positions, nodeCount = positions.x.length): Ruler {
  const { system } = positions;
  if (!isOnGlobe(positions)) return { unit: system?.unit ?? positions.unit, length: straight };
  const inDegrees = nodeCount < MANY_NODES ? geodesic : quickGeodesic;
  const inMercator = (x1: number, y1: number, x2: number, y2: number) => {
    const [a, b] = [WEB_MERCATOR.toLonLat(x1, y1), WEB_MERCATOR.toLonLat(x2, y2)];
    return inDegrees(a[0], a[1], b[0], b[1]);
  };
  return { unit: 'm', length: system?.isWebMercator ? inMercator : inDegrees };
}

/** The metres in a unit of level length, if that is known. */
export function metresOf(positions: Positions): number | undefined {
  return isOnGlobe(positions) ? 1 : (positions.system?.metres ?? METRES[positions.unit ?? '']);
}

/** What a height is multiplied by to count in a length. Unless both units are known, they are taken to be the same. */
export function heightScale(positions: Positions): number {
  return (positions.metresUp ?? positions.system?.metresUp ?? NaN) / (metresOf(positions) ?? NaN) || 1;
}

function straight(x1: number, y1: number, x2: number, y2: number): number {
  return Math.sqrt((x1 - x2) ** 2 + (y1 - y2) ** 2);
}

function geodesic(x1: number, y1: number, x2: number, y2: number): number {
  return geodesics().WGS84.Inverse(y1, x1, y2, x2, geodesics().DISTANCE).s12 as number;
}

function quickGeodesic(x1: number, y1: number, x2: number, y2: number): number {
  const sine1 = Math.sin(y1 * RADIANS);
  const sine2 = Math.sin(y2 * RADIANS);
  const fromAxis1 = normalRadius(sine1) * Math.cos(y1 * RADIANS);
  const fromAxis2 = normalRadius(sine2) * Math.cos(y2 * RADIANS);
  const along = (1 - ECCENTRICITY_SQUARED) * (normalRadius(sine1) * sine1 - normalRadius(sine2) * sine2);
  const north = (fromAxis1 - fromAxis2) ** 2 + along ** 2;
  const square = north + 4 * fromAxis1 * fromAxis2 * Math.sin(((x1 - x2) * RADIANS) / 2) ** 2;
  return square > SHORT_CHORD ** 2 ? geodesic(x1, y1, x2, y2) : arcOver(square, north, (sine1 + sine2) / 2);
}

function normalRadius(sine: number): number {
  return SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine ** 2);
}

/** From the squares of a chord and of its northward part: the arc of a circle that bends as the ellipsoid does there. */
function arcOver(square: number, north: number, sine: number): number {
  if (square === 0) return 0;
  const flatness = 1 - ECCENTRICITY_SQUARED * sine * sine;
  const northward = 1 + (north / square) * (flatness / (1 - ECCENTRICITY_SQUARED) - 1);
  const angleSquared = (square * flatness * northward * northward) / SEMI_MAJOR_AXIS ** 2;
  return Math.sqrt(square) * (1 + angleSquared / 24 + (3 * angleSquared * angleSquared) / 640);
}

/** On the globe, points are placed in three dimensions, where neither a pole nor the antimeridian is special. */
export function spaceOf(positions: Positions): MetricSpace {
  const { x, y, system } = positions;
  const scale = heightScale(positions);
  const z = positions.z?.map((height) => scale * height);
  const onGlobe = isOnGlobe(positions);
  const xyz = new Float64Array(3 * x.length);
  const [fromAxis, sine] = [0, 0].map(() => new Float64Array(onGlobe ? x.length : 0));
  for (let point = 0; point < x.length; point++) {
    const [east, north] = system?.isWebMercator ? WEB_MERCATOR.toLonLat(x[point], y[point]) : [x[point], y[point]];
    if (onGlobe) {
      sine[point] = Math.sin(north * RADIANS);
      fromAxis[point] = Math.abs(north) === 90 ? 0 : normalRadius(sine[point]) * Math.cos(north * RADIANS);
    }
    xyz[3 * point] = onGlobe ? fromAxis[point] * Math.cos(east * RADIANS) : east;
    xyz[3 * point + 1] = onGlobe ? fromAxis[point] * Math.sin(east * RADIANS) : north;
    xyz[3 * point + 2] = onGlobe ? normalRadius(sine[point]) * (1 - ECCENTRICITY_SQUARED) * sine[point] : 0;
  }
  const { length } = rulerOf(positions);
  const measured = (a: number, b: number) => (a < b ? length(x[a], y[a], x[b], y[b]) : length(x[b], y[b], x[a], y[a]));
  const byChord = (a: number, b: number) => {
    const along = (xyz[3 * a + 2] - xyz[3 * b + 2]) ** 2;
    const square = (xyz[3 * a] - xyz[3 * b]) ** 2 + (xyz[3 * a + 1] - xyz[3 * b + 1]) ** 2 + along;
    if (square > SHORT_CHORD ** 2) return measured(a, b);
    return arcOver(square, (fromAxis[a] - fromAxis[b]) ** 2 + along, (sine[a] + sine[b]) / 2);
  };
  const level = onGlobe && x.length >= MANY_NODES ? byChord : measured;
  const rise = z ? 2 * z.reduce((most, height) => Math.max(most, Math.abs(height - z[0])), 0) : 0;
  return {
    count: x.length,
    xyz,
    distance: z ? (a, b) => Math.hypot(level(a, b), z[a] - z[b]) : level,
    // A short arc exceeds its chord by c³ / 24r², and one between antipodes by less than four times that.
    bend: (chord) => rise + (onGlobe ? chord ** 3 / (6 * MIN_RADIUS ** 2) : 0),
    tolerance: onGlobe ? 1e-7 : 0,
  };
}
