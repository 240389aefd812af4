import { firstWhere, identity } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { NONE } from '../core/base/graph.js';
import type { Point } from '../core/plane/segments.js';
import { toArray } from '../lazy/list.js';
import { lazy } from '../lazy/value.js';
import { quote, someOf } from '../text/phrases.js';
import { didYouMean } from '../text/suggestions.js';
import { type Attributes, type Column, isBlank, plainName, textOf } from './attributes.js';
import { type Ids, indexIds } from './data.js';
import type { Geometry } from './geometry.js';
import { Locator, parsePoint } from './locator.js';
import type { Name } from './names.js';
import type { Place, Travel } from './travel.js';
import type { NodeView } from './view.js';

const SHARED = -2;
/** Past this many nodes, an unknown name gets no search for similar ones. */
const MAX_COMPARED = 2_000_000;

/** Finds nodes by what users call them. */
export class Nodes implements NodeView {
  readonly count: number;
  readonly attributes: Attributes;
  readonly travel: Travel | undefined;
  readonly #ids: Ids;
  readonly #geometry: Geometry;
  readonly #labelColumns: Column[];
  #byId: ((id: string) => number) | undefined;
  #hasLabels: boolean | undefined;
  readonly #byAlias = lazy(() => this.#indexAliases());
  readonly #beforeCommas = lazy(() => this.#indexBeforeCommas());
  readonly #locator = lazy(() => this.#geometry.positions && new Locator(this.#geometry.positions));
  readonly ids = lazy((): readonly string[] => (Array.isArray(this.#ids) ? this.#ids : toArray(this.#ids)));

  constructor(ids: Ids, attributes: Attributes, geometry: Geometry, travel?: Travel) {
    this.travel = travel;
    this.count = ids.length;
    this.attributes = attributes;
    this.#ids = ids;
    this.#geometry = geometry;
    this.#labelColumns = labelColumns(attributes).map(([, column]) => column);
  }

  id(node: number): string {
    return node < this.count ? this.#ids.at(node) : (this.placeOf(node) as Place).id;
  }

  placeOf(node: number): Place | undefined {
    return node < this.count ? undefined : this.travel?.placeOf(node);
  }

  position(node: number): Point {
    const { positions } = this.#geometry;
    return this.placeOf(node)?.point ?? [positions?.x[node] ?? NaN, positions?.y[node] ?? NaN];
  }

  findNode(name: Name): number {
    return this.nodeAt(this.find(name));
  }

  /** A node itself, or the nearer end of a place's edge. */
  nodeAt(node: number): number {
    const [place, travel] = [this.placeOf(node), this.travel as Travel];
    if (!place) return node;
    if (place.edge !== NONE) return (place.share < 0.5 ? travel.graph.from : travel.graph.to)[place.edge];
    throw new SpanwiseError(
      'unknown-node',
      `The node ${quote(place.id)} lies on no way that this --mode may use. Give its coordinates.`,
      place.id,
    );
  }

  get hasLabels(): boolean {
    const isLabelled = (node: number) =>
      this.#labelColumns.some((column) => !isBlank(column(node))) && this.label(node) !== this.id(node);
    this.#hasLabels ??= this.#labelColumns.length > 0 && firstWhere(this.count, isLabelled) !== NONE;
    return this.#hasLabels;
  }

  label(node: number): string {
    for (const column of node < this.count ? this.#labelColumns : []) {
      const label = textOf(column(node));
      if (label !== '') return label;
    }
    return this.id(node);
  }

  uniqueName(node: number): string {
    const [label, id] = [this.label(node), this.id(node)];
    return label === id || this.lookUp(label) === node ? label : id;
  }

  lookUp(name: string): number {
    const named = this.#named(name);
    if (named !== NONE) return named;
    const place = this.travel?.lookUp(name) ?? NONE;
    if (place !== NONE) return place;
    const there = this.#at(name);
    return there.length > 1 ? SHARED : (there[0] ?? NONE);
  }

  isName(text: string): boolean {
    return this.#named(text) !== NONE || (this.travel?.lookUp(text) ?? NONE) !== NONE;
  }

  beginsName(text: string): boolean {
    return this.#beforeCommas().has(text.normalize());
  }

  find(name: Name): number {
    const text = typeof name === 'string' ? name : nameText(name, 'A node');
    const node = this.lookUp(text);
    if (node >= 0) return node;
    const near = node === SHARED ? undefined : this.near(text);
    if (near) return near.node;
    throw node === SHARED ? this.#ambiguous(text) : this.#unknown(text);
  }

  near(text: string): { node: number; gap: number } | undefined {
    const { positions, ruler } = this.#geometry;
    const typed = parsePoint(text);
    const point = typed && ruler && this.#locator()?.within(typed);
    if (!point || !positions) return undefined;
    if (this.travel) return this.travel.near(point);
    const node = (this.#locator() as Locator).nearest(point);
    return { node, gap: ruler.length(point[0], point[1], positions.x[node], positions.y[node]) };
  }

  #named(name: string): number {
    this.#byId ??= indexIds(this.#ids);
    const node = this.#byId(name);
    if (node !== NONE) return node;
    const composed = name.normalize();
    const same = this.#byId(composed);
    return same === NONE ? (this.#byAlias().get(composed) ?? NONE) : same;
  }

  #at(name: string): number[] {
    const point = parsePoint(name);
    return (point && this.#locator()?.at(point)) ?? [];
  }

  #aliases(node: number): string[] {
    return this.#labelColumns.map((column) => textOf(column(node)).normalize()).filter((alias) => alias !== '');
  }

  #indexAliases(): Map<string, number> {
    const index = new Map<string, number>();
    const claim = (key: string, node: number) => index.set(key, (index.get(key) ?? node) === node ? node : SHARED);
    for (let node = 0; this.#labelColumns.length > 0 && node < this.count; node++) {
      for (const alias of this.#aliases(node)) claim(alias, node);
    }
    // An accent can be stored in two ways that look the same. Ids that are made when asked for have no such accents.
    for (let node = 0; !this.#ids.numberOf && node < this.count; node++) {
      if (this.id(node).normalize() !== this.id(node)) claim(this.id(node).normalize(), node);
    }
    return index;
  }

  #indexBeforeCommas(): Set<string> {
    const starts = new Set<string>();
    const note = (name: string) =>
      name.includes(',') && starts.add(name.slice(0, name.indexOf(',')).trim().normalize());
    for (let node = 0; node < this.count; node++) note(this.id(node));
    for (const alias of this.#byAlias().keys()) note(alias);
    return starts;
  }

  #ambiguous(name: string): SpanwiseError {
    const named = identity(this.count).filter((node) => this.#aliases(node).includes(name.normalize()));
    const candidates = someOf([...named, ...this.#at(name)].map((node) => quote(this.id(node))));
    return new SpanwiseError(
      'ambiguous-name',
      `${quote(name)} fits several nodes. Use one of their ids: ${candidates}.`,
      name,
    );
  }

  #unknown(name: string): SpanwiseError {
    const point = parsePoint(name);
    const nearest = (point && this.#locator()?.nearest(point)) ?? NONE;
    const candidates = () => new Set([...this.#byAlias().keys(), ...(this.count > MAX_COMPARED ? [] : this.ids())]);
    const hint =
      nearest === NONE
        ? didYouMean(name, candidates())
        : ` The nearest is ${quote(this.id(nearest))}. Give x before y, and longitude before latitude.`;
    const firstFew = Array.from(identity(Math.min(this.count, 3)), (node) => quote(this.uniqueName(node)));
    const help =
      hint || (this.count > 0 ? ` The nodes are ${someOf(firstFew, 3, this.count)}.` : ' The network is empty.');
    return new SpanwiseError('unknown-node', `There is no node ${quote(name)}.${help}`, name);
  }
}

/** The attributes by which a node can be called, in the order of their rank. */
export function labelColumns(attributes: Attributes): [string, Column][] {
  return ['label', 'name'].flatMap((wanted) => [...attributes].filter(([name]) => plainName(name) === wanted));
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
