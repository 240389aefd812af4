import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import patristic from 'patristic';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/base/random.js';
import { comparerOf, plainComparer } from '../../src/core/profiles/comparer.js';
import { packProfiles } from '../../src/core/profiles/packing.js';
import { readNetwork, writeNetwork } from '../../src/formats/index.js';
import { Network } from '../../src/index.js';
import { scratch, spanwise } from '../support/command.js';
import { below, graphs, list, range } from '../support/graphs.js';
import { allDistances, errorOf } from '../support/naive.js';
import { edgeId, nameOf, networkOf, numberOf, sketch } from '../support/networks.js';

const differences = (a, b) => a.filter((allele, locus) => allele && b[locus] && allele !== b[locus]).length;
const tableOf = (samples) =>
  [['FILE', ...samples[0].map((_, locus) => `l${locus}.fasta`)], ...samples.map((row, i) => [nameOf(i), ...row])]
    .map((row) => row.join('\t'))
    .join('\n');
const fastaOf = (samples) =>
  samples.map((row, i) => `>${nameOf(i)}\n${row.map((base) => 'NACGT'[base]).join('')}\n`).join('');
const pairsOf = (count) =>
  range(count).flatMap((from) =>
    range(count)
      .slice(from + 1)
      .map((to) => [from, to]),
  );

/** Few loci and few alleles, so that ties, equal samples and missing calls abound. */
const populations = list(list(below(4), 4, 4), 14, 3).map((samples) => [[1, 1, 1, 1], ...samples]);

describe('packed profiles', () => {
  it.each([1, 31, 33, 128, 385, 512, 700, 1153])('count as a plain loop does, at %i loci', (length) => {
    const random = new Random(length);
    const alleleCounts = Int32Array.from(range(length), () => random.pick([1, 2, 3, 4, 5, 16, 17, 300, 70_000]));
    const draw = (count) => random.pick([0, 1, count, random.between(1, count)]);
    const samples = range(9).map(() => Array.from(alleleCounts, draw));
    samples.splice(4, 0, samples[2]);
    const packed = packProfiles({ sampleCount: 10, alleleCounts, of: (sample) => samples[sample] });
    expect(packed.rowOf[4]).toBe(packed.rowOf[2]);
    for (const comparer of [comparerOf(packed), plainComparer(packed)]) {
      for (const limit of [0, length >> 2, length]) {
        const rows = comparer.countAll([...packed.rowOf], packed.rowOf, new Int32Array(10).fill(limit));
        const capped = (count) => Math.min(count, limit + 1);
        expect(rows.slice(0, 10).map((row) => Array.from(row, capped))).toEqual(
          samples.map((a) => samples.map((b) => capped(differences(a, b)))),
        );
      }
    }
  });

  const { path } = scratch();

  it('give the same tree on several threads as on one', async () => {
    const random = new Random(3);
    const samples = [range(12_000).map(() => random.between(1, 4))];
    while (samples.length < 1500) {
      const sample = random.pick(samples).slice();
      for (let i = random.below(90); i > 0; i--) sample[random.below(sample.length)] = random.below(5);
      samples.push(sample);
    }
    const text = fastaOf(samples);
    writeFileSync(path('many.fasta'), text);
    const { edges } = (await readNetwork(text)).network.connect();
    expect(JSON.parse(spanwise(['connect', path('many.fasta'), '--json']).stdout).edges).toEqual(edges);
    const number = (name) => samples[numberOf(name)];
    expect(edges.filter(({ from, to, weight }) => weight !== differences(number(from), number(to)))).toEqual([]);
  });
});

describe.each([
  ['profiles', tableOf],
  ['an alignment', fastaOf],
])('%s', (_, textOf) => {
  it('give the very plans and clusters of the complete graph', async () => {
    const property = fc.asyncProperty(populations, list(fc.nat(), 5, 5), async (samples, picks) => {
      const pairs = pairsOf(samples.length);
      const complete = Network.from(
        pairs.map(([a, b]) => ({ from: nameOf(a), to: nameOf(b), weight: differences(samples[a], samples[b]) })),
      );
      const { network } = await readNetwork(textOf(samples));
      const ends = ({ edges }) => edges.map(({ from, to }) => `${from} ${to}`).sort();
      expect(ends(network.connect())).toEqual(ends(complete.connect()));
      const forbid = [];
      for (const pick of picks) {
        const { edges } = complete.connect({ forbid });
        if (edges.length > 0) forbid.push([edges[pick % edges.length].from, edges[pick % edges.length].to]);
        expect(network.connect({ forbid }).cost).toBe(complete.connect({ forbid }).cost);
        expect(network.clusters([0, 1, 2], { forbid }).levels).toEqual(complete.clusters([0, 1, 2], { forbid }).levels);
      }
      const thresholds = (some) => some.sensitivity({ chosenOnly: true }).edges.map(({ threshold }) => threshold);
      expect(thresholds(network)).toEqual(thresholds(complete));
    });
    await fc.assert(property);
  });

  it('give each pair’s own distance, and find any shorter chain', async () => {
    const property = fc.asyncProperty(populations, async (samples) => {
      const { network } = await readNetwork(textOf(samples));
      const direct = samples.map((a) => samples.map((b) => differences(a, b)));
      expect(network.matrix(network.nodes).costs).toEqual(direct);
      expect(network.closestEach(network.nodes, network.nodes, { other: true }).map(({ cost }) => cost)).toEqual(
        direct.map((row, i) => Math.min(...row.toSpliced(i, 1))),
      );
      expect(network.within(['n0'], 1)).toHaveLength(direct[0].filter((cost) => cost <= 1).length);
      const pairs = pairsOf(samples.length);
      const [from, to] = [0, 1].map((end) => pairs.map((pair) => pair[end]));
      const shortest = allDistances({
        nodeCount: samples.length,
        from,
        to,
        weight: pairs.map(([a, b]) => direct[a][b]),
      });
      const detours = network.detours(false);
      expect(pairs.map(([a, b]) => detours?.(a, b, direct[a][b]) !== undefined)).toEqual(
        pairs.map(([a, b]) => shortest[a][b] < direct[a][b]),
      );
    });
    await fc.assert(property);
  });
});

