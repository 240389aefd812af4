// A network as the JSON that a page carries. A page holds the code that reads it, so this is no lasting format.

import { NONE } from '../core/base/graph.js';
import type { PackedProfiles } from '../core/profiles/packing.js';
import { profileSpace } from '../core/profiles/profile-space.js';
import type { Layout } from '../draw/layout/layout.js';
import { rulerOf, spaceOf } from '../formats/geo/measure.js';
import type { ReadResult } from '../formats/pipeline/read.js';
import { lazy } from '../lazy/value.js';
import type { Attributes, Column } from '../network/attributes.js';
import { textOf } from '../network/attributes.js';
import type { TravelRules } from '../network/data.js';
import { asIds } from '../network/data.js';
import type { Geometry, Positions } from '../network/geometry.js';
import { Network } from '../network/network.js';
import type { NetworkView } from '../network/view.js';
import type { Origin } from '../questions/picture.js';
import { unlessUserError } from '../questions/user-errors.js';
import { base64Of, bytesOf } from './base64.js';

export interface Source extends Origin {
  /** The flags that the file was read with. */
  readonly flags: readonly string[];
  readonly isPiped?: boolean;
  /** The attribute that it is drawn by at first. */
  readonly colour?: string;
  readonly choices: ReadResult['choices'];
  readonly notices: readonly string[];
}

type Values = (string | number)[];
/** JSON writes null for NaN and for Infinity. */
type Numbers = (number | null)[];

export interface Payload extends Pick<Geometry, 'obstacles' | 'border'> {
  readonly source: Source;
  readonly layout: Layout;
  readonly nodeIds: readonly string[];
  readonly edgeIds?: Values;
  readonly edgeAliases: Values[];
  readonly edges: { from: number[]; to: number[]; weight: number[] };
  readonly directions?: Numbers[];
  readonly hasOneWays?: boolean;
  readonly nodeAttributes: [string, Values][];
  readonly edgeAttributes: [string, Values][];
  readonly positions?: Pick<Positions, 'kind' | 'system' | 'columns' | 'unit' | 'metresUp'> & {
    x: Numbers;
    y: Numbers;
    z?: Numbers;
  };
  readonly mayBend?: number[];
  readonly twins?: number[];
  readonly travel?: TravelRules;
  readonly lengths?: { weight: number[]; unit?: string };
  readonly spurCount: number;
  readonly unit?: string;
  readonly weightColumn?: string;
  readonly isPoints: boolean;
  readonly isMatrix: boolean;
  readonly root?: number;
  /** With its words in base 64. */
  readonly profiles?: Omit<PackedProfiles, 'rowOf' | 'bits' | 'words'> & {
    rowOf: number[];
    bits: number[];
    words: string;
  };
  readonly hasTerminals: boolean;
}

export function packNetwork(
  { nodes, edges, geometry, isPoints, isMatrix, profiles, hasTerminals }: NetworkView,
  layout: Layout,
  source: Source,
): Payload {
  const { listed: graph, givenIds, aliases, unit, weightColumn } = edges;
  const { positions, mayBend } = geometry;
  const edgeCount = graph.weight.length;
  const cell = (value: unknown) => (Number.isFinite(value) ? (value as number) : textOf(value));
  const values = (column: Column, length: number) => Array.from({ length }, (_, row) => cell(column(row)));
  const columns = (attributes: Attributes, length: number) =>
    [...attributes].map(([name, column]): [string, Values] => [name, values(column, length)]);
  const [directions, lengths] = [edges.directions?.(), unlessUserError(edges.lengths)];
  return {
    source,
    layout,
    nodeIds: Array.from({ length: nodes.count }, (_, node) => nodes.id(node)),
    edgeIds: givenIds && values(givenIds, edgeCount),
    edgeAliases: aliases.map((column) => values(column, edgeCount)),
    edges: { from: Array.from(graph.from), to: Array.from(graph.to), weight: Array.from(graph.weight) },
    directions: directions && [directions.forward, directions.backward].map((costs) => Array.from(costs)),
    hasOneWays: directions?.areStated,
    nodeAttributes: columns(nodes.attributes, graph.nodeCount),
    edgeAttributes: columns(edges.attributes, edgeCount),
    positions: positions && {
      ...positions,
      x: Array.from(positions.x),
      y: Array.from(positions.y),
      z: positions.z && Array.from(positions.z),
    },
    mayBend: mayBend && Array.from(mayBend),
    twins: edges.twins() && Array.from(edges.twins() as Int32Array),
    travel: edges.travel,
    lengths: lengths && { ...lengths, weight: Array.from(lengths.weight) },
    spurCount: edges.spurCount,
    obstacles: geometry.obstacles,
    border: geometry.border,
    unit,
    weightColumn,
    isPoints,
    isMatrix,
    root: geometry.root,
    profiles: profiles && {
      ...profiles,
      rowOf: [...profiles.rowOf],
      bits: [...profiles.bits],
      words: base64Of(profiles.words),
    },
    hasTerminals,
  };
}

export function unpackNetwork(payload: Payload): Network {
  const { nodeIds, edgeIds, edges, positions: packed, directions, mayBend, unit, weightColumn } = payload;
  const column = (values: Values) => (row: number) => values[row];
  const attributes = (columns: [string, Values][]): Attributes =>
    new Map(columns.map(([name, values]) => [name, column(values)]));
  const numbers = (values: Numbers, blank = NaN) => Float64Array.from(values, (value) => value ?? blank);
  const positions = packed && {
    ...packed,
    x: numbers(packed.x),
    y: numbers(packed.y),
    z: packed.z && numbers(packed.z),
  };
  const profiles = payload.profiles && {
    ...payload.profiles,
    rowOf: Int32Array.from(payload.profiles.rowOf),
    bits: Uint8Array.from(payload.profiles.bits),
    words: new Int32Array(bytesOf(payload.profiles.words).buffer),
  };
  return Network.of({
    nodeIds: asIds(nodeIds),
    edgeIds: edgeIds && column(edgeIds),
    edgeAliases: payload.edgeAliases.map(column),
    graph: {
      nodeCount: nodeIds.length,
      from: Int32Array.from(edges.from),
      to: Int32Array.from(edges.to),
      weight: Float64Array.from(edges.weight),
    },
    directions:
      directions &&
      lazy(() => ({
        forward: numbers(directions[0], Infinity),
        backward: numbers(directions[1], Infinity),
        areStated: payload.hasOneWays,
      })),
    nodeAttributes: attributes(payload.nodeAttributes),
    edgeAttributes: attributes(payload.edgeAttributes),
    positions,
    ruler: positions && !profiles && positions.kind !== 'layout' ? rulerOf(positions) : undefined,
    mayBend: mayBend && Uint8Array.from(mayBend),
    unit,
    weightColumn,
    listsArcs: payload.twins && ((edge) => payload.twins?.[edge] !== NONE),
    travel: payload.travel,
    lengths: lazy(() => payload.lengths && { ...payload.lengths, weight: Float64Array.from(payload.lengths.weight) }),
    spurCount: payload.spurCount,
    hasTerminals: payload.hasTerminals,
    obstacles: payload.obstacles,
    border: payload.border,
    root: payload.root,
    isMatrix: payload.isMatrix,
    profiles,
    forest: profiles && payload.layout.samples?.tree,
    space: profiles ? profileSpace(profiles) : payload.isPoints && positions ? spaceOf(positions) : undefined,
  });
}
