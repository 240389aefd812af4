import { SpanwiseError } from '../../core/base/errors.js';
import { checkWeight, isWeight, MAX_WEIGHT } from '../../core/base/graph.js';
import { type Column, textOf } from '../../network/attributes.js';
import { counted, quote } from '../../text/phrases.js';
import { givenColumn, listColumns, weightCandidates } from '../columns.js';
import { badInput, type Draft, type Reading } from '../reading.js';
import { readNumbers } from './numbers.js';

/** A column's name, `hops` or `geometry`; or undefined if every edge gets the missing weight. */
export function chooseWeight(draft: Draft, { options }: Reading): string | undefined {
  const names = [...draft.edgeAttributes.keys()];
  const { weight } = options;
  if (weight !== undefined)
    return weight === 'hops' || weight === 'geometry' ? weight : givenColumn(names, weight, '--weight');
  const candidates = weightCandidates(names);
  if (candidates.length > 1) {
    const flags = candidates.map((name) => `--weight ${quote(name)}`).join(' or ');
    throw badInput(`more than one column could be the weight. Choose with ${flags}.`, candidates);
  }
  const chosen = candidates[0] ?? draft.fallbackWeight;
  if (chosen !== undefined || options.missingWeight !== undefined || draft.from.length === 0) return chosen;
  const help = 'Use --weight COLUMN, --weight hops to count edges, or --weight geometry for lengths from coordinates';
  throw badInput(`no column is clearly the weight. ${listColumns(names)}. ${help}.`, names);
}

/** The weights in a column, with the missing and the negative dealt with as the options say. */
export function readWeights(draft: Draft, name: string | undefined, reading: Reading): Float64Array {
  const column: Column = draft.edgeAttributes.get(name as string) ?? (() => undefined);
  const style = {
    decimal: reading.options.decimal,
    mayGroupByPoint: draft.mayGroupByPoint,
    placeOf: draft.placeOfEdge,
  };
  const weights = readNumbers(column, draft.from.length, style);
  mend(draft, weights, reading, (edge) => textOf(column(edge)));
  return weights;
}

/** Replaces or refuses every value that is not a weight. `textAt` gives it as the file has it. */
export function mend(
  draft: Draft,
  weights: Float64Array,
  { options, notices }: Reading,
  textAt: (edge: number) => string,
): void {
  const { missingWeight, clampNegative } = options;
  if (missingWeight !== undefined) checkWeight('--missing-weight', missingWeight);
  const missing = { count: 0, first: 0 };
  const negative = { count: 0, first: 0 };
  for (let edge = 0; edge < weights.length; edge++) {
    const weight = weights[edge];
    if (isWeight(weight)) continue;
    const isMissing = Number.isNaN(weight);
    const substitute = isMissing ? missingWeight : clampNegative && weight < 0 ? 0 : undefined;
    if (substitute === undefined) throw badWeight(draft, edge, weights, textAt(edge));
    const tally = isMissing ? missing : negative;
    if (tally.count++ === 0) tally.first = edge;
    weights[edge] = substitute;
  }
  const tell = ({ count, first }: typeof missing, change: string) =>
    count > 0 && notices.push(`${counted(count, 'edge')} ${change} (first: ${draft.placeOfEdge(first)}).`);
  tell(missing, `with no number for a weight got ${missingWeight}`);
  tell(negative, 'with a negative weight got 0');
}

function badWeight(draft: Draft, edge: number, weights: Float64Array, text: string): SpanwiseError {
  const [from, to] = [draft.from[edge], draft.to[edge]].map((node) => quote(draft.nodeIds[node]));
  const lacking = weights.filter(Number.isNaN).length;
  const others = lacking > 1 ? ` (${counted(lacking, 'edge')} in all)` : '';
  const orHops = lacking === weights.length ? ', or count edges with --weight hops' : '';
  const fault = Number.isNaN(weights[edge])
    ? `${text === '' ? 'no weight' : `the weight ${quote(text)}, which is not a number`}${others}. Correct it, or give such edges one with --missing-weight N${orHops}`
    : weights[edge] < 0
      ? `the negative weight ${text}. Correct it, or read such weights as 0 with --clamp-negative`
      : `the weight ${quote(text)}, which is past the limit of ${MAX_WEIGHT}. Correct it, or remove the edge`;
  return new SpanwiseError(
    'invalid-weight',
    `${draft.placeOfEdge(edge)}: the edge from ${from} to ${to} has ${fault}.`,
    text,
  );
}
