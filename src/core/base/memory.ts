// Where the engine's arrays come from, and what lets its loops run as WebAssembly.
//
// A function marked `@hot` is ordinary TypeScript. The build also compiles it with AssemblyScript, and inside a
// `Workspace` it runs that way. docs/contributing.md lists what such a function may use.

/** A 32-bit integer. AssemblyScript takes a plain `number` for a float. */
export type int = number;

/** @internal One block of memory that arrays are cut from. */
export interface Arena {
  readonly memory: WebAssembly.Memory;
  /** The address of so many zeroed bytes, or undefined if there is no room. */
  take(size: number): number | undefined;
  release(array: ArrayBufferView): void;
}

let arena: Arena | undefined;

/** @internal While `work` runs, and no longer, new arrays are cut from the caller's arena. */
export function withArena<Result>(lent: Arena, work: () => Result): Result {
  const outer = arena;
  arena = lent;
  try {
    return work();
  } finally {
    arena = outer;
  }
}

export function ints(count: number): Int32Array {
  const address = arena?.take(4 * count);
  return arena && address ? new Int32Array(arena.memory.buffer, address, count) : new Int32Array(count);
}

export function floats(count: number): Float64Array {
  const address = arena?.take(8 * count);
  return arena && address ? new Float64Array(arena.memory.buffer, address, count) : new Float64Array(count);
}

export function bytes(count: number): Uint8Array {
  const address = arena?.take(count);
  return arena && address ? new Uint8Array(arena.memory.buffer, address, count) : new Uint8Array(count);
}

/** Says that these arrays will not be used again. Fresh pages cost more than most loops over them. */
export function release(...arrays: ArrayLike<number>[]): void {
  for (const array of arrays) if (ArrayBuffer.isView(array)) arena?.release(array);
}
