import { shadeOf } from './clusters.js';
import type { SettledLook } from './colouring.js';
import type { Drawing } from './drawing.js';
import type { Scene } from './scene.js';
import { AREA, BORDER, EDGE_STYLES, NODE_STYLES, OBSTACLE, styleOf, type Theme } from './style.js';
import type { Surface } from './surface.js';
import { paintBadges, paintNodes, strokeOf } from './symbols.js';
import { shortened } from './text.js';

export const SAMPLE_WIDTH = 44;

export interface LegendEntry {
  readonly name: string;
  /** Paints a sample that starts at `x` and has its middle at `y`. */
  paint(surface: Surface, x: number, y: number): void;
}

/** One entry for each role that the drawing has. */
export function legendOf(
  scene: Scene,
  { backdrop, strokes, symbols, area, threshold, cables = [], obstacles = scene.network.geometry.obstacles }: Drawing,
  theme: Theme,
  { colouring }: SettledLook,
): LegendEntry[] {
  const shown = new Set<string>([...scene.layers(backdrop), ...strokes, ...symbols].map(({ role }) => role));
  const { samples } = scene.layout;
  const swatch = (name: string, colour: string, isLine: boolean, width = 4): LegendEntry => ({
    name,
    paint: (surface, x, y) =>
      surface.figures({ stroke: colour, width: isLine ? width : 12 }, 1, (pen) => {
        pen.moveTo(x + (isLine ? 8 : SAMPLE_WIDTH - 14.1), y);
        pen.lineTo(x + SAMPLE_WIDTH - (isLine ? 8 : 14), y);
      }),
  });
  const coloured = colouring?.classes.map(({ name, colourIn }, i) =>
    swatch(
      i === 0 ? `${shortened(colouring.attribute)}: ${shortened(name)}` : shortened(name),
      colourIn(theme),
      colouring.isOfEdges,
    ),
  );
  shown.delete('linkage');
  // Under an attribute's colours, the backdrop's roles keep only their widths.
  if (colouring?.isOfEdges)
    for (const { role } of scene.layers(backdrop)) if (backdrop === 'network') shown.delete(role);
  const present = <Style>(styles: Record<string, Style>) =>
    Object.entries(styles).flatMap(([role, style]) => (shown.has(role) ? [style] : []));
  return [
    ...[
      ...present(EDGE_STYLES),
      ...cables.map((name, size) => ({ ...styleOf({ role: 'cable', size }), name: shortened(name) })),
      ...(obstacles?.length ? [{ ...OBSTACLE, colour: 'faint' as const, width: 12 }] : []),
      ...(area ? [AREA] : []),
      ...(scene.network.geometry.border ? [BORDER] : []),
    ].map(
      (style): LegendEntry => ({
        name: style === EDGE_STYLES.tree && !samples?.isToScale ? `${style.name}, on a log scale` : style.name,
        paint(surface, x, y) {
          surface.figures(strokeOf(style, theme), +(style.width > 0), (pen) => {
            pen.moveTo(x + 4, y);
            pen.lineTo(x + SAMPLE_WIDTH - 4, y);
          });
          if (style.badge) paintBadges(surface, style, theme, [[x + SAMPLE_WIDTH / 2, y]]);
        },
      }),
    ),
    ...(threshold === undefined ? [] : [swatch(EDGE_STYLES.linkage.name, shadeOf(theme, 0), true, 14)]),
    ...(coloured ?? []),
    ...present(NODE_STYLES).map(
      (style): LegendEntry => ({
        name: style.name,
        paint: (surface, x, y) => paintNodes(surface, style, theme, [[x + SAMPLE_WIDTH - 14, y]], 0.8),
      }),
    ),
  ];
}
