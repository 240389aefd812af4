import { type Attributes, plainName, textOf } from '../../network/attributes.js';
import type { NetworkData } from '../../network/data.js';
import type { Line } from '../../network/geometry.js';

/** The edges' courses, if a column such as `geometry` has them as well-known text, as OSMnx and PostGIS write it. */
export function shapesOf(attributes: Attributes): NetworkData['shapeOf'] {
  const [, column] = [...attributes].find(([name]) => /^(geom(etry)?|wkt.*)$/.test(plainName(name))) ?? [];
  return column && ((edge) => parseLine(textOf(column(edge))));
}

function parseLine(text: string): Line | undefined {
  const points = /^(?:SRID=\d+;)?LINESTRING\s*Z?M?\s*\(([^()]*)\)$/i.exec(text)?.[1].split(',');
  const line = points?.map((point) => point.trim().split(/\s+/, 2).map(Number));
  return line && line.length > 1 && line.every(([x, y]) => Number.isFinite(x + y)) ? line : undefined;
}
