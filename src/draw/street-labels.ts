// Each street's name once, along a straight part of it that is in view, and clear of the answer.

import type { CentredBox } from './grid.js';
import type { Sheet } from './labels.js';
import type { Run, Street } from './streets.js';
import type { Surface } from './surface.js';
import type { Point } from './symbols.js';
import { shortened, textWidth } from './text.js';
import type { Viewport } from './viewport.js';

const SIZE = 11;
const [MAX_LABELS, MAX_TRIES, MAX_STEPS] = [160, 14, 150];
/** A part is straight if its ends are this share of its length apart. */
const STRAIGHT = 0.993;
/** Where the answer runs along a street, its name stands so many pixels to the side. */
const ASIDE = [0, -13, 13];

export function paintStreetNames(surface: Surface, sheet: Sheet, view: Viewport): void {
  let count = 0;
  for (const street of sheet.scene.streets()) if (count < MAX_LABELS) count += +paintName(surface, sheet, view, street);
}

function paintName(surface: Surface, { theme, taken, markedLines }: Sheet, view: Viewport, street: Street): boolean {
  if ((street.runs[0].lengths.at(-1) as number) * view.scale < 3 * street.name.length) return false;
  const text = shortened(street.name);
  const width = 0.92 * textWidth(text, SIZE);
  for (const [start, end] of straightParts(street.runs, width, view)) {
    const [left, right] = start[0] <= end[0] ? [start, end] : [end, start];
    const angle = Math.atan2(right[1] - left[1], right[0] - left[0]);
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    for (const aside of ASIDE) {
      const [x, y] = [(left[0] + right[0]) / 2 - aside * sine, (left[1] + right[1]) / 2 + aside * cosine];
      const steps = Math.ceil(width / SIZE);
      const boxes = Array.from({ length: steps + 1 }, (_, step): CentredBox => {
        const along = width * (step / steps - 0.5);
        return [x + along * cosine, y + along * sine, 7, 7];
      });
      if (boxes.some((box) => taken.share(box) > 0)) break;
      if (boxes.some((box) => markedLines.share(box) > 0)) continue;
      for (const [across, down] of boxes) taken.cover([across, down, 9, 9]);
      const colour = street.isMain ? theme.ink : theme.quiet;
      surface.text(text, x, y, { colour, size: SIZE, anchor: 'middle', halo: theme.paper, angle });
      return true;
    }
  }
  return false;
}

/** Their ends in pixels. Those in the middle of what is in view come first. */
function straightParts(runs: readonly Run[], width: number, view: Viewport): Point[][] {
  const parts: Point[][] = [];
  const isInView = ([x, y]: Point) => x > 0 && y > 0 && x < view.width && y < view.height;
  for (const run of runs) {
    const total = (run.lengths.at(-1) as number) * view.scale;
    // A name may be a little longer than its street.
    const length = Math.min(width, total);
    if (length < 0.8 * width || parts.length >= MAX_TRIES) break;
    const steps = Math.min(Math.ceil((3 * (total - length)) / width), MAX_STEPS);
    const found: Point[][] = [];
    for (let step = 0; step <= steps; step++) {
      const start = ((total - length) * step) / (steps || 1);
      const ends = [pointAlong(run, start, view), pointAlong(run, start + length, view)];
      if (ends.every(isInView) && Math.hypot(ends[0][0] - ends[1][0], ends[0][1] - ends[1][1]) >= STRAIGHT * length)
        found.push(ends);
    }
    while (found.length > 0 && parts.length < MAX_TRIES) parts.push(found.splice(found.length >> 1, 1)[0]);
  }
  return parts;
}

function pointAlong({ points, lengths }: Run, pixels: number, { scale, left, top }: Viewport): Point {
  const wanted = pixels / scale;
  let [low, high] = [0, lengths.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lengths[middle] <= wanted) low = middle;
    else high = middle;
  }
  const share = (wanted - lengths[low]) / (lengths[high] - lengths[low]) || 0;
  const at = (axis: number) =>
    scale * (points[2 * low + axis] + share * (points[2 * high + axis] - points[2 * low + axis]));
  return [at(0) + left, at(1) + top];
}
