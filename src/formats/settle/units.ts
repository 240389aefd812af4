// Weights whose unit stands in a column beside them.

import type { Column } from '../../network/attributes.js';
import { plainName, textOf } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { firstNamed, unitNamed } from '../columns/names.js';
import { METRES } from '../geo/measure.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';

const SIZES: readonly Readonly<Record<string, number>>[] = [
  { ...METRES, cm: 0.01, mm: 0.001, in: 0.0254, yd: 0.9144, kft: 304.8 },
  { s: 1, min: 60, h: 3600 },
];

/** What a number in one unit is multiplied by to be in another. Undefined unless both are lengths, or both times. */
export function unitFactor(from: string, to: string): number | undefined {
  const sizes = SIZES.find((some) => Object.hasOwn(some, from) && Object.hasOwn(some, to));
  return sizes && sizes[from] / sizes[to];
}

/** Brings weights whose units differ by row into the unit of the first row, which it returns. */
export function unifyUnits(
  draft: Draft,
  source: string,
  ways: readonly Float64Array[],
  { notices }: Reading,
): string | undefined {
  const own = ['unit', 'units', 'uom'].map((word) => plainName(source) + word);
  const isMoney = /cost|price/i.test(source);
  const name = firstNamed(draft.edgeAttributes.keys(), [
    ...own,
    ...(isMoney ? ['currency'] : ['unit', 'units', 'uom']),
  ]);
  if (name === undefined) return undefined;
  const column = draft.edgeAttributes.get(name) as Column;
  const unitAt = (edge: number) => unitNamed(textOf(column(edge)));
  const units = [...new Set(Array.from(ways[0], (_, edge) => unitAt(edge)))];
  // A column `units` may count dwellings, or name who runs a line.
  const isOfUnits = !/^units?$/.test(plainName(name)) || units.some((unit) => unitFactor(unit, unit));
  if (units.length < 2 || !isOfUnits) return undefined;
  const odd = units.find((unit) => !unitFactor(unit, units[0]) && unit !== units[0]);
  if (odd !== undefined) {
    const place = draft.placeOfEdge(ways[0].findIndex((_, edge) => unitAt(edge) === odd));
    throw badInput(
      `${place}: the unit in ${quote(name)} is ${quote(odd)}, and earlier ${quote(units[0])}. Write all of ${quote(source)} in one unit.`,
      odd,
    );
  }
  for (const weights of ways)
    for (let edge = 0; edge < weights.length; edge++) weights[edge] *= unitFactor(unitAt(edge), units[0]) as number;
  notices.push(`The units in ${quote(name)} differ by row, so all of ${quote(source)} was converted to ${units[0]}.`);
  return units[0];
}
