// The fields of the nodes and edges that are written.

import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import type { Attributes, Column, Fields } from '../../network/attributes.js';
import { fieldsOf, isBlank, plainName, textOf, withTypes } from '../../network/attributes.js';
import type { Line } from '../../network/geometry.js';
import type { Edge } from '../../network/names.js';
import type { NetworkView } from '../../network/view.js';
import { COORDINATES, ENDS } from '../columns/names.js';
import type { Entry, Extract } from './extract.js';

/** Attributes under these names would be read back as ids, ends, weights or positions. */
const NODE_KEYS = ['id', ...COORDINATES.flat()];
const EDGE_KEYS = ['id', 'weight', 'status', ...ENDS.flat()];

/** The attributes with their declared types. Those whose name is one of ours come last, with `input_` before it. */
function carried(
  attributes: Attributes,
  isOurs: (name: string) => boolean,
  isRepeated: (name: string) => boolean,
): Attributes[] {
  const all = [...withTypes(attributes)].filter(([name]) => !isRepeated(name));
  const freeName = (name: string) => {
    let free = `input_${name}`;
    while (attributes.has(free)) free = `input_${free}`;
    return free;
  };
  return [
    new Map(all.filter(([name]) => !isOurs(name))),
    new Map(all.filter(([name]) => isOurs(name)).map(([name, column]) => [freeName(name), column])),
  ];
}

/** Gives a node's attributes, with its position if `withPosition`. */
export function nodeFields(
  { network, nodeNotes = new Map() }: Extract,
  withPosition: boolean,
): (node: number) => Fields {
  const { nodes } = network;
  const { positions, mayBend } = network.geometry;
  const holds = (name: string, valueAt: (node: number) => unknown) => {
    const column = nodes.attributes.get(name) as Column;
    return identity(nodes.count).every(
      (node) =>
        isBlank(column(node)) ||
        textOf(column(node)) === textOf(valueAt(node)) ||
        Number(column(node)) === valueAt(node),
    );
  };
  const isOurs = (name: string) =>
    nodeNotes.has(name) || (positions ? NODE_KEYS.includes(plainName(name)) : name === 'id');
  const isRepeated = (name: string) =>
    isOurs(name) &&
    (positions?.columns?.includes(name) === true ||
      [
        (node: number) => nodes.id(node),
        (node: number) => positions?.x[node],
        (node: number) => positions?.y[node],
      ].some((valueAt) => holds(name, valueAt)));
  const attributes = new Map(
    [nodeNotes, ...carried(nodes.attributes, isOurs, isRepeated)].flatMap((some) => [...some]),
  );
  return (node) => {
    const fields = {
      ...(node < nodes.count && fieldsOf(attributes, node)),
      ...(mayBend?.[node] === 1 && { bend: true }),
    };
    const [x, y] = nodes.position(node);
    if (!withPosition || Number.isNaN(x + y)) return fields;
    return { ...fields, x, y, ...(positions?.kind === 'lonlat' && { lon: x, lat: y }) };
  };
}

export interface EdgeFields {
  /** The weight, the notes and the edges' own attributes; and then the attributes that had to be renamed. */
  readonly names: string[];
  readonly renamed: string[];
  of(entry: Entry): Fields;
}

/** `reserved` has further names that mean something to the format's readers. */
export function edgeFields({ network: { edges }, entries }: Extract, reserved: readonly string[] = []): EdgeFields {
  const notes = entries.length > 0 ? Object.keys(entries.at(0).notes) : [];
  const isOurs = (name: string) =>
    EDGE_KEYS.includes(plainName(name)) || notes.includes(name) || reserved.includes(name);
  const isRepeated = (name: string) => {
    const column = edges.attributes.get(name) as Column;
    if (plainName(name) === 'id') return edges.listed.weight.length === 0 || textOf(column(0)) === edges.describe(0).id;
    if (plainName(name) === 'weight')
      return (
        name === (edges.weightColumn ?? name) &&
        column(0) !== undefined &&
        (edges.weightColumn !== undefined || column(0) === edges.listed.weight[0])
      );
    // A plan that is read back brings the columns of its earlier answer.
    return (
      /^(from|to)label$/.test(plainName(name)) ||
      (name === 'status' && /^(kept|added|removed|unused)$/.test(textOf(column(0))))
    );
  };
  const [plain, renamed] = carried(edges.attributes, isOurs, isRepeated);
  const attributes = new Map([...plain, ...renamed]);
  return {
    names: ['weight', ...notes, ...plain.keys()],
    renamed: [...renamed.keys()],
    of(entry) {
      const [edge] =
        attributes.size === 0 ? [] : edges.travel ? edges.withId(entry.edge.id) : edges.piecesOf(entry.edge);
      return { weight: entry.edge.weight, ...entry.notes, ...(edge !== undefined && fieldsOf(attributes, edge)) };
    },
  };
}

/** The edge's own polyline, else the straight line between its ends; undefined if they have no positions. */
export function polylineOf({ nodes, edges, geometry }: NetworkView, edge: Edge): Line | undefined {
  const { shapeOf, mayBend } = geometry;
  const straight = (ends: number[]) => ends.map((node) => nodes.position(node));
  const pieces = shapeOf || mayBend ? edges.piecesOf(edge) : [];
  const shapeOfPiece = (piece: number) =>
    shapeOf?.(piece) ?? straight([edges.listed.from[piece], edges.listed.to[piece]]);
  const line =
    pieces.length > 0
      ? pieces.flatMap((piece, i) => shapeOfPiece(piece).slice(i > 0 ? 1 : 0))
      : straight([nodes.find(edge.from), nodes.find(edge.to)]);
  line.splice(1, 0, ...(edge.bends ?? []));
  return line.some(([x, y]) => Number.isNaN(x + y)) ? undefined : line;
}

export function needsCoordinates(format: string): SpanwiseError {
  return new SpanwiseError(
    'invalid-argument',
    `${format} needs coordinates, and the nodes have none. Add them with --nodes, or write another format.`,
  );
}
