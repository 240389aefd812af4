// Runs the engine's `@hot` functions as WebAssembly. The build wraps each of them in `compiled`.
import { useArena } from '../../core/base/memory.js';
import { WasmArena } from './arena.js';

/** How an argument is passed: as a number, as an array, or as a record with these fields. */
type Shape = null | Int32ArrayConstructor | Float64ArrayConstructor | Uint8ArrayConstructor | [string, Shape][];
type Loop = (...args: unknown[]) => unknown;

/** Arrays that do not fit are ordinary ones, and the loops over them run as JavaScript. */
const ARENA_SIZE = 2 ** 30;
/** The start of the memory holds one call's records and array headers. */
const FRAME_SIZE = 4096;
const FOREIGN = -1;

let loops: Record<string, Loop> | undefined;
let buffer: ArrayBuffer;
let frame: Int32Array;
let frameEnd = 0;

/** From now on, arrays are cut from WebAssembly memory, and the loops over them run there. */
export function useCompiledLoops(code: Uint8Array<ArrayBuffer>): void {
  try {
    const arena = new WasmArena(ARENA_SIZE, FRAME_SIZE);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory: arena.memory } });
    loops = exports as Record<string, Loop>;
    buffer = arena.memory.buffer;
    frame = new Int32Array(buffer, 0, FRAME_SIZE / 4);
    useArena(arena);
  } catch {
    // No WebAssembly, or a cap on address space: the same loops run as JavaScript.
  }
}

export function compiled(plain: Loop, name: string, shapes: Shape[]): Loop {
  const lowered: unknown[] = shapes.map(() => 0);
  return (...args) => {
    if (!loops) return plain(...args);
    frameEnd = 1;
    for (let i = 0; i < shapes.length; i++) {
      lowered[i] = lower(args[i], shapes[i]);
      if (shapes[i] && lowered[i] === FOREIGN) return plain(...args);
    }
    return loops[name](...lowered);
  };
}

/** A number as it is. Of anything else, the address at which it is laid out as AssemblyScript expects. */
function lower(value: unknown, shape: Shape): number {
  if (shape === null) return value as number;
  const start = frameEnd;
  if (Array.isArray(shape)) {
    frameEnd += shape.length;
    for (let i = 0; i < shape.length; i++) {
      frame[start + i] = lower((value as Record<string, unknown>)[shape[i][0]], shape[i][1]);
      if (shape[i][1] && frame[start + i] === FOREIGN) return FOREIGN;
    }
  } else {
    if (!(value instanceof shape) || value.buffer !== buffer) return FOREIGN;
    frame[start + 1] = value.byteOffset;
    frame[start + 2] = value.byteLength;
    frameEnd += 3;
  }
  return 4 * start;
}
