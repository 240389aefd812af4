// Which edges belong to the network.

import { firstWhere, flagsAt, indexesWhere } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { NONE } from '../../core/base/graph.js';
import { listed } from '../../network/arguments.js';
import type { Column } from '../../network/attributes.js';
import { distinctValues, findName, textOf } from '../../network/attributes.js';
import type { Condition } from '../../network/conditions.js';
import { conditionIn } from '../../network/conditions.js';
import { counted, quote, someOf } from '../../text/phrases.js';
import { didYouMean } from '../../text/suggestions.js';
import { givenColumn, namedAs } from '../columns/names.js';
import { truthOf, UnknownWords } from '../columns/truth.js';
import type { Draft } from '../model/draft.js';
import { withEdges, withNodes } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { byLine, classesIn, isMapOfRoads, isUnbuilt, openWays } from '../roads/access.js';
import { MODES, UNBUILT } from '../roads/modes.js';
import { reverseColumn } from './weighing.js';

export const MODE_ADVICE =
  'Every way counts, steps and private ones too. To route as people travel, add --mode car, bike or foot.';

export function parseCondition(text: string): Condition {
  const condition = conditionIn(text);
  if (condition) return condition;
  throw new SpanwiseError(
    'invalid-argument',
    `--where is ${quote(`${text}`)}. Give COLUMN=V1,V2, or COLUMN!=V1,V2.`,
    text,
  );
}

/** Leaves out the edges that fail --where, that are out of service, or that have no way in either direction. */
export function selectEdges(draft: Draft, reading: Reading): Draft {
  const where = obey(reading, 'where') ?? [];
  const { edgeAttributes, from, lineOf } = draft;
  const names = [...edgeAttributes.keys()];
  let kept: Int32Array | undefined;
  const keep = (isKept: (edge: number) => boolean, why: string) => {
    const before = kept;
    const count = before?.length ?? from.length;
    const edgeAt = (i: number) => (before ? before[i] : i);
    const after = indexesWhere(count, (i) => isKept(edgeAt(i)));
    if (after.length === count) return;
    for (let i = 0; before && i < after.length; i++) after[i] = before[after[i]];
    const lost = lineOf ? countLines(lineOf, before) - countLines(lineOf, after) : count - after.length;
    reading.notices.push(`Left out ${counted(lost, lineOf ? 'line' : 'edge')} ${why}.`);
    kept = after;
  };
  const asked = [...listed('where', where)].map((text) => {
    const { column: wanted, isNegated, accepts } = parseCondition(text);
    if (isNegated && findName(names, wanted) === undefined) {
      reading.notices.push(
        `--where ${text} leaves nothing out: no edge has ${quote(wanted)}.${didYouMean(wanted, names)}`,
      );
      return wanted;
    }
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
  if (!isPlan || reading.options.mode) selectRoads(draft, keep, reading);
  for (const name of names.some((some) => /reverse/i.test(some)) ? names : []) {
    const ways = [edgeAttributes.get(name), reverseColumn(edgeAttributes, name)];
    if (ways[1])
      keep(
        (edge) => !ways.every((column) => /^[-−]\d/.test(textOf(column?.(edge)))),
        `whose ${name} is negative both ways`,
      );
  }
  if (!kept) return draft;
  const part = withoutStranded(
    draft,
    withEdges(draft, kept),
    where.length > 0 && draft.isTable === true,
    reading.options.mode !== undefined,
  );
  if (!reading.options.mode) return part;
  return { ...part, leftOut: { ids: draft.nodeIds, x: draft.positions?.x ?? [], y: draft.positions?.y ?? [] } };
}

/** Of these edges, or of all. */
function countLines(lineOf: Int32Array, edges: Int32Array | undefined): number {
  let [count, last] = [0, NONE];
  for (let i = 0; i < (edges ?? lineOf).length; i++) {
    const line = lineOf[edges ? edges[i] : i];
    count += +(i === 0 || line !== last);
    last = line;
  }
  return count;
}

/** `keep` leaves out the other edges, and says why. */
function selectRoads(
  draft: Draft,
  keep: (isKept: (edge: number) => boolean, why: string) => void,
  reading: Reading,
): void {
  const { edgeAttributes, lineOf, from } = draft;
  const [mode, classesOf] = [obey(reading, 'mode'), classesIn(edgeAttributes)];
  const isRoads = isMapOfRoads(draft);
  if (mode) {
    if (!isRoads && !edgeAttributes.has('route'))
      throw badInput(
        '--mode reads OpenStreetMap’s tags, and these edges have no highway tag with its values. Drop it, and use --where or --directed.',
      );
    const isOpen = openWays(draft, MODES[mode]);
    if (firstWhere(from.length, isOpen) === NONE)
      throw badInput(`no way is open to --mode ${mode}. Choose another, or drop it.`);
    reading.choices.mode = mode;
    keep(isOpen, `that --mode ${mode} may not use`);
  } else if (isRoads) {
    const chosen = (reading.options.where ?? []).filter((text) => !parseCondition(text).isNegated);
    const isAsked = chosen.some((text) =>
      UNBUILT.some((word) => new RegExp(`^${word}=|^highway=.*\\b${word}\\b`).test(text)),
    );
    const exists = byLine(lineOf, (edge) => !isUnbuilt(classesOf(edge)));
    if (!isAsked)
      keep(
        exists,
        'whose way does not exist, such as one that is proposed or under construction. To keep them, name their highway in --where',
      );
    // GDAL's layer of OpenStreetMap's lines has streams, railways and walls among its roads.
    if (chosen.length === 0) {
      const isRoad = byLine(lineOf, (edge) => classesOf(edge).length > 0);
      if (['waterway', 'railway', 'other_tags', 'osm_id'].some((name) => edgeAttributes.has(name)))
        keep(isRoad, 'with no highway tag, such as a waterway or a railway. To choose others, use --where');
      else if (firstWhere(from.length, (edge) => !isRoad(edge)) !== NONE)
        reading.notices.push('Some edges have no highway. If those are no roads, add --where "highway=*".');
    }
    reading.notices.push(MODE_ADVICE);
  }
}

/** The vertices of a line go with it. Under --where, so do the nodes that only a table's edges named, and under --mode all. */
function withoutStranded(whole: Draft, part: Draft, dropsImplied: boolean, dropsAll: boolean): Draft {
  const [before, after] = [whole, part].map(({ from, to }) => flagsAt(whole.nodeIds.length, from, to));
  const isImplied = (node: number) =>
    whole.isVertex?.[node] ?? (dropsAll || (dropsImplied && whole.nodeAttributes.size === 0));
  const kept = indexesWhere(before.length, (node) => after[node] > 0 || before[node] === 0 || !isImplied(node));
  return kept.length === before.length ? part : withNodes(part, kept);
}
