// An answer's marks with their names looked up: plain data, which is painted again at every pan.

import type { Edge } from '../network/names.js';
import type { EdgeMark, Marks, NodeMark } from './marks.js';
import type { Polylines } from './polylines.js';
import { packCourses } from './polylines.js';
import type { Scene } from './scene.js';
import { EDGE_STYLES, NODE_STYLES } from './style.js';

/** The marked edges of one look. */
export interface Strokes extends Omit<EdgeMark, 'edge'>, Polylines {
  /** Two nodes for each. */
  readonly ends: Int32Array;
  readonly weights: Float64Array;
  /** For cables: each as the answer gives it. */
  readonly details?: readonly Edge[];
}

export interface Drawing extends Omit<Marks, 'edges' | 'nodes'> {
  /** False while a page shows only the network, and what was picked so far. */
  readonly isAnswer?: boolean;
  /** Each in the order of their styles. */
  readonly strokes: readonly Strokes[];
  readonly symbols: readonly {
    readonly role: NodeMark['role'];
    readonly nodes: Int32Array;
    readonly places: readonly number[][];
  }[];
}

export function drawingOf(scene: Scene, { edges, nodes, ...rest }: Marks): Drawing {
  const find = (id: string) => scene.nodeNear(id);
  const strokes = inGroups(edges).map((group): Strokes => {
    const [{ edge: first, ...look }] = group;
    return {
      ...look,
      ...packCourses(group.length, (i) => scene.polylineOf(group[i].edge)),
      ends: new Int32Array(2 * group.length).map((_, i) => find(group[i >> 1].edge[i & 1 ? 'to' : 'from'])),
      weights: Float64Array.from(group, ({ edge }) => edge.weight),
      details: (first.load ?? first.reach ?? first.digging) === undefined ? undefined : group.map(({ edge }) => edge),
    };
  });
  const isPlace = ({ id }: NodeMark) => scene.network.nodes.find(id) >= scene.network.nodes.count;
  const symbols = (Object.keys(NODE_STYLES) as NodeMark['role'][]).map((role) => ({
    role,
    nodes: Int32Array.from(
      nodes.filter((mark) => mark.role === role && !isPlace(mark)),
      ({ id }) => find(id),
    ),
    places: nodes.filter((mark) => mark.role === role && isPlace(mark)).map(({ id }) => scene.spotOf(id)),
  }));
  return { ...rest, strokes, symbols: symbols.filter(({ nodes: some, places }) => some.length + places.length > 0) };
}

function inGroups(marks: readonly EdgeMark[]): EdgeMark[][] {
  const groups = new Map<string, EdgeMark[]>();
  for (const mark of marks) {
    const key =
      mark.tint === undefined && mark.size === undefined ? mark.role : `${mark.role} ${mark.tint} ${mark.size}`;
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(mark);
  }
  const roles = Object.keys(EDGE_STYLES);
  return [...groups.values()].sort(([a], [b]) => roles.indexOf(a.role) - roles.indexOf(b.role));
}
