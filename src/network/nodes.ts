import { SpanwiseError } from '../core/base/errors.js';
import { NONE } from '../core/base/graph.js';
import { plainName, textOf } from './attributes.js';
import { type Column, lazy, type NetworkData } from './data.js';
import { didYouMean, quote, someOf } from './wording.js';

/** A node's id, or a label or name that only it has. A number stands for its text. */
export type Name = string | number;

const SHARED = -2;
const COORDINATES = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)(?:\s*,\s*|\s+)([-+]?[\d.]+(?:e[-+]?\d+)?)\s*$/i;

/** Finds nodes by what users call them. */
export class Nodes {
  readonly ids: readonly string[];
  readonly #data: NetworkData;
  readonly #labelColumns: Column[];
  #byId: Map<string, number> | undefined;
  #hasLabels: boolean | undefined;
  readonly #byAlias = lazy(() => this.#indexAliases());
  readonly #byPosition = lazy(() => this.#indexPositions());

  constructor(data: NetworkData) {
    this.ids = data.nodeIds;
    this.#data = data;
    this.#labelColumns = ['label', 'name'].flatMap((wanted) =>
      [...data.nodeAttributes].flatMap(([name, column]) => (plainName(name) === wanted ? [column] : [])),
    );
  }

  /** Whether any node has a label that is not its id. */
  get hasLabels(): boolean {
    this.#hasLabels ??= this.#labelColumns.length > 0 && this.ids.some((id, node) => this.label(node) !== id);
    return this.#hasLabels;
  }

  /** The node's label or name, else its id. */
  label(node: number): string {
    for (const column of this.#labelColumns) {
      const label = textOf(column(node));
      if (label !== '') return label;
    }
    return this.ids[node];
  }

  /** The most readable text that finds this node again. */
  uniqueName(node: number): string {
    const label = this.label(node);
    return label === this.ids[node] || this.lookUp(label) === node ? label : this.ids[node];
  }

  /** The node, or a negative number if the name fits none or several. */
  lookUp(name: string): number {
    return this.#named(name) ?? this.#atPosition(name);
  }

  /** Whether it is the id, label or name of any node. */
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
    const { positions } = this.#data;
    for (let node = 0; positions && node < this.ids.length; node++) claim(index, this.#positionKey(node), node);
    return index;
  }

  #positionKey(node: number): string {
    return `${this.#data.positions?.x[node]} ${this.#data.positions?.y[node]}`;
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
    const { positions } = this.#data;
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
