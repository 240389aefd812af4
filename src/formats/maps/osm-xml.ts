// OpenStreetMap's XML, as the API, Overpass, JOSM and osmium write it.

import { quote } from '../../text/phrases.js';
import type { XmlElement } from '../bytes/xml.js';
import { checkRoot, scanXml } from '../bytes/xml.js';
import { isPlainNumber } from '../columns/numbers.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { OsmCollector } from './osm.js';
import { FarmCollector } from './osm-farm.js';
import { CARRIED } from './osm-ids.js';
import type { Member, OsmSink } from './osm-sink.js';

export async function read({ bytes }: Source, reading: Reading): Promise<Draft> {
  const osm = await collect(bytes, reading, new OsmCollector(reading));
  return (osm.isFarm ? await collect(bytes, { ...reading, notices: [] }, new FarmCollector(reading)) : osm).finish();
}

async function collect<Sink extends OsmSink>(bytes: Uint8Array, reading: Reading, osm: Sink): Promise<Sink> {
  let tags: Record<string, string> | undefined;
  let nodes: number[] = [];
  let members: Member[] = [];
  const numberAt = ({ attributes, line, name }: XmlElement, key: string) => {
    if (isPlainNumber(attributes[key] ?? '')) return Number(attributes[key]);
    throw badInput(
      `line ${line}: the ${key} of this ${name} is not a number. Correct it, or export the file again with its nodes.`,
    );
  };
  const idAt = (element: XmlElement, key: string) => {
    const id = numberAt(element, key);
    return Number.isSafeInteger(id) ? id : osm.ids.add(element.attributes[key]);
  };
  const close = (element: XmlElement) => {
    const { name, attributes, parent } = element;
    if (name === 'tag') {
      tags ??= Object.create(null) as Record<string, string>;
      tags[attributes.k] = attributes.v ?? '';
    } else if (name === 'nd' && parent?.name === 'way') {
      const node = idAt(element, 'ref');
      nodes.push(node);
      // Overpass puts the positions into the ways for `out geom`.
      if (attributes.lat !== undefined)
        osm.node(node, numberAt(element, 'lon'), numberAt(element, 'lat'), undefined, CARRIED);
    } else if (name === 'member') {
      members.push({ type: attributes.type, ref: attributes.ref, role: attributes.role });
    } else if (parent && !parent.parent) {
      const isLive = attributes.action !== 'delete' && attributes.visible !== 'false';
      const version = Number(attributes.version) || 0;
      const placeAt = (key: string) => (isLive ? numberAt(element, key) : NaN);
      if (name === 'node') osm.node(idAt(element, 'id'), placeAt('lon'), placeAt('lat'), tags, version);
      if (name === 'way') osm.way(idAt(element, 'id'), isLive ? nodes : [], (isLive && tags) || {}, version);
      if (name === 'relation' && osm.wantsRelations)
        osm.relation(attributes.id, members, (isLive && tags) || {}, version);
      if (name === 'remark')
        reading.notices.push(`The server remarked: ${quote(element.text.trim())}. The data may be incomplete.`);
      [tags, nodes, members] = [undefined, [], []];
    }
  };
  await scanXml(
    bytes,
    { open: (element) => checkRoot(element, 'osm', 'OpenStreetMap data'), close },
    reading.options.onProgress,
  );
  return osm;
}
