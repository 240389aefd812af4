import type { Random } from '../base/random.js';
import type { WorkCounter } from '../search/solver.js';
import { EarBuilder } from './ears.js';
import type { SurvivableInstance } from './reductions.js';

/** The best solution of an instance so far, and the means to make others. */
export class SurvivableIncumbent {
  /** By edge. */
  isChosen: Uint8Array = new Uint8Array(0);
  cost = Infinity;
  readonly instance: SurvivableInstance;
  readonly counter: WorkCounter;
  readonly random: Random;
  readonly ears: EarBuilder;

  constructor(instance: SurvivableInstance, counter: WorkCounter, random: Random) {
    [this.instance, this.counter, this.random, this.ears] = [
      instance,
      counter,
      random,
      new EarBuilder(instance, counter),
    ];
  }

  /** An equal cost is taken too, so that the search can drift. */
  offer(isChosen: Uint8Array): void {
    const { weight } = this.instance;
    let cost = 0;
    for (let edge = 0; edge < weight.length; edge++) if (isChosen[edge]) cost += weight[edge];
    this.counter.work += weight.length / 8;
    if (cost <= this.cost) [this.isChosen, this.cost] = [isChosen, cost];
  }

  shuffledTerminals(): Int32Array {
    const terminals = this.instance.terminals.slice();
    this.random.shuffleFront(terminals, terminals.length);
    this.counter.work += 2 * terminals.length;
    return terminals;
  }

  /** Offers a solution whose paths are cheap under these weights. */
  build(weight: Float64Array): void {
    this.offer(this.ears.build(this.shuffledTerminals(), weight));
  }
}
