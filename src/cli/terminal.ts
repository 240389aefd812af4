// Output goes straight to the file descriptors: Node's streams cost milliseconds to load, and buffer without limit.
import { writeSync } from 'node:fs';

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
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it is there to find
const CONTROLS = /[\u0000-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** Shows control characters as escapes, so that a user's text cannot move the cursor or reorder a line. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
