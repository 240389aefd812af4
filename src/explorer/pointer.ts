import { NONE } from '../core/base/graph.js';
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

export class Pointer implements GestureListener {
  readonly #layers: CanvasLayers;
  readonly #form: () => Form;
  readonly #select: (edgeId: string) => void;
  readonly #lasso = byId('lasso');

  /** `select` hears of a click on an edge that no tool takes. */
  constructor(layers: CanvasLayers, form: () => Form, select: (edgeId: string) => void) {
    [this.#layers, this.#form, this.#select] = [layers, form, select];
    this.#armLasso(false);
    this.#lasso.onclick = () => this.#armLasso(this.#lasso.ariaPressed !== 'true');
  }

  tap(spot: ScreenPoint): void {
    const target = this.#pick(spot);
    const { fields, tools } = this.#form();
    if (!target) return;
    if (!('node' in target)) {
      if (tools) void tools.point(target);
      else if (target.edge !== NONE) this.#select(this.#layers.scene.network.spanning.wholeOf(target.edge).id);
    } else if (tools?.isLinking) void tools.link(target.node);
    else fields.point(target.node);
  }

  hover(spot: ScreenPoint | undefined): void {
    const layers = this.#layers;
    const target = spot && this.#pick(spot);
    layers.frame.classList.toggle('pointing', target !== undefined);
    layers.highlight(target && ('node' in target ? target.node : target.polyline));
    if (target) showDetails(layers.scene.network, target, spot.x, spot.y);
    else hideDetails();
  }

  grab(spot: ScreenPoint, hasShift: boolean): Drag | undefined {
    const { fields, tools } = this.#form();
    if (fields.hasSets && (hasShift || this.#lasso.ariaPressed === 'true')) return this.#encircle(spot);
    const target = tools?.canMove ? this.#pick(spot, 'either') : undefined;
    return target && 'node' in target ? this.#carry(target.node, spot) : undefined;
  }

  #encircle(start: ScreenPoint): Drag {
    const layers = this.#layers;
    const outline = [layers.placeAt(start)];
    let last = start;
    return {
      move(spot) {
        if (Math.hypot(spot.x - last.x, spot.y - last.y) < LASSO_STEP) return;
        last = spot;
        outline.push(layers.placeAt(spot));
        layers.highlight([...outline, outline[0]].flat());
      },
      drop: () => {
        layers.highlight(undefined);
        this.#armLasso(false);
        this.#form().fields.add(nodesInside(layers.scene, outline));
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
    return pick(layers.scene, layers.drawing, layers.placeAt(spot), spot.reach / layers.view.scale, aim);
  }

  #armLasso(isArmed: boolean): void {
    this.#lasso.ariaPressed = `${isArmed}`;
    this.#layers.frame.classList.toggle('lassoing', isArmed);
  }
}
