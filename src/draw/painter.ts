import { identity } from '../core/base/arrays.js';
import { lazy } from '../lazy/value.js';
import { paintClusters } from './clusters.js';
import type { Colouring, SettledLook } from './colouring.js';
import type { Drawing, Strokes } from './drawing.js';
import { Grid } from './grid.js';
import { paintLabels, paintLeadingLabels } from './labels.js';
import type { Box } from './layout/placement.js';
import { paintArrows, paintBackground, paintOutlines, paintScale } from './map-overlays.js';
import type { Backdrop } from './marks.js';
import type { Course, Polylines } from './polylines.js';
import { coursesIn, packCourses, polylineAt, traceCourse } from './polylines.js';
import { paintSamples, paintWeights, sampleRadius } from './sample-nodes.js';
import type { Scene } from './scene.js';
import { paintStreetNames } from './street-labels.js';
import { EDGE_STYLES, type EdgeStyle, NODE_STYLES, styleOf, type Theme } from './style.js';
import type { Paint, Surface } from './surface.js';
import { BADGE_RADIUS, measure, type Point, paintBadges, paintNodes, strokeOf } from './symbols.js';
import type { Viewport } from './viewport.js';
import { boxInView } from './viewport.js';

/** Up to this many marks of one role are drawn at full size, however dense the network. */
const FEW = 40;
/** Pixels between neighbours at which lines have their full width, and below which nodes get no dots. */
const ROOMY = 45;
const DOTTED = 9;
/** Dots larger than this are drawn as rings. */
const RINGED = 2.5;
/** Of the named nodes in view, only so many of the most telling are tried for a label. */
const MAX_LABELS = 3000;

/** With more edges in view than this, there is no room for arrows or for names. */
const CROWDED = 60_000;

/** Marks of one look, with those of them that are in view. */
interface Group {
  readonly strokes: Strokes;
  readonly style: EdgeStyle;
  readonly lines: Int32Array;
}

/** Paints one view of a scene. The backdrop is the slow part, and does not change with the question. */
export class Painter {
  readonly #scene: Scene;
  readonly #view: Viewport;
  readonly #theme: Theme;
  readonly #look: SettledLook;
  readonly #boldness: number;
  readonly #box: Box;
  readonly #visible: Int32Array;
  readonly #visibleEdges = lazy(() => coursesIn(this.#scene.polylines(), this.#box));
  readonly #surveyed = lazy(() => this.#survey());

  constructor(scene: Scene, view: Viewport, theme: Theme, look: SettledLook) {
    this.#look = look;
    this.#scene = scene;
    this.#view = view;
    this.#theme = theme;
    this.#boldness = Math.min(Math.max(((scene.spacing * view.scale) / ROOMY) ** 0.35, 0.4), 1);
    this.#box = boxInView(view);
    this.#visible = this.#inView(identity(scene.graph.nodeCount));
  }

