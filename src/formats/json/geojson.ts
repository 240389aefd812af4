// GeoJSON (RFC 7946), whole or as one feature a line, taken apart into points, lines and outlines.

import type { Fields } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import { COORDINATE_KINDS } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import type { GeoMap } from '../geo/collector.js';
import { FeatureCollector } from '../geo/collector.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { JsonDocument } from './document.js';
import { fieldsIn, firstOf, listIn } from './document.js';
import { isRecord, type JsonText } from './text.js';

const TYPES = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon))$/;

function isGeoObject(value: unknown): value is Fields {
  return isRecord(value) && typeof value.type === 'string' && TYPES.test(value.type);
}

export function isGeoJson({ members, items }: JsonDocument): boolean {
  if (items) return firstOf(items()).type === 'Feature';
  const type = members.get('type');
  return type !== undefined && !type.isList && !type.isObject && TYPES.test(textOf(type.parse()));
}

export function readGeoJson({ members, items, whole }: JsonDocument, { options }: Reading): GeoMap {
  const isCollection = members.get('type')?.parse() === 'FeatureCollection';
  if (isCollection && !members.get('features')?.isList)
    throw badInput('the FeatureCollection has no list of "features". Export it again.');
  const own = members.get('spanwise')?.parse();
  const collector = new FeatureCollector((number) => `feature ${number}`);
  let number = 0;
  let crs = crsNamedBy(members.get('crs')?.parse());
  const takeCrs = (member: unknown) => {
    const own = crsNamedBy(member);
    const codeOf = (name: string) => name.replace(/^.*:(?=\w+$)/, '').replace('CRS84', '4326');
    if (own !== undefined && crs !== undefined && codeOf(own) !== codeOf(crs))
      throw badInput(
        `feature ${number}: its crs is ${quote(own)}, and that of others ${quote(crs)}. Export all in one system.`,
        own,
      );
    crs ??= own;
  };
  for (const item of items?.() ?? (isCollection ? listIn(members, 'features') : [whole as JsonText])) {
    const feature = item.parse();
    if (++number % 0x4000 === 0) options.onProgress?.(item.share);
    if (!isGeoObject(feature))
      throw badInput(`feature ${number}: this is not a GeoJSON feature. Correct its "type".`, feature);
    const properties = fieldsIn(feature.properties);
    const geometries = [feature.type === 'Feature' ? feature.geometry : feature];
    if (feature.crs) takeCrs(feature.crs);
    for (const geometry of geometries) {
      if (isRecord(geometry) && geometry.crs) takeCrs(geometry.crs);
      if (isRecord(geometry) && Array.isArray(geometry.geometries))
        for (const part of geometry.geometries) geometries.push(part);
      else if (geometry !== null && geometry !== undefined) addGeometry(collector, geometry, number);
      // Spanwise writes the nodes and edges that have no place, too.
      else if (isRecord(own) && properties.from === undefined) collector.point(NaN, NaN);
      else if (isRecord(own)) collector.startLine();
    }
    collector.endFeature(feature.id === undefined ? properties : { id: feature.id, ...properties }, number);
  }
  return {
    ...collector.finish(),
    crs,
    coordinates: COORDINATE_KINDS.find((kind) => kind === fieldsIn(own).coordinates),
    isGeoJson: true,
    isOwn: isRecord(own),
  };
}

function crsNamedBy(member: unknown): string | undefined {
  const { name, code, href, urn } = fieldsIn(fieldsIn(member).properties);
  return textOf(name ?? code ?? href ?? urn) || undefined;
}

function addGeometry(collector: FeatureCollector, geometry: unknown, number: number): void {
  const fault = (cause: string) => badInput(`feature ${number}: ${cause}. Correct it.`, geometry);
  if (!isGeoObject(geometry) || !Array.isArray(geometry.coordinates))
    throw fault('its geometry has no known type or no coordinates');
  const listOfAny = (list: unknown): unknown[] => {
    if (Array.isArray(list)) return list;
    throw fault(`${quote(textOf(list))} is not a list of positions`);
  };
  const take = (position: unknown, isPoint: boolean) => {
    if (!Array.isArray(position) || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
      throw fault(`${quote(textOf(position))} is not a position of two numbers`);
    }
    const height = Number.isFinite(position[2]) ? position[2] : NaN;
    if (isPoint) collector.point(position[0], position[1], height);
    else collector.vertex(position[0], position[1], height);
  };
  const { coordinates } = geometry;
  const type = geometry.type as string;
  if (coordinates.length === 0) return;
  for (const part of type.startsWith('Multi') ? coordinates : [coordinates]) {
    if (type.endsWith('Point')) {
      take(part, true);
      continue;
    }
    const isPolygon = type.endsWith('Polygon');
    for (const [ring, path] of (isPolygon ? listOfAny(part) : [part]).entries()) {
      if (isPolygon) collector.startRing(ring > 0);
      else collector.startLine();
      for (const position of listOfAny(path)) take(position, false);
      if (!isPolygon && (path as unknown[]).length < 2) throw fault('a line has fewer than two positions');
    }
  }
}
