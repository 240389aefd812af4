// A GeoPackage (OGC 12-128) with the layers `edges` and `nodes`, in the network's own coordinate system.

import { SpanwiseError } from '../../core/base/errors.js';
import { asList } from '../../lazy/list.js';
import type { Attributes } from '../../network/attributes.js';
import { isBlank } from '../../network/attributes.js';
import type { Line, Positions } from '../../network/geometry.js';
import { grouped } from '../../text/phrases.js';
import { viewOf } from '../bytes/unpack.js';
import type { Database } from '../maps/sqlite.js';
import { OWN_DESCRIPTION, openDatabase, sqlName } from '../maps/sqlite.js';
import type { Extract } from './extract.js';
import { nodesOf } from './extract.js';
import { needsCoordinates, polylineOf } from './fields.js';
import type { Sheet } from './sheets.js';
import { edgeSheet, nodeSheet } from './sheets.js';
import type { Cell } from './text.js';

const WGS84_TEXT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';
/** The tables and rows that the standard requires. The application's id spells GPKG. */
const SCHEMA = `PRAGMA application_id = 1196444487; PRAGMA user_version = 10200; BEGIN;
CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
  column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic', 0, 'NONE', 0, 'undefined', NULL), ('WGS 84', 4326, 'EPSG', 4326, '${WGS84_TEXT}', NULL);`;
/** For a system that has no EPSG code. */
const OWN_SYSTEM = 100_000;
/** SQLite's limit, less the id and the shape. */
const MAX_FIELDS = 1998;
/** Text that loses nothing as a number: it has no leading zeros, and no more digits than a float holds. */
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

interface Layer extends Sheet {
  readonly name: string;
  readonly type: 'POINT' | 'LINESTRING' | 'POLYGON';
  /** Where its columns came from. */
  readonly attributes: Attributes;
  shapeAt(row: number): Line | undefined;
  holesAt?(row: number): readonly Line[];
}

export async function writeGeoPackage(extract: Extract): Promise<Uint8Array> {
  const { network, entries } = extract;
  const { positions } = network.geometry;
  if (!positions) throw needsCoordinates('A GeoPackage');
  const { z } = positions;
  const nodes = nodesOf(extract);
  const pointOf = (node: number) => {
    const [x, y] = network.nodes.position(node);
    return Number.isNaN(x + y) ? undefined : [[x, y, z?.[node] ?? 0]];
  };
  const layers: Layer[] = [
    {
      ...edgeSheet(extract),
      attributes: network.edges.attributes,
      name: 'edges',
      type: 'LINESTRING',
      shapeAt: (row) => polylineOf(network, entries.at(row).edge),
    },
    {
      ...nodeSheet(extract, false, nodes),
      attributes: network.nodes.attributes,
      name: 'nodes',
      type: 'POINT',
      shapeAt: (row) => pointOf(nodes[row]),
    },
  ];
  const { area, summary } = extract;
  if (area) {
    const rows = area.map(() => Object.values(summary));
    layers.push({
      name: 'area',
      type: 'POLYGON',
      columns: Object.keys(summary),
      rows: asList(rows),
      attributes: new Map(),
      shapeAt: (row) => area[row][0],
      holesAt: (row) => area[row].slice(1),
    });
  }
  const database = await openDatabase();
  try {
    database.exec(SCHEMA);
    const system = addSystem(database, positions, extract.notice);
    for (const layer of layers) addLayer(database, layer, system, z !== undefined);
    database.exec('COMMIT');
    return database.export();
  } finally {
    database.close();
  }
}

/** Returns the system's id. Readers look an EPSG code up for themselves. */
function addSystem(database: Database, { kind, system }: Positions, notice: Extract['notice']): number {
  if (!system) return kind === 'lonlat' ? 4326 : -1;
  const [, authority = 'NONE', code] = /^(EPSG|ESRI):(\d+)$/.exec(system.name) ?? [];
  const { name, definition = system.isDegrees ? WGS84_TEXT : 'undefined' } = system;
  const id = Number(code ?? OWN_SYSTEM);
  if (!code && definition.startsWith('+'))
    notice?.('Other programs may not read a PROJ string in a GeoPackage. Give --crs an EPSG code or well-known text.');
  database
    .prepare('INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)')
    .run([name, id, authority, id, authority === 'EPSG' ? 'undefined' : definition]);
  return id;
}

