// Workbooks, GeoPackages and PNG pictures, read by programs that are not ours.
import { readFileSync } from 'node:fs';
import readWorkbook from 'read-excel-file/node';
import startSqlite from 'sql.js';
import { expect, it } from 'vitest';
import { Geometry } from 'wkx';
import { scratch, spanwise } from '../support/command.js';

const { file, path } = scratch();
const NAMES = ['=1+1', '007', "'@x", '<b> & "c"', '_x0041_', 'TRUE'];
const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
const NETWORK = file(
  'names.json',
  JSON.stringify({
    graph: { crs: 'EPSG:25832' },
    nodes: NAMES.map((id, i) => ({ id, x: 500_000 + 10 * i, y: 5_500_000 + i * i })),
    edges: NAMES.slice(1).map((target, i) => ({
      source: NAMES[i],
      target,
      weight: i + 0.1,
      geom: i,
      Note: 'a',
      note: 'b',
    })),
  }),
);
const plan = (...args) => JSON.parse(spanwise(['connect', ...args, '--json']).stdout);

it.each(['xlsx', 'gpkg'])('reads a plan back from %s with no flag', (format) => {
  const { cost, edges } = plan(NETWORK, '--out', path(`plan.${format}`));
  expect(plan(path(`plan.${format}`))).toMatchObject({ cost, edges });
});

it('writes a workbook whose names are text, and whose numbers are numbers', async () => {
  const { cost, edges } = plan(NETWORK, '--out', path('plan.xlsx'));
  const [summary, sheet] = await readWorkbook(path('plan.xlsx'));
  expect([summary.sheet, summary.data[1]]).toEqual(['Summary', ['Cost', cost]]);
  // This reader leaves a workbook's escapes as they are.
  const rows = sheet.data
    .slice(1)
    .map(([id, from, to, weight]) => ({ id, from: from.replace('_x005F', ''), to: to.replace('_x005F', ''), weight }));
  expect(rows).toEqual(edges);
});

it('writes a matrix to a workbook that reads back', () => {
  spanwise(['matrix', NETWORK, NAMES.map(quoted).join(), '--out', path('matrix.xlsx')]);
  expect(plan(path('matrix.xlsx')).cost).toBeCloseTo(plan(NETWORK).cost, 9);
});

it('writes a GeoPackage in the source’s system', async () => {
  plan(NETWORK, '--out', path('plan.gpkg'));
  const database = new (await startSqlite()).Database(readFileSync(path('plan.gpkg')));
  const rows = (query) => database.exec(query)[0].values;
  expect(
    rows('SELECT table_name, organization, srs_id FROM gpkg_contents JOIN gpkg_spatial_ref_sys USING (srs_id)'),
  ).toEqual([
    ['edges', 'EPSG', 25832],
    ['nodes', 'EPSG', 25832],
  ]);
  const [[from, blob]] = rows('SELECT "from", geom FROM edges');
  expect([from, Geometry.parse(Buffer.from(blob.subarray(8))).toWkt()]).toEqual([
    NAMES[0],
    'LINESTRING(500000 5500000,500010 5500001)',
  ]);
});

it('refuses a GeoPackage of a network with no coordinates', () => {
  const { status, stderr } = spanwise(['connect', 'examples/wind-farm.csv', '--out', path('none.gpkg')]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Add them with --nodes')]);
});

it('writes a PNG with its text, and says which letters it lacks', () => {
  const pictureOf = (name) => {
    const { stderr } = spanwise([
      'connect',
      file('pair.csv', `from,to,weight\n${name},b,1`),
      '--out',
      path('plan.png'),
    ]);
    return { bytes: readFileSync(path('plan.png')), lacks: stderr.includes('lacks the letters') };
  };
  const [one, other, chinese] = ['Αθήνα', 'Σπάρτη', '北京'].map(pictureOf);
  expect([one.bytes.toString('latin1', 1, 4), one.bytes.readUInt32BE(16)]).toEqual(['PNG', 2000]);
  expect([one.bytes.equals(other.bytes), one.lacks, chinese.lacks]).toEqual([false, false, true]);
});

it('answers --move as if the file had the point there', () => {
  const points = (x) => file('points.csv', `id,easting,northing\na,0,0\nb,${x},0\nc,9,4`);
  expect(plan(points(3), '--move', 'b,-2.5,0').edges).toEqual(plan(points(-2.5)).edges);
  expect(spanwise(['connect', 'examples/wind-farm.csv', '--move', 'Hub,1,2']).stderr).toContain('--move is for points');
});
