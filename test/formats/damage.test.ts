import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { below, list } from '../support/graphs.js';
import { dbf, geopackage, osmXml, pbf, shp } from '../support/maps.js';
import { refusal } from '../support/networks.js';
import { DIMACS, FARM_YAML, SAMPLES, STEINLIB } from '../support/samples.js';
import { workbook } from '../support/workbook.js';

const PIECES = [...'()[]{}<>"\',;:=#&\n\r\t -.e09\\\0é', 'null', '[]', '{}', '1e999', '__proto__'];
const LINES = [
  [
    [0, 0],
    [3, 4],
  ],
  [
    [3, 4],
    [9, 9],
    [0, 5],
  ],
];
const OSM = [
  [
    [1, 8, 50],
    [2, 8.1, 50],
    [3, 8, 50.1],
  ],
  [[7, [1, 2, 3], { highway: 'path' }]],
];
const damage = fc.tuple(fc.nat(), fc.oneof(below(3), below(40)), fc.oneof(fc.constant(''), fc.constantFrom(...PIECES)));

async function expectNetworkOrTypedError(content, options) {
  try {
    const { network } = await readNetwork(content, options);
    expect(network.connect().cost).toBeGreaterThanOrEqual(0);
  } catch (error) {
    if (error.name !== 'SpanwiseError') throw error;
    expect(error.message).toMatch(/\.$|\?$/);
  }
}

it.each([
  ...Object.entries(SAMPLES),
  ['DIMACS', DIMACS],
  ['a wind farm', FARM_YAML],
  ['SteinLib', STEINLIB],
  ['points', 'id,lon,lat\na,1.5,2\nb,3,4.25\n'],
  [
    'a workbook',
    workbook({
      Cables: [
        ['from', 'to', 'weight'],
        ['a', 'b', 1],
      ],
    }),
  ],
  ['gzip', gzipSync(SAMPLES.CSV)],
  ['JSON Lines', '{"source":"a","target":"b","weight":1}\n{"source":"b","target":"c","weight":2}\n'],
  ['PHYLIP', '3\na\nb 1.5\nc 2 3\n'],
  ['Matrix Market', '%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 2\n'],
  [
    'WKT',
    'wkt\n"SRID=32632;MULTILINESTRING ((0 0, 3 4), (3 4, 5 5))"\n"COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 3 0))"\n',
  ],
  ['a Shapefile', shp(LINES)],
  ['a zipped Shapefile', zipSync({ 'a.shp': shp(LINES), 'a.dbf': dbf([{ cost: 1 }, { cost: 2 }]) }, { level: 0 })],
  ['a GeoPackage', await geopackage({ pipes: LINES })],
  ['OSM XML', osmXml(...OSM)],
  ['PBF', pbf(...OSM)],
])('gives a network or a typed error for damaged %s', async (_, sample) => {
  const { choices } = await readNetwork(sample);
  const property = fc.asyncProperty(list(damage, 4, 1), fc.boolean(), async (damages, isNamed) => {
    let bytes = Buffer.from(sample);
    for (const [pick, length, piece] of damages) {
      const at = pick % (bytes.length + 1);
      bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + length)]);
    }
    await expectNetworkOrTypedError(bytes, isNamed ? { format: choices.format } : {});
    // Binary formats are mostly numbers in fixed places, which only a change in place reaches.
    const changed = Buffer.from(sample);
    for (const [pick, length] of damages) changed[pick % changed.length] = 0xff - 6 * length;
    await expectNetworkOrTypedError(changed);
    await expectNetworkOrTypedError(Buffer.from(sample).subarray(0, damages[0][0] % changed.length));
  });
  await fc.assert(property);
});

it('gives a network or a typed error for any value in any place of a JSON file', async () => {
  const documents = Object.values(SAMPLES).filter((text) => /^[{[]\s/.test(text));
  const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom({ toString: 1 }, [[]], [null]));
  const property = fc.asyncProperty(fc.constantFrom(...documents), below(70), values, (text, place, value) => {
    let count = 0;
    return expectNetworkOrTypedError(JSON.stringify(JSON.parse(text), (_, own) => (count++ === place ? value : own)));
  });
  await fc.assert(property, { numRuns: 1500 });
});

it.each([
  ['JSON', `{"nodes":${'['.repeat(1000)}`, /nesting.*200 levels/],
  ['XML', `<graphml>${'<a>'.repeat(1000)}`, /nesting.*200 levels/],
  ['GML', 'graph [ '.repeat(1000), /nesting.*200 levels/],
  ['DIMACS nodes', 'p sp 999999999 0', /16,000,000 nodes/],
  ['DIMACS arcs', 'p sp 2 999999999', /long enough/],
  ['columns', `from,to,weight\na,b,1${',x'.repeat(20_000)}`, /16384 columns/],
])('refuses %s past the limit', async (_, text, message) => {
  expect(await refusal(text)).toMatch(message);
});

it('refuses a small file that unpacks past the limit', async () => {
  expect(await refusal(Buffer.concat(Array(65).fill(gzipSync(Buffer.alloc(2 ** 24, 'a')))))).toMatch(
    /unpacked file.*1024 MB/,
  );
});
