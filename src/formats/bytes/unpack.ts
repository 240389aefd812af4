import { SpanwiseError } from '../../core/base/errors.js';
import { checkSize, MAX_BYTES } from '../model/limits.js';
import { badInput } from '../model/reading.js';
import { inflateInPieces } from './platform.js';

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

export function isGzip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x1f, 0x8b);
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 3, 4);
}

/** The content's bytes, unpacked if they are gzipped. */
export async function unpack(content: Uint8Array | string): Promise<Uint8Array> {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (!ArrayBuffer.isView(content))
    throw badInput('give the content of the file as a Uint8Array or a string.', content);
  checkSize('the file', content.length, MAX_BYTES);
  if (!isGzip(content)) return new Uint8Array(content.buffer, content.byteOffset, content.length);
  // Measured first, so that a small file that unpacks to gigabytes takes no memory.
  let size = 0;
  await inflate(content, (chunk) => {
    size += chunk.length;
    checkSize('the unpacked file', size, MAX_BYTES);
  });
  const bytes = new Uint8Array(size);
  let filled = 0;
  await inflate(content, (chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  return bytes;
}

async function inflate(packed: Uint8Array, take: (chunk: Uint8Array) => void): Promise<void> {
  try {
    await inflateInPieces(packed, take);
  } catch (error) {
    if (error instanceof SpanwiseError) throw error;
    throw badInput(`the gzip data is damaged or cut off (${(error as Error).message}). Get the file again.`);
  }
}
/** A character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Runs a binary reader. Reading past the end of the bytes means that the file is cut off or damaged. */
export function orCutOff<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError && /bounds/.test(error.message)) throw cutOff(what);
    throw error;
  }
}

export function cutOff(what: string): SpanwiseError {
  return badInput(`${what} is cut off or damaged. Get the file again.`);
}
