// Sets of edges by an attribute: `COLUMN=V1,V2` and `COLUMN!=V1,V2`.

import { identity } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { quote, someOf } from '../text/phrases.js';
import { didYouMean } from '../text/suggestions.js';
import type { Attributes } from './attributes.js';
import { distinctValues, findName, isBlank, textOf } from './attributes.js';

export interface Condition {
  readonly column: string;
  readonly isNegated: boolean;
  accepts(value: unknown): boolean;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A value fits in any case, and a number however it is written. `*` fits all but the empty. Undefined if it is no condition. */
export function conditionIn(text: string): Condition | undefined {
  const [, column, not, list] = /^([^=]+?)\s*(!?)=(.*)$/s.exec(text) ?? [];
  if (column === undefined) return undefined;
  const keyOf = (value: string) =>
    NUMBER.test(value) && value.length < 16 ? `${Number(value)}` : value.normalize().toLowerCase();
  const values = Array.from(
    `${list},`.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/g),
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim(),
  );
  const keys = new Set([...values, list].map(keyOf));
  const fits = (value: unknown) =>
    keys.has(keyOf(textOf(value))) ||
    (!isBlank(value) && (keys.has('*') || membersOf(value).some((member) => keys.has(keyOf(member)))));
  // The pieces of a line follow each other, and share their value.
  let last: { value: unknown; fits: boolean } | undefined;
  return {
    column,
    isNegated: not === '!',
    accepts(value) {
      if (!last || last.value !== value) last = { value, fits: fits(value) };
      return last.fits !== (not === '!');
    },
  };
}

/** The items of a list such as `['a', 'b']`, in which OSMnx gives the values of the ways that it merged. Else the one value. */
export function itemsOf(value: unknown): string[] {
  const text = textOf(value);
  if (text[0] !== '[' || !text.endsWith(']')) return [text];
  return Array.from(
    text.matchAll(/'([^']*)'|"([^"]*)"|[^\s,[\]][^,\]]*/g),
    ([bare, single, double]) => single ?? double ?? bare.trim(),
  );
}

/** As `itemsOf`, with `a;b` as a list too. */
export function membersOf(value: unknown): string[] {
  return itemsOf(value).flatMap((item) => item.split(';').map((member) => member.trim()));
}

/** The edges that meet a condition. None is an error. */
export function edgesMeeting(condition: Condition, text: string, attributes: Attributes, count: number): number[] {
  const names = [...attributes.keys()];
  const column = attributes.get(findName(names, condition.column) as string);
  const edges = column ? identity(count).filter((edge) => condition.accepts(column(edge))) : [];
  if (edges.length > 0) return Array.from(edges);
  const help = column
    ? `The values there are ${someOf(distinctValues(column, count).map(quote))}`
    : `The edges have no such attribute.${didYouMean(condition.column, names)} They have ${someOf(names.map(quote), 30) || 'none'}`;
  throw new SpanwiseError('unknown-edge', `No edge has ${quote(text)}. ${help}.`, text);
}
