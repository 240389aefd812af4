// Where the engine's arrays come from, and what lets its loops run as WebAssembly.
//
// A function marked `@hot` is ordinary TypeScript, and the library runs it as such. For `task solve`, where the JIT
// would take as long to warm up as the task takes to solve, the build also compiles it with AssemblyScript.
// docs/contributing.md lists what such a function may use.

/** A 32-bit integer. AssemblyScript takes a plain `number` for a float. */
export type int = number;

/** @internal One block of memory that all arrays are cut from. */
export interface Arena {
  readonly memory: WebAssembly.Memory;
  /** The address of so many zeroed bytes, or undefined if there is no room. */
  take(size: number): number | undefined;
  release(array: ArrayBufferView): void;
}

/** @internal */
export let arena: Arena | undefined;

/** @internal For the rest of the process. Only a program that answers once and exits should do this. */
export function useArena(block: Arena): void {
  arena = block;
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
