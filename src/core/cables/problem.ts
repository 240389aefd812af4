// A network of cables with capacities. Nodes from 0 are the sites, and the sources follow them.

import type { Graph } from '../base/graph.js';
import type { Meter } from '../base/improving.js';
import type { Point } from '../plane/segments.js';
import type { CableRules } from './rules.js';
import type { Seabed } from './seabed.js';

export interface Problem extends CableRules {
  readonly siteCount: number;
  readonly demand: Float64Array;
  /** The edges that may be built, by their length. Each leads from a site. */
  readonly graph: Graph & { readonly from: Int32Array; readonly to: Int32Array; readonly weight: Float64Array };
  readonly isRequired: Uint8Array;
  /** Absent for a file with edges, where nothing crosses. */
  readonly seabed?: Seabed;
  readonly meter: Meter;
}

/** A plan that keeps every rule. */
export interface CableLayout {
  readonly cost: number;
  /** By site: the edge towards its source, and what that carries. */
  readonly up: Int32Array;
  readonly load: Float64Array;
  /** By site: that edge's whole length, and its bends from the site onwards. */
  readonly lengths: Float64Array;
  readonly bends: readonly (readonly Point[])[];
}
