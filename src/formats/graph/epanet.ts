// An EPANET input file: sections such as [PIPES], each with a row of fields a line. A semicolon starts a remark.

import { textOf } from '../../network/attributes.js';
import { counted } from '../../text/phrases.js';
import { linesOf } from '../bytes/lines.js';
import { isPlainNumber } from '../columns/numbers.js';
import { Shapes } from '../geo/shapes.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { GraphBuilder } from './graph-builder.js';

/** The fields that follow the id, or the id and the two ends. */
const NODES: Record<string, string[]> = {
  JUNCTIONS: ['elevation', 'demand', 'pattern'],
  RESERVOIRS: ['head', 'pattern'],
  TANKS: ['elevation', 'initial_level', 'min_level', 'max_level', 'diameter'],
};
const LINKS: Record<string, string[]> = {
  PIPES: ['length', 'diameter', 'roughness', 'minor_loss', 'initial_status'],
  PUMPS: [],
  VALVES: ['diameter', 'valve_type', 'setting', 'minor_loss'],
};
const US_FLOWS = /^(CFS|GPM|MGD|IMGD|AFD)$/i;

const MAP_UNITS: Record<string, string> = { FEET: 'ft', METERS: 'm' };

interface Row {
  readonly id: string;
  readonly cells: string[];
  readonly line: number;
}

export function read({ bytes }: Source, { options, notices }: Reading): Draft {
  const sections = sectionsOf(bytes, options.onProgress);
  const rowsIn = (section: string) => sections.get(section) ?? [];
  const setting = (section: string, key: string) =>
    rowsIn(section).findLast(({ id }) => id.toUpperCase() === key)?.cells;
  const demands = new Map<string, number>();
  for (const row of rowsIn('DEMANDS')) {
    if (!/^multiply$/i.test(row.id))
      demands.set(row.id, (demands.get(row.id) ?? 0) + numbersIn(row, 1, 'a junction with its demand')[0]);
  }
  const statuses = new Map(rowsIn('STATUS').map(({ id, cells }) => [id, cells[0]]));
  const graph = new GraphBuilder((line) => `line ${line}`);
  let [freeCount, closedCount] = [0, 0];
  for (const [section, rows] of sections) {
    const kind = section.slice(0, -1).toLowerCase();
    for (const { id, cells, line } of Object.hasOwn(NODES, section) ? rows : []) {
      const demand = kind === 'junction' &&
        demands.has(id) && { demand: `${Number(demands.get(id)?.toPrecision(14))}` };
      graph.node(id, { kind, ...fieldsOf(NODES[section], cells), ...demand }, line);
    }
    for (const { id, cells, line } of Object.hasOwn(LINKS, section) ? rows : []) {
      const [from = '', to = '', ...values] = cells;
      // The status may stand in place of the minor loss.
      if (kind === 'pipe' && /^(open|closed|cv)$/i.test(values[3] ?? '')) values.splice(3, 0, '0');
      const own = fieldsOf(LINKS[section], values);
      const status = statusOf(kind, own.initial_status, statuses.get(id));
      // A valve that is fixed open no longer checks the flow.
      const isOneWay =
        kind === 'pump' ||
        /^cv$/i.test(own.initial_status) ||
        (/^p[rs]v$/i.test(own.valve_type) && !/^open$/i.test(status));
      freeCount += +(kind !== 'pipe');
      closedCount += +/^closed$/i.test(status);
      graph.edge(
        [from, to],
        id,
        { kind, length: kind === 'pipe' ? '' : '0', ...own, initial_status: status },
        line,
        isOneWay,
      );
    }
  }
  const draft = graph.finish();
  const length = draft.edgeAttributes.get('length');
  if (!length) throw badInput('there are no [PIPES]. Check that this is an EPANET file, and that it was not cut off.');
  if (!sections.has('END')) notices.push('The file has no [END]. Check whether it was cut off.');
  if (freeCount > 0 && options.weight === undefined)
    notices.push(`Pumps and valves have the length 0: ${counted(freeCount, 'edge')}.`);
  if (closedCount > 0 && !options.where?.length)
    notices.push(
      `Links that start closed are edges too: ${counted(closedCount, 'edge')}. To close them, add --forbid initial_status=Closed.`,
    );
  if (rowsIn('CONTROLS').length + rowsIn('RULES').length > 0)
    notices.push('[CONTROLS] and [RULES] may open and close links later. They were not read.');
  const multiplier = Number(
    rowsIn('OPTIONS').find(({ id, cells }) => /^demand mult/i.test(`${id} ${cells[0]}`))?.cells[1] ?? 1,
  );
  if (multiplier !== 1) notices.push(`Demands are the base ones, without the file’s multiplier of ${multiplier}.`);
  Object.assign(length, { unit: US_FLOWS.test(setting('OPTIONS', 'UNITS')?.[0] ?? 'GPM') ? 'ft' : 'm' });

  const pointOf = (row: Row) => numbersIn(row, 2, 'an id with its x and y');
  const places = new Map(rowsIn('COORDINATES').map((row) => [row.id, pointOf(row)]));
  const bends = new Map<string, number[]>();
  for (const row of rowsIn('VERTICES')) (bends.get(row.id) ?? bends.set(row.id, []).get(row.id))?.push(...pointOf(row));
  if (places.size === 0) return draft;
  const { positions, polylines } = geometryOf(draft, places, bends);
  const mapUnit = setting('BACKDROP', 'UNITS')?.[0]?.toUpperCase() ?? '';
  const unit = MAP_UNITS[mapUnit];
  return {
    ...draft,
    positions: { ...positions, unit },
    polylines,
    coordinates: unit ? 'planar' : mapUnit === 'DEGREES' ? 'lonlat' : undefined,
  };
}

