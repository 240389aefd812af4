// Which ways an edge may be travelled, for routes that obey direction.

import { identity } from '../../core/base/arrays.js';
import type { Directions } from '../../core/base/graph.js';
import { lazy } from '../../lazy/value.js';
import type { Column } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import { counted } from '../../text/phrases.js';
import { firstNamed } from '../columns/names.js';
import { truthOf, UnknownWords } from '../columns/truth.js';
import type { Draft } from '../model/draft.js';
import { BACKWARD, BOTH, FORWARD } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { Tally } from '../model/reading.js';
import { byLine, waysFor } from '../roads/access.js';
import { MODES } from '../roads/modes.js';
import type { Weights } from './weighing.js';
import { readColumn } from './weights.js';

export const ONE_WAY_ADVICE = 'Routes take the network as undirected unless you add --directed.';

export function directionsOf(
  draft: Draft,
  { weight, forward = weight, backward = weight }: Weights,
  isPriced: boolean,
  reading: Reading,
): { directions: () => Directions; areStated: boolean } {
  const count = draft.from.length - (draft.spurs?.length ?? 0);
  const { mode } = reading.options;
  const own = statedWays(draft, count, isPriced, reading);
  const stated = mode ? waysFor(draft, MODES[mode], count, own) : own;
  const oneWayCount = stated ? stated.reduce((sum, ways) => sum + +(ways !== BOTH), 0) : 0;
  if (oneWayCount > 0 && !mode)
    reading.notices.push(`The file has ${counted(oneWayCount, 'directed edge')}. ${ONE_WAY_ADVICE}`);
  else if (forward !== backward && !mode)
    reading.notices.push(`Some edges differ by direction, and the cheaper way counts. ${ONE_WAY_ADVICE}`);
  const silent = draft.isTable && !isPriced ? FORWARD : BOTH;
  const only = (way: number, costs: Float64Array) =>
    costs.map((cost, edge) => (edge >= count || (stated?.[edge] ?? silent) & way ? cost : Infinity));
  const areStated = oneWayCount > 0;
  return {
    areStated,
    directions: lazy(() => ({ forward: only(FORWARD, forward), backward: only(BACKWARD, backward), areStated })),
  };
}

/** Undefined if the file says nothing. */
function statedWays(draft: Draft, count: number, isPriced: boolean, reading: Reading): Uint8Array | undefined {
  const { oneWay, edgeAttributes } = draft;
  const each = (waysOf: (edge: number) => number) => new Uint8Array(count).map((_, edge) => waysOf(edge));
  if (oneWay)
    return oneWay === true ? new Uint8Array(count).fill(FORWARD) : each((edge) => (oneWay[edge] ? FORWARD : BOTH));
  if (isPriced) return undefined;
  const columnNamed = (plain: string) => edgeAttributes.get(firstNamed(edgeAttributes.keys(), [plain]) as string);
  const textAt = (column: Column | undefined, edge: number) => textOf(column?.(edge)).toLowerCase();
  const [cost, reverse] = [columnNamed('cost'), columnNamed('reversecost')];
  if (cost && reverse) {
    const [there, back] = [cost, reverse].map((column) => readColumn(draft, column, count, reading).values);
    return each((edge) => (there[edge] < 0 ? 0 : FORWARD) | (back[edge] < 0 ? 0 : BACKWARD));
  }
  const tagName = firstNamed(edgeAttributes.keys(), ['oneway', 'directed']);
  const [tag, junction, type] = [edgeAttributes.get(tagName as string), columnNamed('junction'), columnNamed('type')];
  if (tag || (junction && !draft.isTable)) {
    // Where B stands for both, F and T are from and to, and not false and true.
    const hasBoth = lazy(() => identity(count).some((edge) => textAt(tag, edge) === 'b'));
    const unknown = new UnknownWords();
    const waysOf = byLine(draft.lineOf, (edge) => {
      const text = textAt(tag, edge);
      if (text === '') return /^(roundabout|circular)$/.test(textAt(junction, edge)) ? FORWARD : BOTH;
      if ((text === 'f' || text === 't') && hasBoth()) return text === 'f' ? FORWARD : BACKWARD;
      const isOneWay = truthOf(text);
      if (isOneWay || text === 'ft' || text === 'forward') return FORWARD;
      if (/^(-1(\.0)?|reverse|tf|backward)$/.test(text)) return BACKWARD;
      if (isOneWay === undefined && !/^(b|both|none|nan|null|na)$/.test(text)) unknown.add(textOf(tag?.(edge)), edge);
      return BOTH;
    });
    const ways = each(waysOf);
    reading.notices.push(...unknown.notices(tagName ?? '', 'two-way', draft.placeOfEdge));
    return draft.isUndirected ? byStatedEnds(ways, draft, reading) : ways;
  }
  return /^((un)?directed|mutual)$/.test(textAt(type, 0))
    ? each((edge) => (textAt(type, edge) === 'directed' ? FORWARD : BOTH))
    : undefined;
}

/** In an undirected graph, only attributes can tell which end is the first. OSMnx keeps that in `from` and `to`. */
function byStatedEnds(
  ways: Uint8Array,
  { edgeAttributes, nodeIds, nodeAttributes, from, to, placeOfEdge }: Draft,
  { notices }: Reading,
): Uint8Array {
  const start = edgeAttributes.get('from');
  const label = nodeAttributes.get('label');
  const unoriented = new Tally();
  const oriented = ways.map((way, edge) => {
    if (way === BOTH) return way;
    const startsAt = (node: number) =>
      start && [nodeIds.at(node), textOf(label?.(node))].includes(textOf(start(edge)) || '\0');
    if (startsAt(from[edge])) return way;
    if (startsAt(to[edge])) return BOTH - way;
    unoriented.add(edge);
    return BOTH;
  });
  if (unoriented.count > 0)
    notices.push(
      `The graph is declared undirected, so oneway tells no direction for ${counted(unoriented.count, 'edge')} (first: ${placeOfEdge(unoriented.first)}), which were taken as two-way. Export the directed graph.`,
    );
  return oriented;
}
