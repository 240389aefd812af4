import type { ReadingFlags } from '../questions/reading-flags.js';
import { READING_FLAGS } from '../questions/reading-flags.js';

export interface Flags extends ReadingFlags {
  readonly directed?: boolean;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly all?: boolean;
  readonly out?: string;
  readonly colour?: string;
  readonly queries?: string;
}

export function readingFlags(flags: Flags): ReadingFlags {
  const given = READING_FLAGS.map(({ name, takes }) => [name, flags[name as keyof Flags], takes]);
  // The parser sets `header` to true by default, but only --no-header says anything.
  return Object.fromEntries(given.filter(([, value, takes]) => value !== undefined && !(takes === 'denial' && value)));
}
