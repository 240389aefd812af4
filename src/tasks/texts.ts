// The tasks on text that is in memory.
import { type GenerateOptions, generateChunks } from './generate/generate.js';
import type { TaskName } from './names.js';
import { solveSource } from './solve.js';
import { type ByteSource, memorySource } from './text/source.js';
import { validateSource } from './validate.js';

/** The answers to an input, one for each query. Bad input throws a `SpanwiseError` that names its line. */
export function solve(task: TaskName, input: string | Uint8Array): Float64Array {
  return solveSource(task, sourceOf(input));
}

/** The subtasks that an input belongs to. Throws a `SpanwiseError` at the first limit that it breaks. */
export function validate(task: TaskName, input: string | Uint8Array): number[] {
  return validateSource(task, sourceOf(input));
}

/** An input for a task. The same options give the same text. */
export function generate(task: TaskName, options: GenerateOptions = {}): string {
  const decoder = new TextDecoder();
  const chunks: string[] = [];
  generateChunks(task, options, (chunk) => chunks.push(decoder.decode(chunk)));
  return chunks.join('');
}

function sourceOf(input: string | Uint8Array): ByteSource {
  return memorySource(typeof input === 'string' ? new TextEncoder().encode(input) : input);
}
