// What platform.ts takes from Node, from a browser. The `browser` field of package.json puts this in its place.

import { inflateSync } from 'fflate';
import { lazy } from '../../lazy/value.js';

/** The names of code pages that browsers know by another. */
const ALIASES: Readonly<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  866: 'ibm866',
};
const ADLER_MODULUS = 65521;
const CRC_POLYNOMIAL = 0xedb88320;
const remainders = lazy(() =>
  new Int32Array(256).map((_, byte) => {
    let rest = byte;
    for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? CRC_POLYNOMIAL : 0);
    return rest;
  }),
);

export async function inflateInPieces(packed: Uint8Array, take: (piece: Uint8Array) => void): Promise<void> {
  const stream = new Blob([packed as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream('gzip'));
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) take(next.value);
}

export function inflateExactly(packed: Uint8Array, size: number): Uint8Array {
  return inflateSync(packed, { out: new Uint8Array(size + 1) });
}

export async function inflateAside(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const bytes = inflateExactly(packed.subarray(2), size);
  let [sum, sumOfSums] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    sum = (sum + bytes[at]) % ADLER_MODULUS;
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
  }
  if (packed.subarray(-4).reduce((stated, byte) => 256 * stated + byte, 0) !== 65536 * sumOfSums + sum)
    throw new Error('The checksum differs.');
  return bytes;
}

export function checksum(bytes: Uint8Array): number {
  const table = remainders();
  let rest = -1;
  for (let at = 0; at < bytes.length; at++) rest = table[(rest ^ bytes[at]) & 0xff] ^ (rest >>> 8);
  return ~rest >>> 0;
}

export async function decoderNamed(encoding: string): Promise<((bytes: Uint8Array) => string) | undefined> {
  const page = /^(?:cp|windows)?-?(\d+)$/i.exec(encoding)?.[1];
  try {
    const decoder = new TextDecoder(page ? (ALIASES[page] ?? `windows-${page}`) : encoding);
    return (bytes) => decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

export function heapLimit(): number {
  return 2 ** 31;
}
