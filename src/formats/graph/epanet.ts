// An EPANET input file: sections such as [PIPES], each with a row of fields a line. A semicolon starts a remark.

import { textOf } from '../../network/attributes.js';
import { counted } from '../../text/phrases.js';
import { linesOf } from '../bytes/lines.js';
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

export function read({ bytes }: Source, { options, notices }: Reading): Draft {
  const graph = new GraphBuilder((line) => `line ${line}`);
  const places = new Map<string, number[]>();
  const bends = new Map<string, number[]>();
  let [section, flowUnit, freeCount] = ['', 'GPM', 0];
  for (const [text, line] of linesOf(bytes, options.onProgress)) {
    const cells = Array.from(text.split(';', 1)[0].matchAll(/"([^"]*)"|\S+/g), ([bare, quoted]) => quoted ?? bare);
    const [id, ...rest] = cells;
    if (id === undefined) continue;
    const kind = section.slice(0, -1).toLowerCase();
    const fieldsOf = (names: string[], values: string[]) =>
      Object.fromEntries(values.slice(0, names.length).map((value, i) => [names[i], value]));
    if (/^\[\w+\]$/.test(id)) {
      section = id.slice(1, -1).toUpperCase();
      if (section === 'END') break;
    } else if (Object.hasOwn(NODES, section)) {
      graph.node(id, { kind, ...fieldsOf(NODES[section], rest) }, line);
    } else if (Object.hasOwn(LINKS, section)) {
      const [from = '', to = '', ...values] = rest;
      // The status may stand in place of the minor loss.
      if (kind === 'pipe' && /^(open|closed|cv)$/i.test(values[3] ?? '')) values.splice(3, 0, '0');
      const fields = { kind, length: kind === 'pipe' ? '' : '0', ...fieldsOf(LINKS[section], values) };
      freeCount += +(kind !== 'pipe');
      graph.edge([from, to], id, fields, line, kind === 'pump' || /^cv$/i.test(values[4] ?? ''));
    } else if (section === 'COORDINATES' || section === 'VERTICES') {
      const point = rest.slice(0, 2).map(Number);
      if (!Number.isFinite(point[0] + point[1]))
        throw badInput(`line ${line}: this is not an id with its x and y. Correct it.`);
      if (section === 'COORDINATES') places.set(id, point);
      else (bends.get(id) ?? bends.set(id, []).get(id))?.push(...point);
    } else if (section === 'OPTIONS' && /^units$/i.test(id)) {
      flowUnit = rest[0] ?? flowUnit;
    }
  }
  const draft = graph.finish();
  const length = draft.edgeAttributes.get('length');
  if (!length) throw badInput('there are no [PIPES]. Check that this is an EPANET file, and that it was not cut off.');
  if (section !== 'END') notices.push('The file has no [END]. Check whether it was cut off.');
  if (freeCount > 0 && options.weight === undefined)
    notices.push(`Pumps and valves have the length 0: ${counted(freeCount, 'edge')}.`);
  Object.assign(length, { unit: US_FLOWS.test(flowUnit) ? 'ft' : 'm' });
  return places.size === 0 ? draft : { ...draft, ...geometryOf(draft, places, bends) };
}

function geometryOf(
  { nodeIds, from, to, edgeIds }: Draft,
  places: Map<string, number[]>,
  bends: Map<string, number[]>,
): Partial<Draft> {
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
