// Trees of isolates, beside a plain C++ loop over all pairs. Both are whole processes, and must agree on the length.
import { closeSync, existsSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../dist/core/base/random.js';
import { CORPUS } from './corpus.js';
import { assertSame, compiled, median, printHead, printRow, SPANWISE, usageOf, verdict, WORK } from './measure.js';

/** Each sample descends from an earlier one, mostly by a few mutations and now and then by very many. */
function* population(count, length, alleleOf, farShare) {
  const random = new Random(count);
  const samples = [new Uint16Array(length).map((_, locus) => alleleOf(locus, random))];
  yield samples[0];
  while (samples.length < count) {
    const sample = random.pick(samples).slice();
    const mutations = random.below(50) === 0 ? random.below(farShare * length) : random.below(30);
    for (let i = 0; i < mutations; i++) {
      const locus = random.below(length);
      sample[locus] = alleleOf(locus, random);
    }
    samples.push(sample);
    yield sample.map((allele) => (random.below(100) === 0 ? 0 : allele));
  }
}

function* profiles(count, length) {
  const known = new Uint16Array(length);
  yield `FILE\t${Array.from(known, (_, locus) => `locus${locus}.fasta`).join('\t')}\n`;
  let number = 0;
  for (const sample of population(count, length, (locus) => ++known[locus], 1.5))
    yield `s${number++}\t${sample.join('\t')}\n`;
}

function* alignment(count, length) {
  let number = 0;
  for (const sample of population(count, length, (_, random) => random.between(1, 4), 0.2))
    yield `>s${number++}\n${Buffer.from(sample.map((base) => 'NACGT'.charCodeAt(base)))}\n`;
}

/** Nothing to merge, to drop or to give up early. */
function* unrelated(count, length) {
  const random = new Random(1);
  yield `FILE\t${Array.from({ length }, (_, locus) => `locus${locus}.fasta`).join('\t')}\n`;
  for (let i = 0; i < count; i++) yield `s${i}\t${new Uint16Array(length).map(() => random.below(200)).join('\t')}\n`;
}

function written(name, lines) {
  const path = join(WORK, name);
  if (existsSync(path)) return path;
  const descriptor = openSync(`${path}.part`, 'w');
  for (const line of lines) writeSync(descriptor, line);
  closeSync(descriptor);
  renameSync(`${path}.part`, path);
  return path;
}

export const profilesFile = () => written('profiles.tsv', profiles(5000, 3000));

const CASES = {
  '5,000 profiles of 3,000 loci': profilesFile,
  '5,000 unrelated profiles': () => written('unrelated.tsv', unrelated(5000, 3000)),
  '2,000 sequences of 100,000 sites': () => written('alignment.fasta', alignment(2000, 100_000)),
};

export default function benchIsolates(filters) {
  const output = join(WORK, 'tree.txt');
  const baseline = compiled('baseline/all-pairs.cpp', ['-O3', '-march=native']);
  const ours = (file) => ({ command: [...SPANWISE, 'connect', file, '--json'], output });
  printHead('Isolates', 'Input', 'Wall s', 'CPU s', 'MB', 'CPU s of C++', 'Ratio', 'Target');
  for (const [name, make] of Object.entries(CASES)) {
    if (!filters.every((filter) => name.includes(filter))) continue;
    const file = make();
    const rounds = Array.from({ length: 3 }, () => {
      const [theirs, length] = [usageOf({ command: [baseline, file], output }), Number(readFileSync(output, 'utf8'))];
      const own = usageOf(ours(file));
      assertSame(name, JSON.parse(readFileSync(output, 'utf8')).cost, length);
      return [own.wall, own.cpu, own.memory, theirs.cpu, own.cpu / theirs.cpu];
    });
    const figures = rounds[0].map((_, i) => median(rounds.map((round) => round[i])));
    printRow(
      name,
      ...figures.map((value, i) => value.toFixed([1, 1, 0, 1, 2][i])),
      verdict(figures[4] <= 1 && figures[2] < 600),
    );
  }
  const alone = [
    ['salmonella-mlst, 91,157 samples', () => join(CORPUS, 'isolates/real/salmonella-mlst.profile.gz')],
    ['50,000 profiles of 3,000 loci', () => written('many-profiles.tsv', profiles(50_000, 3000))],
  ];
  for (const [name, make] of alone) {
    const file = filters.every((filter) => name.includes(filter)) && make();
    if (!file || !existsSync(file)) continue;
    const { wall, cpu, memory } = usageOf(ours(file));
    printRow(name, wall.toFixed(1), cpu.toFixed(1), memory.toFixed(0), '', '', '');
  }
}
