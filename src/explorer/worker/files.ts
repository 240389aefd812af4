import { checkSize, MAX_BYTES } from '../../formats/limits.js';
import type { InputFile } from '../../formats/reading.js';

// A browser's files as the readers take them.

const COMPANIONS = /\.(dbf|prj|cpg|shx|sbn|sbx|qix|qpj|qmd|shp\.xml)$/i;

/** Whether it is a part of a Shapefile other than the `.shp`. */
export function isCompanion({ name }: File): boolean {
  return COMPANIONS.test(name);
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  checkSize(file.name, file.size, MAX_BYTES);
  return new Uint8Array(await file.arrayBuffer());
}

/** A file, and if it is a Shapefile the others that belong to it. */
export async function inputOf(file: File, others: readonly File[]): Promise<InputFile> {
  const stem = /^(.*\.)shp$/is.exec(file.name)?.[1].toLowerCase();
  const own = others.filter((other) => isCompanion(other) && other.name.toLowerCase().slice(0, -3) === stem);
  const companions = await Promise.all(
    own.map(async (other) => [other.name.slice(-3).toLowerCase(), await bytesOf(other)]),
  );
  return { name: file.name, content: await bytesOf(file), companions: Object.fromEntries(companions) };
}
