// A network as the JSON that a page carries. A page holds the code that reads it, so this is no lasting format.
import type { Layout } from '../draw/layout/layout.js';
import { spaceOf } from '../formats/geo/measure.js';
import { type Attributes, type Column, textOf } from '../network/attributes.js';
import type { Coordinates } from '../network/geometry.js';
import { Network } from '../network/network.js';
import type { NetworkView } from '../network/view.js';
import type { Origin } from '../questions/picture.js';

export interface Source extends Origin {
  /** The flags that the file was read with. */
  readonly flags: readonly string[];
}

type Columns = [name: string, values: (string | number)[]][];

export interface Payload {
  readonly source: Source;
  readonly layout: Layout;
  readonly nodeIds: readonly string[];
  readonly edgeIds?: (string | number)[];
  readonly edges: { from: number[]; to: number[]; weight: number[] };
  readonly nodeAttributes: Columns;
  readonly edgeAttributes: Columns;
  readonly positions?: { kind: Coordinates; x: (number | null)[]; y: (number | null)[] };
  readonly isPoints: boolean;
}

export function packNetwork(
  { nodes, edges, geometry, isPoints }: NetworkView,
  layout: Layout,
  source: Source,
): Payload {
  const { listed: graph, givenIds: edgeIds } = edges;
  const { positions } = geometry;
  const cell = (value: unknown) => (Number.isFinite(value) ? (value as number) : textOf(value));
  const values = (column: Column, length: number) => Array.from({ length }, (_, row) => cell(column(row)));
  const columns = (attributes: Attributes, length: number): Columns =>
    [...attributes].map(([name, column]) => [name, values(column, length)]);
  return {
    source,
    layout,
    nodeIds: nodes.ids,
    edgeIds: edgeIds && values(edgeIds, graph.weight.length),
    edges: { from: Array.from(graph.from), to: Array.from(graph.to), weight: Array.from(graph.weight) },
    nodeAttributes: columns(nodes.attributes, graph.nodeCount),
    edgeAttributes: columns(edges.attributes, graph.weight.length),
    positions: positions && { kind: positions.kind, x: Array.from(positions.x), y: Array.from(positions.y) },
    isPoints,
  };
}

export function unpackNetwork({
  nodeIds,
  edgeIds,
  edges,
  nodeAttributes,
  edgeAttributes,
  positions: packed,
  isPoints,
}: Payload): Network {
  const attributes = (columns: Columns): Attributes =>
    new Map(columns.map(([name, values]) => [name, (row: number) => values[row]]));
  const axis = (values: (number | null)[]) => Float64Array.from(values, (value) => value ?? NaN);
  const positions = packed && { kind: packed.kind, x: axis(packed.x), y: axis(packed.y) };
  return Network.of({
    nodeIds,
    edgeIds: edgeIds && ((edge) => edgeIds[edge]),
    graph: {
      nodeCount: nodeIds.length,
      from: Int32Array.from(edges.from),
      to: Int32Array.from(edges.to),
      weight: Float64Array.from(edges.weight),
    },
    nodeAttributes: attributes(nodeAttributes),
    edgeAttributes: attributes(edgeAttributes),
    positions,
    space: isPoints && positions ? spaceOf(positions) : undefined,
  });
}