describe('clusters', () => {
  /** Floyd and Warshall's algorithm, for the least longest edge. */
  function leastThresholds({ nodeCount, from, to, weight }) {
    const least = range(nodeCount).map((a) => range(nodeCount).map((b) => (a === b ? 0 : Infinity)));
    for (const [i, a] of Array.from(from).entries())
      least[a][to[i]] = least[to[i]][a] = Math.min(least[a][to[i]], weight[i]);
    for (const via of range(nodeCount))
      for (const row of least)
        for (const b of range(nodeCount)) row[b] = Math.min(row[b], Math.max(row[via], least[via][b]));
    return least;
  }

  it('are the parts that short edges join, under any changes', () => {
    const property = fc.property(graphs(), list(fc.nat(), 6, 6), (graph, picks) => {
      fc.pre(graph.weight.length >= 3);
      const [forbidden, required, repriced] = range(3).map((i) => (picks[0] + i) % graph.weight.length);
      const [a, b] = [picks[1], picks[2]].map((pick) => pick % graph.nodeCount);
      const weight = Array.from(graph.weight)
        .with(forbidden, Infinity)
        .with(required, 0)
        .with(repriced, picks[3] % 5);
      const least = leastThresholds({
        ...graph,
        from: [...graph.from, a],
        to: [...graph.to, b],
        weight: [...weight, 2],
      });
      const thresholds = [graph.weight[picks[4] % graph.weight.length], 0, 2];
      const { levels } = networkOf(graph).clusters(thresholds, {
        forbid: [edgeId(forbidden)],
        require: [edgeId(required)],
        price: [[edgeId(repriced), picks[3] % 5]],
        link: [[nameOf(a), nameOf(b), 2]],
      });
      const expected = thresholds.map((threshold) =>
        least
          .map((row) => range(graph.nodeCount).filter((node) => row[node] <= threshold))
          .filter((members, node) => members[0] === node)
          .sort((one, other) => other.length - one.length)
          .map((members) => members.map(nameOf)),
      );
      expect(levels.map(({ clusters }) => clusters)).toEqual(expected);
    });
    fc.assert(property);
  });

  it('are written as a dendrogram, and a plan as a tree, that another reader measures rightly', () => {
    const property = fc.property(graphs(), (graph) => {
      const network = networkOf(graph);
      fc.pre(graph.nodeCount > 1 && network.info().components === 1);
      const plan = network.connect();
      const tree = Network.from(plan.edges.map(({ from, to, weight }) => ({ from, to, weight })));
      const least = leastThresholds(graph);
      const cases = [
        [network.clusters(1), (a, b) => least[a][b]],
        [plan, (a, b) => tree.distance(nameOf(a), nameOf(b)).cost],
      ];
      for (const [subject, distanceOf] of cases) {
        const leaves = new Map(
          patristic
            .parseNewick(writeNetwork(subject, 'nwk'))
            .getLeaves()
            .map((leaf) => [leaf.id, leaf]),
        );
        expect([...leaves.keys()].sort()).toEqual(network.nodes.toSorted());
        for (const [a, b] of pairsOf(graph.nodeCount))
          expect(leaves.get(nameOf(a)).distanceTo(leaves.get(nameOf(b)))).toBeCloseTo(distanceOf(a, b), 6);
      }
    });
    fc.assert(property);
  });

  it('keep odd names and several parts in Newick, and write no cycle', async () => {
    const names = ["o'hare", 'two words', 'under_score', 'a:b,(c);[d]', '007', 'Žofie'];
    const network = Network.from(names.slice(1).map((to, i) => ({ from: names[i], to, weight: i })));
    const text = writeNetwork(network.connect(), 'nwk');
    const back = (await readNetwork(text)).network;
    expect([text.includes("'under_score'"), back.select({ attribute: 'leaf', value: true }).ids.toSorted()]).toEqual([
      true,
      names.toSorted(),
    ]);
    expect(writeNetwork(sketch('a b 2, c c 1').clusters(1), 'nwk')).toBe('(c:0);\n(a:1,b:1);\n');
    expect(errorOf(() => writeNetwork(sketch('a b 1, b c 1, a c 1'), 'nwk')).code).toBe('not-a-forest');
  });

  it('are a table with a column for each threshold', () => {
    expect(writeNetwork(sketch('a b 5, b c 1').clusters([1, 5]), 'csv')).toBe(
      'id,cluster_1,cluster_5\na,2,1\nb,1,1\nc,1,1\n',
    );
  });

  it.each([[[]], [-1], [[2, NaN]], ['4']])('refuse the thresholds %j', (thresholds) => {
    expect(errorOf(() => sketch('a b 1').clusters(thresholds)).name).toBe('SpanwiseError');
  });
});
