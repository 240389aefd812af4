import { basename } from 'node:path';
import type { Source } from '../explorer/payload.js';
import type { ReadResult } from '../formats/model/reading.js';
import { flagWords } from '../questions/reading-flags.js';
import type { Flags } from './flags.js';
import { readingFlags } from './flags.js';
import { nameOf } from './input.js';

/** Where a network came from. What is written may be mailed, so it names files without their folders. */
export function sourceOf(path: string, flags: Flags, { choices, notices }: ReadResult): Source {
  const [nodes, sites] = [flags.nodes && basename(flags.nodes), flags.sites?.map((file) => basename(file))];
  const words = flagWords({ ...readingFlags(flags), nodes, sites });
  const withoutFolders = (text: string) =>
    [flags.nodes, ...(flags.sites ?? [])].reduce(
      (bare: string, file) => (file ? bare.replaceAll(file, basename(file)) : bare),
      text,
    );
  return {
    file: basename(nameOf(path)),
    isPiped: path === '-',
    colour: flags.colour,
    weight: choices.weight,
    flags: words,
    choices,
    notices: notices.map(withoutFolders),
  };
}
