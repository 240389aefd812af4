// The library's way to the compiled loops. The build bundles this module with a copy of the engine that calls them.
import { Workspace } from '../core/compiled/workspace.js';
import { LOOPS_WASM } from './loops.generated.js';
import type { TaskName } from './names.js';
import { solveSource } from './solve.js';
import { memorySource } from './text/source.js';

/** A smaller input is solved before a workspace would be open. */
const MIN_SIZE = 1 << 16;
/** Bytes of workspace for a byte of input. Arrays that do not fit are ordinary ones. */
const ROOM = 64;

export function solveBytes(task: TaskName, input: Uint8Array): Float64Array {
  const source = memorySource(input);
  const workspace = input.length < MIN_SIZE ? undefined : Workspace.open(LOOPS_WASM, ROOM * input.length);
  // The answers are copied out, so that the workspace can be freed.
  return workspace
    ? workspace.run(() => solveSource(task, source, workspace.arena)).slice()
    : solveSource(task, source);
}
