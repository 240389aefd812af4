import { SpanwiseError } from '../core/base/errors.js';
import { NONE } from '../core/base/graph.js';
import { lazy } from '../lazy/value.js';
import { quote, someOf } from '../text/phrases.js';
import { didYouMean } from '../text/suggestions.js';
import { type Attributes, type Column, plainName, textOf } from './attributes.js';
import type { Positions } from './geometry.js';
import type { NodeView } from './view.js';

/** A node's id, or a label or name that only it has. A number stands for its text. */
export type Name = string | number;

const SHARED = -2;
const COORDINATES = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)(?:\s*,\s*|\s+)([-+]?[\d.]+(?:e[-+]?\d+)?)\s*$/i;

/** Finds nodes by what users call them. */
export class Nodes implements NodeView {
  readonly ids: readonly string[];
  readonly attributes: Attributes;
  readonly #positions: Positions | undefined;
  readonly #labelColumns: Column[];
  #byId: Map<string, number> | undefined;
  #hasLabels: boolean | undefined;
  readonly #byAlias = lazy(() => this.#indexAliases());
  readonly #byPosition = lazy(() => this.#indexPositions());

  constructor(ids: readonly string[], attributes: Attributes, positions: Positions | undefined) {
    this.ids = ids;
    this.attributes = attributes;
    this.#positions = positions;
    this.#labelColumns = ['label', 'name'].flatMap((wanted) =>
      [...attributes].flatMap(([name, column]) => (plainName(name) === wanted ? [column] : [])),
    );
  }

  get hasLabels(): boolean {
    this.#hasLabels ??= this.#labelColumns.length > 0 && this.ids.some((id, node) => this.label(node) !== id);
    return this.#hasLabels;
  }

  label(node: number): string {
    for (const column of this.#labelColumns) {
      const label = textOf(column(node));
      if (label !== '') return label;
    }
    return this.ids[node];
  }

  uniqueName(node: number): string {
    const label = this.label(node);
    return label === this.ids[node] || this.lookUp(label) === node ? label : this.ids[node];
  }

  lookUp(name: string): number {
    return this.#named(name) ?? this.#atPosition(name);
  }

  isName(text: string): boolean {
    return this.#named(text) !== undefined;
  }

  #named(name: string): number | undefined {
    this.#byId ??= indexIds(this.ids);
    const node = this.#byId.get(name);
    if (node !== undefined) return node;
    const composed = name.normalize();
    return this.#byId.get(composed) ?? this.#byAlias().get(composed);
  }

  find(name: Name): number {
    const text = typeof name === 'string' ? name : nameText(name, 'A node');
    const node = this.lookUp(text);
    if (node >= 0) return node;
    throw node === SHARED ? this.#ambiguous(text) : this.#unknown(text);
  }

  #aliases(node: number): string[] {
    return this.#labelColumns.map((column) => textOf(column(node)).normalize()).filter((alias) => alias !== '');
  }

  #indexAliases(): Map<string, number> {
    const index = new Map<string, number>();
    this.ids.forEach((id, node) => {
      for (const alias of this.#aliases(node)) claim(index, alias, node);
      // An accent can be stored in two ways that look the same.
      if (id.normalize() !== id) claim(index, id.normalize(), node);
    });
    return index;
  }

  #indexPositions(): Map<string, number> {
    const index = new Map<string, number>();
    const positions = this.#positions;
    for (let node = 0; positions && node < this.ids.length; node++) claim(index, this.#positionKey(node), node);
    return index;
  }

  #positionKey(node: number): string {
    return `${this.#positions?.x[node]} ${this.#positions?.y[node]}`;
  }

  #atPosition(name: string): number {
    const point = parsePoint(name);
    return (point && this.#byPosition().get(point.join(' '))) ?? NONE;
  }

  #ambiguous(name: string): SpanwiseError {
    const position = parsePoint(name)?.join(' ');
    const fits = (node: number) =>
      this.#aliases(node).includes(name.normalize()) || this.#positionKey(node) === position;
    const candidates = someOf(this.ids.filter((_, node) => fits(node)).map(quote));
    return new SpanwiseError(
      'ambiguous-name',
      `${quote(name)} fits several nodes. Use one of their ids: ${candidates}.`,
      name,
    );
  }

  #unknown(name: string): SpanwiseError {
    const hint = this.#nearestHint(name) || didYouMean(name, new Set([...this.#byAlias().keys(), ...this.ids]));
    const examples = someOf(
      this.ids.slice(0, 3).map((_, node) => quote(this.uniqueName(node))),
      3,
      this.ids.length,
    );
    const help = hint || (examples ? ` The nodes are ${examples}.` : ' The network is empty.');
    return new SpanwiseError('unknown-node', `There is no node ${quote(name)}.${help}`, name);
  }

  #nearestHint(name: string): string {
    const point = parsePoint(name);
    const positions = this.#positions;
    if (!point || !positions) return '';
    const gaps = positions.x.map((x, node) => Math.hypot(x - point[0], positions.y[node] - point[1]) || Infinity);
    const nearest = gaps.reduce((best, gap, node) => (gap < gaps[best] ? node : best), 0);
    return ` The nearest is ${quote(this.ids[nearest])}.`;
  }
}

/** The text of a name that a program gave. */
export function nameText(name: unknown, what: string): string {
  if (typeof name === 'string' || (typeof name === 'number' && Number.isFinite(name))) return String(name);
  throw new SpanwiseError(
    'invalid-argument',
    `${what} is ${textOf(name) || name}: name it by a string or a number.`,
    name,
  );
}

function indexIds(ids: readonly string[]): Map<string, number> {
  const index = new Map<string, number>();
  for (let node = 0; node < ids.length; node++) index.set(ids[node], node);
  return index;
}

function claim(index: Map<string, number>, key: string, node: number): void {
  index.set(key, (index.get(key) ?? node) === node ? node : SHARED);
}

function parsePoint(text: string): number[] | undefined {
  const point = COORDINATES.exec(text)?.slice(1).map(Number);
  return point?.every(Number.isFinite) ? point : undefined;
}
