// The rules that all formats share: which numbers are weights, and what coordinates mean.

import type { Directions, Graph } from '../../core/base/graph.js';
import type { MetricSpace } from '../../core/points/kd-tree.js';
import { profileSpace } from '../../core/profiles/profile-space.js';
import { lazy } from '../../lazy/value.js';
import { textOf } from '../../network/attributes.js';
import type { NetworkData, TravelRules } from '../../network/data.js';
import type { System } from '../../network/geometry.js';
import { counted } from '../../text/phrases.js';
import { firstNamed } from '../columns/names.js';
import { rulerOf, spaceOf } from '../geo/measure.js';
import { shapesOf, strayEnds } from '../geo/polylines.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { barriersIn, countConditional } from '../roads/access.js';
import type { Mode } from '../roads/modes.js';
import { MODES } from '../roads/modes.js';
import { bannedTurns } from '../roads/restrictions.js';
import { inSeconds } from '../roads/speeds.js';
import { directionsOf } from './directions.js';
import { lengthsBeside } from './lengths.js';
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
    background: reading.background,
  };
  const graphOf = (weight: Float64Array) => ({ nodeCount: nodeIds.length, from, to, weight });
  const { profiles } = draft;
  if (profiles) {
    const space = profileSpace(profiles, reading.comparisonHelp);
    // Where a sample was taken is no part of its distances.
    return { ...shared, graph: graphOf(new Float64Array(0)), space, profiles, ruler: undefined };
  }
  if (from.length === 0) {
    const space = spaceOfPoints(located, reading);
    return { ...shared, graph: graphOf(new Float64Array(0)), space, unit: space && ruler?.unit };
  }
  const stray = polylines && positions && !draft.lineOf ? strayEnds(draft, polylines, positions) : undefined;
  if (stray?.count)
    reading.notices.push(
      `Lines give one name to ends that lie far apart, in ${counted(stray.count, 'place')} (first: ${draft.placeOfEdge(stray.first)}), so routes may jump there. If the lines were cut or merged, number their ends anew, or remove those columns to join the lines by place.`,
    );
  const { mode, speed } = reading.options;
  const lengths = weigh(located, reading);
  const weights = speed === undefined ? lengths : inSeconds(located, lengths, reading);
  const graph = graphOf(weights.weight);
  const { directions, areStated } = directionsOf(draft, weights, weights.backward !== undefined, reading);
  // Spanwise marks the bends in the files that it writes.
  const bend = nodeAttributes.get('bend');
  const mayBend =
    draft.mayBend ?? (bend && new Uint8Array(nodeIds.length).map((_, node) => +(textOf(bend(node)) === 'true')));
  return {
    ...shared,
    graph,
    routeIndex: { startWorkers: reading.startOrderWorkers },
    isMatrix: draft.isMatrix,
    unit: weights.unit,
    weightColumn: source === 'hops' || source === 'geometry' || speed !== undefined ? undefined : source,
    directions,
    lengths: speed === undefined ? lazy(() => lengthsBeside(located, reading)) : () => lengths,
    spurCount: draft.spurs?.length,
    listsArcs: arcsOf(draft, directions, areStated),
    travel: mode && travelRules(draft, graph, mode, reading),
    shapeOf: polylines && shapesOf(polylines),
    mayBend: mayBend?.includes(1) ? mayBend : undefined,
  };
}

/** OSMnx lists a two-way street once each way, and marks one as `reversed`. */
function arcsOf(
  { oneWay, edgeAttributes, isTable, isUndirected, isMatrix, isVertex }: Draft,
  directions: () => Directions,
  areStated: boolean,
): NetworkData['listsArcs'] {
  if (oneWay) return oneWay === true || ((edge) => oneWay[edge] === 1);
  if (isUndirected || isMatrix) return undefined;
  if (edgeAttributes.has('reversed')) return true;
  if (firstNamed(edgeAttributes.keys(), ['oneway', 'directed', 'type']) && areStated && !edgeAttributes.has('osmid'))
    return (edge) => directions().backward[edge] === Infinity;
  return isTable || isVertex || edgeAttributes.has('osmid') ? 'perhaps' : undefined;
}

function travelRules(draft: Draft, graph: Graph, mode: Mode, reading: Reading): TravelRules {
  const conditional = countConditional(draft, MODES[mode]);
  if (conditional > 0)
    reading.notices.push(
      `Conditional tags are not obeyed. They are on ${counted(conditional, 'way')} or barrier${conditional > 1 ? 's' : ''}.`,
    );
  return {
    mode,
    barriers: barriersIn(draft, MODES[mode]),
    banned: bannedTurns(draft, graph, MODES[mode], reading),
    leftOut: draft.leftOut,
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
