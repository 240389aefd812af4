import { SpanwiseError } from '../core/base/errors.js';

export const TASK_NAMES = ['agency', 'turbines', 'kolacje', 'factories', 'roads'] as const;

export type TaskName = (typeof TASK_NAMES)[number];

export function isTaskName(name: string): name is TaskName {
  return (TASK_NAMES as readonly string[]).includes(name);
}

export function checkTaskName(name: string): void {
  if (isTaskName(name)) return;
  throw new SpanwiseError('invalid-argument', `There is no task "${name}": use ${TASK_NAMES.join(', ')}.`, name);
}
