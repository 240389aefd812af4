import { NONE } from '../core/base/graph.js';
import { hideDetails, showDetails } from './details.js';
import { byId } from './dom.js';
import type { Form } from './forms/form.js';
import type { Drag, GestureListener, Spot } from './gestures.js';
import type { Target } from './picking.js';
import { nodesInside, pick } from './picking.js';
import type { Stage } from './stage.js';

// What pointing at the drawing does.

/** Pixels between two corners of a lasso. */
const LASSO_STEP = 6;

export class Pointer implements GestureListener {
  readonly #stage: Stage;
  readonly #form: () => Form;
  readonly #select: (edgeId: string) => void;
  readonly #lasso = byId('lasso');

  /** `select` hears of a click on an edge that no tool takes. */
  constructor(stage: Stage, form: () => Form, select: (edgeId: string) => void) {
    [this.#stage, this.#form, this.#select] = [stage, form, select];
    this.#armLasso(false);
    this.#lasso.onclick = () => this.#armLasso(this.#lasso.ariaPressed !== 'true');
  }

  tap(spot: Spot): void {
    const target = this.#pick(spot);
    const { fields, tools } = this.#form();
    if (!target) return;
    if (!('node' in target)) {
      if (tools) void tools.point(target);
      else if (target.edge !== NONE) this.#select(this.#stage.scene.network.standings.wholeOf(target.edge).id);
    } else if (tools?.isLinking) void tools.link(target.node);
    else fields.point(target.node);
  }

  hover(spot: Spot | undefined): void {
    const stage = this.#stage;
    const target = spot && this.#pick(spot);
    stage.frame.classList.toggle('pointing', target !== undefined);
    stage.highlight(target && ('node' in target ? target.node : target.course));
    if (target) showDetails(stage.scene.network, target, spot.x, spot.y);
    else hideDetails();
  }

  grab(spot: Spot, hasShift: boolean): Drag | undefined {
    const { fields, tools } = this.#form();
    if (fields.hasSets && (hasShift || this.#lasso.ariaPressed === 'true')) return this.#encircle(spot);
    const target = tools?.canMove ? this.#pick(spot, 'either') : undefined;
    return target && 'node' in target ? this.#carry(target.node, spot) : undefined;
  }

  #encircle(start: Spot): Drag {
    const stage = this.#stage;
    const outline = [stage.placeAt(start)];
    let last = start;
    return {
      move(spot) {
        if (Math.hypot(spot.x - last.x, spot.y - last.y) < LASSO_STEP) return;
        last = spot;
        outline.push(stage.placeAt(spot));
        stage.highlight([...outline, outline[0]].flat());
      },
      drop: () => {
        stage.highlight(undefined);
        this.#armLasso(false);
        this.#form().fields.add(nodesInside(stage.scene, outline));
      },
    };
  }

  #carry(node: number, start: Spot): Drag {
    const stage = this.#stage;
    return {
      move: (spot) => stage.highlight([...stage.placeAt(start), ...stage.placeAt(spot)]),
      drop: (spot) => {
        stage.highlight(undefined);
        const [place, beside] = [spot.x, spot.x + 1].map(
          (x) => stage.scene.onMap(...stage.placeAt({ x, y: spot.y })) as number[],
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

  #pick(spot: Spot, aim = this.#form().aim): Target | undefined {
    const stage = this.#stage;
    return pick(stage.scene, stage.drawing, stage.placeAt(spot), spot.reach / stage.view.scale, aim);
  }

  #armLasso(isArmed: boolean): void {
    this.#lasso.ariaPressed = `${isArmed}`;
    this.#stage.frame.classList.toggle('lassoing', isArmed);
  }
}
