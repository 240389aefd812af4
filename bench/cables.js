// Cable layouts beside the best published ones in SPANWISE_CORPUS. EFFORT sets the effort, and EVERY=n takes each nth case.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../dist/core/base/random.js';
import { readNetwork } from '../dist/formats/index.js';
import { faultsOf } from '../test/support/layouts.js';
import { median, printHead, printRow, timed } from './measure.js';

const effort = Number(process.env.EFFORT ?? 1);

async function solve(text, capacity) {
  const rows = text
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.trim().split(','));
  const places = new Map(rows.map(([id, x, y]) => [id, [Number(x), Number(y)]]));
  const rules = { sources: rows.filter((row) => row[3] === 'substation').map(([id]) => id), capacity, clearance: 1 };
  const { network } = await readNetwork(text);
  const [plan, time] = timed(() => network.connect({ ...rules, effort }));
  const [changed, changeTime] = timed(() =>
    network.connect({ ...rules, effort, forbid: [plan.edges[plan.edges.length >> 1]] }),
  );
  const faults = [plan, changed].flatMap((some) => faultsOf(some, places, rules));
  if (faults.length > 0) throw new Error(`The plan is not valid: ${faults}.`);
  return { plan, time, share: changeTime / time, slack: 100 * (1 - plan.bound / plan.cost) };
}

function randomFarm(count) {
  const random = new Random(7);
  const side = Math.ceil(Math.sqrt(count));
  const rows = Array.from(
    { length: count },
    (_, i) =>
      `T${i},${800 * ((i % side) + 0.5 * random.fraction())},${800 * (Math.floor(i / side) + 0.5 * random.fraction())},turbine`,
  );
  return `id,x,y,kind\n${rows.join('\n')}\nS,${400 * side - 120},${400 * side - 120},substation`;
}

export default async function benchCables(filters) {
  const folder = join(process.env.SPANWISE_CORPUS ?? '', 'farms');
  const isWanted = (name) => filters.length === 0 || filters.some((filter) => name.includes(filter));
  const all = readFileSync(join(folder, 'best.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t'));
  const cases = all.filter(([file], i) => isWanted(file) && i % Number(process.env.EVERY ?? 1) === 0);
  printHead('Cables', 'Farm', 'Turbines', 'Cases', 'Mean gap, %', 'Worst, %', 'Median bound, %', 'Seconds', 'What-if');
  const results = [];
  const summarise = (name, turbines, some) => {
    const column = (key) => some.map((result) => result[key]);
    const mean = column('gap').reduce((sum, gap) => sum + gap, 0) / some.length;
    printRow(
      name,
      turbines,
      some.length,
      mean.toFixed(2),
      Math.max(...column('gap')).toFixed(2),
      median(column('slack')).toFixed(1),
      (median(column('time')) / 1000).toFixed(1),
      median(column('share')).toFixed(2),
    );
  };
  for (const [file, turbines] of new Map(cases)) {
    const first = results.length;
    for (const [, , capacity, best] of cases.filter(([name]) => name === file)) {
      const result = await solve(readFileSync(join(folder, file), 'utf8'), Number(capacity));
      // The published lengths are rounded to a tenth.
      if (result.plan.bound > Number(best) + 0.05) throw new Error(`${file}: the bound is above a published layout.`);
      results.push({ ...result, gap: 100 * (result.plan.cost / best - 1) });
    }
    summarise(file.replace('.csv', ''), turbines, results.slice(first));
  }
  if (results.length > 0) summarise('All', '', results);
  for (const count of isWanted('generated') ? [250, 500, 2000] : []) {
    const { time, share, slack } = await solve(randomFarm(count), 8);
    printRow('generated', count, 1, '', '', slack.toFixed(1), (time / 1000).toFixed(1), share.toFixed(2));
  }
}
