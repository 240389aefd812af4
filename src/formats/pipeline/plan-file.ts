// A plan of the user's own, from a file in any format.

import { NONE } from '../../core/base/graph.js';
import type { Point } from '../../core/plane/segments.js';
import { findName, textOf } from '../../network/attributes.js';
import type { Line, Positions } from '../../network/geometry.js';
import type { OwnEntry } from '../../network/plans/own-plan.js';
import { counted } from '../../text/phrases.js';
import type { Draft } from '../model/draft.js';
import type { InputFile, Reading } from '../model/reading.js';
import { badInput, named, readingOf } from '../model/reading.js';
import { readDraft } from './read.js';
import { placedVertices } from './side-files.js';

const STATUSES_LEFT_OUT = ['removed', 'unused'];

/** Its edges by their ends' names, its lines in the system of the network, or both. */
export async function readPlan(file: InputFile, network: Positions | undefined, reading: Reading): Promise<OwnEntry[]> {
  const own = readingOf(file, reading);
  const name = file.name ?? 'the plan';
  try {
    const draft = await readDraft(file.content, own);
    if (draft.from.length === 0)
      throw badInput('there are no edges. Give lines, or a table with the columns from and to.');
    const lines = network && (await linesOf(draft, network, own));
    const cell = (column: string, edge: number) =>
      textOf(draft.edgeAttributes.get(findName([...draft.edgeAttributes.keys()], column) ?? '')?.(edge));
    const isNamed = !draft.lineOf && !draft.isJoinedByPlace;
    const entries: (OwnEntry & { coordinates?: Point[] })[] = [];
    let leftOut = 0;
    for (let edge = 0; edge < draft.from.length; edge++) {
      const [from, to] = [draft.from[edge], draft.to[edge]].map((node) => draft.nodeIds.at(node));
      const [line, last] = [lines?.(edge), entries.at(-1)?.coordinates];
      const isNext =
        edge > 0 &&
        draft.lineOf !== undefined &&
        draft.lineOf[edge] === draft.lineOf[edge - 1] &&
        draft.from[edge] === draft.to[edge - 1];
      const place = `${name}: ${draft.placeOfEdge(edge)}`;
      if (STATUSES_LEFT_OUT.includes(cell('status', edge).toLowerCase())) leftOut += +!isNext;
      else if (isNext && last && line) last.push(...line.slice(1));
      else
        entries.push({
          ...((isNamed || !line) && { from, to, id: textOf(draft.edgeIds?.(edge)) || undefined }),
          coordinates: line,
          bends: bendsIn(cell('bends', edge)),
          place,
        });
    }
    if (leftOut > 0) own.notices.push(`Left out ${counted(leftOut, 'edge')} whose status is removed or unused.`);
    reading.notices.push(...own.notices.map((text) => `${name}: ${text}`));
    return entries;
  } catch (error) {
    throw named(name, error);
  }
}

/** Each edge's polyline, if the file has coordinates. */
async function linesOf(
  draft: Draft,
  network: Positions,
  reading: Reading,
): Promise<((edge: number) => Point[] | undefined) | undefined> {
  const { polylines, positions, from, to } = draft;
  const vertices =
    polylines ??
    (positions && !positions.x.some(Number.isNaN) && (draft.lineOf || draft.isJoinedByPlace) ? positions : undefined);
  if (!vertices) return undefined;
  const { x, y } = await placedVertices(vertices, draft.crs, network, reading);
  const at = (vertex: number) => [x[vertex], y[vertex]];
  if (!polylines) return (edge) => [at(from[edge]), at(to[edge])];
  const { first, last } = polylines;
  return (edge) =>
    first[edge] === NONE
      ? undefined
      : Array.from({ length: last[edge] - first[edge] + 1 }, (_, i) => at(first[edge] + i));
}

/** As our own plans write them. */
function bendsIn(text: string): Line | undefined {
  return /^\[\[[-+\d.e,[\]\s]*\]\]$/.test(text)
    ? text
        .slice(2, -2)
        .split(/\]\s*,\s*\[/)
        .map((pair) => pair.split(',').map(Number))
    : undefined;
}
