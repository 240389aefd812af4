// Lines that say which nodes they join.

import { identity } from '../../core/base/arrays.js';
import { degreesOf } from '../../core/base/graph.js';
import { plainName, textOf } from '../../network/attributes.js';
import { asIds } from '../../network/data.js';
import { Locator } from '../../network/locator.js';
import { quote } from '../../text/phrases.js';
import { chooseEnds, endCandidates } from '../columns/ends.js';
import { ENDS, usualPairs } from '../columns/names.js';
import type { Features, GeoMap } from '../geo/collector.js';
import { placeEnds } from '../geo/polylines.js';
import type { Draft } from '../model/draft.js';
import { checkNameCount } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { namesEveryRow } from '../model/rows.js';
import { chooseIdAttribute, namePoints, pointFields } from './points.js';

const SAMPLE_LINES = 2000;
const NODE_LIKE = /node|bus|junc|jnct|vertex|manhole/i;

/** Undefined if the lines do not name their ends. */
export function endsOfLines({ lines, isOwn }: GeoMap, { options, choices, notices }: Reading): string[] | undefined {
  if (isOwn && !options.ends) return ['from', 'to'];
  const names = [...lines.attributes.keys()];
  const candidates = options.ends ? [] : endCandidates(names);
  const fitting = candidates.filter((pair) => namesEnds(lines, pair));
  const ends = fitting.length === 1 ? fitting[0] : chooseEnds(options.ends ? names : fitting.flat(), options.ends);
  if (ends) choices.ends = ends.join(', ');
  else if (candidates.length > 0) {
    const pair = candidates[0].join(',');
    notices.push(
      `${quote(pair)} does not seem to name the ends of all lines, so they join where they share a vertex. If it does, add --ends ${quote(pair)}.`,
    );
  }
  return ends;
}

/** A street's `from` and `to` may be its cross streets. Then one name turns up in places that are far apart. */
function namesEnds({ attributes, count, shapes }: Features, pair: readonly string[]): boolean {
  const { x, y, first, last } = shapes.polylines(count);
  const sampled = Math.min(count, SAMPLE_LINES);
  const earlier = new Map<string, number[]>();
  let [blank, loops, met, missed] = [0, 0, 0, 0];
  for (let line = 0; line < sampled; line++) {
    const names = pair.map((name) => textOf(attributes.get(name)?.(line)));
    blank += +names.includes('');
    loops += +(names[0] === names[1]);
    const endpoints = [first[line], last[line]];
    const gap = (a: number, b: number) => Math.hypot(x[a] - x[b], y[a] - y[b]);
    for (const name of new Set(names)) {
      const isNear = earlier
        .get(name)
        ?.some((endpoint) => endpoints.some((own) => gap(endpoint, own) <= gap(endpoints[0], endpoints[1]) / 4));
      if (isNear === undefined) earlier.set(name, endpoints);
      else isNear ? met++ : missed++;
    }
  }
  const isTrusted = NODE_LIKE.test(pair[0]) || (usualPairs(pair, ENDS).length > 0 && plainName(pair[0]) !== 'from');
  // Where no name comes twice although lines touch, the pair holds measures or labels.
  const touches = () =>
    new Set(
      Array.from({ length: 2 * sampled }, (_, i) => (i & 1 ? last : first)[i >> 1]).map(
        (endpoint) => `${x[endpoint]} ${y[endpoint]}`,
      ),
    ).size <
    2 * sampled;
  const isContradicted = met + missed === 0 ? touches() : missed > Math.max(met, 2);
  return 2 * blank <= sampled && 2 * loops <= sampled && (isTrusted || !isContradicted);
}

export function joinedByName(map: GeoMap, ends: readonly string[], reading: Reading): Draft {
  const { points, lines } = map;
  const endAt = (line: number, side: number) => textOf(lines.attributes.get(ends[side])?.(line));
  const idName = idMatchingEnds(map, endAt, reading) ?? chooseIdAttribute(map, reading);
  const numbers = namePoints(points, idName, false);
  const pointCount = numbers.size;
  const [from, to] = [0, 0].map(() => new Int32Array(lines.count));
  for (let line = 0; line < lines.count; line++) {
    for (const [side, nodes] of [from, to].entries()) {
      const id = endAt(line, side);
      if (id === '')
        throw badInput(
          `${lines.placeOf(line)}: the property ${quote(ends[side])} is missing. Fill it in, or check --ends.`,
        );
      if (!numbers.has(id)) checkNameCount(numbers.set(id, numbers.size).size);
      nodes[line] = numbers.get(id) as number;
    }
  }
  const [x, y] = [points.shapes.x, points.shapes.y].map((axis) => {
    const values = new Float64Array(numbers.size).fill(NaN);
    values.set(axis.subarray(0, pointCount));
    return values;
  });
  const polylines = lines.shapes.polylines(lines.count);
  placeEnds({ from, to }, polylines, { x, y });
  return {
    ...pointFields(points, idName, numbers.size),
    nodeIds: asIds([...numbers.keys()]),
    from,
    to,
    edgeAttributes: new Map([...lines.attributes].filter(([name]) => !(map.isOwn && ends.includes(name)))),
    placeOfEdge: lines.placeOf,
    positions: { x, y },
    polylines,
    twins: map.isOwn ? [] : pointsOnNodes(degreesOf({ nodeCount: numbers.size, from, to }), x, y),
  };
}

/** The attribute of the points that most of the ends are values of. */
function idMatchingEnds(
  { points, lines, isOwn }: GeoMap,
  endAt: (line: number, side: number) => string,
  { options, choices }: Reading,
): string | undefined {
  if (isOwn || points.count === 0 || (options.nodeId !== undefined && !options.nodes)) return undefined;
  const ends = new Set(Array.from({ length: 2 * lines.count }, (_, i) => endAt(i >> 1, i & 1)));
  let best = { name: undefined as string | undefined, matches: 0 };
  for (const [name, column] of points.attributes) {
    if (!/id_?$|name|label|node|key|code|ref/i.test(name) || !namesEveryRow(column, points.count)) continue;
    const matches = identity(points.count).filter((point) => ends.has(textOf(column(point)))).length;
    if (matches > best.matches) best = { name, matches };
  }
  if (best.name !== undefined) choices.ids = best.name;
  return best.name;
}

/** Each point that no line names, after the node that it lies on. */
function pointsOnNodes(degree: Int32Array, x: Float64Array, y: Float64Array): number[] {
  if (!degree.includes(0)) return [];
  const nodes = identity(degree.length);
  const locator = new Locator({ kind: 'planar', x, y });
  return [...nodes.filter((node) => degree[node] === 0)].flatMap((point) => {
    const there = locator.at([x[point], y[point]]).find((node) => degree[node] > 0);
    return there === undefined ? [] : [there, point];
  });
}
