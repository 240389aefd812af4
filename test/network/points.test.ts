import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { Network } from '../../src/index.js';
import { below, list, range } from '../support/graphs.js';
import { errorOf, expectClose } from '../support/naive.js';

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const planar = ([x1, y1], [x2, y2]) => Math.sqrt((x1 - x2) ** 2 + (y1 - y2) ** 2);
const geodesic = ([x1, y1], [x2, y2]) => geographiclib.Geodesic.WGS84.Inverse(y1, x1, y2, x2).s12;

async function readPoints(header, points) {
  return (await readNetwork([`id,${header}`, ...points.map((point, i) => `${i},${point}`)].join('\n'))).network;
}

describe.each([
  ['on a grid, with duplicates', 'easting,northing', planar, fc.tuple(below(5), below(5))],
  ['on a line', 'easting,northing', planar, below(50).map((step) => [3 * step, 4 * step])],
  ['all over the globe', 'lon,lat', geodesic, fc.tuple(between(-180, 180), between(-90, 90))],
  ['near a pole', 'lon,lat', geodesic, fc.tuple(between(-180, 180), fc.oneof(between(89.9, 90), fc.constant(90)))],
  [
    'across the antimeridian',
    'lon,lat',
    geodesic,
    fc.tuple(fc.oneof(between(179.9, 180), between(-180, -179.9)), between(-0.1, 0.1)),
  ],
])('points %s', (_, header, distance, point) => {
  it('answer as the complete graph does', async () => {
    const property = fc.asyncProperty(list(point, 36, 4), list(fc.nat(), 6, 6), async (points, picks) => {
      const pairs = range(points.length).flatMap((from) =>
        range(points.length)
          .slice(from + 1)
          .map((to) => ({ from, to })),
      );
      const complete = Network.from(pairs, { weight: ({ from, to }) => distance(points[from], points[to]) });
      const network = await readPoints(header, points);
      const [a, b, c, d] = picks.map((pick) => pick % points.length);
      const pair = (i) => Object.values(pairs[picks[i] % pairs.length]);
      // Losing an edge and then its replacements, one after the other, leads far from the near neighbours.
      const { edges } = complete.connect();
      const forbid = [edges[picks[0] % edges.length]];
      for (let i = 0; i < 3; i++) forbid.push(...complete.connect({ forbid }).added);
      const ends = forbid.map(({ from, to }) => [from, to]);
      const mixes = [
        {},
        ...range(ends.length).map((i) => ({ forbid: ends.slice(0, i + 1) })),
        { forbid: ends, sources: [a, b] },
        { require: [pair(4), pair(5)], price: ends.map((edge) => [...edge, 1e9]), sources: [c] },
        { price: [[...pair(4), 0]] },
      ];
      for (const mix of mixes) {
        const [ours, theirs] = [network, complete].map((some) => some.connect(mix));
        expectClose(ours.cost, theirs.cost);
        expect(ours.components).toBe(theirs.components);
      }
      const thresholds = (some, chosenOnly) =>
        some.sensitivity({ chosenOnly }).edges.map((edge) => [edge.from, edge.to, edge.threshold]);
      for (const chosenOnly of [true, false])
        expect(thresholds(network, chosenOnly)).toEqual(thresholds(complete, chosenOnly));
      for (const ask of [
        (some) => some.distance(a, b),
        (some) => some.closest([a, b], [c, d]),
        (some) =>
          some.closestEach(
            [a],
            range(points.length).filter((node) => node !== a),
          )[0],
        (some) => some.meet(a, b, [c, d]),
        (some) => some.tour([a, b, c], [d, a, 1]).plan({ uses: 1 }),
      ]) {
        expectClose(ask(network).cost, ask(complete).cost);
      }
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

it('plans 100,000 points, and refuses only to list all their pairs', async () => {
  const network = await readPoints(
    'easting,northing',
    range(100_000).map((i) => [i % 400, 2 * Math.floor(i / 400)]),
  );
  expect(network.connect().cost).toBe(250 * 399 + 249 * 2);
  expect(network.connect({ forbid: [[0, 1]] }).difference).toBe(1);
  expect(errorOf(() => network.sensitivity())).toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('--chosen-only'),
  });
});
