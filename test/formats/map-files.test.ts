import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/pipeline/read.js';
import { dbf, geopackage, osmXml, pbf, shp } from '../support/maps.js';
import { refusal } from '../support/networks.js';

const CORNER = [
  [
    [0, 0],
    [30, 0],
    [30, 40],
  ],
  [
    [30, 40],
    [0, 0],
  ],
];
const FEET = Buffer.from(
  'PROJCS["x",GEOGCS["y",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],UNIT["Foot_US",0.3048006096012192]]',
);
const costOf = async (content, options) => (await readNetwork(content, options)).network.connect().cost;

describe('a Shapefile', () => {
  it('is read loose or zipped, in the unit of its .prj', async () => {
    const zipped = zipSync({ 'x/a.shp': shp(CORNER), 'x/a.PRJ': FEET, '__MACOSX/x/._a.shp': shp(CORNER) });
    for (const { network } of [
      await readNetwork(shp(CORNER), { companions: { prj: FEET } }),
      await readNetwork(zipped),
    ]) {
      expect([network.connect().cost, network.unit]).toEqual([50, 'ft']);
    }
  });

  it('loses its deleted records, and has the code page of its .cpg', async () => {
    const companions = { dbf: dbf([{ name: 'Brücke' }, { name: 'old', isDeleted: true }]), cpg: Buffer.from('1252') };
    const { network, notices } = await readNetwork(shp(CORNER), { companions });
    expect([network.connect({ price: [['Brücke', 7]] }).cost, notices]).toEqual([
      7,
      ['Left out 1 record marked as deleted.'],
    ]);
  });

  it('has heights that count only when asked', async () => {
    const ramp = shp([
      [
        [0, 0, 0],
        [400, 0, 300],
      ],
    ]);
    expect([await costOf(ramp), await costOf(ramp, { heights: true })]).toEqual([400, 500]);
  });

  it('is refused if a part is cut off, or belongs to another', async () => {
    expect(await refusal(shp(CORNER).subarray(0, 204))).toMatch(/cut off/);
    expect(await refusal(shp(CORNER), { companions: { dbf: dbf([{ a: 1 }, { a: 2 }]).subarray(0, -3) } })).toMatch(
      /cut off/,
    );
    expect(await refusal(shp(CORNER), { companions: { dbf: dbf([{ a: 1 }]) } })).toMatch(/2 shapes.*1 row/);
  });
});

it('reads the one layer of a GeoPackage, and asks which of two', async () => {
  const two = await geopackage({ roads: CORNER, paths: [CORNER[0]] });
  expect(await costOf(await geopackage({ roads: CORNER }))).toBe(50);
  expect(await refusal(two)).toMatch(/--layer.*"roads".*"paths"/);
  expect(await costOf(two, { layer: 'paths' })).toBe(70);
});

describe.each([
  ['XML', osmXml],
  ['PBF', pbf],
])('OpenStreetMap as %s', (_, write) => {
  const nodes = [5e9, 2, 3, 4, 6].map((id, i) => [id, i / 1000, 0]);
  const file = write(nodes, [
    [10, [5e9, 2, 99, 3, 4], { highway: 'path', length: '1', oneway: '-1' }],
    [11, [2, 3, 6], { railway: 'rail' }],
  ]);
  const STEP = 111.319490793;

  it('has the highways, cut where a node is missing', async () => {
    const { network, notices } = await readNetwork(file);
    expect([network.nodes.toSorted(), network.distance(2, 3).cost]).toEqual([['2', '3', '4', '5000000000'], null]);
    expect(network.distance(5e9, 2).cost).toBeCloseTo(STEP, 6);
    expect(notices.join()).toMatch(/missing from 1 way.*--directed/);
  });

  it('has other ways by their tags', async () => {
    expect(await costOf(file, { where: ['railway=*'] })).toBeCloseTo(3 * STEP, 6);
    expect(await refusal(file, { where: ['power=line'] })).toMatch(/no way/);
  });
});

it.each([
  ['LINESTRING Z (0 0 9, 300 400 1)', 500],
  ['SRID=32632;LINESTRINGM(0 0 9, 300 400 1)', 500],
  ['MULTILINESTRING ((0 0, 300 0), (0 900, 0 1000))', 400],
  ['GEOMETRYCOLLECTION (POINT (0 0), LINESTRING (0 0, 0 200), LINESTRING EMPTY)', 200],
  ['COMPOUNDCURVE (CIRCULARSTRING (0 0, 100 100, 200 0), (200 0, 300 0))', 100 * Math.PI + 100],
  [`0102000020787F000002000000${Buffer.from(Float64Array.of(0, 0, 300, 400).buffer).toString('hex')}`, 500],
])('measures %s, with ends and without', async (shape, length) => {
  expect(await costOf(`geom\n"${shape}"`)).toBeCloseTo(length, 2);
  expect(await costOf(`from,to,geom\na,b,"${shape}"`)).toBeCloseTo(length, 2);
});

it('refuses a shape that is cut off', async () => {
  expect(await refusal('wkt\n"LINESTRING (0 0, 1 1)"\n"LINESTRING (0 0, 3"')).toMatch(/line 3.*not a shape/);
});

it.each([
  ['square', ',a,b,c\na,0,0,5\nb,0,0,2\nc,5,2,0'],
  ['lower', '\ta\tb\tc\na\nb\t0\nc\t5\t2'],
  ['upper', ';a;b;c\na;;0;5\nb;;;2,0\nc;;;'],
  ['PHYLIP with wrapped rows', '3\na 0 0\n 5\nb 0 0\n 2\nc 5 2\n 0\n'],
])('reads a matrix that is %s, in which zero is a distance', async (_, text) => {
  const { network } = await readNetwork(text);
  expect([network.connect().cost, network.distance('a', 'c').cost, network.info().edges]).toEqual([2, 2, 3]);
});
