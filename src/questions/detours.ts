// Says when a pair's own distance and that of a chain differ, and which of the two an answer gave.

import type { Detours } from '../network/detours.js';
import type { Network } from '../network/network.js';
import { numberText, quote } from '../text/phrases.js';

/** A distance that an answer rests on. */
export interface Measured {
  readonly from: string;
  readonly to: string | null;
  readonly cost: number | null;
}

/** One example is enough, and a large answer is not gone through for it. */
const MAX_PAIRS = 200_000;

export class DetourWatch {
  readonly #network: Network;
  readonly #detours: Detours | undefined;
  readonly #notice: (text: string) => void;
  #pairsLeft: number;

  constructor(network: Network, isDirected: boolean, notice: (text: string) => void) {
    this.#network = network;
    this.#detours = network.detours(isDirected);
    this.#notice = notice;
    this.#pairsLeft = this.#detours ? MAX_PAIRS : 0;
  }

  get isWatching(): boolean {
    return this.#pairsLeft > 0;
  }

  checkAll(pairs: Iterable<Measured>): void {
    const { nodes } = this.#network.view;
    for (const { from, to, cost } of pairs) {
      if (!this.isWatching) return;
      if (to !== null && cost !== null) this.check(nodes.find(from), nodes.find(to), cost);
    }
  }

  check(a: number, b: number, cost: number): void {
    const detour = this.#pairsLeft-- > 0 ? this.#detours?.(a, b, cost) : undefined;
    if (!detour) return;
    this.#pairsLeft = 0;
    const { nodes, profiles } = this.#network.view;
    const [from, to, via] = [a, b, detour.via].map((node) => quote(nodes.uniqueName(node)));
    const [direct, chain] = [detour.direct, detour.chain].map((value) => numberText(value, 10));
    this.#notice(
      profiles
        ? `${from} and ${to} differ by ${direct}, but missing calls make a chain through ${via} add up to only ${chain}. The answer gives each pair’s direct distance.`
        : `The cell of ${from} and ${to} is ${direct}, but a detour through ${via} adds up to ${chain}. The answer gives shortest routes, which are not always the direct distances of the matrix.`,
    );
  }
}
