import type { Graph } from '../core/base/graph.js';
import type { Space } from '../core/points/point-tree.js';
import type { Attributes, Column } from './attributes.js';
import type { Geometry } from './geometry.js';

/** All that a network is made from. */
export interface NetworkData extends Geometry {
  readonly nodeIds: readonly string[];
  readonly nodeAttributes: Attributes;
  /** Has no edges if there is a `space`. */
  readonly graph: Graph;
  /** Present if any two nodes may be joined at their distance. */
  readonly space?: Space;
  readonly edgeAttributes: Attributes;
  /** Used only if every edge has an id of its own. */
  readonly edgeIds?: Column;
}
