// Names appear where there is room for them: clear of each other, of symbols and of the answer, and over as few
// other lines as can be.
import type { CentredBox, Grid } from './grid.js';
import type { Scene } from './scene.js';
import type { Theme } from './style.js';
import type { Surface } from './surface.js';
import type { Point } from './symbols.js';
import { shortened, textWidth } from './text.js';
import type { Margins } from './viewport.js';

const SIZE = 12;
const AROUND = [0, 4, 6, 2, 7, 3, 1, 5].map(
  (eighth): Point => [Math.round(Math.cos((eighth * Math.PI) / 4)), Math.round(Math.sin((eighth * Math.PI) / 4))],
);
/** Square pixels for each label, below which a drawing counts as crowded. */
const LABEL_AREA = 5000;
/** How much of a label may lie over lines in a crowded drawing. */
const MAX_HIDDEN = 0.22;

/** Room around a whole drawing, for the labels at its rim. */
export function marginsFor({ network, layout, named }: Scene, width: number): Margins {
  const side = Math.min(width / 12, 64);
  const margins = { left: side, right: side, vertical: 36 };
  if (layout.kind !== 'tree') return margins;
  const widths = Array.from(named().subarray(0, 200), (node) => textWidth(shortened(network.nodes.label(node)), SIZE));
  return { ...margins, right: Math.min(Math.max(0, ...widths) + 36, width / 2) };
}

/** A view that is ready for its labels. */
export interface Sheet {
  readonly scene: Scene;
  readonly theme: Theme;
  readonly area: number;
  readonly radiusOf: (node: number) => number;
  readonly pointOf: (node: number) => Point;
  /** What no label may cover, and where the backdrop's lines and the answer's run. */
  readonly taken: Grid;
  readonly lines: Grid;
  readonly markedLines: Grid;
}

export function paintLeadingLabels(surface: Surface, sheet: Sheet, nodes: Iterable<number>): void {
  for (const node of nodes) paintLabel(surface, sheet, node, true, 0);
}

export function paintLabels(surface: Surface, sheet: Sheet, others: ArrayLike<number>): void {
  const { taken, pointOf, scene } = sheet;
  const crowding = scene.layout.kind === 'tree' ? 0 : (others.length * LABEL_AREA) / sheet.area;
  const padding = Math.min(Math.max(12 * Math.log2(crowding), 0), 28);
  for (let i = 0; i < others.length; i++) {
    const [x, y] = pointOf(others[i]);
    if (padding < 8 || scene.layout.samples || taken.share([x, y, 2, 2]) === 0)
      paintLabel(surface, sheet, others[i], false, padding);
  }
}

function paintLabel(surface: Surface, sheet: Sheet, node: number, isBold: boolean, padding: number): void {
  const { scene, theme, taken, lines, markedLines } = sheet;
  const [x, y] = sheet.pointOf(node);
  const gap = Math.max(isBold ? 13 : 0, sheet.radiusOf(node) + 5);
  const directions = directionsFor(scene, node, isBold);
  // Most nodes of a dense drawing end here, before their text is even looked up.
  if (
    padding > 0 &&
    directions.every(([across, down]) => lines.share([x + across * 20, y + down * 14, 8, 6]) > 2 * MAX_HIDDEN)
  )
    return;
  const others = (scene.sampleCounts()?.[node] ?? 0) - 1;
  const text = shortened(scene.network.nodes.label(node)) + (others > 0 ? ` +${others}` : '');
  const half = (textWidth(text, SIZE) * (isBold ? 1.12 : 1)) / 2;
  let best: { labelBox: CentredBox; across: number; hidden: number } | undefined;
  // A leading label may stand a little off, to clear the answer.
  const places = (isBold ? [gap, gap + 12] : [gap]).flatMap((far) => directions.map((way) => [...way, far]));
  for (const [across, down, far] of places) {
    const reach = across * down === 0 ? far : 0.7 * far;
    const labelBox = [x + across * (reach + half), y + down * (reach + SIZE / 2), half, SIZE / 2] as const;
    if (taken.share(labelBox) > 0 || markedLines.share(labelBox) > 0) continue;
    const hidden = lines.share(labelBox) + +(far > gap);
    if (hidden < (best?.hidden ?? (padding > 0 ? MAX_HIDDEN : Infinity))) best = { labelBox, across, hidden };
  }
  if (!best) return;
  const { labelBox, across } = best;
  taken.cover([labelBox[0], labelBox[1], half + 3 + 1.5 * padding, SIZE / 2 + padding]);
  const anchor = (['end', 'middle', 'start'] as const)[across + 1];
  surface.text(text, labelBox[0] - across * half, labelBox[1], {
    colour: isBold ? theme.ink : theme.quiet,
    size: SIZE,
    isBold,
    anchor,
    halo: theme.paper,
  });
}

/** In a tree, a leaf's name continues its branch. */
function directionsFor({ layout, degree }: Scene, node: number, mustShow: boolean): readonly Point[] {
  if (layout.kind !== 'tree') return AROUND;
  return [degree[node] > 1 ? [-1, -1] : [1, 0], ...(mustShow ? AROUND : [])];
}
