// GeoJSON (RFC 7946) taken apart into points and lines.
import { type Fields, textOf } from '../../network/attributes.js';
import type { Line } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { isRecord } from '../graph/json-text.js';
import { badInput } from '../reading.js';

export interface Feature {
  readonly place: string;
  /** Its properties, and its `id` unless they have one. */
  readonly fields: Fields;
  readonly points: Line[number][];
  readonly lines: Line[];
}

const TYPES = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon))$/;

export function isGeoJson(value: unknown): value is Fields {
  return isRecord(value) && TYPES.test(textOf(value.type));
}

export function featuresOf(document: Fields): Feature[] {
  const items = document.type === 'FeatureCollection' ? document.features : [document];
  if (!Array.isArray(items)) throw badInput('the FeatureCollection has no list of "features". Export it again.');
  return items.map((item, i) => {
    const place = `feature ${i + 1}`;
    if (!isGeoJson(item)) throw badInput(`${place}: this is not a GeoJSON feature. Correct its "type".`, item);
    const properties = isRecord(item.properties) ? item.properties : {};
    const feature = {
      place,
      fields: item.id === undefined ? properties : { id: item.id, ...properties },
      points: [],
      lines: [],
    };
    const geometries = [item.type === 'Feature' ? item.geometry : item];
    for (const geometry of geometries) {
      if (isRecord(geometry) && Array.isArray(geometry.geometries))
        for (const part of geometry.geometries) geometries.push(part);
      else if (geometry !== null && geometry !== undefined) addGeometry(feature, geometry);
    }
    return feature;
  });
}

function addGeometry({ place, points, lines }: Feature, geometry: unknown): void {
  const fault = (cause: string) => badInput(`${place}: ${cause}. Correct it, or remove the feature.`, geometry);
  if (!isGeoJson(geometry) || !Array.isArray(geometry.coordinates))
    throw fault('its geometry has no known type or no coordinates');
  const positions = (list: unknown): Line => {
    const isPosition = (item: unknown) => Array.isArray(item) && Number.isFinite(item[0]) && Number.isFinite(item[1]);
    const bad = Array.isArray(list) ? list.findIndex((item) => !isPosition(item)) : 0;
    if (bad >= 0)
      throw fault(`${quote(textOf(Array.isArray(list) ? list[bad] : list))} is not a position of two numbers`);
    return list as Line;
  };
  const { type, coordinates } = geometry;
  if (coordinates.length === 0 || /Polygon/.test(type as string)) return;
  const parts = /^Multi/.test(type as string) ? coordinates : [coordinates];
  if (/Point/.test(type as string)) {
    for (const point of positions(parts)) points.push(point);
    return;
  }
  for (const line of parts.map(positions)) {
    if (line.length < 2) throw fault('a line has fewer than two positions');
    lines.push(line);
  }
}
