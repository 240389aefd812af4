// Penalties for broken rules, adjusted so that a steady share of the solutions is feasible.
// Vidal, "Hybrid genetic search for the CVRP: open-source implementation and SWAP* neighborhood", 2022.

import type { CapacitatedParameters } from './parameters.js';

export class PenaltyManager {
  /** For a tick of load past the capacity, for a cable too many at a node, and for a crossing. */
  overload = 0;
  excess = 0;
  crossing = 0;
  readonly #parameters: CapacitatedParameters['penalties'];
  readonly #typicalLink: number;
  readonly #typicalDemand: number;
  #weight = 1;

  constructor(typicalLink: number, typicalDemand: number, parameters: CapacitatedParameters['penalties']) {
    [this.#typicalLink, this.#typicalDemand, this.#parameters] = [typicalLink, typicalDemand, parameters];
    this.#setPenalties();
  }

  update(feasibleCount: number, count: number): void {
    const { targetFeasible, increase, decrease, min, max } = this.#parameters;
    const factor = feasibleCount < targetFeasible * count ? increase : decrease;
    this.#weight = Math.min(Math.max(this.#weight * factor, min), max);
    this.#setPenalties();
  }

  #setPenalties(): void {
    this.overload = (this.#weight * this.#typicalLink) / this.#typicalDemand;
    this.excess = this.#parameters.excessFactor * Math.max(this.#weight, 1) * this.#typicalLink;
    this.crossing = this.#parameters.crossingFactor * this.excess;
  }
}
