import { decode } from '../bytes/encoding.js';
import { isGeoJson } from '../geo/features.js';
import { readGeoJson } from '../geo/geojson.js';
import { readJsonGraph } from '../graph/json-graph.js';
import { parseJson } from '../graph/json-text.js';
import type { Source } from '../reader.js';
import type { Draft, Reading } from '../reading.js';

export function read({ bytes }: Source, reading: Reading): Draft {
  const document = parseJson(decode(bytes));
  reading.choices.format = isGeoJson(document) ? 'geojson' : 'json';
  return isGeoJson(document) ? readGeoJson(document, reading) : readJsonGraph(document, reading);
}
