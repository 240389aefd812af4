// Files that go with a network's own: tables, and points in any format.

import { plainName } from '../../network/attributes.js';
import type { Obstacle } from '../../network/courses.js';
import { countingIds } from '../../network/data.js';
import type { Line, Positions } from '../../network/geometry.js';
import { extentOf } from '../../network/geometry.js';
import { tally } from '../../text/phrases.js';
import { isGeometryName } from '../columns/names.js';
import type { Features, GeoMap } from '../geo/collector.js';
import { WGS84 } from '../geo/measure.js';
import { isSameSystem, reprojected } from '../geo/reprojection.js';
import { Shapes } from '../geo/shapes.js';
import type { Draft } from '../model/draft.js';
import { NO_EDGES } from '../model/draft.js';
import type { InputFile, Reading } from '../model/reading.js';
import { badInput, named, readingOf } from '../model/reading.js';
import type { Rows } from '../model/rows.js';
import type { Opened } from '../open/open.js';
import { openFile } from '../open/open.js';
import { isLonLat, placeOfNode, settlePositions, systemOf } from '../settle/positions.js';

/** Reads a further file. Its faults and its notices start with its name. */
export async function inSideFile<Result>(
  file: InputFile,
  fallbackName: string,
  reading: Reading,
  read: (opened: Opened, own: Reading) => Promise<Result>,
  layer?: string,
): Promise<Result> {
  const own = readingOf(file, reading, layer);
  const name = file.name ?? fallbackName;
  try {
    const result = await read(await openFile(file.content, own), own);
    reading.notices.push(...own.notices.map((text) => `${name}: ${text}`));
    return result;
  } catch (error) {
    throw named(name, error);
  }
}

/** A table of trips, links or cables. Its header has at least one of these columns. */
export function readTable(file: InputFile, columns: readonly string[], reading: Reading): Promise<Rows> {
  const isHeader = (cells: string[]) => cells.length > 1 && cells.some((cell) => columns.includes(plainName(cell)));
  return inSideFile(file, 'the table', reading, async ({ reader, source }, own) => {
    const rows = await reader.readRows?.(source, own, { isHeader, sheetFlag: 'a workbook that has only' });
    if (!rows) throw badInput('this is no table. Give it as CSV, as a workbook or as a list in JSON.');
    return rows;
  });
}

/** The points of a map, or the nodes of a graph. */
export async function nodesIn({ reader, source }: Opened, reading: Reading): Promise<Draft> {
  const map = await reader.readMap?.(source, reading, 'points');
  if (!map) return reader.read(source, reading);
  if (map.points.count === 0) throw badInput('there are no points. Export polygons as their centres.');
  return (await import('../maps/map-draft.js')).draftOfMap(
    { ...map, lines: { ...map.lines, count: 0, shapes: new Shapes() }, isOwn: false },
    reading,
  );
}

/** A map's polygons and lines, in the system of the network. Between points, only the outer rings of the polygons. */
export function readObstacles(
  file: InputFile,
  network: Positions,
  isPoints: boolean,
  reading: Reading,
): Promise<Obstacle[]> {
  return inSideFile(file, 'the obstacles', reading, async ({ reader, source }, own) => {
    const wanted = { isHeader: (cells: string[]) => cells.some(isGeometryName), sheetFlag: 'a workbook that has only' };
    const fromRows = async (rows: Rows | undefined) =>
      rows && (await import('../maps/table-shapes.js')).mapOfRows(rows, own);
    const map =
      (await reader.readMap?.(source, own, 'outlines')) ??
      (await fromRows(await reader.readRows?.(source, own, wanted)));
    if (!map || map.outlines.count + (isPoints ? 0 : map.lines.count) === 0)
      throw badInput(
        isPoints
          ? 'there are no polygons. Give obstacles as polygons, not as lines or points.'
          : 'there are no polygons and no lines. Give points a radius.',
      );
    const partsOf = async (features: Features) => {
      const parts = await placedParts(features, map, network, own);
      const [x, y] = [0, 1].map((axis) => Float64Array.from(parts.flat(), (point) => point[axis]));
      if (parts.length > 0 && !areNear(network, { x, y }))
        own.notices.push(
          'These obstacles lie far from the network, and stop nothing. If they are in degrees or in another system, name the network’s with --crs.',
        );
      return parts;
    };
    const rings = await partsOf(map.outlines);
    const others = tally([
      [isPoints ? map.lines.count : 0, 'line'],
      [map.points.count, 'point'],
    ]);
    if (others)
      own.notices.push(
        `Only polygons${isPoints ? '' : ' and lines'} are obstacles here. Left out: ${others}. Give them a width.`,
      );
    if (isPoints) {
      if (map.isHole.includes(true)) own.notices.push('The holes in its polygons count as part of them.');
      return rings.filter((_, part) => !map.isHole[part]);
    }
    const polygons: Line[][] = [];
    for (const [part, ring] of rings.entries())
      (map.isHole[part] ? polygons.at(-1) : polygons[polygons.push([]) - 1])?.push(ring);
    return [
      { type: 'MultiPolygon', coordinates: polygons },
      { type: 'MultiLineString', coordinates: await partsOf(map.lines) },
    ];
  });
}

