// The rules that all formats share: which numbers are weights, and what coordinates mean.
import type { NetworkData } from '../../network/data.js';
import type { Positions } from '../../network/geometry.js';
import { lineLength, spaceOf } from '../geo/measure.js';
import { shapesOf } from '../geo/wkt.js';
import { badInput, type Draft, type Reading } from '../reading.js';
import { placeOfNode, settlePositions } from './positions.js';
import { chooseWeight, mend, readWeights } from './weights.js';

export function settle(draft: Draft, reading: Reading): NetworkData {
  const { nodeIds, nodeAttributes, edgeAttributes, edgeIds, root, from, to } = draft;
  if (nodeIds.length === 0) throw badInput('the file has no nodes and no edges. Check that it is the right one.');
  if (draft.directed)
    reading.notices.push('The file is directed, and was read as undirected. Opposite arcs are parallel edges.');
  const shared = { nodeIds, nodeAttributes, edgeAttributes, edgeIds, root };
  const graphOf = (weight: Float64Array) => ({ nodeCount: nodeIds.length, from, to, weight });
  if (from.length === 0) return { ...shared, graph: graphOf(new Float64Array(0)), ...settlePoints(draft, reading) };
  const source = chooseWeight(draft, reading);
  reading.choices.weight = source ?? `${reading.options.missingWeight} for every edge`;
  const positions = settlePositions(draft, reading, source === 'geometry');
  const shapeOf = draft.shapeOf ?? shapesOf(edgeAttributes);
  const weights =
    source === 'hops'
      ? new Float64Array(from.length).fill(1)
      : source === 'geometry'
        ? measured(draft, reading, positions, shapeOf)
        : readWeights(draft, source, reading);
  if (draft.lineOf && source !== 'hops' && source !== 'geometry')
    share(weights, draft.lineOf, lengthsOf(draft, positions, shapeOf));
  return { ...shared, graph: graphOf(weights), positions, shapeOf };
}

function settlePoints(draft: Draft, reading: Reading): Pick<NetworkData, 'positions' | 'space'> {
  const positions = settlePositions(draft, reading, draft.isPoints ?? false);
  const lacking = positions?.x.findIndex((x, node) => Number.isNaN(x + positions.y[node])) ?? 0;
  if (!positions || lacking >= 0 || positions.kind === 'layout') {
    if (!draft.isPoints) return { positions };
    if (lacking < 0)
      throw badInput('a layout gives no distances between points. Use --coords planar or --coords lonlat.');
    throw badInput(
      `${placeOfNode(draft, lacking)}: a coordinate is missing or is not a number. Correct it, or remove the point.`,
    );
  }
  const { weight = 'geometry' } = reading.options;
  if (weight !== 'geometry') {
    throw badInput(
      'the file has points and no edges, so the weights are distances. Drop --weight, or name the edges’ columns with --ends.',
    );
  }
  reading.choices.weight = `${lengthName(positions)} between any two points`;
  return { positions, space: spaceOf(positions) };
}

function lengthName({ kind }: Positions): string {
  return kind === 'lonlat' ? 'geodesic metres' : 'planar distance';
}

function measured(
  draft: Draft,
  reading: Reading,
  positions: Positions | undefined,
  shapeOf: Draft['shapeOf'],
): Float64Array {
  if (!positions || positions.kind === 'layout') {
    throw badInput(
      '--weight geometry needs the nodes’ true coordinates. Add them with --nodes, or set --coords to lonlat or planar.',
    );
  }
  const lengths = lengthsOf(draft, positions, shapeOf);
  const bad = lengths.findIndex(Number.isNaN);
  if (bad >= 0 && reading.options.missingWeight === undefined) {
    const node = Number.isNaN(positions.x[draft.from[bad]] + positions.y[draft.from[bad]])
      ? draft.from[bad]
      : draft.to[bad];
    throw badInput(
      `${placeOfNode(draft, node)} has no coordinates. Add them, or give its edges a length with --missing-weight N.`,
    );
  }
  mend(draft, lengths, reading, () => '');
  reading.choices.weight = lengthName(positions);
  return lengths;
}

function lengthsOf({ from, to }: Draft, positions: Positions | undefined, shapeOf: Draft['shapeOf']): Float64Array {
  const at = (node: number) => [positions?.x[node] ?? NaN, positions?.y[node] ?? NaN];
  const kind = positions?.kind ?? 'planar';
  return new Float64Array(from.length).map((_, edge) =>
    lineLength(shapeOf?.(edge) ?? [at(from[edge]), at(to[edge])], kind),
  );
}

/** Divides each line's weight among its pieces, by their length. A line's pieces follow each other. */
function share(weights: Float64Array, lineOf: Int32Array, lengths: Float64Array): void {
  for (let first = 0, end = 0; first < weights.length; first = end) {
    let total = 0;
    for (; end < weights.length && lineOf[end] === lineOf[first]; end++) total += lengths[end];
    for (let piece = first; piece < end; piece++)
      weights[piece] *= total > 0 ? lengths[piece] / total : 1 / (end - first);
  }
}
