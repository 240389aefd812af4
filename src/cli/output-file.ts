import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SpanwiseError } from '../core/base/errors.js';
import { inFile, withFileName } from './failure.js';
import { writeAll } from './terminal.js';

const CHUNK_SIZE = 1 << 16;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Joins small pieces, so that each write is worth its system call. */
export function* chunksOf<Piece extends string | Uint8Array>(pieces: Iterable<Piece>): Generator<string | Piece> {
  let chunk = '';
  for (const piece of pieces) {
    // A file is all text or all bytes.
    if (typeof piece !== 'string') {
      yield piece;
      continue;
    }
    chunk += piece;
    if (chunk.length < CHUNK_SIZE) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

/** Refuses to write over an input, under whatever name or link, or where no file can go. */
export function checkTarget(path: string, inputs: readonly (string | undefined)[]): void {
  const find = (name: string): Stats | undefined =>
    name === '-' ? fstatSync(0) : statSync(name, { throwIfNoEntry: false });
  const target = inFile(path, () => statSync(dirname(path)) && statSync(path, { throwIfNoEntry: false }));
  if (!target) return;
  if (!target.isFile())
    throw new SpanwiseError('invalid-argument', `${path}: this is not a plain file. Give --out another name.`, path);
  // Renaming over it would succeed all the same.
  if ((target.mode & 0o222) === 0 || !isWritable(path)) {
    throw new SpanwiseError(
      'conflict',
      `${path}: this file is write-protected. Lift that, or give --out another name.`,
      path,
    );
  }
  for (const input of inputs) {
    const stats = input === undefined ? undefined : inFile(input, () => find(input));
    if (stats?.ino !== target.ino || stats.dev !== target.dev) continue;
    throw new SpanwiseError(
      'conflict',
      `${path}: this is an input, which is never overwritten. Give --out another name.`,
      path,
    );
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Writes the whole file or nothing, whether an error or Ctrl-C stops it. */
export async function writeWhole(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  const stopListening = () => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals) => {
    rmSync(temporary, { force: true });
    stopListening();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const descriptor = openSync(temporary, 'wx', existing?.mode);
    try {
      for (const chunk of chunksOf(pieces)) {
        writeAll(descriptor, chunk);
        // Signals are heard only between turns of the event loop.
        await new Promise(setImmediate);
      }
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw withFileName(path, error);
  } finally {
    stopListening();
  }
}
