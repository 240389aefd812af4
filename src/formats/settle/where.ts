// Which edges belong to the network.

import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { degreesOf } from '../../core/base/graph.js';
import { listed } from '../../network/arguments.js';
import type { Column } from '../../network/attributes.js';
import { distinctValues, isBlank, textOf } from '../../network/attributes.js';
import { counted, quote, someOf } from '../../text/phrases.js';
import { givenColumn, namedAs } from '../columns/names.js';
import { isPlainNumber } from '../columns/numbers.js';
import { truthOf, UnknownWords } from '../columns/truth.js';
import type { Draft } from '../model/draft.js';
import { withEdges, withNodes } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { reverseColumn } from './weighing.js';

export interface Condition {
  readonly column: string;
  accepts(value: unknown): boolean;
}

/** `COLUMN=V1,V2`. A value fits in any case, and a number however it is written. `*` fits all but the empty. */
export function parseCondition(text: string): Condition {
  const [, column, list] = /^([^=]+?)\s*=(.*)$/s.exec(text) ?? [];
  if (column === undefined)
    throw new SpanwiseError(
      'invalid-argument',
      `--where is ${quote(`${text}`)}. Give COLUMN=VALUE, or COLUMN=V1,V2.`,
      text,
    );
  const keyOf = (value: string) =>
    isPlainNumber(value) && value.length < 16 ? `${Number(value)}` : value.normalize().toLowerCase();
  const values = Array.from(
    `${list},`.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/g),
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim(),
  );
  const keys = new Set([...values, list].map(keyOf));
  return { column, accepts: (value) => keys.has(keyOf(textOf(value))) || (keys.has('*') && !isBlank(value)) };
}

/** Leaves out the edges that fail --where, that are out of service, or that have no way in either direction. */
export function selectEdges(draft: Draft, reading: Reading): Draft {
  const where = obey(reading, 'where') ?? [];
  const { edgeAttributes, from, lineOf } = draft;
  const names = [...edgeAttributes.keys()];
  let kept: Int32Array | undefined;
  const keep = (isKept: (edge: number) => boolean, why: string) => {
    const before = kept ?? identity(from.length);
    const after = before.filter(isKept);
    if (after.length === before.length) return;
    const sizeOf = (edges: Int32Array) =>
      lineOf ? edges.filter((edge, i) => lineOf[edge] !== lineOf[edges[i - 1]]).length : edges.length;
    reading.notices.push(`Left out ${counted(sizeOf(before) - sizeOf(after), lineOf ? 'line' : 'edge')} ${why}.`);
    kept = after;
  };
  const asked = [...listed('where', where)].map((text) => {
    const { column: wanted, accepts } = parseCondition(text);
    const name = givenColumn(names, wanted, '--where');
    const column = edgeAttributes.get(name) as Column;
    keep((edge) => accepts(column(edge)), `by --where ${text}`);
    if (kept?.length === 0)
      throw badInput(
        `no edge is left by --where ${text}. The values there are ${someOf(distinctValues(column, from.length).map(quote))}.`,
        text,
      );
    return name;
  });
  // A plan that Spanwise wrote holds just the edges that were asked for.
  const isPlan = names.includes('weight') && /^(kept|added|unused)$/.test(textOf(edgeAttributes.get('status')?.(0)));
  for (const name of isPlan ? [] : ['inservice', 'active'].flatMap((plain) => namedAs(names, plain))) {
    const column = edgeAttributes.get(name) as Column;
    if (asked.includes(name)) continue;
    const unknown = new UnknownWords();
    const isInService = (edge: number) => {
      const text = textOf(column(edge));
      const truth = truthOf(text.toLowerCase());
      if (truth === undefined && text !== '') unknown.add(text, edge);
      return truth !== false;
    };
    keep(isInService, `whose ${name} is false. To keep them, add --where "${name}=*"`);
    reading.notices.push(...unknown.notices(name, 'in service', draft.placeOfEdge));
  }
  // GDAL's layer of OpenStreetMap's lines has streams, railways and walls among its roads.
  const highway = edgeAttributes.get('highway');
  if (highway && !isPlan && where.length === 0) {
    const isRoad = (edge: number) => !isBlank(highway(edge));
    const isMixed = () => identity(from.length).some(isRoad) && !identity(from.length).every(isRoad);
    if (names.some((name) => /^(waterway|railway|aerialway|barrier|man_made|other_tags)$/.test(name)) && isMixed())
      keep(isRoad, 'with no highway tag, such as a waterway or a railway. To choose others, use --where');
    else if (isMixed())
      reading.notices.push('Some edges have no highway. If those are no roads, add --where "highway=*".');
  }
  for (const name of names.some((some) => /reverse/i.test(some)) ? names : []) {
    const ways = [edgeAttributes.get(name), reverseColumn(edgeAttributes, name)];
    if (ways[1])
      keep(
        (edge) => !ways.every((column) => /^[-−]\d/.test(textOf(column?.(edge)))),
        `whose ${name} is negative both ways`,
      );
  }
  return kept ? withoutStranded(draft, withEdges(draft, kept), where.length > 0) : draft;
}

/** The vertices of a line go with it. Under --where, so do the nodes that only its edges named. */
function withoutStranded(whole: Draft, part: Draft, dropsImplied: boolean): Draft {
  const [before, after] = [whole, part].map(({ from, to }) => degreesOf({ nodeCount: whole.nodeIds.length, from, to }));
  const isImplied = (node: number) => whole.isVertex?.[node] ?? (dropsImplied && whole.nodeAttributes.size === 0);
  const kept = identity(before.length).filter((node) => after[node] > 0 || before[node] === 0 || !isImplied(node));
  return kept.length === before.length ? part : withNodes(part, kept);
}
