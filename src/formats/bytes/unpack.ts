import { checkSize, MAX_BYTES } from '../limits.js';
import { badInput } from '../reading.js';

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
  if (startsWith(content, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw badInput('this is an old or a password-protected Excel file. Save it as .xlsx with no password, or as CSV.');
  }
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
  const { createGunzip } = await import('node:zlib');
  try {
    for await (const chunk of createGunzip({ chunkSize: 1 << 20 }).end(packed)) take(chunk);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw badInput(`the gzip data is damaged or cut off (${(error as Error).message}). Get the file again.`);
  }
}
