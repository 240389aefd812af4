import type { SettledLook } from '../draw/colouring.js';
import type { Drawing } from '../draw/drawing.js';
import { marginsFor } from '../draw/labels.js';
import type { Box } from '../draw/layout/placement.js';
import { boxOf } from '../draw/layout/placement.js';
import { legendOf, SAMPLE_WIDTH } from '../draw/legend.js';
import type { Backdrop } from '../draw/marks.js';
import { Painter } from '../draw/painter.js';
import type { Course } from '../draw/polylines.js';
import type { Scene } from '../draw/scene.js';
import { LIGHT, type Theme } from '../draw/style.js';
import { fitted, type Viewport, widened, zoomed } from '../draw/viewport.js';
import { CanvasSurface } from './canvas.js';
import { byId, element, fillWith } from './dom.js';

/** If painting took longer than this, a gesture moves the last picture, which is painted anew when the gesture rests. */
const LIVE_MS = 20;
const REST_MS = 140;
const MAX_SCALE = 1e8;
/** From so many nodes, a canvas would not shade the clusters within a frame. */
const MANY_BANDS = 800;

/** The drawing: the answer's shading, the backdrop, a highlight and the answer's marks, on canvases that are painted separately. */
export class CanvasLayers {
  readonly frame = byId('drawing');
  readonly #layers = byId('layers');
  readonly #observer = new ResizeObserver(() => this.#resize());
  #scene: Scene;
  #theme = LIGHT;
  #look: SettledLook;
  #marks: Drawing = { backdrop: 'network', strokes: [], symbols: [] };
  #paintMs = 0;
  #highlighted: number | Course | undefined;
  #view: Viewport;
  #isFitted = true;
  #painted: { view: Viewport; theme: Theme; backdrop: Backdrop; painter: Painter } | undefined;
  #timer = 0;

  constructor(scene: Scene, look: SettledLook) {
    this.#scene = scene;
    this.#look = look;
    this.#view = this.#fitting(scene.box);
    this.#observer.observe(this.frame);
  }

  close(): void {
    this.#observer.disconnect();
    clearTimeout(this.#timer);
  }

  get scene(): Scene {
    return this.#scene;
  }

  get drawing(): Drawing {
    return this.#marks;
  }

  /** The place in the layout that is at a pixel. */
  placeAt({ x, y }: { x: number; y: number }): [number, number] {
    const { scale, left, top } = this.#view;
    return [(x - left) / scale, (y - top) / scale];
  }

  get view(): Viewport {
    return this.#view;
  }

  setTheme(theme: Theme): void {
    this.#theme = theme;
    if (this.#painted) this.show(this.#marks);
  }

  setLook(look: SettledLook): void {
    this.#look = look;
    this.#painted = undefined;
    this.show(this.#marks);
  }

  /** Shades the clusters of another threshold, and paints nothing else. */
  shade(threshold: number): void {
    this.#marks = { ...this.#marks, threshold };
    this.#paintShading();
  }

  show(marks: Drawing, scene = this.#scene): void {
    if (scene !== this.#scene) this.#painted = undefined;
    this.#scene = scene;
    this.#marks = marks;
    this.#paint();
    const entries = legendOf(this.#scene, marks, this.#theme, this.#look).map(({ name, paint }) => {
      const sample = element('canvas');
      paint(new CanvasSurface(sample, SAMPLE_WIDTH, 20), 0, 10);
      return element('li', {}, sample, name);
    });
    fillWith(byId('legend'), ...entries);
  }

  highlight(subject: number | Course | undefined): void {
    if (subject === undefined && this.#highlighted === undefined) return;
    this.#highlighted = subject;
    this.#paintHighlight();
  }

  fit(): void {
    this.#move(this.#fitting(this.#scene.box));
    this.#isFitted = true;
  }

  /** Brings nodes to the middle, near enough to tell them apart. */
  focus(nodes: readonly number[]): void {
    const { x, y } = this.#scene.layout;
    const box = boxOf(
      nodes.map((node) => x[node]),
      nodes.map((node) => y[node]),
    );
    const near = this.#fitting(widened(box, 1.6, 12 * this.#scene.spacing));
    if (near.scale > 1.3 * this.#fitting(this.#scene.box).scale) this.#move(near);
    else this.fit();
  }

  pan(across: number, down: number): void {
    this.#move({ ...this.#view, left: this.#view.left + across, top: this.#view.top + down });
  }

  zoom(factor: number, x = this.#view.width / 2, y = this.#view.height / 2): void {
    const { scale, width } = this.#view;
    this.#move(zoomed(this.#view, Math.min(Math.max(factor, width / 10 / scale), MAX_SCALE / scale), x, y));
  }

  #fitting(box: Box): Viewport {
    const { clientWidth: width, clientHeight: height } = this.frame;
    return fitted(box, width, height, marginsFor(this.#scene, width));
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.frame;
    const view = this.#view;
    if (width === view.width && height === view.height) return;
    const kept = {
      ...view,
      width,
      height,
      left: view.left + (width - view.width) / 2,
      top: view.top + (height - view.height) / 2,
    };
    this.#view = this.#isFitted ? this.#fitting(this.#scene.box) : kept;
    this.#paint();
  }

  #move(view: Viewport): void {
    const before = this.#painted?.view ?? view;
    const factor = view.scale / before.scale;
    this.#view = view;
    this.#isFitted = false;
    this.#layers.style.transform = `translate(${view.left - factor * before.left}px, ${view.top - factor * before.top}px) scale(${factor})`;
    const isLive = this.#paintMs <= LIVE_MS;
    if (isLive && this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#paint(), isLive ? 0 : REST_MS);
  }

  #paint(): void {
    const [view, theme, { backdrop }] = [this.#view, this.#theme, this.#marks];
    const start = performance.now();
    let painted = this.#painted;
    if (painted?.view !== view || painted.theme !== theme || painted.backdrop !== backdrop) {
      painted = { view, theme, backdrop, painter: new Painter(this.#scene, view, theme, this.#look) };
      painted.painter.backdrop(this.#surface('backdrop', view), backdrop);
    }
    painted.painter.marks(this.#surface('marks', view), this.#marks);
    const isNew = painted !== this.#painted;
    this.#painted = painted;
    this.#paintShading();
    if (isNew) this.#paintMs = performance.now() - start;
    this.#paintHighlight();
    this.#layers.style.transform = '';
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  #paintShading(): void {
    const isShaded = this.#marks.threshold !== undefined;
    byId('shading').hidden = !isShaded;
    if (!isShaded || !this.#painted) return;
    const [{ painter }, surface] = [this.#painted, this.#surface('shading', this.#painted.view)];
    if (this.#scene.graph.nodeCount < MANY_BANDS) painter.shading(surface, this.#marks);
    else surface.inBands((raster) => painter.shading(raster, this.#marks));
  }

  #paintHighlight(): void {
    if (!this.#painted) return;
    const surface = this.#surface('highlight', this.#painted.view);
    if (this.#highlighted !== undefined) this.#painted.painter.highlight(surface, this.#highlighted);
  }

  #surface(id: string, { width, height }: Viewport): CanvasSurface {
    return new CanvasSurface(byId(id), width, height);
  }
}
