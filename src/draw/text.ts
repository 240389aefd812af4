import { printable } from '../formats/write/text.js';
import { columnWidth } from '../text/width.js';

const LONGEST = 36;

/** An estimate, since a picture cannot know which font its viewer has. */
export function textWidth(text: string, size: number): number {
  const count = (letters: RegExp) => text.match(letters)?.length ?? 0;
  return (
    size *
    (0.63 * columnWidth(text) + 0.12 * count(/[A-Z\d]/g) + 0.3 * count(/[mwMW]/g) - 0.26 * count(/[ijlftr .,:'I]/g))
  );
}

export function shortened(text: string, longest = LONGEST): string {
  const letters = [...printable(text)];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join('')}…` : letters.join('');
}
