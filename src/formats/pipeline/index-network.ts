import { concatenated } from '../bytes/encoding.js';
import type { ReadResult, ReadSettings } from '../model/reading.js';
import { badInput, named, newReading } from '../model/reading.js';
import { savedPieces } from '../saved/save.js';
import { isSaved } from '../saved/signature.js';
import type { ReadOptions } from './options.js';
import { checkReadOptions } from './options.js';
import { readWith } from './read.js';
import { savedOptions } from './saved.js';

/** Reads a network as `readNetwork` does, indexes it, and returns a file that `readNetwork` opens at once. */
export async function indexNetwork(content: Uint8Array | string, options: ReadOptions = {}): Promise<Uint8Array> {
  checkReadOptions(options);
  if (isSaved(content)) throw alreadySaved(options.name);
  return concatenated(indexPieces(await readWith(content, newReading(options)), options));
}

export function alreadySaved(name: string | undefined): unknown {
  return named(name, badInput('this is a saved network already. Copy it, or index its source.'));
}

/** The pieces of a saved network: what was read with these options, and its indexes. */
export function indexPieces({ network, choices, notices }: ReadResult, options: ReadSettings): Uint8Array[] {
  return savedPieces(network.view.data(true), { choices, notices, options: savedOptions(options) });
}
