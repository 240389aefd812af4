// The tags of elements that come in columns.

import { NONE } from '../../core/base/graph.js';
import { textBetween } from '../bytes/records.js';
import type { RecordStore } from '../model/record-store.js';
import type { OsmElements, Tags } from './osm-sink.js';

/** Each string of the elements is decoded once, and stored once. */
export class ElementTags {
  readonly #elements: OsmElements;
  readonly #strings: (string | undefined)[];
  /** By string: its number in the store as a key, and as a text; or NONE. */
  readonly #keys: Int32Array;
  readonly #texts: Int32Array;

  constructor(elements: OsmElements) {
    const count = elements.strings.bounds.length / 2;
    this.#elements = elements;
    this.#strings = new Array(count);
    [this.#keys, this.#texts] = [0, 0].map(() => new Int32Array(count).fill(NONE));
  }

  has(element: number): boolean {
    return this.#first(element) < this.#elements.tagEnds[element];
  }

  get(element: number, key: string): string | undefined {
    const { tags, tagEnds } = this.#elements;
    for (let at = this.#first(element); at < tagEnds[element]; at += 2)
      if (this.#string(tags[at]) === key) return this.#string(tags[at + 1]);
    return undefined;
  }

  all(element: number): Tags {
    const { tags, tagEnds } = this.#elements;
    const all = Object.create(null) as Record<string, string>;
    for (let at = this.#first(element); at < tagEnds[element]; at += 2)
      all[this.#string(tags[at])] = this.#string(tags[at + 1]);
    return all;
  }

  /** Gives them to the next record of a store, which must always be the same one. */
  copy(element: number, store: RecordStore, except?: string): void {
    const { tags, tagEnds, strings } = this.#elements;
    const [keys, texts] = [this.#keys, this.#texts];
    for (let at = this.#first(element); at < tagEnds[element]; at += 2) {
      const key = tags[at];
      const value = tags[at + 1];
      if (keys[key] === NONE) {
        if (this.#string(key) === except) continue;
        keys[key] = store.keyOf(this.#string(key));
      }
      if (texts[value] === NONE)
        texts[value] = store.addBytes(strings.bytes, strings.bounds[2 * value], strings.bounds[2 * value + 1]);
      store.setText(keys[key], texts[value]);
    }
  }

  #first(element: number): number {
    return element > 0 ? this.#elements.tagEnds[element - 1] : 0;
  }

  #string(index: number): string {
    const { bytes, bounds } = this.#elements.strings;
    this.#strings[index] ??= textBetween(bytes, bounds[2 * index], bounds[2 * index + 1]);
    return this.#strings[index];
  }
}
