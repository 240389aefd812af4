// SET, EDGE and the other arguments, as users type them.

import { isWeight, NONE } from '../core/base/graph.js';
import { isPlainNumber } from '../formats/columns/numbers.js';
import { type Column, distinctValues, findName } from '../network/attributes.js';
import { conditionIn } from '../network/conditions.js';
import type { EdgeName } from '../network/names.js';
import type { Network } from '../network/network.js';
import type { Selection } from '../network/selection.js';
import type { EdgeView } from '../network/view.js';
import { quote, someOf } from '../text/phrases.js';
import { didYouMean } from '../text/suggestions.js';
import { UsageError } from './user-errors.js';

/** Splits at separators outside double quotes. The pieces keep their quotes. */
export function splitOutsideQuotes(text: string, separator: string): string[] {
  if (!text.includes(separator)) return [text.trim()];
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const opens = text[at] === '"' && (at === 0 || /[\s,;.]/.test(text[at - 1]));
    const quoted = opens ? /^"(?:[^"]|"")*"/.exec(text.slice(at)) : null;
    if (quoted) {
      at += quoted[0].length - 1;
    } else if (text[at] === separator[0] && text.startsWith(separator, at)) {
      pieces.push(text.slice(start, at).trim());
      start = at + separator.length;
      at = start - 1;
    }
  }
  pieces.push(text.slice(start).trim());
  return pieces;
}

function unquoted(piece: string): string {
  return piece.length > 1 && piece[0] === '"' && piece.endsWith('"') ? piece.slice(1, -1).replaceAll('""', '"') : piece;
}

export function parseList(text: string): string[] {
  return splitOutsideQuotes(text, ',').map(unquoted);
}

export function parseCount(text: string, what: string): number {
  if (!/^\d+$/.test(text)) throw new UsageError(`${what} is ${quote(text)}. Give a whole number, 0 or more.`);
  return Number(text);
}

export function parseAmount(text: string, what: string): number {
  if (!isPlainNumber(text) || !isWeight(Number(text)))
    throw new UsageError(`${what} is ${quote(text)}. Give a number, 0 or more, with no unit.`);
  return Number(text);
}

export function parseStretch(text: string): [number, number] {
  const match = /^(\d+)\s*\.\.\s*(\d+)$/.exec(text);
  if (!match) throw new UsageError(`--between is ${quote(text)}. Give L..R, two stops counted from 0, such as 0..3.`);
  return [Number(match[1]), Number(match[2])];
}

/** `A,B`, or two positions as four numbers. */
function endsOf(cells: string[]): [string, string] | undefined {
  if (cells.length === 4 && cells.every(isPlainNumber)) return [`${cells[0]} ${cells[1]}`, `${cells[2]} ${cells[3]}`];
  return cells.length === 2 ? [cells[0], cells[1]] : undefined;
}

const QUOTING = 'Put double quotes around a name that has a comma';

/** A node's name may hold an equals sign too. */
function isCondition({ attributes }: EdgeView, text: string): boolean {
  const column = conditionIn(text)?.column;
  return column !== undefined && findName([...attributes.keys()], column) !== undefined;
}

export function parseFactor(edges: EdgeView, text: string): [EdgeName, number] {
  const [, named, factor = ''] = /^(.+),\s*([^,]*)$/s.exec(text) ?? [];
  if (!isPlainNumber(factor))
    throw new UsageError(`--factor is ${quote(text)}. Give EDGES,F, such as surface=gravel,1.5.`);
  return [parseEdge(edges, named, '--factor'), Number(factor)];
}

export function parseEdge(edges: EdgeView, text: string, flag: string): EdgeName {
  const cells = parseList(text);
  if (isCondition(edges, text)) return text;
  if (cells.length === 1) return cells[0];
  const ends = endsOf(cells);
  if (ends) return ends;
  if (edges.withId(text).length > 0) return text;
  throw new UsageError(`${flag} is ${quote(text)}. Give A,B, an edge’s id or COLUMN=VALUE. ${QUOTING}.`);
}

function splitCost(text: string, flag: string): [string[], number] {
  const cells = parseList(text);
  const cost = cells.pop() as string;
  if (cells.length === 0 || !isPlainNumber(cost) || (cells.length > 1 && !endsOf(cells))) {
    throw new UsageError(`${flag} is ${quote(text)}. Give A,B,COST, with a decimal point in COST. ${QUOTING}.`);
  }
  return [cells, Number(cost)];
}

export function parsePrice(text: string): [EdgeName, number] {
  const [cells, price] = splitCost(text, '--price');
  return [endsOf(cells) ?? cells[0], price];
}

export function parseLink(text: string): [string, string, number] {
  const [cells, cost] = splitCost(text, '--link');
  const ends = endsOf(cells);
  if (!ends) throw new UsageError(`--link is ${quote(text)}. Give A,B,COST.`);
  return [...ends, cost];
}

/** What reading a set may need from its surroundings. */
export interface SetHelp {
  /** The names in the file of `@file`. */
  readonly readNames?: (path: string) => string[];
  readonly notice: (text: string) => void;
  /** Hears each name that may be coordinates, and returns it. */
  readonly node: (name: string) => string;
}

export function parseSet(network: Network, text: string, { readNames, notice, node }: SetHelp): Selection {
  const { nodes } = network.view;
  if (nodes.isName(text)) return network.select(text);
  if (text.startsWith('@') && readNames) return network.select(readNames(text.slice(1)).map(node));
  const pieces = splitOutsideQuotes(text, ',');
  const isList = pieces.every((piece) => nodes.isName(unquoted(piece)));
  // In `3,17`, one name that is known makes the other a slip, and not a latitude.
  const isPlace = () => !pieces.some((piece) => nodes.isName(piece)) && nodes.near(text) !== undefined;
  if (isList) return network.select(pieces.map(unquoted));
  if (nodes.lookUp(text) !== NONE || isPlace()) return network.select(node(text));
  const [, attribute, value] = /^([^="]+?)\s*=\s*(.*)$/s.exec(text) ?? [];
  const column = attribute === undefined ? undefined : findName([...nodes.attributes.keys()], attribute);
  if (column !== undefined || (attribute !== undefined && pieces.length === 1)) {
    const selection = network.select({ attribute, value: unquoted(value) });
    if (selection.members.length === 0) {
      const values = distinctValues(nodes.attributes.get(column as string) as Column, nodes.count);
      notice(
        `No node has ${attribute} ${quote(value)}.${didYouMean(value, values) || ` Its values are ${someOf(values.map(quote))}.`}`,
      );
    }
    return selection;
  }
  const setOf = (piece: string) => {
    const ends = nodes.isName(unquoted(piece)) ? [] : splitOutsideQuotes(piece, '..').map(unquoted);
    return ends.length === 2 ? network.select({ range: [ends[0], ends[1]] }) : network.select(node(unquoted(piece)));
  };
  return pieces.length === 1 ? setOf(pieces[0]) : network.select(pieces.flatMap((piece) => setOf(piece).ids));
}
