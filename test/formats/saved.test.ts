import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/base/random.js';
import { indexNetwork, readNetwork, writeNetwork } from '../../src/formats/index.js';
import { scratch, spanwise } from '../support/command.js';
import { below, grid, list, range } from '../support/graphs.js';
import { refusal } from '../support/networks.js';

const { path, file } = scratch();
const words = (text) => text.split(' ').filter(Boolean);
const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));
const TOWN = await indexNetwork(example('town.osm'), { mode: 'car', speed: 'usual' });

describe.each([
  [
    'town.osm',
    '--mode car --speed usual',
    ['distance 1 2', 'distance 2 1 --forbid e3', 'within 1 --radius 60', 'connect'],
  ],
  ['village.geojson', '--sites examples/village-houses.csv', ['connect --terminals site=true', 'sensitivity']],
  [
    'outbreak-alleles.tsv',
    '--nodes examples/outbreak-samples.csv',
    ['clusters --threshold 4,7', 'closest S22 source=food'],
  ],
  ['finches.nwk', '', ['connect', 'clusters --threshold 0.1']],
  ['turbines.yaml', '', ['connect --sources kind=substation --capacity 4 --effort 0.05']],
])('a saved %s', (name, flags, questions) => {
  const [source, saved] = [`examples/${name}`, path(`${name}.spanwise`)];

  it('answers, and writes its plans, as its source does', () => {
    expect(spanwise(['index', source, ...words(flags), '--out', saved]).status).toBe(0);
    for (const [command, ...rest] of questions.map(words)) {
      const [own, other] = [[source, ...words(flags)], [saved]].map((input) => {
        const { status, stdout, stderr } = spanwise([command, ...input, ...rest, '--json', '--out', path('out.csv')]);
        expect(status, stderr).toBe(0);
        return [stdout, readFileSync(path('out.csv'), 'utf8')];
      });
      expect(other).toEqual(own);
    }
  });
});

it('refuses a reading flag that contradicts it, and takes one that agrees', () => {
  const saved = file('car.spanwise', TOWN);
  const ask = (flags) => spanwise(['distance', saved, '1', '2', ...words(flags)]);
  expect(ask('--mode car').stdout).toBe(ask('').stdout);
  expect(ask('--mode foot').stderr).toMatch(/saved with --mode car\. Drop the flag/);
  expect(ask('--where highway=primary').stderr).toMatch(/saved without --where/);
  expect(spanwise(['index', saved, '--out', path('again.spanwise')]).stderr).toMatch(/saved network already/);
});

it('opens the kept file of format version 1', async () => {
  const kept = await readNetwork(readFileSync(new URL('../released/saved/town-1.spanwise', import.meta.url)));
  const { network } = await readNetwork(example('town.osm'), { mode: 'car', speed: 'usual' });
  expect(kept.choices).toMatchObject({ mode: 'car', source: 'osm' });
  expect(answersOf(kept.network)).toEqual(answersOf(network));
});

function answersOf(network) {
  const routes = [network.distance('1', '2'), network.distance('2', '1')];
  return [JSON.stringify(routes), writeNetwork(network, 'geojson')];
}

/** The file with another header or directory, and checksums that fit them. */
function resealed(bytes, { version = 1, edit = (directory) => directory }) {
  const old = Buffer.from(bytes);
  const end = 32 + old.readUInt32LE(20);
  const directory = Buffer.from(edit(old.toString('utf8', 32, end)));
  const header = Buffer.from(old.subarray(0, 32));
  for (const [i, value] of [version, directory.length, crc32(directory)].entries())
    header.writeUInt32LE(value, 16 + 4 * i);
  header.writeUInt32LE(crc32(header.subarray(0, 28)), 28);
  return Buffer.concat([header, directory, old.subarray(end)]);
}

it('refuses a newer or a cut file by name', async () => {
  const options = { name: 'town.spanwise' };
  expect(await refusal(resealed(TOWN, { version: 2 }), options)).toMatch(/town.spanwise.*version 2.*Update/);
  expect(await refusal(TOWN.subarray(0, -8), options)).toMatch(/town.spanwise.*damaged or cut off/);
});

