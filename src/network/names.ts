// How users name nodes and edges, and how answers give edges back.

import type { Line } from './geometry.js';

/** A node's id, a label or name that only it has, or coordinates. A number stands for its text. */
export type Name = string | number;

export interface Edge {
  /** The input's own id if every edge has a different one, else `e1`, `e2`, … in input order. */
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly weight: number;
  /** In a plan with capacities: what it carries, and the name of its cable if there is a table of them. */
  readonly load?: number;
  readonly cable?: string;
  /** Where cables share an edge: how many of each. */
  readonly cables?: readonly { readonly name: string; readonly count: number }[];
  /** In a plan along streets: its length, what opening it costs, and with a reach the length from the source to its far end. */
  readonly length?: number;
  readonly digging?: number;
  readonly reach?: number;
  /** In a layout of rings: the number of its ring, from 1. Its load is the most that it carries after any one cut. */
  readonly ring?: number;
  /** Whether it exists already. */
  readonly built?: true;
  /** For a cable or a part of an edge that is not straight: its bends as `[x, y]`, from `from` to `to`. Its weight is its whole length. */
  readonly bends?: Line;
}

/** An edge's two ends, its id, or an `Edge` of an earlier answer. Or many edges, as `column=v1,v2` or `column!=v1,v2`. */
export type EdgeName = readonly [Name, Name] | string | Edge;
