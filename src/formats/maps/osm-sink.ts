import type { LongIds } from './osm-ids.js';

export type Tags = Readonly<Record<string, string>>;

export interface Member {
  readonly type: string;
  readonly ref: string;
  readonly role: string;
}

/** What the readers of OpenStreetMap's XML and PBF hand their objects to. */
export interface OsmSink {
  readonly ids: LongIds;
  /** Whether `relation` is worth calling. */
  readonly wantsRelations: boolean;
  /** A node that is gone has NaN for its place. One that a way carries has the version `CARRIED`. */
  node(id: number, longitude: number, latitude: number, tags?: Tags, version?: number): void;
  /** A way that is gone has no tags. */
  way(id: number, nodes: readonly number[], tags: Tags, version?: number): void;
  /** Present if it wants only the ways with one of `keys`, and their nodes. */
  readonly roads?: RoadSink;
  relation(id: string, members: readonly Member[], tags: Tags, version?: number): void;
}

/** A quicker way in, with no object for a way. */
export interface RoadSink {
  readonly keys: readonly string[];
  /** `tags` has keys and values in turn. For a way with none of the keys, both lists may be empty. */
  way(id: number, nodes: ArrayLike<number>, tags: readonly string[], version?: number): void;
}
