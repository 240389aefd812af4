import { statSync } from 'node:fs';
import { alreadySaved, indexPieces } from '../formats/pipeline/index-network.js';
import { numberText } from '../text/phrases.js';
import type { Flags } from './flags.js';
import { load, nameOf, notice } from './input.js';
import { writeWhole } from './output-file.js';
import { checkOut } from './save.js';

/** A larger map is not drawn with its background, which would take longer to keep than its roads. */
const MAX_DRAWN_BYTES = 1 << 24;

export async function runIndex(path: string, flags: Flags & { out: string }): Promise<void> {
  const { out } = flags;
  checkOut(out, [path, flags.nodes, ...(flags.sites ?? [])], ['spanwise']);
  const isDrawn = path !== '-' && (statSync(path, { throwIfNoEntry: false })?.size ?? 0) <= MAX_DRAWN_BYTES;
  const result = await load(path, flags, { isDrawn });
  if (result.choices.format === 'spanwise') throw alreadySaved(nameOf(path));
  const pieces = indexPieces(result, result.options);
  await writeWhole(out, pieces);
  notice(`Wrote ${out}, of ${numberText(pieces.reduce((size, { length }) => size + length, 0) / 2 ** 20, 2)} MB.`);
}
