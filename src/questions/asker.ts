import type { Network } from '../network/network.js';
import type { Selection } from '../network/selection.js';
import { parseSet, type SetHelp } from './syntax.js';

const REMEMBERED = 32;

/** A network that is asked in a user's words. Recent sets, and what was built on them, keep their indexes. */
export class Asker {
  readonly network: Network;
  readonly #help: SetHelp;
  readonly #sets = new Map<string, Selection>();
  readonly #built = new Map<Selection, Map<string, unknown>>();

  constructor(network: Network, help: SetHelp) {
    this.network = network;
    this.#help = help;
  }

  set(text: string): Selection {
    return remembered(this.#sets, text, () => parseSet(this.network, text, this.#help));
  }

  /** What `make` gave when it was last asked for with this set and key, if that was recent. */
  builtOn<Built>(set: Selection, key: string, make: () => Built): Built {
    const byKey = remembered(this.#built, set, () => new Map<string, unknown>());
    return remembered(byKey, key, make) as Built;
  }
}

function remembered<Key, Kept>(cache: Map<Key, Kept>, key: Key, make: () => Kept): Kept {
  const known = cache.get(key);
  if (known !== undefined) return known;
  if (cache.size === REMEMBERED) cache.clear();
  const value = make();
  cache.set(key, value);
  return value;
}
