import { identity, inverse } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { sortedOrder } from '../core/base/sort.js';
import { oneKind, placesByKind } from '../core/routes/router.js';
import type { Places } from '../core/trees/meeting.js';
import { lazy } from '../lazy/value.js';
import { quote, someOf } from '../text/phrases.js';
import { type Column, findName, textOf } from './attributes.js';
import type { Name } from './names.js';
import type { Nodes } from './nodes.js';

/**
 * Some nodes: one, a list, a range, those whose attribute has a value, or a `Selection`.
 * A range of integers means the ids between them; between other names it follows the order of the nodes.
 */
export type NodeSet =
  | Name
  | Iterable<Name>
  | { readonly range: readonly [Name, Name] }
  | { readonly attribute: string; readonly value: string | number | boolean }
  | Selection;

/** The nodes `order[first]` to `order[last]`. */
export interface Span {
  readonly order: Int32Array;
  readonly first: number;
  readonly last: number;
}

/** Nodes sorted into kinds, of which a selection is one. Its meeting index serves them all. */
export interface Kind {
  readonly places: Places;
  readonly kind: number;
}

/** What a plan needs of a selection. */
export interface NodeList {
  readonly members: Int32Array;
  readonly span: Span | undefined;
}

/** A set of nodes that has been looked up. It keeps its indexes, so reuse it for many questions. */
export class Selection {
  /** @internal */
  readonly owner: Nodes;
  /** @internal In the order given. */
  readonly members: Int32Array;
  /** @internal */
  readonly span: Span | undefined;
  #kind: Kind | undefined;

  /** @internal */
  constructor(owner: Nodes, members: Int32Array, { span, kind }: { span?: Span; kind?: Kind } = {}) {
    this.owner = owner;
    this.members = members;
    this.span = span;
    this.#kind = kind;
  }

  get ids(): string[] {
    return Array.from(this.members, (node) => this.owner.id(node));
  }

  /** @internal */
  get kind(): Kind {
    this.#kind ??= { places: oneKind(this.members), kind: 0 };
    return this.#kind;
  }
}

interface Grouping {
  readonly kindOf: Map<string, number>;
  readonly places: Places;
  readonly membersOf: (kind: number) => Int32Array;
}

const INTEGER = /^(0|-?[1-9]\d{0,14})$/;

export class Selector {
  readonly #nodes: Nodes;

  readonly #groupings = new Map<string, Grouping>();
  readonly #inputOrder = lazy(() => identity(this.#nodes.count));
  readonly #integerOrder = lazy(() => {
    const order = sortedOrder(new Float64Array(this.#nodes.count).map((_, node) => integerOf(this.#nodes.id(node))));
    return { order, rankOf: inverse(order) };
  });

  constructor(nodes: Nodes) {
    this.#nodes = nodes;
  }

  select(set: NodeSet): Selection {
    if (set instanceof Selection) return set.owner === this.#nodes ? set : this.#list(set.ids);
    if (typeof set !== 'object' || set === null) return this.#list([set]);
    if (Symbol.iterator in set) return this.#list(set);
    if ('range' in set && set.range?.length === 2) return this.#range(set.range[0], set.range[1]);
    if ('attribute' in set) return this.#match(set.attribute, textOf(set.value));
    const forms = 'a list of names, { range: [first, last] } or { attribute, value }';
    throw new SpanwiseError('invalid-argument', `${textOf(set)} is not a set of nodes: give ${forms}.`, set);
  }

  #list(names: Iterable<Name>): Selection {
    const all = Array.isArray(names) ? names : Array.from(names);
    const members = new Int32Array(all.length);
    for (let i = 0; i < all.length; i++) members[i] = this.#nodes.find(all[i]);
    return new Selection(this.#nodes, members);
  }

  #range(from: Name, to: Name): Selection {
    const ends = [this.#nodes.find(from), this.#nodes.find(to)];
    const isIntegers = [from, to].every((name, i) => INTEGER.test(`${name}`) && this.#nodes.id(ends[i]) === `${name}`);
    const order = isIntegers ? this.#integerOrder().order : this.#inputOrder();
    const [first, last] = isIntegers ? ends.map((node) => this.#integerOrder().rankOf[node]) : ends;
    if (first > last) {
      const message = `The range is backwards: ${quote(`${from}`)} comes after ${quote(`${to}`)}. Swap its ends.`;
      throw new SpanwiseError('invalid-argument', message, [from, to]);
    }
    return new Selection(this.#nodes, order.subarray(first, last + 1), { span: { order, first, last } });
  }

  #match(attribute: string, value: string): Selection {
    const { kindOf, places, membersOf } = this.#grouping(attribute);
    const kind = kindOf.get(value.normalize());
    if (kind === undefined) return this.#list([]);
    return new Selection(this.#nodes, membersOf(kind), { kind: { places, kind } });
  }

  #grouping(attribute: string): Grouping {
    const names = [...this.#nodes.attributes.keys()];
    const name = findName(names, attribute);
    if (name === undefined) {
      const help =
        names.length > 0 ? `They have ${someOf(names.map(quote), 30)}` : 'They have none: add a table of nodes';
      throw new SpanwiseError(
        'invalid-argument',
        `The nodes have no attribute ${quote(attribute)}. ${help}.`,
        attribute,
      );
    }
    const grouping = this.#groupings.get(name) ?? group(this.#inputOrder(), this.#nodes.attributes.get(name) as Column);
    this.#groupings.set(name, grouping);
    return grouping;
  }
}

function integerOf(id: string): number {
  return INTEGER.test(id) ? Number(id) : Infinity;
}

function group(nodes: Int32Array, column: Column): Grouping {
  const kindOf = new Map<string, number>();
  const kinds = nodes.map((node) => {
    const value = textOf(column(node)).normalize();
    if (!kindOf.has(value)) kindOf.set(value, kindOf.size);
    return kindOf.get(value) as number;
  });
  const places = { kindCount: kindOf.size, nodes, kinds };
  return { kindOf, places, membersOf: placesByKind(places) };
}
