import { identity } from '../core/arrays.js';
import { LABEL_SIZE, Room, shortened, textWidth } from './labels.js';
import type { Backdrop, Marks } from './marks.js';
import type { Course, Scene } from './scene.js';
import { EDGE_STYLES, type EdgeStyle, NODE_STYLES, type Theme } from './style.js';
import type { Surface } from './surface.js';
import { BADGE_RADIUS, measure, type Point, paintBadges, paintNodes, strokeOf, traceCourse } from './symbols.js';
import type { Margins, Viewport } from './viewport.js';

/** Up to this many marks of one role are drawn at full size, however dense the network. */
const FEW = 40;
/** Pixels between neighbours at which lines have their full width, and below which nodes get no dots. */
const ROOMY = 45;
const DOTTED = 9;
const AROUND: Point[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, 1],
  [1, 1],
  [-1, -1],
];
/** Square pixels for each label, below which a drawing counts as crowded. */
const LABEL_AREA = 5000;

/** Room around a whole drawing, for the labels at its rim. */
export function marginsFor(scene: Scene, width: number): Margins {
  const widths = Array.from(scene.named().subarray(0, 200), (node) =>
    textWidth(shortened(scene.context.nodes.label(node)), LABEL_SIZE),
  );
  const side = Math.min(width / 12, 64);
  return {
    left: side,
    right: scene.layout.kind === 'tree' ? Math.min(Math.max(0, ...widths) + 36, width / 2) : side,
    vertical: 36,
  };
}

/** Paints one view of a scene. The backdrop is the slow part, and does not change with the question. */
export class Painter {
  readonly #scene: Scene;
  readonly #view: Viewport;
  readonly #theme: Theme;
  readonly #boldness: number;
  readonly #visible: Int32Array;

  constructor(scene: Scene, view: Viewport, theme: Theme) {
    this.#scene = scene;
    this.#view = view;
    this.#theme = theme;
    this.#boldness = Math.min(Math.max(Math.sqrt((scene.spacing * view.scale) / ROOMY), 0.4), 1);
    this.#visible = identity(scene.graph.nodeCount).filter((node) => this.#isInside(this.#pointOf(node)));
  }

