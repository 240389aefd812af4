import { SpanwiseError } from '../../core/base/errors.js';
import { checkWeight, isWeight, MAX_WEIGHT } from '../../core/base/graph.js';
import { type Column, textOf } from '../../network/attributes.js';
import { counted, quote } from '../../text/phrases.js';
import { givenColumn, isSpeedName, listColumns, weightCandidates } from '../columns/names.js';
import { readNumbers } from '../columns/numbers.js';
import type { Draft } from '../model/draft.js';
import { badInput, obey, type Reading, Tally } from '../model/reading.js';
import { trusted } from '../model/rows.js';

/** A column's name, `hops` or `geometry`; or undefined if every edge gets the missing weight. */
export function chooseWeight(draft: Draft, reading: Reading): string | undefined {
  const { options } = reading;
  const names = [...draft.edgeAttributes.keys()];
  const weight = obey(reading, 'weight') ?? draft.defaultWeight;
  if (weight === 'hops' || weight === 'geometry') return weight;
  if (weight !== undefined) {
    const name = givenColumn(names, weight, '--weight');
    if (isSpeedName(name))
      throw badInput(
        `${quote(name)} holds speeds, and a sum of speeds means nothing. For travel times, use --speed ${quote(name)}.`,
        name,
      );
    return name;
  }
  const candidates = weightCandidates(
    options.speed === undefined ? names : names.filter((name) => /leng|dist/i.test(name)),
  );
  if (candidates.length > 1) {
    const flags = candidates.map((name) => `--weight ${quote(name)}`).join(' or ');
    throw badInput(`more than one column could be the weight. Choose with ${flags}.`, candidates);
  }
  const chosen = candidates[0] ?? draft.fallbackWeight;
  if (chosen !== undefined || options.missingWeight !== undefined || draft.from.length === 0) return chosen;
  const help = 'Use --weight COLUMN, --weight hops to count edges, or --weight geometry for lengths from coordinates';
  throw badInput(`no column is clearly the weight. ${listColumns(names)}. ${help}.`, names);
}

const DURATION = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;

/** The first `count` numbers of a column, with NaN for the rest. Durations such as 1:30:00 are minutes. */
export function readColumn(
  draft: Draft,
  column: Column,
  count: number,
  reading: Reading,
): { values: Float64Array; unit?: string } {
  const values = readNumbers(trusted(column), count, { decimal: obey(reading, 'decimal'), placeOf: draft.placeOfEdge });
  let durations = 0;
  for (let edge = 0; edge < count; edge++) {
    const [, hours, minutes, seconds] = Number.isNaN(values[edge]) ? (DURATION.exec(textOf(column(edge))) ?? []) : [];
    if (hours === undefined) continue;
    values[edge] = 60 * Number(hours) + Number(minutes) + Number(seconds) / 60;
    durations++;
  }
  if (durations === 0) return { values, unit: column.unit };
  const plain = values.findIndex((value, edge) => value > 0 && !DURATION.test(textOf(column(edge))));
  if (plain >= 0)
    throw badInput(
      `${draft.placeOfEdge(plain)}: this weight is a plain number, while others are durations. Write all of them one way.`,
    );
  return { values, unit: 'min' };
}

/** Replaces or refuses every value that is not a weight. `textAt` gives it as the file has it. */
export function fixWeights(
  draft: Draft,
  weights: Float64Array,
  reading: Reading,
  textAt: (edge: number) => string,
): void {
  const [missingWeight, { clampNegative }, { notices }] = [obey(reading, 'missingWeight'), reading.options, reading];
  if (missingWeight !== undefined) checkWeight('--missing-weight', missingWeight);
  const [missing, negative] = [new Tally(), new Tally()];
  for (let edge = 0; edge < weights.length; edge++) {
    const weight = weights[edge];
    if (isWeight(weight)) continue;
    const isMissing = Number.isNaN(weight);
    // "12 km" is no missing weight.
    const substitute = isMissing
      ? /\d/.test(textAt(edge))
        ? undefined
        : missingWeight
      : clampNegative && weight < 0
        ? 0
        : undefined;
    if (substitute === undefined) throw badWeight(draft, edge, weights, textAt(edge));
    (isMissing ? missing : negative).add(edge);
    weights[edge] = substitute;
  }
  const tell = ({ count, first }: Tally, change: string) =>
    count > 0 && notices.push(`${counted(count, 'edge')} ${change} (first: ${draft.placeOfEdge(first)}).`);
  tell(missing, `with no number for a weight got ${missingWeight}`);
  tell(negative, 'with a negative weight got 0');
}

function badWeight(draft: Draft, edge: number, weights: Float64Array, text: string): SpanwiseError {
  const [from, to] = [draft.from[edge], draft.to[edge]].map((node) => quote(draft.nodeIds.at(node)));
  const lacking = weights.filter(Number.isNaN).length;
  const others = lacking > 1 ? ` (${counted(lacking, 'edge')} in all)` : '';
  const orHops = lacking === weights.length ? ', or count edges with --weight hops' : '';
  const help = /\d/.test(text)
    ? 'Write one plain number, with no unit'
    : `Correct it, or give such edges one with --missing-weight N${orHops}`;
  const fault = Number.isNaN(weights[edge])
    ? `${text === '' ? 'no weight' : `the weight ${quote(text)}, which is not a number`}${others}. ${help}`
    : weights[edge] < 0
      ? `the negative weight ${text}. Correct it, or read such weights as 0 with --clamp-negative`
      : `the weight ${quote(text)}, which is past the limit of ${MAX_WEIGHT}. Correct it, or remove the edge`;
  return new SpanwiseError(
    'invalid-weight',
    `${draft.placeOfEdge(edge)}: the edge from ${from} to ${to} has ${fault}.`,
    text,
  );
}
