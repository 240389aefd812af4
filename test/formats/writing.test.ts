import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats/index.js';
import { Network } from '../../src/index.js';
import { below, list } from '../support/graphs.js';
import { sketch } from '../support/networks.js';

const FORMATS = ['csv', 'json', 'geojson', 'graphml'];
const allEdges = (network) => network.sensitivity().edges.map(({ id, from, to, weight }) => ({ id, from, to, weight }));

const names = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'ab1 ,;|"\'=+-@#%<>&\t\n\ré語\u00a0'), minLength: 1, maxLength: 4 }),
  fc.constantFrom('01', '1.0', '__proto__', 'from', 'weight', '</data>', ']]>'),
);

it.each(FORMATS)('reads its own %s back to the same network', async (format) => {
  const weight = fc.oneof(
    below(2000),
    fc
      .double({ min: 0, max: 1e22, noNaN: true })
      .map(Math.abs)
      .map((value) => value + 0.1),
  );
  const edges = list(fc.tuple(below(5), below(5), weight), 6, 1);
  const property = fc.asyncProperty(fc.uniqueArray(names, { minLength: 5, maxLength: 5 }), edges, async (ids, rows) => {
    const nodes = ids.map((id, i) => ({ id, lon: i + 0.123456789, lat: 50, kind: ids[4 - i] }));
    const links = rows.map(([a, b, value]) => ({ source: ids[a], target: ids[b], weight: value }));
    const { network } = await readNetwork(JSON.stringify({ nodes, links }));
    const { network: again } = await readNetwork(writeNetwork(network, format));
    const listed = ({ view }) => rows.map((_, edge) => view.edges.describe(edge));
    expect(listed(again)).toEqual(listed(network));
    if (format === 'csv') return;
    expect(again.nodes.map((id) => [id, again.node(id).attributes.kind])).toEqual(
      nodes.map(({ id, kind }) => [id, kind]),
    );
    const { kind, x, y } = network.view.geometry.positions;
    expect(again.view.geometry.positions).toMatchObject({ kind, x, y });
  });
  await fc.assert(property);
});

it.each(FORMATS)('marks each edge of a plan in %s', async (format) => {
  const nodes = { content: 'id,lon,lat\na,0,0\nb,1,0\nc,1,1' };
  const { network } = await readNetwork('a,b,0.30000000000000004\nb,c,2\na,c,3', { nodes });
  const { network: again } = await readNetwork(writeNetwork(network.connect({ forbid: ['e2'] }), format));
  expect([0, 1, 2].map(again.view.edges.attributes.get('status'))).toEqual(['kept', 'added', 'removed']);
  expect(allEdges(again)).toEqual(allEdges(network));
});

it('keeps each edge’s course in GeoJSON', async () => {
  const { network } = await readNetwork('from,to,length,geometry\na,b,7,"LINESTRING (1 2, 1.5 3, 2 2)"');
  expect(JSON.parse(writeNetwork(network.connect(), 'geojson')).features[0].geometry.coordinates.flat()).toEqual([
    1, 2, 1.5, 3, 2, 2,
  ]);
});

it('keeps formulas as text in a spreadsheet', () => {
  const [, row] = Papa.parse(
    writeNetwork(Network.from([{ from: '=1+1', to: '@x', weight: 1, note: '-y' }]), 'csv'),
  ).data;
  expect(row).toEqual(['e1', "'=1+1", "'@x", '1', "'-y"]);
});

it('asks for coordinates before it writes GeoJSON', () => {
  expect(() => writeNetwork(sketch('a b 1'), 'geojson')).toThrow(/needs coordinates/);
});
