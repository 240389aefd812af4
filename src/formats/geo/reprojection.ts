import type { Positions, System } from '../../network/geometry.js';
import { conversionDoubt } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { badInput } from '../model/reading.js';

type Axes = Pick<Positions, 'x' | 'y'>;

export function isSameSystem(a: System, b: System | undefined): boolean {
  return a.name === b?.name && a.definition === b.definition;
}

/** Points in another system. One with no position keeps none. */
export function reprojected(
  points: Axes,
  [from, to]: readonly [System, System],
  placeOf: (point: number) => string,
  notices: string[],
): Axes {
  if (isSameSystem(from, to)) return points;
  if (!from.toLonLat || !to.fromLonLat) {
    throw badInput(
      `the projection of the system ${quote((from.toLonLat ? to : from).name)} cannot be converted. Put all files into one system with ogr2ogr or QGIS.`,
    );
  }
  const [x, y] = [points.x.slice(), points.y.slice()];
  for (let point = 0; point < x.length; point++) {
    if (Number.isNaN(x[point] + y[point])) continue;
    [x[point], y[point]] = to.fromLonLat(...(from.toLonLat(x[point], y[point]) as [number, number]));
    if (!Number.isFinite(x[point] + y[point]))
      throw badInput(`${placeOf(point)} lies outside the area of the system ${to.name}. Check its coordinates.`);
  }
  const doubts = [
    conversionDoubt({ ...points, kind: 'planar', system: from }),
    conversionDoubt({ kind: 'planar', x, y, system: to }),
  ];
  for (const doubt of doubts) if (doubt && !notices.includes(doubt)) notices.push(doubt);
  return { x, y };
}
