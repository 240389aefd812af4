export interface CableRules {
  /** By ascending capacity, and then cost. Capacities and demands are whole ticks. */
  readonly capacities: readonly number[];
  readonly rates: readonly number[];
  /** The most cables at one source. */
  readonly feeders: number;
  readonly isRadial: boolean;
}

/** The cheapest kind that carries a load, or the largest if none does. */
export function kindFor({ capacities }: CableRules, load: number): number {
  let kind = 0;
  while (kind < capacities.length - 1 && capacities[kind] < load) kind++;
  return kind;
}

export function capacityOf({ capacities }: CableRules): number {
  return capacities[capacities.length - 1];
}
