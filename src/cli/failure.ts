import { SpanwiseError } from '../core/base/errors.js';
import { printable } from '../formats/write/text.js';
import { isUserError } from '../questions/user-errors.js';
import { writeError } from './terminal.js';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'no such file or folder. Check the path',
  ENOTDIR: 'part of this path is not a folder. Check the path',
  EISDIR: 'this is a folder. Name a file',
  EACCES: 'permission denied. Check who may use it',
  EPERM: 'permission denied. Check who may use it, and that no other program has it open',
  EROFS: 'the disk is read-only. Write somewhere else',
  ENOSPC: 'the disk is full. Free some space',
};

/** Runs `action`, and puts the file's name in front of whatever it has to complain about. */
export function inFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw withFileName(path, error);
  }
}

export function withFileName(path: string, error: unknown): unknown {
  const name = path === '-' ? 'standard input' : path;
  if (error instanceof SpanwiseError) return new SpanwiseError(error.code, `${name}: ${error.message}`, error.value);
  const { code = '', syscall, message } = error as NodeJS.ErrnoException;
  return syscall ? new SpanwiseError('invalid-input', `${name}: ${FILE_FAULTS[code] ?? message}.`, path) : error;
}

export function reportFailure(error: Error): void {
  if (error instanceof RangeError && /alloc/i.test(error.message)) {
    writeError('spanwise: there is not enough memory for this input. Free some, or use a smaller input.\n');
  } else if ((error as NodeJS.ErrnoException).syscall === 'write') {
    writeError(`spanwise: ${(withFileName('standard output', error) as Error).message}\n`);
  } else if (isUserError(error)) {
    writeError(`spanwise: ${printable(error.message)}\n`);
  } else {
    throw error;
  }
  process.exitCode = error.name === 'UsageError' ? 2 : 1;
}
