import type { ReadingFlags } from '../questions/reading-flags.js';
import type { Role } from './worker/roles.js';

/** The files of a page's network, where it holds them so that they can be read another way. */
export interface HeldFiles {
  readonly files: readonly { readonly name: string; readonly role: Role; readonly base64: string }[];
  readonly flags: ReadingFlags;
  readonly notices: string[];
}