async function outcomeOf(bytes) {
  try {
    return answersOf((await readNetwork(bytes)).network);
  } catch (error) {
    if (error.name !== 'SpanwiseError') throw error;
    return 'refused';
  }
}

it('gives the right answer or an error for any changed bytes', async () => {
  const expected = await outcomeOf(TOWN);
  expect(expected).not.toBe('refused');
  const property = fc.asyncProperty(list(fc.tuple(below(TOWN.length), below(256)), 3, 1), async (changes) => {
    const bytes = Buffer.from(TOWN);
    for (const [at, value] of changes) bytes[at] = value;
    expect([expected, 'refused']).toContainEqual(await outcomeOf(bytes));
  });
  await fc.assert(property, { numRuns: 300 });
});

it('gives an answer or an error for any value in its directory, though the checksums fit', async () => {
  let refused = 0;
  const values = fc.constantFrom(-1, 0, 1, 3, 0.5, 2 ** 31, 1e15, null, 'i32', true, [], {}, [[-1]]);
  const property = fc.asyncProperty(below(700), values, async (place, value) => {
    let count = 0;
    const edit = (text) => JSON.stringify(JSON.parse(text), (_, own) => (count++ === place ? value : own));
    refused += +((await outcomeOf(resealed(TOWN, { edit }))) === 'refused');
  });
  await fc.assert(property, { numRuns: 600 });
  expect(refused).toBeGreaterThan(100);
});

/** The file with one number of a section changed, and checksums that fit. */
function forged(bytes, sectionOf, place, value) {
  const copy = Buffer.from(bytes);
  const start = 32 + copy.readUInt32LE(20);
  const directory = JSON.parse(copy.toString('utf8', 32, start));
  const section = sectionOf(directory.content.network.shortcuts);
  const size = section[0] === 'f64' ? 8 : 4;
  const own = copy.subarray(start + section[1], start + section[1] + size * section[2]);
  own[size === 8 ? 'writeDoubleLE' : 'writeInt32LE'](value, size * (place % section[2]));
  section[3] = crc32(own);
  return resealed(copy, { edit: () => JSON.stringify(directory) });
}

describe('the saved shortcuts', () => {
  const random = new Random(3);
  const { from, to, weight } = grid(7, () => 1 + random.below(9));
  const source = ['from,to,weight', ...Array.from(weight, (own, edge) => `${from[edge]},${to[edge]},${own}`)].join(
    '\n',
  );
  const routesOf = (network, options = {}) =>
    range(12).map((i) => {
      const [a, b] = [i, 48 - 3 * i];
      const route = network.distance(a, b, options);
      const forbid = route.edges.slice(1, 2);
      return JSON.stringify([route, network.distance(a, b, { ...options, forbid })]);
    });

  it('give the routes of the source, closed or one-way too, and leave the caller’s bytes alone', async () => {
    const bytes = await indexNetwork(source);
    const before = Buffer.from(bytes);
    const [own, saved] = [(await readNetwork(source)).network, (await readNetwork(bytes)).network];
    for (const options of [{}, { directed: true }]) expect(routesOf(saved, options)).toEqual(routesOf(own, options));
    expect(before.equals(bytes)).toBe(true);
  });

  it('are what answers, and end in an answer or an error when they are forged', async () => {
    const bytes = await indexNetwork(source);
    const expected = `${routesOf((await readNetwork(bytes)).network)}`;
    const sections = [
      (all) => all.rankOf,
      (all) => all.firstUp,
      (all) => all.head,
      ({ up }) => up.cost,
      ({ up }) => up.via,
    ];
    const outcomes = new Set();
    for (const round of range(300)) {
      const value = random.pick([-1e6, -1, 0, 1e6, random.below(49), random.below(300)]);
      try {
        const { network } = await readNetwork(forged(bytes, sections[round % 5], random.below(1000), value));
        outcomes.add(`${routesOf(network)}` === expected ? 'same' : 'other');
      } catch (error) {
        if (error.name !== 'SpanwiseError') throw error;
        outcomes.add('refused');
      }
    }
    expect(outcomes).toEqual(new Set(['same', 'other', 'refused']));
  });
});
