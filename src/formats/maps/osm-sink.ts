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

/** Elements of one kind, in columns. The lists of each run from the end of the last one's. */
export interface OsmElements {
  /** String i is the UTF-8 from `bounds[2i]` up to `bounds[2i + 1]`. */
  readonly strings: { readonly bytes: Uint8Array; readonly bounds: Int32Array };
  readonly ids: Float64Array;
  /** Empty if they were not read. */
  readonly versions: Int32Array;
  /** Keys and values in turn, as the numbers of strings. */
  readonly tags: Int32Array;
  readonly tagEnds: Int32Array;
  /** The ids of the nodes of ways. */
  readonly nodes: Float64Array;
  readonly nodeEnds: Int32Array;
  /** Of nodes; or of those of ways, as far as the ways carry them. */
  readonly longitudes: Float64Array;
  readonly latitudes: Float64Array;
}

/** A quicker way in, with no object for an element and no string for a tag. */
export interface RoadSink {
  readonly keys: readonly string[];
  nodes(nodes: OsmElements): void;
  /** A way with none of the keys may have no tags and no nodes. */
  ways(ways: OsmElements): void;
}
