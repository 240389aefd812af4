// The weight of every edge, in both directions.

import { identity, withRoom } from '../../core/base/arrays.js';
import { sumOf } from '../../core/base/exact.js';
import type { Directions } from '../../core/base/graph.js';
import { lazy } from '../../lazy/value.js';
import type { Attributes, Column } from '../../network/attributes.js';
import { isBlank, plainName, textOf } from '../../network/attributes.js';
import type { Positions } from '../../network/geometry.js';
import { counted, quote } from '../../text/phrases.js';
import { firstNamed, unitInName } from '../columns/names.js';
import { isOnGlobe, METRES, metresOf, rulerOf } from '../geo/measure.js';
import { lengthsOf } from '../geo/polylines.js';
import type { Draft } from '../model/draft.js';
import { withEdges } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { placeOfNode } from './positions.js';
import { unifyUnits } from './units.js';
import { fixWeights, readColumn } from './weights.js';

/** A draft whose weight has been chosen, and whose nodes have been placed. */
export interface Located {
  readonly draft: Draft;
  /** As `chooseWeight` gives it. */
  readonly source: string | undefined;
  readonly positions: Positions | undefined;
}

export interface Weights extends Partial<Directions> {
  readonly weight: Float64Array;
  readonly unit?: string;
}

const LENGTH = /leng|dist|^(k?m|ft|mi)$/i;
const SAMPLE_EDGES = 1000;
const [FAR_OFF, MIN_JUDGED] = [1.25, 20];

export function lengthName(positions: Positions): string {
  const { unit } = rulerOf(positions);
  return isOnGlobe(positions) ? 'geodesic metres' : `planar distance${unit ? ` in ${unit}` : ''}`;
}

export function weigh(located: Located, reading: Reading): Weights {
  const { draft, source } = located;
  if (source === 'hops') return { weight: new Float64Array(draft.from.length).fill(1) };
  return source === 'geometry' ? measured(located, reading) : fromColumn(located, reading);
}

function measured({ draft, positions }: Located, reading: Reading): Weights {
  if (!positions || positions.kind === 'layout') {
    throw badInput(
      '--weight geometry needs the nodes’ true coordinates. Add them with --nodes, or set --coords to lonlat or planar.',
    );
  }
  const weight = lengthsOf(draft, positions, reading.options.heights ?? false);
  if (draft.spurs) weight.set(draft.spurs, weight.length - draft.spurs.length);
  const bad = weight.findIndex(Number.isNaN);
  if (bad >= 0 && reading.options.missingWeight === undefined) {
    const node = Number.isNaN(positions.x[draft.from[bad]] + positions.y[draft.from[bad]])
      ? draft.from[bad]
      : draft.to[bad];
    throw badInput(
      `${placeOfNode(draft, node)} has no coordinates. Add them, or give its edges a length with --missing-weight N.`,
    );
  }
  fixWeights(draft, weight, reading, () => '');
  reading.choices.weight = lengthName(positions);
  return { weight, unit: rulerOf(positions).unit };
}

function fromColumn(located: Located, reading: Reading): Weights {
  const { draft, source = '', positions } = located;
  const { spurs = [], lineOf, edgeAttributes, isMatrix } = draft;
  const count = draft.from.length - spurs.length;
  const column: Column = edgeAttributes.get(located.source as string) ?? (() => undefined);
  const { values: forward, unit: typedUnit } = readColumn(draft, column, count, reading);
  obey(reading, 'clampNegative');
  const reverse = draft.reverseWeights ?? reverseColumn(edgeAttributes, source);
  const backward = reverse && readColumn(draft, reverse, count, reading).values;
  const fixDirection = (values: Float64Array, texts: Column, isClosed: (edge: number) => boolean) => {
    const closed = identity(count).filter(isClosed);
    for (const edge of closed) values[edge] = 0;
    fixWeights(draft, values, reading, (edge) => textOf(texts(edge)));
    for (const edge of closed) values[edge] = Infinity;
  };
  if (backward && !isMatrix) fixDirection(forward, column, (edge) => forward[edge] < 0);
  else fixWeights(draft, forward, reading, (edge) => textOf(column(edge)));
  if (backward)
    fixDirection(
      backward,
      reverse,
      (edge) => (backward[edge] < 0 && !isMatrix) || (Number.isNaN(backward[edge]) && isBlank(reverse(edge))),
    );
  if (typedUnit === 'min') reading.notices.push(`The durations in ${quote(source)} were read as minutes.`);
  const unifiedUnit = unifyUnits(draft, source, backward ? [forward, backward] : [forward], reading);
  if (isMatrix) checkZeros(forward, reading);

  const isAsymmetric = backward?.some((value, edge) => value !== forward[edge]);
  const ways =
    backward && isAsymmetric
      ? [forward.map((value, edge) => Math.min(value, backward[edge])), forward, backward]
      : [forward];
  const lengths = lazy(() => lengthsOf(draft, positions, reading.options.heights ?? false));
  if (lineOf) for (const values of ways) share(values, lineOf, lengths());
  if (LENGTH.test(source)) checkLengths(located, ways[0], reading);
  const rate = spurs.some((length) => length > 0) ? spurRate(source, ways[0], lengths(), positions, reading) : 0;
  const [weight, there, back] = ways.map((values) => {
    const all = spurs.length === 0 ? values : withRoom(values, draft.from.length).subarray(0, draft.from.length);
    for (const [i, length] of spurs.entries()) all[count + i] = rate * length;
    return all;
  });
  return {
    weight,
    forward: there ?? (backward && weight),
    backward: back ?? (backward && weight),
    unit: unifiedUnit ?? typedUnit ?? unitInName(source),
  };
}

