// Plain rows of --queries are answered from their bytes. JSON output never is, and so is their twin.
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { scratch, spanwise } from '../support/command.js';

const { file } = scratch();
const NAMES = ['a', '7', '-3', 'b c', 'd, e', 'f"g', 'Zürich', '東京', '=h', 'i;j', 'lone'];
const csv = (rows) => Papa.unparse(rows, { newline: '\r\n' });
const EDGES = NAMES.slice(2, -1).map((name, i) => [NAMES[i >> 1], name, i % 2 ? 1e10 + i : i + 0.25]);
const NETWORK = file('network.csv', csv([['from', 'to', 'weight'], ...EDGES, ['a', '7', 2], ['lone', 'lone', 1]]));

function expectTwins(command, rows, columns, ...flags) {
  const args = [command, NETWORK, '--queries', file('queries.csv', rows), ...flags];
  const [quick, slow] = [spanwise(args), spanwise([...args, '--json'])];
  const unguarded = (text) => text.replace(/^'/, '');
  const got = Papa.parse(quick.stdout.trim(), { header: true, delimiter: ',', transform: unguarded }).data;
  const wanted = slow.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(got).toMatchObject(
    wanted.map((row) => ({
      ...row.query,
      ...Object.fromEntries([...columns, 'error'].map((name) => [name, `${row[name] ?? ''}`])),
    })),
  );
  expect([quick.status, quick.stderr]).toEqual([slow.status, slow.stderr]);
}

it.each([[[]], [['--directed']]])(
  'gives the distances of the usual way, in order, whatever the cells hold %j',
  (flags) => {
    const pairs = [...NAMES, 'nobody', ''].flatMap((a) => NAMES.map((b) => [b, `note ${a}`, a]));
    expectTwins(
      'distance',
      `${csv([['b', 'note', 'a'], ...pairs, ...pairs])}\n# the end\na,,7,extra\n`,
      ['cost'],
      ...flags,
    );
  },
);

it('gives a repeated row the answer of the first', () => {
  const cells = EDGES.map(([a, b]) => [csv([[a, b]])]);
  expectTwins('connect', `${csv([['forbid'], ...cells, ...cells])}\na,7\na , 7\ne1\nnone\nnone\n`, [
    'cost',
    'difference',
  ]);
});

it.each([[[]], [['--directed']]])('gives the meetings and the closest pairs of the usual way %j', (flags) => {
  const pairs = [...NAMES, 'nobody', ''].flatMap((a) => NAMES.map((b) => [a, b]));
  expectTwins('meet', csv([['a', 'b'], ...pairs]), ['cost', 'place'], '--at', 'Zürich,"d, e",=h,-3', ...flags);
  expectTwins('meet', csv([['a', 'b'], ...pairs.slice(0, 3)]), ['cost', 'place'], '--at', 'nowhere', ...flags);
  const sets = [...NAMES, 'a,東京', '"d, e",7', 'b c..Zürich', 'a,nobody', ''];
  const rows = sets.flatMap((first) => sets.map((second) => [second, first]));
  expectTwins('closest', csv([['second', 'first'], ...rows]), ['cost', 'from', 'to'], ...flags);
});

it.each([[[]], [['--sources', 'a,lone']]])('gives the plans of the usual way, for any mix of changes %j', (flags) => {
  const edges = ['', 'a,7', '7 , a', 'e2', 'e2;e3', 'e3;e3', 'a,-3;7,Zürich', '7,"d, e"', 'a,lone', 'a,7;', 'weight=2'];
  const prices = [
    '',
    'a,7,1',
    'e3,0.1;e2,007.50',
    'e2,1e3',
    'e2,1;e2,2',
    'a,-3,12345678901234567',
    'e2,',
    '5',
    'e2,-1',
  ];
  const sources = ['', 'Zürich', '東京,7,7', 'a..-3', 'd, e', 'i;j', 'a,nobody'];
  const rows = edges.flatMap((forbid, i) =>
    prices.flatMap((price, j) => sources.map((set, k) => [forbid, price, set, edges[(i + j * k) % 11 < 4 ? k : 0]])),
  );
  const columns = ['cost', 'difference', 'components'];
  expectTwins('connect', csv([['forbid', 'price', 'sources', 'require'], ...rows]), columns, ...flags);
});

it('takes a name with a comma for that name, and not for the two nodes that it names too', () => {
  const network = file('commas.csv', 'from,to,weight\nx,y,1\ny,z,10\nz,"x,y",100\n');
  const { stdout } = spanwise(['closest', network, '--queries', file('sets.csv', 'first,second\n"x,y",z\n"y,x",z\n')]);
  expect(stdout).toBe('first,second,cost,from,to,error\n"x,y",z,100,"x,y",z,\n"y,x",z,10,y,z,\n');
});
