import { readFileSync } from 'node:fs';
import type { TaskName } from '../../tasks/names.js';
import { solveSource } from '../../tasks/solve.js';
import { Writer } from '../../tasks/text/writer.js';
import { inFile } from '../failure.js';
import { writeOutput } from '../terminal.js';
import { useCompiledLoops } from './compiled.js';
import { openSource } from './file-source.js';

export function runSolve(task: TaskName, path: string): void {
  useCompiledLoops(readFileSync(`${__dirname}/loops.wasm`));
  const answers = inFile(path, () => solveSource(task, openSource(path)));
  const writer = new Writer(writeOutput);
  writer.lines(answers);
  writer.flush();
  // All is written. A natural exit would wait for the compiler's threads.
  process.exit();
}
