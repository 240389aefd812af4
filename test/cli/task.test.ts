import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BIN, spanwise } from '../support/command.js';

const EXAMPLE = 'examples/roads.in';
const ANSWERED = { status: 0, stdout: '14\n17\n19\n', stderr: '' };

it('solves a file, and a pipe', () => {
  expect(spanwise(['task', 'solve', 'roads', EXAMPLE])).toEqual(ANSWERED);
  expect(spanwise(['task', 'solve', 'roads'], { input: readFileSync(EXAMPLE) })).toEqual(ANSWERED);
});

it('validates what it generates', () => {
  const { stdout: input } = spanwise([
    'task',
    'generate',
    'kolacje',
    '--subtask',
    '2',
    '--shape',
    'star',
    '--seed',
    '7',
  ]);
  expect(spanwise(['task', 'validate', 'kolacje'], { input }).stdout).toBe('Valid. Subtasks: 2, 3, 7\n');
});

it('gives one message and no answers for bad input', () => {
  const result = spanwise(['task', 'solve', 'roads'], { input: '2 1\n1 2 5\n2\n1\nx\n' });
  expect(result).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^spanwise: standard input: line 5: .*\n$/),
  });
});

it.each([
  [['solve', 'roads', 'absent.in'], 1, /absent.in: no such file/],
  [['solve', 'roads', 'examples'], 1, /this is a folder/],
  [['solve', 'rods'], 2, /agency, turbines/],
  [['generate', 'roads', '--subtask', '9'], 2, /use 1 to 5/],
])('explains the mistake in %j', (args, status, message) => {
  expect(spanwise(['task', ...args])).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
});

it('ends quietly when its reader has seen enough', () => {
  const task = `"${process.execPath}" "${BIN}" task`;
  const script = `${task} generate turbines | ${task} solve turbines | head -n 1`;
  const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', script], { encoding: 'utf8' });
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: expect.stringMatching(/^\d+\n$/), stderr: '' });
});
