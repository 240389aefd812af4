import { NONE } from '../core/base/graph.js';
import type { Scene } from '../draw/scene.js';
import type { Point } from '../draw/symbols.js';
import type { Shape } from '../network/courses.js';
import type { CanvasLayers } from './canvas-layers.js';
import { hideDetails, showDetails } from './details.js';
import { byId } from './dom.js';
import type { Form } from './forms/form.js';
import type { Drag, GestureListener, ScreenPoint } from './gestures.js';
import type { Target } from './picking.js';
import { nodesInside, pick } from './picking.js';

// What pointing at the drawing does.

/** Pixels between two corners of a lasso. */
const LASSO_STEP = 6;
/** Pixels between the ends of a line that was meant as a ring. */
const RING_GAP = 28;

export class Pointer implements GestureListener {
  readonly #layers: CanvasLayers;
  readonly #form: () => Form;
  readonly #select: (edgeId: string) => void;
  readonly #close: (shape: Shape) => void;
  /** The button of the tool that the next drag draws with. */
  #armed: HTMLElement | undefined;
  /** What is being drawn by keys. */
  #drawn: Drag | undefined;

  /** `select` hears of a click on an edge that no tool takes, and `close` of an obstacle that was drawn. */
  constructor(layers: CanvasLayers, form: () => Form, select: (edgeId: string) => void, close: (shape: Shape) => void) {
    [this.#layers, this.#form, this.#select, this.#close] = [layers, form, select, close];
    this.#arm(undefined);
    for (const tool of [byId('lasso'), byId('barrier')])
      tool.onclick = () => this.#arm(this.#armed === tool ? undefined : tool);
  }

  cancel(): void {
    this.#arm(undefined);
    this.hover(undefined);
  }

  /** With a tool for drawing, Space sets a corner and Enter ends the line. Otherwise either is a click. */
  press(spot: ScreenPoint, isEnter: boolean): void {
    const drawn = this.#drawn;
    if (!this.#armed) this.tap(spot);
    else if (!drawn) this.#drawn = this.grab(spot, false);
    else {
      drawn.move(spot);
      if (isEnter) drawn.drop(spot);
    }
  }

  tap(spot: ScreenPoint): void {
    const target = this.#pick(spot);
    const { fields, tools } = this.#form();
    const { scene } = this.#layers;
    if (!target) return;
    if (!('node' in target)) {
      if (tools) void tools.point(target);
      else if (target.edge !== NONE) this.#select(scene.network.spanning.wholeOf(scene.listed(target.edge)).id);
    } else if (tools?.isLinking) void tools.link(target.node);
    else fields.point(target.node);
  }

  hover(spot: ScreenPoint | undefined): void {
    const layers = this.#layers;
    const { aim } = this.#form();
    // An edge has its card also where a click would take the nearest node.
    const target = spot && ((aim === 'node' && this.#pick(spot, 'either')) || this.#pick(spot, aim));
    layers.frame.classList.toggle('pointing', target !== undefined);
    if (this.#drawn) return;
    layers.highlight(target && ('node' in target ? target.node : target.polyline));
    if (target) showDetails(layers.scene, layers.drawing, target, spot.x, spot.y);
    else hideDetails();
  }

  grab(spot: ScreenPoint, hasShift: boolean): Drag | undefined {
    const { fields, tools } = this.#form();
    const { scene } = this.#layers;
    if (this.#armed?.id === 'barrier')
      return this.#draw(spot, false, (line, isRing) => this.#close(shapeOf(scene, line, isRing)));
    if (fields.hasSets && (hasShift || this.#armed))
      return this.#draw(spot, true, (line) => fields.add(nodesInside(scene, line)));
    const target = tools?.canMove ? this.#pick(spot, 'either') : undefined;
    return target && 'node' in target ? this.#carry(target.node, spot) : undefined;
  }

  /** A line that ends near its start is a ring. */
  #draw(start: ScreenPoint, isLasso: boolean, take: (line: Point[], isRing: boolean) => void): Drag {
    const layers = this.#layers;
    const line: Point[] = [layers.placeAt(start)];
    const pixelsBetween = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]) * layers.view.scale;
    const isRing = () =>
      isLasso ||
      layers.scene.network.isPoints ||
      (line.some((point) => pixelsBetween(point, line[0]) > 2 * RING_GAP) &&
        pixelsBetween(line[0], line[line.length - 1]) < RING_GAP);
    return {
      move(spot) {
        if (pixelsBetween(layers.placeAt(spot), line[line.length - 1]) < LASSO_STEP) return;
        line.push(layers.placeAt(spot));
        layers.highlight([...line, ...(isRing() ? [line[0]] : [])].flat());
      },
      drop: () => {
        layers.highlight(undefined);
        this.#arm(undefined);
        if (line.length > 1 + +isRing()) take(line, isRing());
      },
    };
  }

  #carry(node: number, start: ScreenPoint): Drag {
    const layers = this.#layers;
    return {
      move: (spot) => layers.highlight([...layers.placeAt(start), ...layers.placeAt(spot)]),
      drop: (spot) => {
        layers.highlight(undefined);
        const [place, beside] = [spot.x, spot.x + 1].map(
          (x) => layers.scene.onMap(...layers.placeAt({ x, y: spot.y })) as number[],
        );
        // No more digits than a pixel can tell.
        const digits = Math.min(Math.max(Math.ceil(1 - Math.log10(Math.abs(beside[0] - place[0]))), 0), 12);
        this.#form().tools?.move(
          node,
          place.map((value) => `${Number(value.toFixed(digits))}`),
        );
      },
    };
  }

  #pick(spot: ScreenPoint, aim = this.#form().aim): Target | undefined {
    const layers = this.#layers;
    return pick(layers.scene, layers.drawing, layers.placeAt(spot), spot.reach, layers.view.scale, aim);
  }

  #arm(tool: HTMLElement | undefined): void {
    this.#armed = tool;
    this.#drawn = undefined;
    for (const some of [byId('lasso'), byId('barrier')]) some.ariaPressed = `${some === tool}`;
    this.#layers.frame.classList.toggle('lassoing', tool !== undefined);
  }
}

function shapeOf(scene: Scene, line: readonly Point[], isRing: boolean): Shape {
  const points = line.map((point) => (scene.onMap(...point) as number[]).map((value) => Number(value.toPrecision(10))));
  return isRing
    ? { type: 'Polygon', coordinates: [[...points, points[0]]] }
    : { type: 'LineString', coordinates: points };
}
