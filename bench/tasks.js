// The five tasks at their largest, in every shape, beside the C++ baseline.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHAPES } from '../dist/tasks/generate/shapes.js';
import {
  assertSame,
  compiled,
  EMPTY_NODE,
  inTurns,
  peakMemory,
  printHead,
  printRow,
  ROOT,
  run,
  SPANWISE,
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

const geometricMean = (ratios) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** Each ratio is over the whole C++ process. */
function measureShape(task, shape) {
  const jobs = taskJobs(task, shape);
  const output = join(WORK, 'program.out');
  const program =
    (...flags) =>
    () => {
      run({ command: [process.execPath, ...flags, join(ROOT, 'bench/jobs/solve.js'), task, jobs[1].input], output });
      return Number.parseFloat(readFileSync(output, 'utf8'));
    };
  const processes = [...jobs, { command: EMPTY_NODE }].map((job) => () => run(job));
  const [ours, baseline, empty, library, plain] = inTurns([...processes, program(), program('--no-expose-wasm')]);
  compareOutputs(`${task} ${shape}`, jobs);
  const ratios = [ours, ours - empty, library, plain].map((time) => time / baseline);
  return { ours, baseline, ratios, memory: jobs.map(peakMemory) };
}

function printRows(name, rows) {
  const means = (values) => geometricMean(rows.map(values));
  const times = [means((row) => row.ours), means((row) => row.baseline)].map(Math.round);
  const [whole, ...others] = rows[0].ratios.map((_, i) => means((row) => row.ratios[i]).toFixed(2));
  const memory = [0, 1].map((i) => Math.round(Math.max(...rows.map((row) => row.memory[i]))));
  printRow(name, ...times, whole, Math.max(...rows.map((row) => row.ratios[0])).toFixed(2), ...others, ...memory);
}

export default function benchTasks(filters) {
  printHead(
    'Tasks',
    'Task',
    'ms',
    'C++, ms',
    'Ratio',
    'Worst shape',
    'Less Node’s start',
    'Library',
    'No WebAssembly',
    'MB',
    'C++, MB',
  );
  const all = [];
  for (const [task, [timeLimit, memoryLimit]] of Object.entries(LIMITS)) {
    const shapes = SHAPES[task].filter((shape) => filters.every((filter) => filter === task || filter === shape));
    const rows = shapes.map((shape) => measureShape(task, shape));
    if (rows.some(({ ours, memory }) => ours > timeLimit || memory[0] > memoryLimit))
      throw new Error(`${task} is past its limits.`);
    if (rows.length > 0) printRows(task, rows);
    all.push(...rows);
  }
  printRows('All', all);
}
