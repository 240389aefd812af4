// A GeoPackage (OGC 12-128): layers of features in an SQLite database.

import { SpanwiseError } from '../../core/base/errors.js';
import { findName } from '../../network/attributes.js';
import { quote, someOf } from '../../text/phrases.js';
import { cutOff, startsWith } from '../bytes/unpack.js';
import type { GeoMap } from '../geo/collector.js';
import { FeatureCollector } from '../geo/collector.js';
import type { Draft } from '../model/draft.js';
import type { MapPart, Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { backgroundOf } from './background.js';
import { draftOfMap } from './map-draft.js';
import type { Database } from './sqlite.js';
import { OWN_DESCRIPTION, openDatabase, sqlName } from './sqlite.js';
import { readBinary } from './well-known.js';
import { withLog } from './write-ahead-log.js';

interface Layer {
  readonly name: string;
  readonly column: string;
  readonly type: string;
  readonly crs: string | undefined;
}

/** Views are left out: a view is a program, and may never end. */
const LAYERS = `SELECT g.table_name, g.column_name, upper(g.geometry_type_name), upper(s.organization), s.organization_coordsys_id, s.definition
  FROM gpkg_geometry_columns g JOIN sqlite_master m ON m.name = g.table_name COLLATE NOCASE AND m.type = 'table'
  LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id ORDER BY g.rowid`;
const OWN_TABLES = `SELECT 1 FROM sqlite_master WHERE type = 'table' AND name IN ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys')`;
/** The size of a shape's bounding box, by three bits of its flags. */
const BOX_SIZES = [0, 32, 48, 48, 64];

export async function read(source: Source, reading: Reading): Promise<Draft> {
  return draftOfMap(await readLayers(source, reading, 'lines'), reading);
}

export function readMap(source: Source, reading: Reading, wanted: MapPart): Promise<GeoMap> {
  return readLayers(source, reading, wanted);
}

async function readLayers({ bytes, beside }: Source, reading: Reading, wanted: MapPart): Promise<GeoMap> {
  const edited = withLog(bytes, beside('gpkg-wal'));
  if (edited !== bytes) reading.notices.push('The edits in its write-ahead log, the -wal file, were read too.');
  const database = await openDatabase(edited);
  try {
    if (database.exec(OWN_TABLES)[0]?.values.length !== 2)
      throw badInput('this SQLite database is no GeoPackage. Export its table as CSV, or convert it with ogr2ogr.');
    const all = (database.exec(LAYERS)[0]?.values ?? []).map(
      ([name, column, type, authority, code, definition]): Layer => {
        const text = /^(undefined|null|LOCAL_CS\["Undefined.*)$/i.test(`${definition}`) ? undefined : `${definition}`;
        const isListed =
          (authority === 'EPSG' && Number(code) < 32768) || (/^E(PSG|SRI)$/.test(`${authority}`) && text === undefined);
        return { name: `${name}`, column: `${column}`, type: `${type}`, crs: isListed ? `${authority}:${code}` : text };
      },
    );
    const layers = chooseLayers(all, wanted, reading);
    const collector = new FeatureCollector((number) => `feature ${number >> 1} of ${quote(layers[number & 1].name)}`);
    for (const [i, layer] of layers.entries()) addLayer(database, layer, i, collector, reading);
    const isBehind = (other: Layer) =>
      !layers.includes(other) &&
      other.name !== reading.options.sitesLayer &&
      other.crs === layers[0].crs &&
      !/POINT/.test(other.type);
    for (const other of reading.background ? all.filter(isBehind) : []) addBackground(database, other, reading);
    const isOwn =
      layers.length === 2 &&
      database.exec(`SELECT 1 FROM gpkg_contents WHERE description = '${OWN_DESCRIPTION}'`).length > 0;
    return { ...collector.finish(), crs: layers[0].crs, isOwn };
  } catch (error) {
    throw error instanceof SpanwiseError ? error : cutOff(`the GeoPackage (${(error as Error).message ?? error})`);
  } finally {
    database.close();
  }
}

/** The layer that is named, or the only one of its kind. A lone layer of points goes with a lone layer of lines. */
function chooseLayers(all: Layer[], wanted: MapPart, { options, choices, notices }: Reading): Layer[] {
  const ofType = (pattern: RegExp) => all.filter(({ type }) => pattern.test(type));
  const [lines, points] = [ofType(/LINE|CURVE$|STRING/), ofType(/POINT/)];
  const ranks = {
    lines: [lines, ofType(/^GEOMETRY/), points],
    points: [points, ofType(/POLYGON|SURFACE/)],
    outlines: [ofType(/POLYGON|SURFACE/), lines],
  };
  const given =
    options.layer === undefined
      ? undefined
      : findName(
          all.map(({ name }) => name),
          options.layer,
        );
  const fitting =
    options.layer === undefined
      ? (ranks[wanted].find((some) => some.length > 0) ?? all)
      : all.filter(({ name }) => name === given);
  if (all.length === 0) throw badInput('the GeoPackage has no layer of features. Check that it is the right one.');
  if (fitting.length !== 1) {
    const cause =
      options.layer === undefined ? 'more than one layer could be meant' : `there is no layer ${quote(options.layer)}`;
    const help =
      wanted === 'lines'
        ? 'Choose with --layer one of'
        : wanted === 'points'
          ? 'For sites, choose with --sites-layer one of'
          : 'Export one of these to a file of its own:';
    throw badInput(
      `${cause}. ${help} ${someOf(
        all.map(({ name, type }) => `${quote(name)} (${type.toLowerCase()})`),
        30,
      )}.`,
    );
  }
  const [layer] = fitting;
  const hasPoints =
    lines.length === 1 &&
    lines[0] === layer &&
    points.length === 1 &&
    points[0].crs === layer.crs &&
    given === undefined;
  const chosen = hasPoints ? [layer, points[0]] : [layer];
  choices.layer = chosen.map(({ name }) => name).join(', ');
  const others = all
    .filter((other) => !chosen.includes(other) && other.name !== options.sitesLayer)
    .map(({ name }) => quote(name));
  if (others.length > 0 && given === undefined && wanted === 'lines')
    notices.push(`These layers were left out: ${someOf(others)}. Choose one with --layer.`);
  return chosen;
}

/** A layer that cannot be read is no reason to refuse the network. */
function addBackground(database: Database, layer: Layer, reading: Reading): void {
  const collector = new FeatureCollector(String);
  try {
    addLayer(database, layer, 0, collector, reading);
  } catch {
    reading.notices.push(`The layer ${quote(layer.name)} is damaged, and is not drawn.`);
    return;
  }
  for (const shape of backgroundOf(collector.finish(), layer.name, true)) reading.background?.push(shape);
}

function addLayer(
  database: Database,
  layer: Layer,
  layerNumber: number,
  collector: FeatureCollector,
  { options }: Reading,
): void {
  const declared = database.exec(`PRAGMA table_info(${sqlName(layer.name)})`)[0].values;
  const booleans = new Set(declared.filter(([, , type]) => /^BOOL/i.test(`${type}`)).map(([, name]) => name));
  const total = Number(database.exec(`SELECT count(*) FROM ${sqlName(layer.name)}`)[0].values[0][0]);
  const rows = database.prepare(
    `SELECT ${declared.map(([, name]) => sqlName(`${name}`)).join(', ')} FROM ${sqlName(layer.name)}`,
  );
  const names = rows.getColumnNames();
  for (let row = 1; rows.step(); row++) {
    let values = rows.get();
    if (values.some((value) => typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER))
      values = rows
        .get(null, { useBigInt: true })
        .map((value) => (typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value));
    const fields: Record<string, unknown> = Object.create(null);
    for (const [i, value] of values.entries()) {
      if (names[i].toLowerCase() === layer.column.toLowerCase()) {
        if (value !== null && !addShape(value, collector)) throw cutOff(`feature ${row} of ${quote(layer.name)}`);
      } else if (!(value instanceof Uint8Array)) {
        fields[names[i]] =
          typeof value === 'bigint' ? `${value}` : value !== null && booleans.has(names[i]) ? Boolean(value) : value;
      }
    }
    collector.endFeature(fields, 2 * row + layerNumber);
    if (row % 0x4000 === 0) options.onProgress?.(row / total);
  }
}

function addShape(blob: unknown, collector: FeatureCollector): boolean {
  if (!(blob instanceof Uint8Array) || !startsWith(blob, 0x47, 0x50)) return false;
  const isEmpty = (blob[3] & 0x10) !== 0;
  return (
    isEmpty || readBinary(blob.subarray(8 + (BOX_SIZES[(blob[3] >> 1) & 7] ?? blob.length)), collector) !== undefined
  );
}
