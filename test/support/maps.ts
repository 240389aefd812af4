// Maps in each format, written from the specifications with no code of the readers.
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

export const point = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates },
});
export const line = (coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});

export function geojson(features, code = 32632) {
  return JSON.stringify({
    type: 'FeatureCollection',
    crs: code ? { type: 'name', properties: { name: `EPSG:${code}` } } : undefined,
    features,
  });
}

/** `lines` are lists of [x, y] or of [x, y, z]. */
export function shp(lines) {
  const records = lines.map((points, i) => {
    const hasHeights = points[0].length > 2;
    const record = Buffer.alloc(56 + 16 * points.length + (hasHeights ? 16 + 8 * points.length : 0));
    record.writeUInt32BE(i + 1, 0);
    record.writeUInt32BE((record.length - 8) / 2, 4);
    record.writeUInt32LE(hasHeights ? 13 : 3, 8);
    record.writeUInt32LE(1, 44);
    record.writeUInt32LE(points.length, 48);
    points.forEach(([x, y, z], j) => {
      record.writeDoubleLE(x, 56 + 16 * j);
      record.writeDoubleLE(y, 64 + 16 * j);
      if (hasHeights) record.writeDoubleLE(z, 72 + 16 * points.length + 8 * j);
    });
    return record;
  });
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeUInt32BE(9994, 0);
  file.writeUInt32BE(file.length / 2, 24);
  file.writeUInt32LE(1000, 28);
  file.writeUInt32LE(3, 32);
  return file;
}

/** Rows are objects, of which one with `isDeleted` is marked so. Text is written as Latin-1. */
export function dbf(rows) {
  const names = Object.keys(rows[0]).filter((name) => name !== 'isDeleted');
  const header = Buffer.alloc(33 + 32 * names.length);
  header[0] = 3;
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + 12 * names.length, 10);
  names.forEach((name, i) => {
    header.write(name, 32 + 32 * i);
    header.write(typeof rows[0][name] === 'number' ? 'N' : 'C', 43 + 32 * i);
    header[48 + 32 * i] = 12;
  });
  header[header.length - 1] = 13;
  const text = rows.map(
    (row) => (row.isDeleted ? '*' : ' ') + names.map((name) => `${row[name]}`.padStart(12)).join(''),
  );
  return Buffer.concat([header, Buffer.from(text.join(''), 'latin1')]);
}

/** Nodes are [id, longitude, latitude], and ways are [id, nodes, tags]. */
export function pbf(nodes, ways) {
  const message = (write) => {
    const writer = new PbfWriter();
    write(writer);
    return writer.finish();
  };
  const steps = (values) => values.map((value, i) => value - (values[i - 1] ?? 0));
  const blob = (type, content) => {
    const body = message((out) => [
      out.writeVarintField(2, content.length),
      out.writeBytesField(3, deflateSync(content)),
    ]);
    const header = message((out) => [out.writeStringField(1, type), out.writeVarintField(3, body.length)]);
    return Buffer.concat([Buffer.from([0, 0, 0, header.length]), header, body]);
  };
  const block = (writeGroup) => {
    const strings = new Map([['', 0]]);
    const group = message((out) =>
      writeGroup(out, (text) => strings.get(text) ?? strings.set(text, strings.size).size - 1),
    );
    const table = message((out) => [...strings.keys()].map((text) => out.writeStringField(1, text)));
    return blob(
      'OSMData',
      message((out) => [out.writeBytesField(1, table), out.writeBytesField(2, group)]),
    );
  };
  const inBlocks = (items, write) =>
    Array.from({ length: Math.ceil(items.length / 8000) }, (_, i) =>
      block((out, word) => write(items.slice(8000 * i, 8000 * i + 8000), out, word)),
    );
  const writeNodes = (some, out) => {
    const column = (field, scale) => steps(some.map((node) => Math.round(scale * node[field])));
    out.writeBytesField(
      2,
      message((dense) => [
        dense.writePackedSVarint(1, column(0, 1)),
        dense.writePackedSVarint(8, column(2, 1e7)),
        dense.writePackedSVarint(9, column(1, 1e7)),
      ]),
    );
  };
  const writeWays = (some, out, word) => {
    for (const [id, refs, tags] of some) {
      const write = (way) => [
        way.writeVarintField(1, id),
        way.writePackedVarint(2, Object.keys(tags).map(word)),
        way.writePackedVarint(3, Object.values(tags).map(word)),
        way.writePackedSVarint(8, steps(refs)),
      ];
      out.writeBytesField(3, message(write));
    }
  };
  return Buffer.concat([
    blob(
      'OSMHeader',
      message((out) => out.writeStringField(4, 'DenseNodes')),
    ),
    ...inBlocks(nodes, writeNodes),
    ...inBlocks(ways, writeWays),
  ]);
}

export function osmXml(nodes, ways) {
  const way = ([id, refs, tags]) =>
    `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${Object.entries(tags)
      .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
      .join('')}</way>`;
  return `<osm version="0.6">\n${[...nodes.map(([id, lon, lat]) => `<node id="${id}" lat="${lat}" lon="${lon}"/>`), ...ways.map(way)].join('\n')}\n</osm>`;
}

/** Each layer is a list of lines. */
export async function geopackage(layers) {
  const database = new (await (await import('sql.js')).default()).Database();
  database.run(`CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
    INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'epsg', 32632, 'undefined')`);
  for (const [name, lines] of Object.entries(layers)) {
    database.run(
      `CREATE TABLE ${name} (fid INTEGER PRIMARY KEY, geom); INSERT INTO gpkg_geometry_columns VALUES ('${name}', 'geom', 'LINESTRING', 1)`,
    );
    for (const points of lines) {
      const head = Buffer.from([0x47, 0x50, 0, 1, 1, 0, 0, 0, 1, 2, 0, 0, 0, points.length, 0, 0, 0]);
      database.run(`INSERT INTO ${name} (geom) VALUES (?)`, [
        Buffer.concat([head, Buffer.from(Float64Array.from(points.flat()).buffer)]),
      ]);
    }
  }
  return Buffer.from(database.export());
}
