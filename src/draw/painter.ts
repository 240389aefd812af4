import { identity } from '../core/base/arrays.js';
import { lazy } from '../lazy/value.js';
import { paintArrows, paintOutlines, paintScale } from './furniture.js';
import { Grid } from './grid.js';
import { paintLabels } from './labels.js';
import type { Backdrop, EdgeMark, Marks } from './marks.js';
import type { Course, Scene } from './scene.js';
import { EDGE_STYLES, type EdgeStyle, NODE_STYLES, styleOf, type Theme } from './style.js';
import type { Surface } from './surface.js';
import { BADGE_RADIUS, measure, type Point, paintBadges, paintNodes, strokeOf, traceCourse } from './symbols.js';
import type { Viewport } from './viewport.js';

/** Up to this many marks of one role are drawn at full size, however dense the network. */
const FEW = 40;
/** Pixels between neighbours at which lines have their full width, and below which nodes get no dots. */
const ROOMY = 45;
const DOTTED = 9;
/** Dots larger than this are drawn as rings. */
const RINGED = 2.5;

/** Paints one view of a scene. The backdrop is the slow part, and does not change with the question. */
export class Painter {
  readonly #scene: Scene;
  readonly #view: Viewport;
  readonly #theme: Theme;
  readonly #boldness: number;
  readonly #visible: Int32Array;
  readonly #surveyed = lazy(() => this.#survey());

  constructor(scene: Scene, view: Viewport, theme: Theme) {
    this.#scene = scene;
    this.#view = view;
    this.#theme = theme;
    this.#boldness = Math.min(Math.max(((scene.spacing * view.scale) / ROOMY) ** 0.35, 0.4), 1);
    this.#visible = identity(scene.graph.nodeCount).filter((node) => this.#isInside(this.#pointOf(node)));
  }

  backdrop(surface: Surface, backdrop: Backdrop): void {
    const scene = this.#scene;
    for (const { role, edges } of scene.layers(backdrop)) {
      const paint = strokeOf(EDGE_STYLES[role], this.#theme, this.#boldness);
      surface.figures(paint, edges.length, (pen, i) => traceCourse(pen, scene.course(edges[i]), this.#view));
    }
    const isDense = scene.spacing * this.#view.scale < DOTTED && !scene.network.isPoints;
    this.#dots(surface, isDense ? this.#visible.filter((node) => scene.degree[node] === 0) : this.#visible);
  }

  marks(surface: Surface, marks: Marks): void {
    const { network } = this.#scene;
    const taken = new Grid(this.#view.width, this.#view.height);
    paintOutlines(surface, this.#scene, this.#view, this.#theme, marks);
    const edgeGroups = inGroups(marks.edges).map((group) => ({
      style: styleOf(group[0]),
      courses: group.map(({ edge }) => this.#scene.courseOf(edge)),
    }));
    for (const { style, courses } of edgeGroups) this.#lines(surface, style, courses, marks.backdrop === 'plan');
    if (marks.isDirected)
      paintArrows(surface, this.#scene, this.#view, this.#theme, identity(this.#scene.graph.weight.length));
    const ends = marks.edges.flatMap(({ edge }) => [edge.from, edge.to]).map((id) => network.nodes.find(id));
    if (this.#scene.spacing * this.#view.scale >= DOTTED) this.#dots(surface, ends);
    for (const { style, courses } of edgeGroups) if (style.badge) this.#badges(surface, style, courses, taken);
    const leading: number[][] = [];
    for (const [role, style] of Object.entries(NODE_STYLES)) {
      const nodes = marks.nodes.filter((mark) => mark.role === role).map(({ id }) => network.nodes.find(id));
      const points = nodes.map((node) => this.#pointOf(node)).filter((point) => this.#isInside(point));
      const size = points.length > FEW ? this.#boldness ** 1.3 : 1;
      paintNodes(surface, style, this.#theme, points, size);
      if (points.length > FEW) continue;
      for (const point of points) taken.cover([...point, style.radius, style.radius]);
      leading.unshift(nodes);
    }
    paintScale(surface, this.#scene, this.#view, this.#theme, taken);
    const isRoute = marks.backdrop === 'network' || ends.length > FEW;
    this.#labels(
      surface,
      taken,
      edgeGroups.flatMap(({ courses }) => courses),
      new Set([...leading.flat(), ...(isRoute ? [] : ends)]),
    );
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
  #badges(surface: Surface, style: EdgeStyle, courses: Course[], taken: Grid): void {
    const { scale, left, top } = this.#view;
    const points = courses.flatMap((course): Point[] => {
      const { middle, length } = measure(course);
      if (courses.length > FEW && length * scale < 5 * BADGE_RADIUS) return [];
      const [x, y] = [middle[0] * scale + left, middle[1] * scale + top];
      const shift = style.width === 0 && taken.share([x, y, 4, 4]) > 0 ? 2 * BADGE_RADIUS : 0;
      taken.cover([x + shift, y, BADGE_RADIUS, BADGE_RADIUS]);
      return this.#isInside([x, y]) ? [[x + shift, y]] : [];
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
    for (let edge = 0; edge < scene.graph.weight.length; edge++) traceCourse(lines, scene.course(edge), view);
    return { lines, named: scene.named().filter((node) => this.#isInside(this.#pointOf(node))) };
  }

  #labels(surface: Surface, taken: Grid, courses: Course[], leading: Set<number>): void {
    const { width, height } = this.#view;
    const { named, lines } = this.#surveyed();
    const markedLines = new Grid(width, height);
    for (const course of courses) traceCourse(markedLines, course, this.#view);
    if (this.#dotRadius() > RINGED) for (const node of this.#visible) taken.cover([...this.#pointOf(node), 4, 4]);
    const pointOf = (node: number) => this.#pointOf(node);
    const sheet = {
      scene: this.#scene,
      theme: this.#theme,
      area: width * height,
      dotRadius: this.#dotRadius(),
      pointOf,
      taken,
      lines,
      markedLines,
    };
    paintLabels(
      surface,
      sheet,
      leading,
      named.filter((node) => !leading.has(node)),
    );
  }

  #pointOf(node: number): Point {
    const { scale, left, top } = this.#view;
    return [this.#scene.layout.x[node] * scale + left, this.#scene.layout.y[node] * scale + top];
  }

  #isInside([x, y]: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.#view.width && y <= this.#view.height;
  }
}

/** The marks of one look together, in the order of their styles. */
function inGroups(marks: readonly EdgeMark[]): EdgeMark[][] {
  const groups = new Map<string, EdgeMark[]>();
  for (const mark of marks) {
    const key = mark.role === 'cable' ? `${mark.tint} ${mark.size}` : mark.role;
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(mark);
  }
  const roles = Object.keys(EDGE_STYLES);
  return [...groups.values()].sort(([a], [b]) => roles.indexOf(a.role) - roles.indexOf(b.role));
}
