// KML 2.2. Placemarks are features, in whatever folder; nothing that the file links to is fetched.

import { counted, quote } from '../../text/phrases.js';
import type { XmlElement } from '../bytes/xml.js';
import { checkRoot, scanXml } from '../bytes/xml.js';
import { isPlainNumber } from '../columns/numbers.js';
import type { GeoMap } from '../geo/collector.js';
import { FeatureCollector } from '../geo/collector.js';
import { WGS84 } from '../geo/measure.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { draftOfMap } from './map-draft.js';

export async function read(source: Source, reading: Reading): Promise<Draft> {
  return draftOfMap(await readMap(source, reading), reading);
}

export async function readMap({ bytes }: Source, { options, notices }: Reading): Promise<GeoMap> {
  const collector = new FeatureCollector((line) => `line ${line}`);
  const folders = new Map<XmlElement, string>();
  let fields: Record<string, unknown> | undefined;
  let linkCount = 0;
  const open = (element: XmlElement) => {
    const { name, attributes, parent } = element;
    checkRoot(element, 'kml', 'KML');
    if (name === 'Placemark')
      fields = Object.assign(
        Object.create(null),
        attributes.id && { id: attributes.id },
        folders.has(parent as XmlElement) && { folder: folders.get(parent as XmlElement) },
      );
    else if (name === 'Track' && fields) collector.startLine();
    else if (name === 'NetworkLink') linkCount++;
  };
  const close = ({ name, parent, attributes, text, line }: XmlElement) => {
    if (name === 'name' && parent?.name === 'Folder') folders.set(parent, text.trim());
    if (!fields) return;
    if (name === 'Placemark') {
      collector.endFeature(fields, line);
      fields = undefined;
    } else if ((name === 'name' || name === 'description') && parent?.name === 'Placemark') fields[name] = text.trim();
    else if (name === 'SimpleData' && attributes.name) fields[attributes.name] = text.trim();
    else if (name === 'value' && parent?.name === 'Data' && parent.attributes.name)
      fields[parent.attributes.name] = text.trim();
    else if (name === 'coord') collector.vertex(...position(text.trim().split(/\s+/), line));
    else if (name === 'coordinates') addCoordinates(text, parent as XmlElement, line, collector);
  };
  await scanXml(bytes, { open, close }, options.onProgress);
  if (linkCount > 0) notices.push(`The file links to ${counted(linkCount, 'other file')}, and links are not followed.`);
  return { ...collector.finish(), crs: WGS84.name };
}

function addCoordinates(text: string, { name, parent }: XmlElement, line: number, collector: FeatureCollector): void {
  const tuples = text.trim().split(/\s+/).join(' ').replace(/ ?, ?/g, ',').split(' ').filter(Boolean);
  if (tuples.length === 0 || !/^(Point|LineString|LinearRing)$/.test(name)) return;
  if (/BoundaryIs$/.test(parent?.name ?? '')) collector.startRing(parent?.name === 'innerBoundaryIs');
  else if (name !== 'Point') collector.startLine();
  for (const tuple of tuples) {
    if (name === 'Point') collector.point(...position(tuple.split(','), line));
    else collector.vertex(...position(tuple.split(','), line));
  }
}

function position(cells: string[], line: number): [number, number, number] {
  if (cells.length >= 2 && cells.length <= 3 && cells.every(isPlainNumber))
    return [Number(cells[0]), Number(cells[1]), Number(cells[2])];
  throw badInput(`line ${line}: ${quote(cells.join(','))} is not a longitude and a latitude. Correct it.`);
}
