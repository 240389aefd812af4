import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { expectClose } from '../support/naive.js';
import { readEdges, refusal } from '../support/networks.js';

/** One degree of the equator on WGS84. */
const DEGREE = (6_378_137 * Math.PI) / 180;
const polyline = (text) => text.split(', ').map((point) => point.split(' ').map(Number));
const feature = (type, coordinates, properties = null) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const line = (text, properties) => feature('LineString', polyline(text), properties);
const collection = (features, rest) => JSON.stringify({ type: 'FeatureCollection', ...rest, features });
const PROJECTED = { crs: { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } } };

it('joins lines wherever they share a vertex, and finds a node by its coordinates', async () => {
  const branches = feature('MultiLineString', [polyline('1 0, 1 5'), polyline('-2 0, -1 0')]);
  const { network } = await readNetwork(collection([line('-1 0, 1 0 12, 2 0'), branches]));
  expectClose(network.distance('-2,0', '2.0 0').cost, 4 * DEGREE);
  expect(network.info()).toMatchObject({ nodes: 5, kind: 'tree' });
});

it('counts a line’s own cost once, shared among its pieces', async () => {
  expect(await readEdges(collection([line('0 0, 1 0, 4 0', { cost: 100 })], PROJECTED))).toBe('0 0 1 0 25, 1 0 4 0 75');
});

it('snaps ends that nearly meet, and only when asked', async () => {
  const text = collection([line('0 0, 1 0'), line('1.00001 0, 2 0')]);
  const parts = async (snap) => (await readNetwork(text, { snap })).network.info().components;
  expect([await parts(undefined), await parts(1), await parts(1.2)]).toEqual([2, 2, 1]);
});

it('reads points with no edges, and says what it took the coordinates for', async () => {
  const points = collection([
    feature('Point', [179.5, 0], { name: 'east' }),
    feature('Point', [-179.5, 0], { name: 'west' }),
  ]);
  expectClose((await readNetwork(points)).network.distance('east', 'west').cost, DEGREE);
  const table = 'name,x,y\na,0,0\nb,3,0';
  const { network, choices } = await readNetwork(table);
  expect([network.connect().cost, choices.coordinates]).toEqual([3, 'x, y as planar (change with --coords)']);
  expectClose((await readNetwork(table, { coords: 'lonlat' })).network.connect().cost, 3 * DEGREE);
});

it('measures edges between the coordinates of a node table', async () => {
  const nodes = { content: 'id,easting,northing\na,0,0\nb,3,4' };
  expect(await readEdges('from,to\na,b', { nodes, weight: 'geometry' })).toBe('a b 5');
});

it.each([
  [collection([line('0 0, 0 91')]), /feature 1.*out of range.*--coords planar/],
  [collection([line('0 0, 1 1'), line('0 0')]), /feature 2.*fewer than two/],
  [collection([feature('Polygon', [polyline('0 0, 1 1, 1 0, 0 0')])]), /no points and no lines/],
  ['id,lon,lat\na,1,2\nb,3,', /line 3.*"b".*missing/],
])('refuses %s', async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});
