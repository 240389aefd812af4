// The notices of a reading that bear on what an answer means, and the flags that they offer.

import type { ReadingFlag } from './reading-flags.js';
import { READING_FLAGS, spelling } from './reading-flags.js';

/** These only say what was done. */
const PLAIN =
  /Joined [\d,]+ sites?\b|may not use\.|of titles above|Kept as attributes|repeats? of the header|write-ahead log|These layers were left out|with no point or line/;

/** A flag that would settle a notice. Without a value, the user has to choose one. */
export interface Remedy {
  readonly flag: ReadingFlag;
  readonly value?: string;
}

export function isDoubt(notice: string): boolean {
  return !PLAIN.test(notice);
}

export function remediesIn(notice: string): Remedy[] {
  const found = Array.from(notice.matchAll(/(?<![Dd]rop |^)(--[a-z-]+)(?: "([^"]+)"| ([\w:]+(?:\.\d+)?))?/g));
  return found.flatMap(([, name, quoted, word]) => {
    const flag = READING_FLAGS.find((some) => spelling(some) === name);
    if (!flag) return [];
    if (!flag.value) return [{ flag, value: 'yes' }];
    const isValue = flag.choices?.includes(word) || /^(\d|EPSG:|geometry$|hops$)/.test(word) || flag.name === 'nodeId';
    return [{ flag, value: quoted ?? (isValue ? word : undefined) }];
  });
}

export function remedyWords({ flag, value }: Remedy): string[] {
  return [spelling(flag), ...(flag.value && value !== undefined ? [value] : [])];
}
