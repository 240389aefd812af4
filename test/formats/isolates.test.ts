import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { range } from '../support/graphs.js';
import { refusal } from '../support/networks.js';

const GENES = 'aroC dnaN hemD hisD purE';
const table = (...rows) => rows.map((row) => row.replaceAll(' ', '\t').replaceAll('_EMPTY', '')).join('\n');

async function firstDistance(content, options) {
  const { network, notices } = await readNetwork(content, options);
  return [network.distance(network.nodes[0], network.nodes[1]).cost, notices.join('\n')];
}

describe('a cell of a profile', () => {
  const distanceOf = (a, b) =>
    firstDistance(table(`FILE ${GENES}`, `a ${a} 1 1 1 1`, `b ${b} 1 1 1 1`, 'c 5 1 1 1 1', 'd 5 1 1 1 1'));

  it.each('0 - _EMPTY -1 N NA 0.0 LNF PLOT3 PLOT5 NIPH NIPHEM ALM ASM LOTSC PAMA'.split(' '))(
    'is no call as %s',
    async (cell) => {
      expect(await distanceOf(cell, 3)).toEqual([0, '']);
    },
  );

  it.each([
    ['INF-12', '12', 0],
    ['12.0', '12', 0],
    ['INF-*31', '*31', 0],
    ['*31', '31', 1],
    ['4294967297', '1', 1],
    ['18446744073709551616', '18446744073709551617', 1],
    ['-1234567890', '1234567890', 1],
    ['9e107d9d372bb6826bd81d3542a419d6', '9e107d9d372bb6826bd81d3542a419d7', 1],
  ])('tells %s from %s by %i', async (a, b, distance) => {
    expect(await distanceOf(a, b)).toEqual([distance, '']);
  });

  it('is named if it is not understood', async () => {
    expect(await distanceOf('3;4', 7)).toEqual([0, expect.stringContaining('"3;4" under "aroC", line 2')]);
  });
});

describe('a table of profiles', () => {
  it('keeps fields as attributes, also those of numbers', async () => {
    const { network, notices } = await readNetwork(
      table(`id isolate ward country ${GENES} ST HC5`, '1 x 7 Norland 1 1 1 1 1 10 4', '2 y 8 Vestmark 1 2 1 1 1 11 5'),
    );
    expect([network.distance('1', '2').cost, network.node('2').attributes, notices[0]]).toEqual([
      1,
      { isolate: 'y', ward: '8', country: 'Vestmark', ST: '11', HC5: '5' },
      expect.stringContaining('"ward"'),
    ]);
  });

  it('may have more loci than other tables have columns, and more alleles than two bytes hold', async () => {
    const loci = range(20_000);
    const wide = table(
      `FILE ${loci.map((i) => `${i}.fasta`).join(' ')}`,
      `a ${loci.map(() => 1).join(' ')}`,
      `b ${loci.map(() => 2).join(' ')}`,
    );
    expect((await firstDistance(wide))[0]).toBe(20_000);
    const { network } = await readNetwork(
      table(
        `#ID ${GENES}`,
        range(66_000)
          .map((i) => `s${i} ${i + 1} 1 1 1 1`)
          .join('\n'),
      ),
    );
    expect(['s65535', 's65536'].map((name) => network.distance('s0', name).cost)).toEqual([1, 1]);
  });

  it('skips remarks and a repeated header, and names a short row', async () => {
    const text = table('## run 5', `#Name ${GENES}`, 'a 1 1 1 1 1', `#Name ${GENES}`, 'b 2 2 1 1');
    expect(await firstDistance(text)).toEqual([2, expect.stringMatching(/1 repeat of the header.*\n.*"b", line 5/)]);
  });

  it('takes no note and no row of totals for a sample', async () => {
    const { network, notices } = await readNetwork(table(`FILE ${GENES}`, 'a 1 1 1 1 1', 'Total 1 1 1 1 1', 'checked'));
    expect([network.nodes, notices]).toEqual([['a'], [expect.stringContaining('Left out 2 rows')]]);
  });

  it('takes no nodes, and no distances, from its metadata', async () => {
    const nodes = { content: 'id,lon,lat\nz,1,1\nb,10,50\na,11,51' };
    const { network } = await readNetwork(table(`FILE ${GENES}`, 'a 1 1 1 1 1', 'b 2 1 1 1 1'), { nodes });
    expect([network.nodes, network.connect().cost, network.unit]).toEqual([['a', 'b'], 1, undefined]);
  });

  it.each([
    [['a 1 1 1 1 1', 'b 1 1 1 1 1 1'], /line 3: "b" has 7 cells under 6 columns/],
    [['a 1 1 1 1 1', 'b 1 1 1 1 1', 'a 2 1 1 1 1'], /line 4: the name "a" is also at line 2/],
    [['a 1 1 1 1 1', 'FILE dnaN aroC hemD hisD purE', 'b 1 1 1 1 1'], /line 3: a second header has other columns/],
    [['a 0 0 0 0 0'], /no sample has a call/],
  ])('refuses %j', async (rows, message) => {
    expect(await refusal(table(`FILE ${GENES}`, ...rows))).toMatch(message);
  });

  it.each([
    [
      'edges with many counts',
      `from to weight ${range(30)
        .map((i) => `t${1000 + i}`)
        .join(' ')}`,
    ],
    [
      'points with many counts',
      `id x y ${range(30)
        .map((i) => `t${1000 + i}`)
        .join(' ')}`,
    ],
  ])('is not a table of %s', async (_, header) => {
    const rows = [1, 2].map((row) =>
      range(33)
        .map((i) => row + i)
        .join(' '),
    );
    expect((await readNetwork(table(header, ...rows))).choices.format).toBe('tsv');
  });

  it('is not a table of years', async () => {
    expect(await refusal(table('town pop2019 pop2020 pop2021 pop2022 pop2023', 'a 1 2 3 4 5'))).toMatch(
      /--format profiles/,
    );
  });
});

describe('an alignment', () => {
  it('counts only A, C, G and T, in either case and on any lines', async () => {
    expect(await firstDistance('>a first\r\nACGTac\r\ngtRN\r\n\r\n>b\r\nacgaAC-TCA\r\n')).toEqual([1, '']);
  });

  it('names a sequence with few calls', async () => {
    expect((await firstDistance('>a\nACGTACGT\n>b\nNNNNNNGA\n'))[1]).toMatch(/few of the 8 sites: "b" \(2\)/);
  });

  it.each([
    ['>a\nACG\n>b\nACGT\n>c\nACGT', /line 1: "a" has 3 sites, and "b" has 4/],
    ['>a x\nACGT\n>a y\nACGT', /line 3: the name "a" is also at line 1. A name ends at the first space/],
    ['>a\nMKVLE\n>b\nMKVIE', /line 2: "a" has "L".*proteins/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});

it('reads an upper triangle whose rows start at the diagonal', async () => {
  const { network } = await readNetwork(table('dists a b c', 'a 0 4 5', 'b 0 3', 'c 0'));
  expect(network.matrix(network.nodes).costs[1]).toEqual([4, 0, 3]);
});
