// Nodes or edges in the colours of an attribute: its commonest values, or for numbers five classes of equal size.

import { SpanwiseError } from '../core/base/errors.js';
import { NONE } from '../core/base/graph.js';
import { isPlainNumber } from '../formats/columns/numbers.js';
import { findName, groupingAttributes, textOf } from '../network/attributes.js';
import type { NetworkView } from '../network/view.js';
import { numberText, quote, someOf } from '../text/phrases.js';
import type { Scene } from './scene.js';
import type { Theme } from './style.js';
import { RAMP, TINTS } from './style.js';

/** What a viewer chooses, whatever the question. */
export interface Look {
  /** An attribute of the nodes, else of the edges. With `edge:` before it, of the edges. Empty for none. */
  readonly colour?: string;
  /** Whether the edges between samples show their weights. */
  readonly hasWeights?: boolean;
}

export interface Colouring {
  readonly attribute: string;
  readonly isOfEdges: boolean;
  /** By node or by edge. NONE where it has no value. */
  readonly classOf: Int8Array;
  readonly classes: readonly { readonly name: string; colourIn(theme: Theme): string }[];
}

export interface SettledLook extends Required<Look> {
  readonly colouring: Colouring | undefined;
}

export const OF_EDGES = 'edge:';
const FEW_SAMPLES = 150;

/** Samples start in the colours of their first grouping attribute, and a few of them with their weights. */
export function lookFor(scene: Scene, { colour: chosen, hasWeights }: Look = {}): SettledLook {
  const { attributes, count } = scene.network.nodes;
  const colour = chosen ?? (scene.layout.samples && groupingAttributes(attributes, count)[0]) ?? '';
  return { colour, colouring: colouringOf(scene, colour), hasWeights: hasWeights ?? count <= FEW_SAMPLES };
}

function colouringOf(scene: Scene, colour: string): Colouring | undefined {
  if (colour === '') return undefined;
  const { attribute, isOfEdges, column } = colouredColumn(scene.network, colour);
  const { nodeCount, from } = scene.graph;
  const values = Array.from({ length: isOfEdges ? from.length : nodeCount }, (_, row) =>
    textOf(column(isOfEdges ? scene.listed(row) : row)),
  );
  const counts = new Map<string, number>();
  for (const value of values) if (value !== '') counts.set(value, (counts.get(value) ?? 0) + 1);
  const numberCount = [...counts.keys()].filter(isPlainNumber).length;
  const isNumbers = numberCount > TINTS.length && numberCount >= 0.9 * counts.size;
  return { attribute, isOfEdges, ...(isNumbers ? byQuantiles(values) : byValues(values, counts)) };
}

export function colouredColumn({ nodes, edges }: NetworkView, colour: string) {
  const ofNodes = findName([...nodes.attributes.keys()], colour);
  const attribute = ofNodes ?? findName([...edges.attributes.keys()], colour.replace(OF_EDGES, ''));
  const column = (ofNodes === undefined ? edges : nodes).attributes.get(attribute as string);
  if (column) return { attribute: attribute as string, isOfEdges: ofNodes === undefined, column };
  const names = [...nodes.attributes.keys(), ...edges.attributes.keys()].map(quote);
  throw new SpanwiseError(
    'invalid-argument',
    `There is no attribute ${quote(colour)} to colour by. ${names.length > 0 ? `Give --colour one of ${someOf(names, 30)}` : 'Add some with --nodes'}.`,
    colour,
  );
}

function byValues(
  values: readonly string[],
  counts: ReadonlyMap<string, number>,
): Pick<Colouring, 'classOf' | 'classes'> {
  const commonest = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, TINTS.length)
    .map(([value]) => value);
  const classes = commonest.map((name, i) => ({ name, colourIn: (theme: Theme) => theme[TINTS[i]] }));
  if (counts.size > commonest.length) classes.push({ name: 'other', colourIn: (theme) => theme.line });
  const classOf = (value: string) =>
    value === '' ? NONE : commonest.includes(value) ? commonest.indexOf(value) : commonest.length;
  return { classOf: Int8Array.from(values, classOf), classes };
}

function byQuantiles(values: readonly string[]): Pick<Colouring, 'classOf' | 'classes'> {
  const numbers = Float64Array.from(values, (value) => (isPlainNumber(value) ? Number(value) : NaN));
  const sorted = numbers.filter((value) => !Number.isNaN(value)).sort();
  const starts = [...new Set(RAMP.map((_, i) => sorted[Math.floor((i * sorted.length) / RAMP.length)]))];
  // A year has no comma.
  const text = (value: number) =>
    Number.isInteger(value) && Math.abs(value) < 1e4 ? `${value}` : numberText(value, 3);
  const classes = starts.map((start, i) => {
    const end = sorted.findLast((value) => !(value >= starts[i + 1])) as number;
    const colour = RAMP[Math.round((i * (RAMP.length - 1)) / (starts.length - 1 || 1))];
    return { name: end === start ? text(start) : `${text(start)} to ${text(end)}`, colourIn: () => colour };
  });
  return { classOf: Int8Array.from(numbers, (value) => starts.findLastIndex((start) => start <= value)), classes };
}
