import type { Box } from './layout/placement.js';

/** A frame in pixels, in which the layout's point (x, y) lands at (x × scale + left, y × scale + top). */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly left: number;
  readonly top: number;
}

export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly vertical: number;
}

export function fitted(box: Box, width: number, height: number, margins: Margins): Viewport {
  const room = [Math.max(width - margins.left - margins.right, 1), Math.max(height - 2 * margins.vertical, 1)];
  const fit = Math.min(room[0] / (box.right - box.left), room[1] / (box.bottom - box.top));
  const scale = Number.isFinite(fit) ? fit : room[0];
  const left = margins.left + (room[0] - scale * (box.left + box.right)) / 2;
  return { width, height, scale, left, top: (height - scale * (box.top + box.bottom)) / 2 };
}

/** The pixel (x, y) stays where it is. */
export function zoomed(view: Viewport, factor: number, x: number, y: number): Viewport {
  return { ...view, scale: view.scale * factor, left: x + (view.left - x) * factor, top: y + (view.top - y) * factor };
}

/** A box `factor` times as large about the same middle, and no smaller than `least`. */
export function widened({ left, top, right, bottom }: Box, factor: number, least: number): Box {
  const [across, down] = [right - left, bottom - top].map((side) => (Math.max(side * factor, least) - side) / 2);
  return { left: left - across, right: right + across, top: top - down, bottom: bottom + down };
}

/** What of the layout is in view. */
export function boxInView({ width, height, scale, left, top }: Viewport): Box {
  return { left: -left / scale, top: -top / scale, right: (width - left) / scale, bottom: (height - top) / scale };
}
