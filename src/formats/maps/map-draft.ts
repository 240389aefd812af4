// From a map to a network. Lines join by the names of their ends if they have those, else where they share a vertex.

import { identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { rearranged } from '../../network/attributes.js';
import { checkNodeCount } from '../../network/builder.js';
import { asIds } from '../../network/data.js';
import type { Coordinates } from '../../network/geometry.js';
import { counted } from '../../text/phrases.js';
import { edgeAliasesIn } from '../columns/names.js';
import type { Features, GeoMap } from '../geo/collector.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, Tally } from '../model/reading.js';
import { isLonLat } from '../settle/positions.js';
import { backgroundOf } from './background.js';
import { endsOfLines, joinedByName } from './named-ends.js';
import { chooseIdAttribute, namePoints, pointFields, positionName } from './points.js';
import { Vertices } from './vertices.js';

export function draftOfMap(map: GeoMap, reading: Reading): Draft {
  const { points, lines, skipped, crs, isOwn } = map;
  if (points.count + lines.count === 0)
    throw badInput('there are no points and no lines. Export polygons as their outlines or centres.');
  if (skipped > 0) reading.notices.push(`Skipped ${counted(skipped, 'feature')} with no point or line.`);
  if (reading.background) for (const shape of backgroundOf(map, '', false)) reading.background.push(shape);
  const coordinates = map.coordinates ?? (map.isGeoJson && crs === undefined ? kindOfGeoJson(map) : undefined);
  const ends = lines.count > 0 || isOwn ? endsOfLines(map, reading) : undefined;
  const joined = ends ? joinedByName(map, ends, reading) : joinedByPlace(map, reading);
  return {
    ...joined,
    crs,
    coordinates,
    edgeIds: joined.edgeAttributes.get('id'),
    edgeAliases: edgeAliasesIn(joined.edgeAttributes),
    fallbackWeight: 'geometry',
    isPoints: lines.count === 0 && !isOwn,
  };
}

/** A stray vertex is an error, and a file that is far out of range throughout is projected. */
function kindOfGeoJson({ points, lines }: GeoMap): Coordinates {
  const mayBeDegrees = ({ shapes: { x, y, vertexCount } }: Features) =>
    x.subarray(0, vertexCount).some((east, vertex) => isLonLat(east, y[vertex] / 2));
  return mayBeDegrees(points) || mayBeDegrees(lines) ? 'lonlat' : 'planar';
}

function joinedByPlace(map: GeoMap, reading: Reading): Draft {
  const { points, lines } = map;
  const { heights = false, coords } = reading.options;
  const idName = chooseIdAttribute(map, reading);
  const numbers = namePoints(points, idName, heights);
  const { x, y, z, partCount: pointCount } = points.shapes;
  const most = pointCount + lines.shapes.vertexCount;
  const vertices = new Vertices(
    most,
    heights,
    coords === 'lonlat' ||
      (!coords &&
        lines.shapes.x.includes(180) &&
        !lines.shapes.x.some((east) => Math.abs(east) > 180) &&
        !lines.shapes.y.some((north) => Math.abs(north) > 90)),
  );
  const firstThere = identity(pointCount).map((point) => vertices.take(x[point], y[point], z?.[point] ?? 0, true));
  const { isEnd, stacked, ...pieces } = cutIntoPieces(lines, vertices, pointCount, reading);
  const { count } = vertices;
  checkNodeCount(count);
  if (stacked.count > 0) {
    reading.notices.push(
      `Lines meet at two heights in ${counted(stacked.count, 'place')} (first: ${lines.placeOf(stacked.first)}), and were joined there. To keep them apart, add --heights.`,
    );
  }
  const names = [...numbers.keys()];
  const at = (node: number) =>
    names[node] ?? positionName(vertices.x[node], vertices.y[node], heights ? vertices.z[node] : undefined);
  const numberOf = (id: string) => {
    const node = numbers.get(id) ?? vertices.find(...(id.split(' ', 3).map(Number) as [number, number]));
    return node !== NONE && at(node) === id ? node : NONE;
  };
  const used = (axis: Float64Array) => axis.subarray(0, count);
  const isVertex = new Uint8Array(count).fill(1, pointCount);
  return {
    ...pieces,
    ...pointFields(points, idName, count),
    nodeIds: count === pointCount ? asIds(names) : { length: count, at, numberOf },
    positions: { x: used(vertices.x), y: used(vertices.y), z: heights ? used(vertices.z) : undefined },
    edgeAttributes: rearranged(lines.attributes, pieces.lineOf),
    placeOfEdge: (edge) => lines.placeOf(pieces.lineOf[edge]),
    isVertex,
    mayBend: isVertex.map((flag, node) => flag & ~isEnd[node]),
    isJoinedByPlace: true,
    twins: lines.count === 0 ? [] : [...firstThere].flatMap((first, point) => (first === point ? [] : [first, point])),
  };
}

function cutIntoPieces({ shapes, placeOf }: Features, vertices: Vertices, pointCount: number, { options }: Reading) {
  const { x, y, z, featureOf, partCount, vertexCount } = shapes;
  const [from, to, lineOf, first] = [0, 0, 0, 0].map(() => new Int32Array(vertexCount));
  const isEnd = new Uint8Array(vertices.x.length);
  const hasLine = new Uint8Array(z ? vertices.x.length : 0);
  const stacked = new Tally();
  let count = 0;
  for (let part = 0; part < partCount; part++) {
    const line = featureOf[part];
    const start = shapes.startOf(part);
    const end = shapes.startOf(part + 1);
    for (let vertex = start, previous = NONE; vertex < end; vertex++) {
      if (!Number.isFinite(x[vertex] + y[vertex]))
        throw badInput(`${placeOf(line)}: a coordinate is not a number. Correct it.`);
      const node = vertices.take(x[vertex], y[vertex], z ? z[vertex] : 0);
      if (z && !options.heights) {
        // A point's own height says nothing about the lines.
        if (node < pointCount && !hasLine[node]) vertices.z[node] = z[vertex];
        hasLine[node] = 1;
        if (vertices.z[node] !== z[vertex]) stacked.add(line);
      }
      if (vertex === start || vertex === end - 1) isEnd[node] = 1;
      // A repeated vertex is no piece, unless the line has no other.
      if (
        previous !== NONE &&
        (node !== previous || (vertex === end - 1 && (count === 0 || lineOf[count - 1] !== line)))
      ) {
        from[count] = previous;
        to[count] = node;
        lineOf[count] = line;
        first[count++] = vertex - 1;
      }
      previous = node;
    }
  }
  const used = (column: Int32Array) => column.subarray(0, count);
  const polylines = {
    ...shapes.polylines(0),
    isJump: undefined,
    first: used(first),
    last: used(first).map((vertex) => vertex + 1),
  };
  return { from: used(from), to: used(to), lineOf: used(lineOf), polylines, isEnd, stacked };
}
