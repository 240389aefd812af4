import { SpanwiseError } from '../../core/base/errors.js';
import { UsageError } from '../../questions/user-errors.js';
import { type GenerateOptions, generateChunks } from '../../tasks/generate/generate.js';
import type { TaskName } from '../../tasks/names.js';
import { validateSource } from '../../tasks/validate.js';
import { inFile } from '../failure.js';
import { writeOutput } from '../terminal.js';
import { openSource } from './file-source.js';

export function runValidate(task: TaskName, path: string, asJson: boolean): void {
  const subtasks = inFile(path, () => validateSource(task, openSource(path)));
  writeOutput(`${asJson ? JSON.stringify({ task, subtasks }) : `Valid. Subtasks: ${subtasks.join(', ')}`}\n`);
}

export function runGenerate(task: TaskName, options: GenerateOptions): void {
  try {
    generateChunks(task, options, writeOutput);
  } catch (error) {
    throw error instanceof SpanwiseError ? new UsageError(error.message) : error;
  }
}
