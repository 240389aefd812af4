// Timing for noisy machines: rivals take turns within one run, in a new order each round.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Random } from '../dist/core/base/random.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const WORK = join(ROOT, 'bench/.work');
export const SPANWISE = [process.execPath, join(ROOT, 'dist/bin/spanwise.cjs')];
export const RELEASED = process.env.RELEASE && [process.execPath, join(process.env.RELEASE, 'dist/bin/spanwise.cjs')];
export const EMPTY_NODE = [process.execPath, join(WORK, 'empty.cjs')];
export const ROUNDS = Number(process.env.ROUNDS ?? 10);

mkdirSync(WORK, { recursive: true });
writeFileSync(EMPTY_NODE[1], '');

// Settings such as NODE_EXTRA_CA_CERTS slow every Node start, which would flatter our ratios.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

/** Runs a job `{ command, input?, output? }` to its end, and returns the milliseconds that it took. */
export function run({ command, input, output }) {
  const stdio = [input ? openSync(input, 'r') : 'ignore', output ? openSync(output, 'w') : 'ignore', 'pipe'];
  const start = performance.now();
  // Once in thousands of runs, Node deadlocks with its own compiler as it exits.
  const { status, stderr, error } = spawnSync(command[0], command.slice(1), { stdio, env, timeout: 180_000 });
  const elapsed = performance.now() - start;
  for (const descriptor of stdio) if (typeof descriptor === 'number') closeSync(descriptor);
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error ?? stderr}`);
  return elapsed;
}

/** The result of an action, and the milliseconds that it took. */
export function timed(action) {
  const start = performance.now();
  return [action(), performance.now() - start];
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The mean without the lowest and the highest fifth. A median would jump where one core is slower than another. */
function trimmedMean(values) {
  const cut = Math.floor(values.length / 5);
  const middle = values.toSorted((a, b) => a - b).slice(cut, values.length - cut);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

const random = new Random(1);

/** The typical result of each function, called in turns. */
export function inTurns(measures, rounds = ROUNDS) {
  const results = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const i of random.permutation(measures.length)) results[i].push(measures[i]());
  }
  return results.map(trimmedMean);
}

export function timeJobs(jobs, rounds) {
  return inTurns(
    jobs.map((job) => () => run(job)),
    rounds,
  );
}

/** Compiles a C++ file of the benchmarks, once, and returns the program's path. */
export function compiled(source, flags = ['-O2']) {
  const program = join(WORK, source.replace(/\W/g, '-'));
  if (!existsSync(program))
    run({ command: ['g++', ...flags, '-std=c++17', join(ROOT, 'bench', source), '-o', program] });
  return program;
}

/** The job's seconds on the clock and of all its threads, and its peak resident memory in MB. */
export function usageOf(job) {
  const report = join(WORK, 'usage.txt');
  const wall = run({ ...job, command: [compiled('usage.cpp'), report, ...job.command] }) / 1000;
  const [bytes, cpu] = readFileSync(report, 'utf8').split(' ').map(Number);
  return { wall, cpu, memory: bytes / 2 ** 20 };
}

export function peakMemory(job) {
  return usageOf(job).memory;
}

export function assertSame(what, ours, theirs) {
  const same = typeof ours === 'number' ? Math.abs(ours - theirs) <= 1e-9 * Math.abs(theirs) : ours.equals(theirs);
  if (!same) throw new Error(`${what}: the outputs differ.`);
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(title, ...columns) {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

export function verdict(met) {
  return met ? 'met' : 'MISSED';
}
