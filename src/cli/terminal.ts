// Input and output go straight through the file descriptors: Node's streams cost milliseconds to load, and
// buffer without limit.
import { readSync, writeSync } from 'node:fs';

const OUTPUT = 1;
const ERROR = 2;

export function writeOutput(data: string | Uint8Array): void {
  // Whoever reads has seen enough, as `head` does.
  if (!writeAll(OUTPUT, data)) process.exit();
}

export function writeError(text: string): void {
  writeAll(ERROR, text);
}

/** Returns false if the other end is closed. */
export function writeAll(descriptor: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
    return true;
  } catch (error) {
    if (['EPIPE', 'ECONNRESET', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

/** Retries a read or write on a pipe that another program has made non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Reads until `target` is full or the input ends, and returns how much it read. */
export function fill(descriptor: number, target: Uint8Array, offset: number | null): number {
  let done = 0;
  while (done < target.length) {
    const count = readSome(descriptor, target.subarray(done), offset === null ? null : offset + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

/** Reads what is there, which is nothing only at the end. */
export function readSome(descriptor: number, target: Uint8Array, offset: number | null): number {
  try {
    return whenReady(() => readSync(descriptor, target, 0, target.length, offset));
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code === 'EOF') return 0;
    throw error;
  }
}
