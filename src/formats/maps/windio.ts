// A wind farm as windIO's schemas describe it: plant/wind_farm.yaml, site.yaml and common.yaml.

import type { Fields } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import type { Line } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { isPlainNumber } from '../columns/numbers.js';
import { reprojected } from '../geo/reprojection.js';
import { fieldsIn } from '../json/document.js';
import type { Reading } from '../model/reading.js';
import { badInput, named } from '../model/reading.js';
import type { FarmLayout } from './farm-document.js';
import { Include, parseYaml } from './farm-document.js';

const MAX_NESTED_FILES = 10;
const CIRCLE_CORNERS = 180;

/** One set of coordinates, and the system that it names. */
interface Stated {
  points: number[][];
  readonly what: string;
  readonly crs: string | undefined;
}

export async function fromWindIo(document: Fields, reading: Reading): Promise<FarmLayout> {
  const { options, notices } = reading;
  const stated: Stated[] = [];
  const opened = (value: unknown): unknown => {
    let found = value;
    for (let depth = 0; found instanceof Include; depth++) {
      const { path } = found;
      const bytes =
        depth < MAX_NESTED_FILES && /^(?![/\\]|\w+:).*\.ya?ml$/i.test(path) ? options.include?.(path) : undefined;
      if (!bytes)
        throw badInput(
          `the included file ${quote(path)} cannot be opened. It must be a local .yaml file, named by a relative path.`,
        );
      try {
        found = parseYaml(bytes, path.replace(/[^/\\]*$/, ''));
      } catch (error) {
        throw named(path, error);
      }
    }
    return found;
  };
  const at = (value: unknown, key: string) => opened(fieldsIn(opened(value))[key]);
  const listIn = (value: unknown) =>
    Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
  const pointsIn = (value: unknown, what: string) => {
    const [x, y] = ['x', 'y'].map((axis) =>
      listIn(at(value, axis)).map((cell) => (isPlainNumber(textOf(cell)) ? Number(cell) : NaN)),
    );
    if (x.length !== y.length || !x.every((east, i) => Number.isFinite(east + y[i])))
      throw badInput(`the x and y of ${what} are not two lists of numbers of one length. Correct them.`);
    const points = x.map((east, i) => [east, y[i]]);
    stated.push({ points, what, crs: textOf(at(value, 'crs')) || undefined });
    return points;
  };
  const ringsIn = (area: unknown, what: string): Line[] => {
    const circles = listIn(at(area, 'circle')).map((circle) => {
      const [[x, y] = [NaN, NaN]] = pointsIn(at(circle, 'center'), what);
      const centre = stated[stated.length - 1];
      // The polygon lies around the circle, so that turbines on its rim are inside.
      const radius = Number(at(circle, 'radius')) / Math.cos(Math.PI / CIRCLE_CORNERS);
      if (!Number.isFinite(x + radius))
        throw badInput(`the circle of ${what} lacks its center or its radius. Add them.`);
      centre.points = Array.from({ length: CIRCLE_CORNERS }, (_, i) => [
        x + radius * Math.cos((2 * Math.PI * i) / CIRCLE_CORNERS),
        y + radius * Math.sin((2 * Math.PI * i) / CIRCLE_CORNERS),
      ]);
      return centre.points;
    });
    return [...listIn(at(area, 'polygons')).map((polygon) => pointsIn(polygon, what)), ...circles].filter(
      (ring) => ring.length >= 3,
    );
  };
  const [given, site] = ['wind_farm', 'site'].map((key) => at(document, key) ?? document);
  const farms = listIn(given);
  if (farms.length > 1) notices.push(`The file has ${farms.length} farms, which were read as one.`);
  const turbines = farms.flatMap((farm) => {
    const listed = at(farm, 'layouts');
    const layouts =
      Array.isArray(listed) || at(listed, 'coordinates') ? listIn(listed) : Object.values(fieldsIn(listed));
    if (layouts.length > 1) notices.push(`The file has ${layouts.length} layouts, and the first was read.`);
    const labels = listIn(at(layouts[0], 'turbine_identifiers'));
    return pointsIn(at(layouts[0], 'coordinates'), 'the layout').map((point, i) => ({
      label: textOf(labels[i]),
      point,
    }));
  });
  const stations = farms
    .flatMap((farm) => listIn(at(farm, 'electrical_substations')))
    .flatMap((station) => pointsIn(at(at(station, 'electrical_substation') ?? station, 'coordinates'), 'a substation'));
  const [borders, obstacles] = ['boundaries', 'exclusions'].map((key) => ringsIn(at(site, key), `the ${key}`));
  // Farms that share a substation each list it.
  const distinct = stations.filter(
    (point, i) => farms.length === 1 || stations.findIndex((other) => `${other}` === `${point}`) === i,
  );
  return {
    turbines,
    substations: distinct.map((point) => ({ label: '', point })),
    borders,
    obstacles,
    crs: await unifySystems(stated, reading),
  };
}

/** Moves all points into the first system that is named, and returns that. A set that names none is taken to be in it. */
async function unifySystems(stated: readonly Stated[], { notices }: Reading): Promise<string | undefined> {
  const crs = stated.find((set) => set.crs)?.crs;
  for (const { points, what, crs: own } of stated) {
    if (own === undefined || own === crs) continue;
    const { systemNamed } = await import('../geo/systems.js');
    const [from, to] = await Promise.all([own, crs as string].map(systemNamed));
    if (!from || !to)
      throw badInput(
        `the crs ${quote(from ? (crs as string) : own)} is not known, and the file has several. Give all coordinates in one system.`,
      );
    const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
    const moved = reprojected({ x, y }, [from, to], () => `a point of ${what}`, notices);
    for (const [i, point] of points.entries()) point.splice(0, 2, moved.x[i], moved.y[i]);
  }
  return crs;
}
