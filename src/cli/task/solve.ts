import { readFileSync } from 'node:fs';
import { Workspace } from '../../core/compiled/workspace.js';
import type { TaskName } from '../../tasks/names.js';
import { solveSource } from '../../tasks/solve.js';
import { Writer } from '../../tasks/text/writer.js';
import { inFile } from '../failure.js';
import { writeOutput } from '../terminal.js';
import { openSource } from './file-source.js';

export function runSolve(task: TaskName, path: string): void {
  const workspace = Workspace.open(readFileSync(`${__dirname}/loops.wasm`));
  const solveAndPrint = () => {
    const answers = inFile(path, () => solveSource(task, openSource(path), workspace?.arena));
    const writer = new Writer(writeOutput);
    writer.lines(answers);
    writer.flush();
  };
  if (workspace) workspace.run(solveAndPrint);
  else solveAndPrint();
  // All is written. A natural exit would wait for the compiler's threads.
  process.exit();
}