  /** What lies under the backdrop, and changes with the answer. */
  shading(surface: Pick<Surface, 'figures'>, drawing: Drawing): void {
    paintClusters(surface, this.#scene, this.#view, this.#theme, drawing);
  }

  backdrop(surface: Surface, backdrop: Backdrop): void {
    const [scene, view, theme, { colouring }] = [this.#scene, this.#view, this.#theme, this.#look];
    const polylines = scene.polylines();
    paintBackground(surface, scene, view, theme);
    for (const { role, edges } of scene.layers(backdrop)) {
      const [paint, inView] = [
        strokeOf(EDGE_STYLES[role], theme, this.#boldness),
        coursesIn(polylines, this.#box, edges),
      ];
      if (colouring?.isOfEdges) {
        const width = Math.max(paint.width as number, 1.5);
        for (const [colour, some] of this.#byColour(inView, theme.faint))
          this.#trace(surface, { ...paint, width, stroke: colour }, polylines, some);
      } else this.#trace(surface, paint, polylines, inView);
    }
    if (scene.layout.samples) return;
    const isDense = (scene.spacing * view.scale < DOTTED && !scene.network.isPoints) || scene.isRoads;
    this.#dots(surface, isDense ? this.#inView(scene.isolated()) : this.#visible.filter((node) => !scene.isBend(node)));
  }

  #byColour(rows: Int32Array, blank: string | undefined): [string, Int32Array][] {
    const { classOf, classes } = this.#look.colouring as Colouring;
    return [blank, ...classes.map(({ colourIn }) => colourIn(this.#theme))].flatMap(
      (colour, i): [string, Int32Array][] => (colour ? [[colour, rows.filter((row) => classOf[row] === i - 1)]] : []),
    );
  }

  /** They lie above the answer's lines, which would hide their colours. */
  #colouredNodes(surface: Surface): void {
    const [scene, { colouring }] = [this.#scene, this.#look];
    if (scene.layout.samples) paintSamples(surface, scene, this.#view, this.#theme, this.#visible, colouring);
    else if (colouring && !colouring.isOfEdges)
      for (const [fill, nodes] of this.#byColour(this.#visible, undefined))
        surface.figures({ fill }, nodes.length, (pen, i) =>
          pen.circle(...this.#pointOf(nodes[i]), Math.max(1.2 * this.#dotRadius(), 3)),
        );
  }

  marks(surface: Surface, drawing: Drawing): void {
    const scene = this.#scene;
    const taken = new Grid(this.#view.width, this.#view.height);
    paintOutlines(surface, scene, this.#view, this.#theme, drawing);
    const drawn = drawing.strokes.filter(({ role }) => role !== 'linkage');
    const groups = drawn.map((strokes) => ({
      strokes,
      style: styleOf(strokes),
      lines: coursesIn(strokes, this.#box),
    }));
    for (const group of groups) this.#lines(surface, group, drawing.backdrop === 'plan');
    const isRoomy = scene.spacing * this.#view.scale >= DOTTED && !scene.layout.samples && !scene.isRoads;
    if (drawing.isDirected && this.#visibleEdges().length < CROWDED)
      paintArrows(surface, scene, this.#view, this.#theme, this.#visibleEdges());
    for (const { ends } of isRoomy ? drawn : [])
      this.#dots(
        surface,
        this.#inView(ends).filter((node) => !scene.isBend(node)),
      );
    if (scene.layout.samples) this.#colouredNodes(surface);
    for (const group of groups) if (group.style.badge) this.#badges(surface, group, taken);

    const leading: number[][] = [];
    for (const { role, nodes, places } of drawing.symbols) {
      const style = NODE_STYLES[role];
      const points = Array.from(this.#inView(nodes), (node) => this.#pointOf(node));
      for (const [x, y] of places)
        points.push([x * this.#view.scale + this.#view.left, y * this.#view.scale + this.#view.top]);
      const size = points.length > FEW ? this.#boldness ** 1.3 : 1;
      paintNodes(surface, style, this.#theme, points, size);
      if (points.length > FEW) continue;
      for (const point of points) taken.cover([...point, style.radius, style.radius]);
      leading.unshift([...this.#inView(nodes)]);
    }
    if (!scene.layout.samples) this.#colouredNodes(surface);
    paintScale(surface, scene, this.#view, this.#theme, taken);
    const endCount = drawn.reduce((count, { ends }) => count + ends.length, 0);
    const ends = drawing.backdrop === 'network' || endCount > FEW ? [] : drawn.flatMap((strokes) => [...strokes.ends]);
    const isTelling = (node: number) => !(scene.network.geometry.mayBend || scene.isRoads) || scene.hasName(node);
    this.#labels(surface, taken, groups, drawing.backdrop, new Set([...leading.flat(), ...ends].filter(isTelling)));
  }

  /** A glow under what the pointer or a table's row is on. */
  highlight(surface: Surface, subject: number | Course): void {
    const stroke = `${this.#theme.orange}70`;
    if (typeof subject === 'number')
      surface.figures({ stroke, width: 7 }, 1, (pen) => pen.circle(...this.#pointOf(subject), 9));
    else
      this.#trace(
        surface,
        { stroke, width: 13 },
        packCourses(1, () => subject),
        [0],
      );
  }

  #trace(surface: Surface, paint: Paint, polylines: Polylines, lines: ArrayLike<number>): void {
    const view = this.#view;
    surface.figures(paint, lines.length, (pen, i) => traceCourse(pen, polylines, lines[i], view));
  }

  #lines(surface: Surface, { style, strokes, lines }: Group, hidesPlan: boolean): void {
    if (style.width === 0) return;
    const paint = strokeOf(style, this.#theme, strokes.weights.length > FEW ? Math.max(this.#boldness, 0.6) : 1);
    if (hidesPlan && style.dash)
      this.#trace(
        surface,
        { stroke: this.#theme.paper, width: EDGE_STYLES.plan.width * this.#boldness + 1 },
        strokes,
        lines,
      );
    this.#trace(surface, paint, strokes, lines);
  }

  /** A badge that would cover another moves aside, as when a repriced edge is also removed. */
  #badges(surface: Surface, { style, strokes, lines }: Group, taken: Grid): void {
    const { scale, left, top } = this.#view;
    const points = [...lines].flatMap((line): Point[] => {
      const { middle, length } = measure(polylineAt(strokes, line));
      if (strokes.weights.length > FEW / 4 && length * scale < 8 * BADGE_RADIUS) return [];
      const [x, y] = [middle[0] * scale + left, middle[1] * scale + top];
      const shift = style.width === 0 && taken.share([x, y, 4, 4]) > 0 ? 2 * BADGE_RADIUS : 0;
      taken.cover([x + shift, y, BADGE_RADIUS, BADGE_RADIUS]);
      return [[x + shift, y]];
    });
    paintBadges(surface, style, this.#theme, points);
  }

  #dots(surface: Surface, nodes: ArrayLike<number>): void {
    const { paper, ink } = this.#theme;
    const radius = this.#dotRadius();
    const paint = radius > RINGED ? { fill: paper, stroke: ink, width: 0.4 * radius } : { fill: ink };
    surface.figures(paint, nodes.length, (pen, i) => pen.circle(...this.#pointOf(nodes[i]), radius));
  }

  #dotRadius(): number {
    return Math.max(4 * this.#boldness ** 2, 1);
  }

  /** The named nodes in view, and where the network's lines run. */
  #survey(): { named: Int32Array; lines: Grid } {
    const [scene, view] = [this.#scene, this.#view];
    const lines = new Grid(view.width, view.height);
    const [polylines, edges] = [scene.polylines(), this.#visibleEdges()];
    const named = this.#inView(scene.named()).subarray(0, MAX_LABELS);
    // Where lines are this many, they are everywhere.
    if (edges.length > CROWDED || named.length === 0) return { lines, named };
    for (const edge of edges) traceCourse(lines, polylines, edge, view);
    return { lines, named };
  }

  #labels(surface: Surface, taken: Grid, groups: Group[], backdrop: Backdrop, leading: Set<number>): void {
    const { width, height } = this.#view;
    const { named, lines } = this.#surveyed();
    const markedLines = new Grid(width, height);
    for (const group of groups)
      for (const line of group.lines.subarray(0, CROWDED)) traceCourse(markedLines, group.strokes, line, this.#view);
    const [scene, view] = [this.#scene, this.#view];
    const isCrowded = this.#visibleEdges().length > CROWDED;
    const plan = isCrowded ? undefined : scene.layers(backdrop).find(({ role }) => role === 'plan' || role === 'tree');
    for (const edge of plan ? coursesIn(scene.polylines(), this.#box, plan.edges) : [])
      traceCourse(markedLines, scene.polylines(), edge, view);
    const radiusOf = (node: number) =>
      scene.layout.samples ? sampleRadius(scene, node, view.scale) : this.#dotRadius();
    if (scene.layout.samples || (this.#dotRadius() > RINGED && !scene.isRoads))
      for (const node of this.#visible)
        if (!scene.isBend(node)) taken.cover([...this.#pointOf(node), radiusOf(node), radiusOf(node)]);
    const pointOf = (node: number) => this.#pointOf(node);
    const sheet = { scene, theme: this.#theme, area: width * height, radiusOf, pointOf, taken, lines, markedLines };
    paintLeadingLabels(surface, sheet, leading);
    if (isCrowded) return;
    if (scene.layout.samples && this.#look.hasWeights) paintWeights(surface, sheet, this.#visibleEdges());
    paintStreetNames(surface, sheet, view);
    paintLabels(
      surface,
      sheet,
      named.filter((node) => !leading.has(node)),
    );
  }

  #pointOf(node: number): Point {
    const { scale, left, top } = this.#view;
    return [this.#scene.layout.x[node] * scale + left, this.#scene.layout.y[node] * scale + top];
  }

  #inView(nodes: Int32Array): Int32Array {
    const { x, y } = this.#scene.layout;
    const { left, top, right, bottom } = this.#box;
    const found = new Int32Array(nodes.length);
    let count = 0;
    for (let i = 0; i < nodes.length; i++) {
      found[count] = nodes[i];
      if (x[nodes[i]] >= left && x[nodes[i]] <= right && y[nodes[i]] >= top && y[nodes[i]] <= bottom) count++;
    }
    return found.subarray(0, count);
  }
}
