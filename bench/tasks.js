// The five tasks at their largest, in every shape, beside the C++ baseline.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHAPES } from '../dist/tasks/generate/shapes.js';
import {
  assertSame,
  compiled,
  EMPTY_NODE,
  peakMemory,
  printHead,
  printRow,
  run,
  SPANWISE,
  timeJobs,
  verdict,
  WORK,
} from './measure.js';

/** Milliseconds and megabytes. Where a statement gives no limit, the tightest of the others stands in. */
const LIMITS = {
  agency: [2000, 512],
  turbines: [4000, 1024],
  kolacje: [2000, 512],
  factories: [2000, 256],
  roads: [2000, 256],
};

/** Our job and the baseline's on one generated input. */
export function taskJobs(task, shape, scale = 1) {
  const input = join(WORK, `${task}-${shape}-${scale}.in`);
  const generate = [...SPANWISE, 'task', 'generate', task, '--shape', shape, '--scale', `${scale}`];
  if (!existsSync(input)) run({ command: generate, output: input });
  return [
    { command: [...SPANWISE, 'task', 'solve', task, input], output: join(WORK, 'ours.out') },
    { command: [compiled(`baseline/${task}.cpp`)], input, output: join(WORK, 'baseline.out') },
  ];
}

export function compareOutputs(what, [ours, baseline]) {
  assertSame(what, readFileSync(ours.output), readFileSync(baseline.output));
}

export default function benchTasks(filters) {
  printHead('Tasks', 'Task', 'Shape', 'Whole, ms', 'Less Node’s start', 'C++, ms', 'Ratio', 'MB', 'C++, MB');
  const rows = [];
  for (const [task, [timeLimit, memoryLimit]] of Object.entries(LIMITS)) {
    for (const shape of SHAPES[task]) {
      if (!filters.every((filter) => filter === task || filter === shape)) continue;
      const jobs = taskJobs(task, shape);
      const [ours, baseline, empty] = timeJobs([...jobs, { command: EMPTY_NODE }]);
      compareOutputs(`${task} ${shape}`, jobs);
      const memory = jobs.map(peakMemory);
      const ratio = (ours - empty) / baseline;
      rows.push({ task, ratio, inLimits: ours <= timeLimit && memory[0] <= memoryLimit });
      const times = [ours, ours - empty, baseline].map(Math.round);
      printRow(task, shape, ...times, ratio.toFixed(2), ...memory.map(Math.round));
    }
  }
  const ratios = rows.map((row) => row.ratio);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const worst = Math.max(...ratios);
  console.log(`\nGeometric mean ${mean.toFixed(2)}, at most 1.0: ${verdict(mean <= 1)}`);
  console.log(`Worst shape ${worst.toFixed(2)}, at most 1.5: ${verdict(worst <= 1.5)}`);
  console.log(`Every roads shape at most 1.0: ${verdict(rows.every((row) => row.task !== 'roads' || row.ratio <= 1))}`);
  console.log(`Inside the statements’ limits: ${verdict(rows.every((row) => row.inLimits))}`);
}
