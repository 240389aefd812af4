import { checkSize, MAX_BYTES } from '../../formats/model/limits.js';
import type { InputFile } from '../../formats/model/reading.js';
import { companionNames } from '../../formats/open/companions.js';

// A browser's files as the readers take them.

export async function bytesOf(file: File): Promise<Uint8Array> {
  checkSize(file.name, file.size, MAX_BYTES);
  return new Uint8Array(await file.arrayBuffer());
}

/** A file, and the others that belong to it. */
export async function inputOf(file: File, others: readonly File[]): Promise<InputFile> {
  const companions: Record<string, Uint8Array> = {};
  for (const [ending, [name]] of companionNames(file.name)) {
    const found = others.find((other) => other.name.toLowerCase() === name.toLowerCase());
    if (found) companions[ending] = await bytesOf(found);
  }
  return { name: file.name, content: await bytesOf(file), companions };
}
