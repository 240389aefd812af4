// How time and memory grow when the input grows tenfold. Times are less an empty Node start.
import { join } from 'node:path';
import { TASK_NAMES } from '../dist/tasks/names.js';
import { randomCsv } from './inputs.js';
import { EMPTY_NODE, peakMemory, printHead, printRow, ROOT, run, SPANWISE, timeJobs, verdict } from './measure.js';
import { compareOutputs, taskJobs } from './tasks.js';

function checkedTaskJob(task, scale) {
  const jobs = taskJobs(task, 'random', scale);
  jobs.forEach(run);
  compareOutputs(`${task} at ${scale} times its limits`, jobs);
  return jobs[0];
}

const JOBS = {
  'csv, a million rows': (scale) => ({ command: [...SPANWISE, 'connect', randomCsv(scale * 1e6)] }),
  'tree, a million nodes': (scale) => ({
    command: [process.execPath, join(ROOT, 'bench/jobs/tree.js'), `${scale * 1e6}`],
  }),
  ...Object.fromEntries(TASK_NAMES.map((task) => [task, (scale) => checkedTaskJob(task, scale)])),
};

export default function benchScale(filters) {
  printHead(
    'Tenfold input',
    'Input',
    'ms',
    'Tenfold',
    'Growth',
    'MB',
    'Tenfold',
    'Growth',
    'At most 20×, 12× and 2 GB',
  );
  for (const [name, jobAt] of Object.entries(JOBS)) {
    if (!filters.every((filter) => name.startsWith(filter))) continue;
    const jobs = [jobAt(1), jobAt(10)];
    const [empty, ...whole] = timeJobs([{ command: EMPTY_NODE }, ...jobs], 3);
    const [times, memory] = [whole.map((time) => time - empty), jobs.map(peakMemory)];
    const cells = ([small, large]) => [Math.round(small), Math.round(large), `${(large / small).toFixed(1)}×`];
    const isMet = times[1] <= 20 * times[0] && memory[1] <= Math.min(12 * memory[0], 2048);
    printRow(name, ...cells(times), ...cells(memory), verdict(isMet));
  }
}
