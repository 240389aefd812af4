// The rules that all formats share: which numbers are weights, and what coordinates mean.

import type { MetricSpace } from '../../core/points/kd-tree.js';
import { textOf } from '../../network/attributes.js';
import type { NetworkData } from '../../network/data.js';
import type { System } from '../../network/geometry.js';
import { counted } from '../../text/phrases.js';
import { rulerOf, spaceOf } from '../geo/measure.js';
import { shapesOf, strayEnds } from '../geo/polylines.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { directionsOf } from './directions.js';
import { placeOfNode, settlePositions } from './positions.js';
import type { Located } from './weighing.js';
import { lengthName, weigh } from './weighing.js';
import { chooseWeight } from './weights.js';

export function locate(draft: Draft, system: System | undefined, reading: Reading): Located {
  const { options, choices } = reading;
  if (draft.nodeIds.length === 0) throw badInput('the file has no nodes and no edges. Check that it is the right one.');
  const source = draft.from.length === 0 ? undefined : chooseWeight(draft, reading);
  if (draft.from.length > 0) choices.weight = source ?? `${options.missingWeight} for every edge`;
  const forLengths =
    source === 'geometry' || draft.isPoints === true || options.sites !== undefined || options.snap !== undefined;
  const positions = settlePositions(draft, system, reading, forLengths);
  if (positions) obey(reading, 'coords');
  if (positions?.system) obey(reading, 'crs');
  if (positions && (positions.z?.some(Boolean) || draft.polylines?.z)) obey(reading, 'heights');
  return { draft, source, positions };
}

export function settle(located: Located, reading: Reading): NetworkData {
  const { draft, source, positions } = located;
  const { nodeIds, nodeAttributes, edgeAttributes, edgeIds, edgeAliases, root, from, to, polylines } = draft;
  const ruler = positions && positions.kind !== 'layout' ? rulerOf(positions) : undefined;
  const shared = {
    nodeIds,
    nodeAttributes,
    edgeAttributes,
    edgeIds,
    edgeAliases,
    root,
    positions,
    ruler,
    hasTerminals: draft.hasTerminals,
    obstacles: draft.obstacles,
    border: draft.border,
  };
  const graphOf = (weight: Float64Array) => ({ nodeCount: nodeIds.length, from, to, weight });
  if (from.length === 0) {
    const space = spaceOfPoints(located, reading);
    return { ...shared, graph: graphOf(new Float64Array(0)), space, unit: space && ruler?.unit };
  }
  const stray = polylines && positions && !draft.lineOf ? strayEnds(draft, polylines, positions) : undefined;
  if (stray?.count)
    reading.notices.push(
      `Lines give one name to ends that lie far apart, in ${counted(stray.count, 'place')} (first: ${draft.placeOfEdge(stray.first)}), so routes may jump there. If the lines were cut or merged, number their ends anew, or remove those columns to join the lines by place.`,
    );
  const weights = weigh(located, reading);
  // Spanwise marks the bends in the files that it writes.
  const bend = nodeAttributes.get('bend');
  const mayBend =
    draft.mayBend ?? (bend && new Uint8Array(nodeIds.length).map((_, node) => +(textOf(bend(node)) === 'true')));
  return {
    ...shared,
    graph: graphOf(weights.weight),
    unit: weights.unit,
    weightColumn: source === 'hops' || source === 'geometry' ? undefined : source,
    directions: directionsOf(draft, weights, weights.backward !== undefined, reading),
    shapeOf: polylines && shapesOf(polylines),
    mayBend: mayBend?.includes(1) ? mayBend : undefined,
  };
}

function spaceOfPoints({ draft, positions }: Located, reading: Reading): MetricSpace | undefined {
  const lacking = positions?.x.findIndex((x, node) => Number.isNaN(x + positions.y[node])) ?? 0;
  if (!positions || lacking >= 0 || positions.kind === 'layout') {
    if (!draft.isPoints) return undefined;
    if (lacking < 0)
      throw badInput('a layout gives no distances between points. Use --coords planar or --coords lonlat.');
    throw badInput(
      `${placeOfNode(draft, lacking)}: a coordinate is missing or is not a number. Correct it, or remove the point.`,
    );
  }
  const weight = obey(reading, 'weight') ?? 'geometry';
  if (weight !== 'geometry') {
    throw badInput(
      'the file has points and no edges, so the weights are distances. Drop --weight, or name the edges’ columns with --ends.',
    );
  }
  reading.choices.weight = `${lengthName(positions)} between any two points`;
  return spaceOf(positions);
}
