import type { Graph } from '../core/base/graph.js';
import type { Space } from '../core/points/point-tree.js';

/** One attribute of every node or edge, read when asked for. */
export interface Column {
  (row: number): unknown;
  /** A quicker way to all the plainly written numbers, with NaN for every other value. */
  readonly numbers?: () => Float64Array;
}

export type Attributes = ReadonlyMap<string, Column>;

/** Longitude and latitude; a plane with true distances; or only where a drawing puts things. */
export type Coordinates = 'lonlat' | 'planar' | 'layout';

/** NaN for a node that has none. */
export interface Positions {
  readonly kind: Coordinates;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The points of a line. Each starts with x and y. */
export type Line = readonly (readonly number[])[];

/** All that a network is made from. */
export interface NetworkData {
  readonly nodeIds: readonly string[];
  readonly nodeAttributes: Attributes;
  /** Has no edges if there is a `space`. */
  readonly graph: Graph;
  /** Present if any two nodes may be joined at their distance. */
  readonly space?: Space;
  readonly edgeAttributes: Attributes;
  /** Used only if every edge has an id of its own. */
  readonly edgeIds?: Column;
  readonly positions?: Positions;
  /** The course of an edge that is not straight. */
  readonly shapeOf?: (edge: number) => Line | undefined;
  /** The root of a phylogeny. */
  readonly root?: number;
}

/** An array, or something that makes its items only when asked. */
export interface List<Item> {
  readonly length: number;
  at(index: number): Item;
}

export function listOf<Source, Item>(
  sources: ArrayLike<Source>,
  make: (source: Source, index: number) => Item,
): List<Item> {
  return { length: sources.length, at: (index) => make(sources[index], index) };
}

export function mapList<Source, Item>(list: List<Source>, make: (source: Source, index: number) => Item): List<Item> {
  return { length: list.length, at: (index) => make(list.at(index), index) };
}

export function toArray<Item>(list: List<Item>): Item[] {
  return Array.from({ length: list.length }, (_, index) => list.at(index));
}

/** A value made on first use. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
