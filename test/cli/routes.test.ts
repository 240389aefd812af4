import { expect, it } from 'vitest';
import { Random } from '../../src/core/base/random.js';
import { Network } from '../../src/index.js';
import { scratch, spanwise } from '../support/command.js';

const { file, path } = scratch();
const ring = file('ring.csv', 'from,to,weight,oneway\na,b,1,yes\nb,c,2,no\nc,d,3,no\nd,a,4,no\nd,e,5,no\n');
const json = (...args) => JSON.parse(spanwise([...args, '--json']).stdout);

it('takes changes and directions on every question about routes', () => {
  expect(json('distance', ring, 'a', 'c', '--forbid', 'c,b')).toMatchObject({ cost: 7, difference: 4 });
  expect(json('distance', ring, 'b', 'a', '--directed', '--link', 'c,a,1')).toMatchObject({
    cost: 3,
    difference: -6,
    edges: [{ id: 'e2' }, { id: 'link' }],
  });
  expect(json('closest', ring, 'e', 'a,b', '--forbid', 'e5')).toMatchObject({ cost: null, difference: null });
  expect(json('closest', ring, 'a,e', 'a,e', '--each', '--other').pairs).toEqual([
    { from: 'a', to: 'e', cost: 9 },
    { from: 'e', to: 'a', cost: 9 },
  ]);
  expect(json('meet', ring, 'a', 'c', '--at', 'b,d', '--price', 'b,c,9')).toMatchObject({
    cost: 7,
    difference: 4,
    place: 'd',
  });
  expect(json('within', ring, 'b', '--radius', '2', '--directed').pairs).toEqual([
    { from: 'b', to: 'b', cost: 0 },
    { from: 'b', to: 'c', cost: 2 },
  ]);
});

it('names --directed only where it was not given', () => {
  expect(
    [[], ['--directed']].map((flags) => spanwise(['distance', ring, 'a', 'b', ...flags]).stderr.includes('--directed')),
  ).toEqual([true, false]);
});

it('writes a matrix that reads back', () => {
  spanwise(['matrix', ring, 'a..e', '--directed', '--out', path('matrix.csv')]);
  expect(json('matrix', path('matrix.csv'), 'a..e', '--directed')).toEqual(json('matrix', ring, 'a..e', '--directed'));
  expect(spanwise(['matrix', ring, 'a', 'c,e', '--forbid', 'e5', '--csv']).stdout).toBe('from/to,c,e\na,3,\n');
});

it('ranks closures and links for a table of trips, and names a bad row', () => {
  const trips = file('trips.csv', 'a;b;count\na;c;2,5\na;e;1\n');
  const { edges, links } = json(
    'impact',
    ring,
    '--trips',
    trips,
    '--links',
    file('links.csv', 'from,to,cost\nb,d,9\na,e,1\n'),
  );
  expect(edges.map(({ id, stranded, extra }) => `${id} ${stranded} ${extra}`)).toEqual([
    'e5 1 0',
    'e1 0 10',
    'e2 0 10',
    'e4 0 2',
    'e3 0 0',
  ]);
  expect(links.map(({ saving }) => saving)).toEqual([8, 0]);
  expect(spanwise(['impact', ring, '--trips', file('bad.csv', 'a,b\na,c\na,z\n')]).stderr).toMatch(
    /bad.csv: line 3: There is no node "z"/,
  );
});

it('finds the same impact with its threads as the library does alone', () => {
  const [side, random] = [40, new Random(3)];
  const edges = Array.from({ length: side * side }, (_, node) =>
    [node % side > 0 ? [node - 1] : [], node >= side ? [node - side] : []]
      .flat()
      .map((other) => ({ from: `n${node}`, to: `n${other}`, weight: 1 + random.below(90) / 10 })),
  ).flat();
  const trips = Array.from({ length: 1000 }, () => [0, 1].map(() => `n${random.below(side * side)}`));
  const answer = json(
    'impact',
    file('grid.csv', ['from,to,weight', ...edges.map(Object.values)].join('\n')),
    '--trips',
    file('many.csv', ['a,b', ...trips].join('\n')),
  );
  expect(answer.edges).toEqual(Network.from(edges).impact(trips).edges);
});

it('adds a column of differences to rows with changes', () => {
  expect(spanwise(['distance', ring, '--queries', '-'], { input: 'a,b,forbid\na,c,e2\na,c,\n' }).stdout).toBe(
    'a,b,forbid,cost,difference,error\na,c,e2,7,4,\na,c,,3,0,\n',
  );
});
