// What gets written, whatever the format.
import { identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { type List, listOf } from '../../lazy/list.js';
import { type Fields, fieldsOf, plainName } from '../../network/attributes.js';
import type { Edge } from '../../network/edges.js';
import type { Line } from '../../network/geometry.js';
import type { Plan } from '../../network/plan.js';
import type { NetworkView } from '../../network/view.js';
import { COORDINATES, ENDS } from '../columns.js';
import type { Cell } from './text.js';

export interface Entry {
  readonly edge: Edge;
  /** Such as its `status`. All entries of an extract have the same keys. */
  readonly notes: Readonly<Record<string, Cell>>;
}

/** Edges of a network, with what an answer says about them. */
export interface Extract {
  readonly network: NetworkView;
  readonly summary: Readonly<Record<string, Cell>>;
  readonly entries: List<Entry>;
  /** Whether all nodes belong to it, or only the ends of its edges. */
  readonly hasAllNodes: boolean;
  /** Hears what a format could not hold. */
  readonly notice?: (text: string) => void;
}

export function networkExtract(network: NetworkView): Extract {
  const { edges } = network;
  const entries = listOf(identity(edges.listed.weight.length), (edge) => ({ edge: edges.describe(edge), notes: {} }));
  return { network, summary: {}, entries, hasAllNodes: true };
}

/** The edges built, and then those removed. */
export function planExtract(plan: Plan): Extract {
  const { network, list } = plan.view;
  const built = list('edges');
  const added = new Set(plan.added.map((edge) => edge.id));
  const at = (i: number) => {
    const edge = i < built.length ? built.at(i) : plan.removed[i - built.length];
    return { edge, notes: { status: i >= built.length ? 'removed' : added.has(edge.id) ? 'added' : 'kept' } };
  };
  const { cost, difference, components } = plan;
  return {
    network,
    summary: { cost, difference, components },
    entries: { length: built.length + plan.removed.length, at },
    hasAllNodes: true,
  };
}

export function nodesOf({ network: { nodes }, entries, hasAllNodes }: Extract): Int32Array {
  if (hasAllNodes) return identity(nodes.ids.length);
  const touched = new Set<number>();
  for (let i = 0; i < entries.length; i++) {
    const { from, to } = entries.at(i).edge;
    touched.add(nodes.find(from)).add(nodes.find(to));
  }
  return Int32Array.from(touched).sort();
}

/** Attributes under these names would be read back as ids, ends, weights or positions. */
const NODE_KEYS = new Set(['id', ...COORDINATES.flat()]);
const EDGE_KEYS = new Set(['id', 'weight', 'status', 'fromlabel', 'tolabel', ...ENDS.flat()]);

/** Gives a node's attributes, with its position if `withPosition`. */
export function nodeFields(
  { nodes, geometry: { positions } }: NetworkView,
  withPosition: boolean,
): (node: number) => Fields {
  const attributes = new Map(
    [...nodes.attributes].filter(([name]) => (positions ? !NODE_KEYS.has(plainName(name)) : name !== 'id')),
  );
  return (node) => {
    const fields = fieldsOf(attributes, node);
    const [x, y] = [positions?.x[node] ?? NaN, positions?.y[node] ?? NaN];
    if (!withPosition || Number.isNaN(x + y)) return fields;
    return { ...fields, x, y, ...(positions?.kind === 'lonlat' && { lon: x, lat: y }) };
  };
}

/** The names of the edges' own attributes, and a way to get an entry's weight, notes and those attributes. */
export function edgeFields({ network: { edges }, entries }: Extract): {
  names: string[];
  of: (entry: Entry) => Fields;
} {
  const notes = entries.length > 0 ? Object.keys(entries.at(0).notes) : [];
  const attributes = new Map(
    [...edges.attributes].filter(([name]) => !EDGE_KEYS.has(plainName(name)) && !notes.includes(name)),
  );
  return {
    names: ['weight', ...notes, ...attributes.keys()],
    of(entry) {
      const edge = attributes.size > 0 ? edges.numberOf(entry.edge) : NONE;
      return { weight: entry.edge.weight, ...entry.notes, ...(edge !== NONE && fieldsOf(attributes, edge)) };
    },
  };
}

/** The edge's own course, else the straight line between its ends; undefined if they have no positions. */
export function courseOf({ nodes, edges, geometry }: NetworkView, edge: Edge): Line | undefined {
  const { shapeOf, positions } = geometry;
  const listed = shapeOf ? edges.numberOf(edge) : NONE;
  const shape = listed === NONE ? undefined : shapeOf?.(listed);
  if (shape || !positions) return shape;
  const line = [edge.from, edge.to].map((id) => nodes.find(id)).map((node) => [positions.x[node], positions.y[node]]);
  return line.flat().some(Number.isNaN) ? undefined : line;
}