/** Sections come in any order, and may come twice. */
function sectionsOf(bytes: Uint8Array, onProgress?: (share: number) => void): Map<string, Row[]> {
  const sections = new Map<string, Row[]>();
  let rows: Row[] = [];
  for (const [text, line] of linesOf(bytes, onProgress)) {
    const [id, ...cells] = Array.from(
      text.split(';', 1)[0].matchAll(/"([^"]*)"|\S+/g),
      ([bare, quoted]) => quoted ?? bare,
    );
    const name = /^\[(\w+)\]$/.exec(id)?.[1].toUpperCase();
    if (name !== undefined) {
      rows = sections.get(name) ?? [];
      sections.set(name, rows);
      if (name === 'END') break;
    } else if (id !== undefined) rows.push({ id, cells, line });
  }
  return sections;
}

function fieldsOf(names: readonly string[], values: readonly string[]): Record<string, string> {
  return Object.fromEntries(values.slice(0, names.length).map((value, i) => [names[i], value]));
}

function numbersIn({ cells, line }: Row, count: number, what: string): number[] {
  const numbers = cells.slice(0, count).map(Number);
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  throw badInput(`line ${line}: this is not ${what}. Correct it.`);
}

/** A number in [STATUS] is a valve's setting, or a pump's speed. */
function statusOf(kind: string, own: string | undefined, later: string | undefined): string {
  if (later !== undefined && !isPlainNumber(later)) return later;
  if (kind === 'pump' && Number(later) === 0) return 'Closed';
  return own ?? (kind === 'valve' ? 'Active' : 'Open');
}

function geometryOf(
  { nodeIds, from, to, edgeIds }: Draft,
  places: Map<string, number[]>,
  bends: Map<string, number[]>,
): Required<Pick<Draft, 'positions' | 'polylines'>> {
  const [x, y] = [0, 1].map((axis) =>
    new Float64Array(nodeIds.length).map((_, node) => places.get(nodeIds.at(node))?.[axis] ?? NaN),
  );
  const shapes = new Shapes();
  for (let edge = 0; edge < from.length; edge++) {
    if (Number.isNaN(x[from[edge]] + x[to[edge]])) continue;
    const between = bends.get(textOf(edgeIds?.(edge))) ?? [];
    shapes.startPart(edge);
    shapes.add(x[from[edge]], y[from[edge]]);
    for (let i = 0; i < between.length; i += 2) shapes.add(between[i], between[i + 1]);
    shapes.add(x[to[edge]], y[to[edge]]);
  }
  return { positions: { x, y }, polylines: shapes.polylines(from.length) };
}
