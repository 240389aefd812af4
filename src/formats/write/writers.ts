import { type List, listOf, mapList } from '../../lazy/list.js';
import { type Fields, textOf } from '../../network/attributes.js';
import { conversionDoubt } from '../../network/geometry.js';
import { asGeoJson } from '../../network/isochrone.js';
import type { NetworkView } from '../../network/view.js';
import { quote } from '../../text/phrases.js';
import { type Extract, nodesOf } from './extract.js';
import { edgeFields, needsCoordinates, nodeFields, polylineOf } from './fields.js';
import { writeNewick } from './newick.js';
import { csvOfSheet, edgeSheet } from './sheets.js';
import { jsonPieces, NOT_XML, xmlText } from './text.js';

/** Each gives its text in pieces. */
export const WRITERS = {
  csv: writeCsv,
  json: writeJson,
  geojson: writeGeoJson,
  graphml: writeGraphMl,
  nwk: writeNewick,
};

export type OutputFormat = keyof typeof WRITERS;

function* writeCsv(extract: Extract): Iterable<string> {
  yield* csvOfSheet(edgeSheet(extract));
  if (extract.notice && extract.hasAllNodes && hasIsolatedNodes(extract.network)) {
    extract.notice('A table of edges cannot hold the nodes that have none. JSON, GeoJSON and GraphML keep them.');
  }
}

function hasIsolatedNodes({ edges: { listed: graph }, isPoints }: NetworkView): boolean {
  const isTouched = new Uint8Array(graph.nodeCount);
  for (let edge = 0; edge < graph.from.length; edge++) isTouched[graph.from[edge]] = isTouched[graph.to[edge]] = 1;
  return !isPoints && isTouched.includes(0);
}

function about({ summary, network }: Extract): Fields {
  const { kind, system } = network.geometry.positions ?? {};
  return {
    ...summary,
    coordinates: kind,
    crs: system?.name.startsWith('EPSG:') ? system.name : system?.definition,
    unit: network.edges.unit,
  };
}

/** Node-link JSON, as NetworkX reads it. */
function writeJson(extract: Extract): Iterable<string> {
  const { network, entries, summary } = extract;
  const [ofNode, fields] = [nodeFields(extract, true), edgeFields(extract, ['key'])];
  return jsonPieces({
    ...summary,
    directed: false,
    multigraph: true,
    graph: about(extract),
    nodes: listOf(nodesOf(extract), (node) => ({ id: network.nodes.id(node), ...ofNode(node) })),
    edges: mapList(entries, (entry) => ({
      id: entry.edge.id,
      source: entry.edge.from,
      target: entry.edge.to,
      ...fields.of(entry),
      ...(entry.edge.bends && { bends: entry.edge.bends }),
    })),
  });
}

function writeGeoJson(extract: Extract): Iterable<string> {
  const { network, entries } = extract;
  const { positions, shapeOf } = network.geometry;
  if (!positions && !shapeOf) throw needsCoordinates('GeoJSON');
  const [ofNode, fields] = [nodeFields(extract, false), edgeFields(extract)];
  // The standard knows only WGS84. A system that cannot be converted is named the way that GIS programs still read.
  const { system } = positions ?? {};
  const toLonLat = system?.toLonLat;
  const placed = (point: readonly number[]) =>
    toLonLat ? [...toLonLat(point[0], point[1]), ...point.slice(2)] : point;
  const doubt = positions && conversionDoubt(positions);
  if (doubt) extract.notice?.(doubt);
  if (system && !toLonLat)
    extract.notice?.(
      `The projection of the system ${quote(system.name)} cannot be converted, so the GeoJSON is in that system and not in degrees.`,
    );
  const crs = system && !toLonLat ? { type: 'name', properties: { name: about(extract).crs } } : undefined;
  const feature = (type: string, coordinates: unknown, properties: Fields) => ({
    type: 'Feature',
    properties,
    geometry: coordinates ? { type, coordinates } : null,
  });
  if (extract.area)
    return jsonPieces({
      type: 'FeatureCollection',
      crs,
      features: [feature('MultiPolygon', asGeoJson(extract.area, network.geometry).coordinates, extract.summary)],
    });
  const lines = mapList(entries, (entry) => {
    const { id, from, to } = entry.edge;
    return feature('LineString', polylineOf(network, entry.edge)?.map(placed), {
      id,
      from,
      to,
      ...fields.of(entry),
      bends: undefined,
    });
  });
  const points = listOf(nodesOf(extract), (node) => {
    const point = network.nodes.position(node);
    return feature('Point', point.some(Number.isNaN) ? undefined : placed(point), {
      id: network.nodes.id(node),
      ...ofNode(node),
    });
  });
  const features = {
    length: lines.length + points.length,
    at: (i: number) => (i < lines.length ? lines.at(i) : points.at(i - lines.length)),
  };
  return jsonPieces({
    type: 'FeatureCollection',
    crs,
    spanwise: { ...about(extract), ...(toLonLat && { coordinates: 'lonlat', crs: undefined }) },
    features,
  });
}

