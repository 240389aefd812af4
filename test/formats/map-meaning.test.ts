import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, it } from 'vitest';
import { rulerOf, spaceOf } from '../../src/formats/geo/measure.js';
import { readNetwork } from '../../src/formats/pipeline/read.js';
import { writeNetwork } from '../../src/formats/write/write.js';
import { below, list } from '../support/graphs.js';
import { geojson, line } from '../support/maps.js';
import { sum } from '../support/naive.js';
import { readEdges, refusal } from '../support/networks.js';

const read = async (features, options, code) => (await readNetwork(geojson(features, code), options)).network;
const BYPASS = [
  line(
    [
      [0, 0],
      [100, 0],
    ],
    { id: 'main' },
  ),
  line(
    [
      [0, 0],
      [0, 30],
      [100, 30],
      [100, 0],
    ],
    { id: 'bypass' },
  ),
];

it('builds a stretch whole or not at all, and still knows its bends', async () => {
  const network = await read(BYPASS);
  const costs = [{}, { forbid: ['main'] }, { require: ['e3'] }, { price: [['bypass', 80]] }].map(
    (changes) => network.connect(changes).cost,
  );
  expect([costs, network.distance('0 0', '100 30').cost, network.sensitivity().edges.length]).toEqual([
    [100, 160, 160, 80],
    130,
    2,
  ]);
});

it('joins lines by the names of their ends, but not by the names of cross streets', async () => {
  const apart = [
    line(
      [
        [0, 0],
        [10, 0],
      ],
      { FNODE_: 1, TNODE_: 2 },
    ),
    line(
      [
        [50, 0],
        [70, 0],
      ],
      { FNODE_: 2, TNODE_: 3 },
    ),
  ];
  expect((await read(apart)).distance(1, 3).cost).toBe(30);
  const avenues = [0, 1, 2, 3].map((i) =>
    line(
      [
        [0, 500 * i],
        [100, 500 * i],
      ],
      { from: 'First St', to: 'Second St' },
    ),
  );
  expect((await read(avenues)).connect().cost).toBe(400);
});

it('leaves out edges by --where, and those out of service unless it names that column', async () => {
  const table = 'from,to,weight,kind,active\na,b,1,path,yes\na,b,2,road,no\na,b,3,Road,yes';
  const wheres = [undefined, ['kind=road'], ['kind=road', 'active=*']];
  expect(await Promise.all(wheres.map((where) => readEdges(table, { where })))).toEqual([
    'a b 1, a b 3',
    'a b 3',
    'a b 2, a b 3',
  ]);
  expect(await refusal(table, { where: ['kind=rail'] })).toMatch(/"path", "road"/);
});

it('joins each site at the nearest place on any line, and keeps the lengths of the lines', async () => {
  const place = fc.tuple(below(40), below(40));
  const property = fc.asyncProperty(
    list(list(place, 4, 2), 5, 1),
    list(place, 6, 1),
    fc.boolean(),
    async (paths, sites, isNamed) => {
      const lines = paths.map((path, i) => line(path, isNamed ? { source: `a${i}`, target: `b${i}` } : {}));
      const segments = paths.flatMap((path) => path.slice(1).map((end, i) => [path[i], end]));
      fc.pre(segments.some(([a, b]) => `${a}` !== `${b}`));
      // A line that is so short may be passed over as a fragment.
      const lengths = paths.map((path) =>
        sum(path.slice(1).map(([x, y], i) => Math.hypot(x - path[i][0], y - path[i][1]))),
      );
      fc.pre(100 * Math.min(...lengths) >= sum(lengths));
      const gap = ([x, y], [[ax, ay], [bx, by]]) => {
        const share = Math.max(
          0,
          Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0),
        );
        return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
      };
      const content = `name,easting,northing\n${sites.map((site, i) => `s${i},${site}`).join('\n')}`;
      const network = await read(lines, { sites: { content } }).catch(
        (error) => fc.pre(!/nearest of the sites/.test(error.message)) ?? Promise.reject(error),
      );
      const weights = Array.from(network.view.edges.listed.weight);
      for (const [i, site] of sites.entries()) {
        expect(weights.at(i - sites.length)).toBeCloseTo(Math.min(...segments.map((segment) => gap(site, segment))), 9);
      }
      expect(sum(weights.slice(0, -sites.length))).toBeCloseTo(
        sum(segments.map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]))),
        9,
      );
      expect(network.select({ attribute: 'site', value: true }).ids.length).toBe(sites.length);
    },
  );
  await fc.assert(property);
});

it('puts sites in degrees onto a map on a national grid, and writes the plan in degrees', async () => {
  // By PROJ, 1.5° west and 52° north is 434420.0, 233622.6 on the British grid.
  const network = await read(
    [
      line([
        [434000, 233600],
        [435000, 233600],
      ]),
    ],
    { sites: { content: 'name,lon,lat\nfarm,-1.5,52' } },
    27700,
  );
  expect(network.distance('farm', '434000 233600').cost).toBeCloseTo(442.6, -1);
  const farm = JSON.parse(writeNetwork(network.connect(), 'geojson')).features.find(
    ({ properties }) => properties.id === 'farm',
  );
  expect(farm.geometry.coordinates.map((degrees) => degrees.toFixed(6))).toEqual(['-1.500000', '52.000000']);
});

it('says when a length column does not follow the lines, and not when it is in another unit', async () => {
  const noticesOf = async (lengthOf) => {
    const ends = (i) => [
      [0, 100 * i],
      [10 + 10 * i, 100 * i],
    ];
    const lines = Array.from({ length: 30 }, (_, i) => line(ends(i), { length: lengthOf(i) }));
    return (await readNetwork(geojson(lines, 25832))).notices.join();
  };
  expect(await noticesOf((i) => 300 - 10 * i)).toMatch(/"length" does not follow.*--weight geometry/);
  expect(await noticesOf((i) => (10 + 10 * i) / 0.3048)).toBe('');
});

it('measures by its quick series what GeographicLib does', () => {
  const degrees = (limit) => fc.integer({ min: -1000 * limit, max: 1000 * limit }).map((steps) => steps / 1000);
  const property = fc.property(degrees(180), degrees(87), degrees(2), degrees(2), (east, north, across, up) => {
    const [x, y] = [
      [east, east + across],
      [north, north + up],
    ].map((pair) => Float64Array.from({ length: 2000 }, (_, i) => pair[i % 2]));
    const exact = geographiclib.Geodesic.WGS84.Inverse(y[0], x[0], y[1], x[1]).s12;
    const positions = { kind: 'lonlat', x, y };
    for (const length of [rulerOf(positions).length(x[0], y[0], x[1], y[1]), spaceOf(positions).distance(0, 1)]) {
      expect(Math.abs(length - exact)).toBeLessThanOrEqual(1e-9 * exact + 1e-8);
    }
  });
  fc.assert(property);
});
