import { Argument, type Command } from 'commander';
import type { GenerateOptions } from '../../tasks/generate/generate.js';
import { SHAPES } from '../../tasks/generate/shapes.js';
import { TASK_NAMES, type TaskName } from '../../tasks/names.js';
import { examples, numberOption } from '../options.js';

export function addTaskCommand(program: Command): void {
  const task = program
    .command('task')
    .description('solve, validate or generate an input of five olympiad tasks')
    .addHelpText('after', examples('task solve roads examples/roads.in'));
  const action = (name: string, description: string, example: string) =>
    task
      .command(name)
      .description(description)
      .addArgument(new Argument('<name>', 'the task').choices(TASK_NAMES))
      .addHelpText('after', examples(`task ${name} ${example}`));

  action('solve', 'print the answers, one a line', 'roads examples/roads.in')
    .argument('[file]', 'the input, or - for standard input', '-')
    .action(async (name: TaskName, path: string) => (await import('./solve.js')).runSolve(name, path));

  action('validate', 'check an input against the statement, and list its subtasks', 'roads examples/roads.in')
    .argument('[file]', 'the input, or - for standard input', '-')
    .option('--json', 'print one JSON object')
    .action(async (name: TaskName, path: string, { json = false }) =>
      (await import('./inputs.js')).runValidate(name, path, json),
    );

  action('generate', 'print a seeded input at a subtask’s limits', 'kolacje --subtask 1 --shape star --seed 7')
    .option('--subtask <k>', 'the subtask (default: the last)', numberOption)
    .option('--shape <s>', `${SHAPES.turbines.join(', ')} (default: random)`)
    .option('--seed <n>', 'the seed (default: 1)', numberOption)
    .option('--scale <factor>', 'multiply the counts, by up to 10 (default: 1)', numberOption)
    .action(async (name: TaskName, options: GenerateOptions) =>
      (await import('./inputs.js')).runGenerate(name, options),
    );
}