function* writeGraphMl(extract: Extract): Iterable<string> {
  const { network, entries } = extract;
  const nodes = nodesOf(extract);
  const rows = {
    graph: listOf([extract], about),
    node: listOf(nodes, nodeFields(extract, true)),
    edge: mapList(entries, edgeFields(extract).of),
  };
  const keys = new Map<string, string>();
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  for (const [domain, list] of Object.entries(rows)) {
    const declared = domain === 'node' ? network.nodes.attributes : network.edges.attributes;
    for (const [name, found] of typesOf(list)) {
      const isInteger =
        domain !== 'graph' && !/^(weight|x|y)$/.test(name) && declared.get(name.replace(/^input_/, ''))?.isInteger;
      const type = found === 'double' && isInteger ? 'long' : found;
      // Gephi knows these by their ids.
      const id = /^(node (label|x|y)|edge weight)$/.test(`${domain} ${name}`) ? name : `d${keys.size}`;
      keys.set(`${domain} ${name}`, id);
      yield `  <key id="${id}" for="${domain}" attr.name="${xmlText(name)}" attr.type="${type}"/>\n`;
    }
  }
  const data = (domain: keyof typeof rows, row: number) =>
    present(rows[domain].at(row))
      .map(([name, value]) => `<data key="${keys.get(`${domain} ${name}`)}">${xmlText(textOf(value))}</data>`)
      .join('');
  yield `  <graph edgedefault="undirected">${data('graph', 0)}\n`;
  for (let i = 0; i < nodes.length; i++)
    yield `    <node id="${xmlText(network.nodes.id(nodes[i]))}">${data('node', i)}</node>\n`;
  const seen = new Set<string>();
  for (let i = 0; i < entries.length; i++) {
    const { id, from, to } = entries.at(i).edge;
    // A route may pass an edge twice, but an id may stand only once.
    const ownId = extract.hasAllNodes || !seen.has(id) ? id : `${id} (${i + 1})`;
    if (!extract.hasAllNodes) seen.add(id);
    yield `    <edge id="${xmlText(ownId)}" source="${xmlText(from)}" target="${xmlText(to)}">${data('edge', i)}</edge>\n`;
  }
  yield '  </graph>\n</graphml>\n';
  if (nodes.some((node) => network.nodes.id(node).search(NOT_XML) >= 0)) {
    extract.notice?.('XML cannot hold the control characters in some names, so they are written as \\u escapes.');
  }
}

function present(fields: Fields): [string, unknown][] {
  return Object.entries(fields).filter(([, value]) => value !== undefined && value !== null);
}

function typesOf(rows: List<Fields>): Map<string, string> {
  const types = new Map<string, string>();
  for (let row = 0; row < rows.length; row++) {
    for (const [name, value] of present(rows.at(row))) {
      const type = typeof value === 'number' ? 'double' : typeof value === 'boolean' ? 'boolean' : 'string';
      types.set(name, (types.get(name) ?? type) === type ? type : 'string');
    }
  }
  return types;
}