  backdrop(surface: Surface, backdrop: Backdrop): void {
    const scene = this.#scene;
    for (const { role, edges } of scene.layers(backdrop)) {
      const paint = strokeOf(EDGE_STYLES[role], this.#theme, this.#boldness);
      surface.figures(paint, edges.length, (pen, i) => traceCourse(pen, scene.course(edges[i]), this.#view));
    }
    const isDense = scene.spacing * this.#view.scale < DOTTED && !scene.context.data.space;
    this.#dots(surface, isDense ? this.#visible.filter((node) => scene.degree[node] === 0) : this.#visible);
  }

  marks(surface: Surface, marks: Marks): void {
    const { context } = this.#scene;
    const room = new Room(this.#view.width, this.#view.height);
    const edgeGroups = Object.entries(EDGE_STYLES).map(([role, style]) => ({
      style,
      courses: marks.edges.filter((mark) => mark.role === role).map(({ edge }) => this.#scene.courseOf(edge)),
    }));
    for (const { style, courses } of edgeGroups) this.#lines(surface, style, courses, marks.backdrop === 'plan');
    const ends = marks.edges.flatMap(({ edge }) => [edge.from, edge.to]).map((id) => context.nodes.find(id));
    if (this.#scene.spacing * this.#view.scale >= DOTTED) this.#dots(surface, ends);
    for (const { style, courses } of edgeGroups) if (style.badge) this.#badges(surface, style, courses, room);
    const leading: number[][] = [];
    for (const [role, style] of Object.entries(NODE_STYLES)) {
      const nodes = marks.nodes.filter((mark) => mark.role === role).map(({ id }) => context.nodes.find(id));
      const points = nodes.map((node) => this.#pointOf(node)).filter((point) => this.#isInside(point));
      const size = points.length > FEW ? this.#boldness ** 1.3 : 1;
      paintNodes(surface, style, this.#theme, points, size);
      if (points.length > FEW) continue;
      for (const point of points) room.take(...point, style.radius, style.radius);
      leading.unshift(nodes);
    }
    const isRoute = marks.backdrop === 'network' || ends.length > FEW;
    this.#labels(surface, room, new Set([...leading.flat(), ...(isRoute ? [] : ends)]), ends);
  }

  /** A glow under what the pointer or a table's row is on. */
  highlight(surface: Surface, subject: number | Course): void {
    const stroke = `${this.#theme.orange}70`;
    if (typeof subject === 'number')
      surface.figures({ stroke, width: 7 }, 1, (pen) => pen.circle(...this.#pointOf(subject), 9));
    else surface.figures({ stroke, width: 13 }, 1, (pen) => traceCourse(pen, subject, this.#view));
  }

  #lines(surface: Surface, style: EdgeStyle, courses: Course[], hidesPlan: boolean): void {
    if (style.width === 0) return;
    const paint = strokeOf(style, this.#theme, courses.length > FEW ? Math.max(this.#boldness, 0.6) : 1);
    const paints =
      hidesPlan && style.dash
        ? [{ stroke: this.#theme.paper, width: EDGE_STYLES.plan.width * this.#boldness + 1 }, paint]
        : [paint];
    for (const each of paints)
      surface.figures(each, courses.length, (pen, i) => traceCourse(pen, courses[i], this.#view));
  }

  /** A badge that would cover another moves aside, as when a repriced edge is also removed. */
  #badges(surface: Surface, style: EdgeStyle, courses: Course[], room: Room): void {
    const { scale, left, top } = this.#view;
    const points = courses.flatMap((course): Point[] => {
      const { middle, length } = measure(course);
      if (courses.length > FEW && length * scale < 5 * BADGE_RADIUS) return [];
      const [x, y] = [middle[0] * scale + left, middle[1] * scale + top];
      const shift = style.width === 0 && !room.isFree(x, y, 4, 4) ? 2 * BADGE_RADIUS : 0;
      room.take(x + shift, y, BADGE_RADIUS, BADGE_RADIUS);
      return this.#isInside([x, y]) ? [[x + shift, y]] : [];
    });
    paintBadges(surface, style, this.#theme, points);
  }

  #dots(surface: Surface, nodes: ArrayLike<number>): void {
    const { paper, ink } = this.#theme;
    const radius = this.#dotRadius();
    const paint = radius > 2.5 ? { fill: paper, stroke: ink, width: 0.4 * radius } : { fill: ink };
    surface.figures(paint, nodes.length, (pen, i) => pen.circle(...this.#pointOf(nodes[i]), radius));
  }

  #dotRadius(): number {
    return Math.max(4 * this.#boldness ** 1.5, 1);
  }

  /** The `leading` nodes come first, in bold; then the named among the `preferred`; then the other named nodes. */
  #labels(surface: Surface, room: Room, leading: Set<number>, preferred: number[]): void {
    const { width, height } = this.#view;
    const { context, layout } = this.#scene;
    const named = this.#scene.named().filter((node) => !leading.has(node) && this.#isInside(this.#pointOf(node)));
    const crowding = (named.length * LABEL_AREA) / (width * height);
    const padding = layout.kind === 'tree' ? 0 : Math.min(Math.max(14 * Math.log2(crowding), 0), 34);
    const label = (node: number, isBold: boolean) => {
      const text = shortened(context.nodes.label(node));
      const length = textWidth(text, LABEL_SIZE) * (isBold ? 1.1 : 1);
      const point = this.#pointOf(node);
      const directions = this.#directions(node, isBold);
      const middle = room.place(length, point, isBold ? 14 : this.#dotRadius() + 5, directions, isBold ? 0 : padding);
      if (!middle) return;
      const side = Math.sign(middle[0] - point[0]);
      const anchor = (['end', 'middle', 'start'] as const)[side + 1];
      const { ink, quiet, paper } = this.#theme;
      surface.text(text, middle[0] - (side * length) / 2, middle[1], {
        colour: isBold ? ink : quiet,
        size: LABEL_SIZE,
        isBold,
        anchor,
        halo: paper,
      });
    };
    for (const node of leading) label(node, true);
    if (crowding < 1) for (const node of this.#visible) room.take(...this.#pointOf(node), 4, 4);
    const isPreferred = new Set(preferred);
    for (const wanted of [true, false]) {
      for (const node of named) {
        if (isPreferred.has(node) === wanted && (padding < 8 || room.isFree(...this.#pointOf(node), 4, 4)))
          label(node, false);
      }
    }
  }

  /** A leaf's name continues its branch. */
  #directions(node: number, mustShow: boolean): readonly Point[] {
    const { layout, degree, box } = this.#scene;
    if (layout.kind === 'map' || layout.kind === 'force') return AROUND;
    const side = layout.kind === 'radial' && 2 * layout.x[node] < box.right ? -1 : 1;
    return [degree[node] > 1 ? [-1, -1] : [side, 0], ...(mustShow ? AROUND : [])];
  }

  #pointOf(node: number): Point {
    const { scale, left, top } = this.#view;
    return [this.#scene.layout.x[node] * scale + left, this.#scene.layout.y[node] * scale + top];
  }

  #isInside([x, y]: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.#view.width && y <= this.#view.height;
  }
}
