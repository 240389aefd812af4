import type { GeoMap } from '../geo/collector.js';
import { draftOfMap } from '../maps/map-draft.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { Rows } from '../model/rows.js';
import { draftOfRows } from '../table/rows-draft.js';
import { openJson } from './document.js';
import { isGeoJson, readGeoJson } from './geojson.js';
import { readJsonGraph } from './graphs.js';
import { rowsOfJson } from './rows.js';

export async function read({ bytes }: Source, reading: Reading): Promise<Draft> {
  const document = openJson(bytes);
  reading.choices.format = isGeoJson(document) ? 'geojson' : 'json';
  if (isGeoJson(document)) return draftOfMap(readGeoJson(document, reading), reading);
  const graph = readJsonGraph(document, reading);
  if (graph) return graph;
  const rows = rowsOfJson(document, reading);
  if (!rows)
    throw badInput(
      'this JSON has no "links", "edges", "elements" or "features", and is no table. Export it as node-link JSON or GeoJSON.',
    );
  const draft = await draftOfRows(rows, reading);
  // A name is an edge's id only in a table of text.
  return draft.isTable
    ? { ...draft, edgeIds: draft.edgeIds && rows.columns.get('id'), edgeAliases: draft.edgeIds && [draft.edgeIds] }
    : draft;
}

export function readRows({ bytes }: Source, reading: Reading): Rows | undefined {
  const document = openJson(bytes);
  return isGeoJson(document) || ['nodes', 'elements'].some((key) => document.members.has(key))
    ? undefined
    : rowsOfJson(document, reading);
}

export function readMap({ bytes }: Source, reading: Reading): GeoMap | undefined {
  const document = openJson(bytes);
  return isGeoJson(document) ? readGeoJson(document, reading) : undefined;
}
