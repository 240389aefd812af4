// The command line as a whole process: its start, a large CSV file, and a million questions.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomCsv, randomGraph, tableFile } from './inputs.js';
import {
  assertSame,
  EMPTY_NODE,
  peakMemory,
  printHead,
  printRow,
  RELEASED,
  ROOT,
  ROUNDS,
  SPANWISE,
  timeJobs,
  verdict,
  WORK,
} from './measure.js';

/** Our job, and the same for the built checkout that RELEASE names. */
function withRelease(args) {
  const commands = RELEASED ? [SPANWISE, RELEASED] : [SPANWISE];
  return commands.map((command, i) => ({ command: [...command, ...args], output: join(WORK, `answers-${i}.out`) }));
}

function benchStart() {
  printHead('Start', 'Command', 'ms', 'Empty Node, ms', 'The release, ms');
  for (const args of [['--help'], ['connect', join(ROOT, 'examples/wind-farm.csv'), '--forbid', 'Hub,B1']]) {
    const [empty, ours, before] = timeJobs([{ command: EMPTY_NODE }, ...withRelease(args)], 5 * ROUNDS);
    printRow(args[0], Math.round(ours), Math.round(empty), before ? Math.round(before) : '');
  }
}

function benchCsv() {
  const file = randomCsv(1_000_000);
  const jobs = [
    { command: [...SPANWISE, 'connect', file], output: join(WORK, 'ours.out') },
    { command: [process.execPath, join(ROOT, 'bench/jobs/papa-ngraph.js'), file], output: join(WORK, 'peer.out') },
  ];
  const [times, memory] = [timeJobs(jobs, 3), jobs.map(peakMemory)];
  assertSame(
    'connect',
    ...jobs.map(({ output }) => Number(/Cost +([\d,]+)/.exec(readFileSync(output, 'utf8'))[1].replaceAll(',', ''))),
  );
  printHead('connect on a million rows of CSV', '', 'Spanwise', 'Papa Parse and ngraph', 'Ratio', 'Target', '');
  for (const [unit, [ours, theirs], target] of [
    ['ms', times, 5],
    ['MB', memory, 3],
  ]) {
    const ratio = theirs / ours;
    printRow(
      unit,
      Math.round(ours),
      Math.round(theirs),
      `${ratio.toFixed(1)}×`,
      `${target}×`,
      verdict(ratio >= target),
    );
  }
}

function benchQueries() {
  const count = 100_000;
  const { from, to, weight } = randomGraph(count, count - 1);
  const edge = (i) => `${from[i % (count - 1)]},${to[i % (count - 1)]}`;
  const tree = tableFile('tree.csv', 'from,to,weight', count - 1, (i) => `${edge(i)},${weight[i]}`);
  // No pair comes twice.
  const pair = (i) => [(i * 7919) % count, (i * 104_729 + Math.floor(i / count)) % count];
  const kinds = {
    distance: [[], 'a,b', pair],
    closest: [[], 'first,second', (i) => `"${pair(i)}","${pair(7 * i + 3)}"`],
    meet: [['--at', '0..999'], 'a,b', pair],
    tour: [
      ['--stops', '0..99999', '--link', '1,2,5'],
      'between,uses',
      (i) => `${i % 1000}..${50_000 + (i % 7919)},${i % 999}`,
    ],
    connect: [[], 'forbid', (i) => `"${edge(i)}"`],
    'connect, no two rows alike': [[], 'price', (i) => `"${edge(i)},${i}"`],
    'connect, two sources and a required edge': [[], 'sources,require', (i) => `"${pair(i)}","${edge(i)}"`],
  };
  printHead('A million --queries on a tree of 100,000 nodes', 'Command', 'Seconds', 'Times as fast as the release');
  for (const [name, [flags, header, rowAt]] of Object.entries(kinds)) {
    const queries = tableFile(`queries-${name.replace(/\W+/g, '-')}.csv`, header, 1_000_000, rowAt);
    const jobs = withRelease([name.split(',')[0], tree, ...flags, '--queries', queries]);
    const [ours, before] = timeJobs(jobs, 2);
    if (before) assertSame(name, ...jobs.map(({ output }) => readFileSync(output)));
    printRow(name, (ours / 1000).toFixed(1), before ? (before / ours).toFixed(1) : '');
  }
}

export default function benchCommand(filters) {
  for (const [name, bench] of Object.entries({ start: benchStart, csv: benchCsv, queries: benchQueries })) {
    if (filters.every((filter) => filter === name)) bench();
  }
}
