// Runs the engine's `@hot` functions as WebAssembly. The build wraps each of them in `compiled`.

import { withArena } from '../base/memory.js';
import { WasmArena } from './arena.js';

/** How an argument is passed: as a number, as an array, or as a record with these fields. */
type Shape = null | Int32ArrayConstructor | Float64ArrayConstructor | Uint8ArrayConstructor | [string, Shape][];
type Loop = (...args: unknown[]) => unknown;

/** Arrays that do not fit are ordinary ones, and the loops over them run as JavaScript. */
const ARENA_SIZE = 2 ** 30;
/** The start of the memory holds one call's records and array headers. */
const FRAME_SIZE = 4096;
const FOREIGN = -1;

let running: Workspace | undefined;
let module: WebAssembly.Module | undefined;

/** @internal Owns one block of WebAssembly memory, and the compiled loops that work on it. */
export class Workspace {
  readonly arena: WasmArena;
  readonly #buffer: ArrayBuffer;
  readonly #frame: Int32Array;
  readonly #loops: Record<string, Loop>;
  #frameEnd = 0;

  private constructor(code: Uint8Array<ArrayBuffer>, size: number) {
    this.arena = new WasmArena(Math.min(size, ARENA_SIZE), FRAME_SIZE);
    this.#buffer = this.arena.memory.buffer;
    this.#frame = new Int32Array(this.#buffer, 0, FRAME_SIZE / 4);
    // Kept, so that a later workspace finds the code optimised.
    module ??= new WebAssembly.Module(code);
    this.#loops = new WebAssembly.Instance(module, { env: { memory: this.arena.memory } }).exports as Record<
      string,
      Loop
    >;
  }

  /** Undefined with no WebAssembly, or under a cap on address space. The same loops then run as JavaScript. */
  static open(code: Uint8Array<ArrayBuffer>, size = ARENA_SIZE): Workspace | undefined {
    try {
      return new Workspace(code, size);
    } catch {
      return undefined;
    }
  }

  /** The arrays that `work` makes are cut from this memory, and the hot loops over them run there. */
  run<Result>(work: () => Result): Result {
    const outer = running;
    running = this;
    try {
      return withArena(this.arena, work);
    } finally {
      running = outer;
    }
  }

  call(name: string, shapes: Shape[], args: unknown[], plain: Loop): unknown {
    const lowered: unknown[] = [];
    this.#frameEnd = 1;
    for (let i = 0; i < shapes.length; i++) {
      lowered[i] = this.#lower(args[i], shapes[i]);
      if (shapes[i] && lowered[i] === FOREIGN) return plain(...args);
    }
    return this.#loops[name](...lowered);
  }

  /** A number as it is. Of anything else, the address at which it is laid out for the compiled loops. */
  #lower(value: unknown, shape: Shape): number {
    if (shape === null) return value as number;
    const frame = this.#frame;
    const start = this.#frameEnd;
    if (Array.isArray(shape)) {
      this.#frameEnd += shape.length;
      for (let i = 0; i < shape.length; i++) {
        frame[start + i] = this.#lower((value as Record<string, unknown>)[shape[i][0]], shape[i][1]);
        if (shape[i][1] && frame[start + i] === FOREIGN) return FOREIGN;
      }
    } else {
      if (!(value instanceof shape) || value.buffer !== this.#buffer) return FOREIGN;
      frame[start] = value.byteOffset;
      frame[start + 1] = value.length;
      this.#frameEnd += 2;
    }
    return 4 * start;
  }
}

export function compiled(plain: Loop, name: string, shapes: Shape[]): Loop {
  return (...args) => (running ? running.call(name, shapes, args, plain) : plain(...args));
}
