// Keeps a network's scenarios, and the files that they name, in the browser.

import { jsonText } from '../formats/write/text.js';
import { lazy } from '../lazy/value.js';
import { hashText } from '../network/hash-chains.js';
import type { Saved } from './saved.js';

type Work = Omit<Saved, 'address'>;

export class Storage {
  readonly #prefix: string;
  readonly #key: () => string;

  /** Work belongs to the very network that it was done on, and to what the page itself had saved. */
  constructor(file: string, payload: string, { scenarios }: Saved) {
    this.#prefix = `spanwise ${file} `;
    this.#key = lazy(() => `${this.#prefix}${payload.length} ${hashText(payload)} ${hashText(jsonText(scenarios))}`);
  }

  load(): Work | undefined {
    try {
      // A large network is not hashed just to find nothing.
      if (!Object.keys(localStorage).some((key) => key.startsWith(this.#prefix))) return undefined;
      return JSON.parse(localStorage.getItem(this.#key()) ?? 'null') ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Returns false if the browser keeps nothing, or has no room. */
  save(work: Work): boolean {
    try {
      localStorage.setItem(this.#key(), jsonText(work));
      return true;
    } catch {
      return false;
    }
  }
}
