import { isTaskName } from '../tasks/names.js';
import { reportFailure } from './failure.js';

async function main(args: string[]): Promise<void> {
  const [command, action, task = '', file = '-', ...rest] = args;
  const isPlainSolve = command === 'task' && action === 'solve' && rest.length === 0 && !/^-./.test(file);
  // Loading the argument parser would take longer than many inputs do.
  if (isPlainSolve && isTaskName(task)) return (await import('./task/solve.js')).runSolve(task, file);
  return (await import('./program.js')).runProgram(args);
}

main(process.argv.slice(2)).catch(reportFailure);