/** pgRouting's `reverse_cost` beside `cost`, and the like. */
export function reverseColumn(attributes: Attributes, name: string): Column | undefined {
  return attributes.get(
    firstNamed(attributes.keys(), [`reverse${plainName(name)}`, `${plainName(name)}reverse`]) as string,
  );
}

function checkZeros(weights: Float64Array, { notices }: Reading): void {
  let zeros = 0;
  for (let edge = 0; edge < weights.length; edge++) zeros += +(weights[edge] === 0);
  if (3 * zeros > weights.length)
    notices.push(`The distance is 0 for ${counted(zeros, 'pair')}. If 0 means no edge, leave those cells empty.`);
}

/** Divides each line's weight among its pieces, by their length. A line's pieces follow each other. */
function share(weights: Float64Array, lineOf: Int32Array, lengths: Float64Array): void {
  for (let first = 0, end = 0; first < weights.length; first = end) {
    let total = 0;
    for (; end < weights.length && lineOf[end] === lineOf[first]; end++) total += lengths[end];
    for (let piece = first; piece < end; piece++)
      if (weights[piece] < Infinity) weights[piece] *= total > 0 ? lengths[piece] / total : 1 / (end - first);
  }
}

/** A GIS fills a length column in the units of its map, which may be degrees or Mercator's stretched metres. */
function checkLengths(
  { draft, source, positions }: Located,
  weights: Float64Array,
  { notices, options }: Reading,
): void {
  const name = source as string;
  const sample = withEdges(draft, identity(Math.min(weights.length, SAMPLE_EDGES)));
  const drawn = lazy(() => lengthsOf(sample, positions, false));
  const total = sumOf(weights.subarray(0, SAMPLE_EDGES));
  const isAbout = (other: Float64Array) => Math.abs(sumOf(other) / total - 1) < 0.02;
  if (
    positions &&
    isOnGlobe(positions) &&
    isAbout(lengthsOf(sample, { ...positions, kind: 'planar', system: undefined }, false)) &&
    !isAbout(drawn())
  ) {
    notices.push(
      `${quote(name)} seems to be in ${positions.kind === 'lonlat' ? 'degrees' : 'Web Mercator’s units'}, not in true lengths. For metres, add --weight geometry.`,
    );
  }
  const isMap = draft.lineOf && positions && positions.kind !== 'layout';
  if (isMap && options.weight === undefined && isDisproportionate(weights, drawn())) {
    notices.push(
      `${quote(name)} does not follow the lengths of the lines as drawn, in any unit. To go by the map, add --weight geometry.`,
    );
  }
  const competing = [...draft.edgeAttributes.keys()].find(
    (other) => other !== name && unitInName(other) && plainName(other).startsWith(plainName(name)),
  );
  if (competing !== undefined && options.weight === undefined) {
    notices.push(
      `There is also ${quote(competing)}, which names its unit. If ${quote(name)} is in degrees, add --weight ${quote(competing)}.`,
    );
  }
}

/** As when lines were cut or sorted after their lengths were noted: over a third are far from the usual ratio. */
function isDisproportionate(weights: Float64Array, lengths: Float64Array): boolean {
  const ratios = lengths
    .map((length, edge) => weights[edge] / length)
    .filter(Number.isFinite)
    .sort();
  const usual = ratios[ratios.length >> 1];
  const odd = ratios.filter((ratio) => ratio > FAR_OFF * usual || ratio < usual / FAR_OFF);
  return ratios.length >= MIN_JUDGED && 3 * odd.length > ratios.length;
}

/** What a unit of a spur's length weighs: a change of unit if that fits the lines, else their mean. */
function spurRate(
  source: string,
  weights: Float64Array,
  lengths: Float64Array,
  positions: Positions | undefined,
  { notices }: Reading,
): number {
  const mean =
    sumOf(weights.map((weight, edge) => (lengths[edge] > 0 ? weight : 0))) /
      sumOf(lengths.subarray(0, weights.length).map((length) => length || 0)) || 0;
  const metres = positions && metresOf(positions);
  const changes = [1, ...Object.values(METRES).map((unit) => (metres ?? NaN) / unit)];
  const change = LENGTH.test(source) ? changes.find((factor) => Math.abs(mean / factor - 1) < 0.1) : undefined;
  if (change === undefined)
    notices.push(
      `Spurs have no ${quote(source)}, and got the lines’ mean of ${Number(mean.toPrecision(4))} for a unit of length.`,
    );
  return change ?? mean;
}
