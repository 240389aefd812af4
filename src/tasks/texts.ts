// The tasks on text that is in memory.
import { solveBytes } from './compiled.js';
import { type GenerateOptions, generateChunks } from './generate/generate.js';
import type { TaskName } from './names.js';
import { memorySource } from './text/source.js';
import { validateSource } from './validate.js';

/** The answers to an input, one for each query. Bad input throws a `SpanwiseError` that names its line. */
export function solve(task: TaskName, input: string | Uint8Array): Float64Array {
  return solveBytes(task, bytesOf(input));
}

/** The subtasks that an input belongs to. Throws a `SpanwiseError` at the first limit that it breaks. */
export function validate(task: TaskName, input: string | Uint8Array): number[] {
  return validateSource(task, memorySource(bytesOf(input)));
}

/** An input for a task. The same options give the same text. */
export function generate(task: TaskName, options: GenerateOptions = {}): string {
  const decoder = new TextDecoder();
  const chunks: string[] = [];
  generateChunks(task, options, (chunk) => chunks.push(decoder.decode(chunk)));
  return chunks.join('');
}

function bytesOf(input: string | Uint8Array): Uint8Array {
  return typeof input === 'string' ? new TextEncoder().encode(input) : input;
}