/** The lines or rings of a map's features, in the system of the network. */
export async function placedParts(
  { shapes }: Features,
  { crs }: GeoMap,
  network: Positions,
  reading: Reading,
): Promise<Line[]> {
  if (shapes.partCount === 0) return [];
  const placed = await placedVertices(shapes.polylines(0), crs, network, reading);
  const pointAt = (vertex: number) => [placed.x[vertex], placed.y[vertex]];
  return Array.from({ length: shapes.partCount }, (_, part) =>
    Array.from({ length: shapes.startOf(part + 1) - shapes.startOf(part) }, (_vertex, i) =>
      pointAt(shapes.startOf(part) + i),
    ),
  );
}

export function placedVertices(
  { x, y }: Pick<Positions, 'x' | 'y'>,
  crs: string | undefined,
  network: Positions,
  reading: Reading,
): Promise<Positions> {
  return positionsFor(
    network,
    { ...NO_EDGES, nodeIds: countingIds(x.length, 1), nodeAttributes: new Map(), positions: { x, y }, crs },
    reading,
  );
}

/** Whether the boxes round two sets of positions are at most a few times their size apart. */
export function areNear(...sets: Pick<Positions, 'x' | 'y'>[]): boolean {
  const [one, other] = sets.map(extentOf);
  const size = Math.max(...[one, other].map((box) => Math.hypot(box[2] - box[0], box[3] - box[1])));
  return Math.max(one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3]) <= 3 * size;
}

/** Where a file's nodes are, in the system of the network that they are to join. */
export async function positionsFor(network: Positions, draft: Draft, reading: Reading): Promise<Positions> {
  // A light page has no catalogue of systems, and needs none for the network's own.
  const isOwnSystem = network.system?.name === `EPSG:${/EPSG:+(\d+)$/.exec(draft.crs ?? '')?.[1]}`;
  const own = settlePositions(draft, isOwnSystem ? network.system : await systemOf(draft, reading), reading, true);
  const lacking = own?.x.findIndex((x, node) => Number.isNaN(x + own.y[node])) ?? 0;
  if (!own || lacking >= 0)
    throw badInput(`${placeOfNode(draft, lacking)}: a coordinate is missing or is not a number. Correct it.`);
  const [from, to] = [own, network].map(({ system, kind }) => system ?? (kind === 'lonlat' ? WGS84 : undefined));
  // Bare x and y are in the network's system, unless they look like degrees and the network is on a known grid.
  const isBare =
    own.system === undefined && (own.kind !== 'lonlat' || (!to && !/^lo?ng?/i.test(own.columns?.[0] ?? '')));
  if (isBare && network.kind === 'lonlat' && own.x.some((x, node) => !isLonLat(x, own.y[node]))) {
    throw badInput(
      'the network is in degrees, and these points are not. Give them in degrees, or in a format that names their system.',
    );
  }
  if (isBare || !from || isSameSystem(from, to) || (!to && !from.isDegrees)) return own;
  if (!to)
    throw badInput(
      `the points are in ${from.name}, and cannot be put into the network’s system. Name that with --crs.`,
    );
  return { ...network, ...reprojected(own, [from, to], (node) => placeOfNode(draft, node), reading.notices), z: own.z };
}
