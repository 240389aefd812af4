import { identity } from '../core/base/arrays.js';
import { NONE } from '../core/base/graph.js';
import { lazy } from '../lazy/value.js';
import { Numerals } from '../text/numerals.js';
import { type Column, textOf } from './attributes.js';
import { HashChains, hashText } from './hash-chains.js';

const EDGE_NAMES = new Numerals('e');

/** An id for every edge, and the edges that a text names. */
export class EdgeIds {
  readonly #count: number;
  readonly #given: Column | undefined;
  readonly #aliases: readonly Column[];
  readonly #byId = lazy(() => this.#given && indexIfDistinct(this.#given, this.#count));
  readonly #byAlias = lazy(() => this.#aliases.map((column) => lazy(() => indexTexts(column, this.#count).chains)));

  constructor(count: number, given: Column | undefined, aliases: readonly Column[]) {
    this.#count = count;
    this.#given = given;
    this.#aliases = aliases;
  }

  of(edge: number): string {
    return this.#given && this.areGiven ? textOf(this.#given(edge)) : EDGE_NAMES.of(edge + 1);
  }

  /** The edge with this id; else those that share it as an alias; else those from one id to another, as in `e2..e4`. */
  find(text: string): number[] {
    const edge = this.withId(text);
    if (edge !== NONE) return [edge];
    for (const alias of this.#aliases.keys()) {
      const edges = this.#withAlias(alias, text);
      if (edges.length > 0) return edges;
    }
    const [first, last = NONE, ...more] = text.split('..').map((id) => this.withId(id));
    return first === NONE || last < first || more.length > 0
      ? []
      : Array.from({ length: last - first + 1 }, (_, i) => first + i);
  }

  /** The text that names just the edges from `first` to `last`. */
  ofRun(first: number, last: number): string {
    if (first === last) return this.of(first);
    const line = textOf(this.#aliases[0]?.(first));
    // Ids that were made for a cut map would take long to index, and are no line's.
    const named = this.#given?.isDistinct ? this.#withAlias(0, line) : this.find(line);
    return named.length === last - first + 1 && named[0] === first && named.at(-1) === last
      ? line
      : `${this.of(first)}..${this.of(last)}`;
  }

  #withAlias(alias: number, text: string): number[] {
    return text === ''
      ? []
      : this.#byAlias()
          [alias]()
          .filter(hashText(text), (edge) => textOf(this.#aliases[alias](edge)) === text);
  }

  /** Whether the edges go by their given ids. */
  get areGiven(): boolean {
    return this.#given?.isDistinct === true || this.#byId() !== undefined;
  }

  withId(id: string): number {
    if (this.#given?.rowOf) return this.#given.rowOf(id);
    const own = this.#byId();
    if (own) return own.filter(hashText(id), (edge) => this.of(edge) === id)[0] ?? NONE;
    const edge = /^e[1-9]\d*$/.test(id) ? Number(id.slice(1)) - 1 : NONE;
    return edge < this.#count ? edge : NONE;
  }
}

function indexTexts(column: Column, count: number): { hashes: Int32Array; chains: HashChains } {
  const hashes = identity(count).map((row) => hashText(textOf(column(row))));
  return { hashes, chains: new HashChains(count, (row) => hashes[row]) };
}

/** Undefined if a row is empty, or two are the same. */
function indexIfDistinct(column: Column, count: number): HashChains | undefined {
  const idOf = (row: number) => textOf(column(row));
  // The pieces of a line share its id, which spares a map the index.
  for (let row = 1; row < Math.min(count, 100); row++) if (idOf(row) === idOf(row - 1)) return undefined;
  const { hashes, chains } = indexTexts(column, count);
  const areSame = (a: number, b: number) => hashes[a] === hashes[b] && idOf(a) === idOf(b);
  const blank = hashText('') | 0;
  return hashes.some((hash, row) => (hash === blank && idOf(row) === '') || chains.hasTwin(row, areSame))
    ? undefined
    : chains;
}
