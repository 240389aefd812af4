// Steps through the thresholds at which clusters merge. The shading follows at once, and the answer when it is let go.

import { clustersIn } from '../draw/clusters.js';
import { textsOf } from '../questions/argument.js';
import { counted, numberText } from '../text/phrases.js';
import type { CanvasLayers } from './canvas-layers.js';
import { byId } from './dom.js';
import type { Questions } from './questions.js';

const MAX_STEPS = 400;

export class ThresholdSlider {
  readonly #input = byId<HTMLInputElement>('threshold');
  readonly #layers: CanvasLayers;
  #steps: number[] = [];

  constructor(layers: CanvasLayers, questions: Questions) {
    const chosen = () => this.#steps[this.#input.valueAsNumber];
    this.#layers = layers;
    this.#input.oninput = () => {
      layers.shade(chosen());
      this.#tell();
    };
    this.#input.onchange = () => {
      const others = textsOf(questions.current.values.threshold)[0]?.split(/[,;]/).slice(1) ?? [];
      questions.change({ threshold: [chosen(), ...others.filter((text) => Number(text) !== chosen())].join() });
    };
  }

  /** Follows the drawing that is on show. */
  show(): void {
    const { threshold, strokes } = this.#layers.drawing;
    const weights = strokes.find(({ role }) => role === 'linkage')?.weights;
    byId('slider').hidden = threshold === undefined || !weights;
    if (threshold === undefined || !weights) return;
    const levels = [...new Set(weights.map(roundedUp))];
    const stride = Math.ceil(levels.length / MAX_STEPS);
    const kept = levels.filter((_, i) => (levels.length - 1 - i) % stride === 0);
    this.#steps = [...new Set([0, threshold, ...kept])].sort((a, b) => a - b);
    Object.assign(this.#input, { max: this.#steps.length - 1, value: this.#steps.indexOf(threshold) });
    this.#tell();
  }

  #tell(): void {
    const { scene, drawing } = this.#layers;
    const text = `${numberText(drawing.threshold as number)}: ${counted(clustersIn(scene, drawing)?.sizes.length ?? 0, 'cluster')}`;
    byId('threshold-text').textContent = text;
    this.#input.ariaValueText = text;
  }
}

/** To three digits, unless it is whole. */
function roundedUp(weight: number): number {
  if (Number.isInteger(weight)) return weight;
  const [nearest, unit] = [Number(weight.toPrecision(3)), 10 ** (Math.floor(Math.log10(weight)) - 2)];
  return nearest >= weight ? nearest : Number((nearest + unit).toPrecision(3));
}
