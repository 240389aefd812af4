#!/usr/bin/env node
import { isTaskName } from '../tasks/names.js';
import { reportFailure } from './failure.js';
import { runSolve } from './task/solve.js';

async function main(args: string[]): Promise<void> {
  const [command, action, task = '', file = '-', ...rest] = args;
  const isPlainSolve = command === 'task' && action === 'solve' && rest.length === 0 && !/^-./.test(file);
  // Loading the argument parser would take longer than many inputs do.
  if (isPlainSolve && isTaskName(task)) return runSolve(task, file);
  const { runProgram } = await import('./program.js');
  return runProgram(args);
}

main(process.argv.slice(2)).catch(reportFailure);