function addLayer(database: Database, layer: Layer, system: number, hasHeights: boolean): void {
  const { name, type, rows } = layer;
  if (layer.columns.length > MAX_FIELDS) {
    throw new SpanwiseError(
      'too-large',
      `a GeoPackage holds ${grouped(MAX_FIELDS)} columns, and the ${name} have ${grouped(layer.columns.length)}. Write CSV or GeoJSON instead.`,
    );
  }
  const types = sqlTypes(layer);
  const declared = distinctNames(layer.columns).map((column, i) => `${sqlName(column)} ${types[i]}`);
  database.exec(
    `CREATE TABLE ${name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type}, ${declared.join()})`,
  );
  const insert = database.prepare(`INSERT INTO ${name} VALUES (NULL, ?${', ?'.repeat(declared.length)})`);
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let row = 0; row < rows.length; row++) {
    const shape = layer.shapeAt(row);
    for (const point of shape ?? [])
      for (let i = 0; i < 4; i++) box[i] = (i < 2 ? Math.min : Math.max)(box[i], point[i % 2]);
    const values = rows
      .at(row)
      .map((cell, i) => (isBlank(cell) ? null : types[i] === 'TEXT' ? `${cell}` : Number(cell)));
    insert.run([shape ? blobOf([shape, ...(layer.holesAt?.(row) ?? [])], type, system, hasHeights) : null, ...values]);
  }
  database
    .prepare(
      `INSERT INTO gpkg_contents (table_name, data_type, identifier, description, min_x, min_y, max_x, max_y, srs_id) VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?)`,
    )
    .run([name, name, OWN_DESCRIPTION, ...box.map((side) => (Number.isFinite(side) ? side : null)), system]);
  database
    .prepare(`INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)`)
    .run([name, type, system, +hasHeights]);
}

function sqlTypes({ columns, rows, attributes }: Layer): string[] {
  // A table of text has no types, so its cells tell them.
  const isUntyped = columns.map((name) => {
    const column = attributes.get(name.replace(/^input_/, ''));
    return (
      !/^(id|from|to)$/.test(name) && column?.numbers !== undefined && !column.typed && column.isInteger === undefined
    );
  });
  const found = columns.map(() => new Set<string>());
  const typeOf = (cell: Cell) =>
    typeof cell === 'boolean'
      ? 'BOOLEAN'
      : typeof cell === 'string'
        ? 'TEXT'
        : Number.isSafeInteger(cell)
          ? 'INTEGER'
          : 'REAL';
  found[columns.indexOf('weight')]?.add('REAL');
  for (let row = 0; row < rows.length; row++)
    for (const [i, cell] of rows.at(row).entries())
      if (!isBlank(cell)) found[i].add(typeOf(isUntyped[i] && NUMBER.test(`${cell}`) ? Number(cell) : cell));
  return found.map((types) => {
    if (types.has('REAL')) types.delete('INTEGER');
    return types.size === 1 ? [...types][0] : 'TEXT';
  });
}

/** SQLite does not tell names apart by their case. */
function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(['', 'fid', 'geom']);
  return names.map((name) => {
    let free = name;
    while (taken.has(free.toLowerCase())) free = `input_${free}`;
    taken.add(free.toLowerCase());
    return free;
  });
}

/** A header with no bounding box, and then well-known binary. All is little-endian. */
function blobOf(lines: readonly Line[], type: Layer['type'], system: number, hasHeights: boolean): Uint8Array {
  const axes = hasHeights ? 3 : 2;
  const blob = new Uint8Array(lines.reduce((size, line) => size + 4 + 8 * axes * line.length, 17));
  const view = viewOf(blob);
  blob.set([0x47, 0x50, 0, 1, 0, 0, 0, 0, 1]);
  view.setInt32(4, system, true);
  let at = 9;
  const addWord = (word: number) => {
    view.setUint32(at, word, true);
    at += 4;
  };
  addWord({ POINT: 1, LINESTRING: 2, POLYGON: 3 }[type] + (hasHeights ? 1000 : 0));
  if (type === 'POLYGON') addWord(lines.length);
  for (const line of lines) {
    if (type !== 'POINT') addWord(line.length);
    for (let i = 0; i < axes * line.length; i++, at += 8)
      view.setFloat64(at, line[Math.floor(i / axes)][i % axes] ?? 0, true);
  }
  return blob.subarray(0, at);
}
