import { binarySearch, gatherIds, gatherWeights } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import type { PackedProfiles } from '../../core/profiles/packing.js';
import type { Column } from '../../network/attributes.js';
import { atRows, rearranged } from '../../network/attributes.js';
import type { Structure } from '../../network/builder.js';
import type { Ids, TravelRules } from '../../network/data.js';
import { EdgeIds } from '../../network/edge-ids.js';
import type { Coordinates, Geometry, Positions } from '../../network/geometry.js';

/** The polyline of each edge: the vertices from `first[edge]` to `last[edge]`. Where it has none, `first` is NONE. */
export interface Polylines {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z?: Float64Array;
  /** 1 at a vertex that starts a further part of a multi-line. The way there is no length. */
  readonly isJump?: Uint8Array;
  readonly first: Int32Array;
  readonly last: Int32Array;
}

/** What a reader found. `settle` makes a network of it. */
export interface Draft extends Structure, Pick<Geometry, 'obstacles' | 'border'> {
  /** Where an edge or a node stands in the file, for messages. */
  readonly placeOfEdge: (edge: number) => string;
  readonly placeOfNode?: (node: number) => string;
  /** What the nodes' ids are, if they only count the nodes and so give way to real names. */
  readonly madeUpIds?: string;
  readonly edgeIds?: Column;
  readonly edgeAliases?: readonly Column[];
  /** The weight if no column has a usual name. */
  readonly fallbackWeight?: string;
  /** The weight unless the user names one, whatever the columns are called. */
  readonly defaultWeight?: string;
  readonly isMatrix?: boolean;
  /** As in `NetworkData`. */
  readonly hasTerminals?: boolean;
  /** 1 for an edge that the format itself makes one-way, by edge or for all. */
  readonly oneWay?: true | Uint8Array;
  /** Whether the file declares that the order of an edge's ends means nothing. */
  readonly isUndirected?: boolean;
  /** For a matrix that is not symmetric: each edge's weight from its second end to its first. */
  readonly reverseWeights?: Column;
  /** Whether its edges run from their first end to their second if direction is asked for, and it says nothing. */
  readonly isTable?: boolean;
  readonly restrictions?: readonly Restriction[];
  /** As in `TravelRules`. */
  readonly leftOut?: TravelRules['leftOut'];
  readonly root?: number;
  /** Whether the file must be read as points. */
  readonly isPoints?: boolean;
  /** For samples: their calls, of which all distances are made. */
  readonly profiles?: PackedProfiles;

  readonly positions?: Omit<Positions, 'kind'>;
  /** What the file says or suggests that its x and y are. */
  readonly coordinates?: Coordinates;
  /** The coordinate system as the file names it. */
  readonly crs?: string;
  readonly polylines?: Polylines;
  /** For edges that are pieces of lines, the line of each. Their attributes are then those of the whole line. */
  readonly lineOf?: Int32Array;
  /** 1 for a node that is only a vertex of lines, and not a point of its own. */
  readonly isVertex?: Uint8Array;
  /** 1 for a vertex at which no line ends. */
  readonly mayBend?: Uint8Array;
  /** The lengths of the last edges, which the file does not have: they join points and loose ends to the lines. */
  readonly spurs?: readonly number[];
  /** Whether lines were joined where they touch, so that a near miss is worth a notice. */
  readonly isJoinedByPlace?: boolean;
  /** Points that lie on each other, two numbers a pair. */
  readonly twins?: readonly number[];
}

/** A relation of OpenStreetMap, by the ids of its members. */
export interface Restriction {
  readonly id: string;
  readonly tags: Readonly<Record<string, string | undefined>>;
  readonly from: readonly string[];
  readonly viaNode: string | undefined;
  readonly viaWays: readonly string[];
  readonly to: readonly string[];
  /** Whether the file has all its ways. */
  readonly isWhole: boolean;
}

/** The directions in which an edge may be travelled, as bits. */
export const [FORWARD, BACKWARD, BOTH] = [1, 2, 3];

export const NO_EDGES = {
  from: new Int32Array(0),
  to: new Int32Array(0),
  edgeAttributes: new Map<string, Column>(),
  placeOfEdge: () => '',
};

/** The same draft with only these edges, which ascend. They keep the ids that they had. */
export function withEdges(draft: Draft, kept: Int32Array): Draft {
  const { oneWay, polylines, lineOf, reverseWeights } = draft;
  const ids = new EdgeIds(draft.from.length, draft.edgeIds, []);
  return {
    ...draft,
    from: gatherIds(draft.from, kept),
    to: gatherIds(draft.to, kept),
    edgeAttributes: rearranged(draft.edgeAttributes, kept),
    edgeIds: Object.assign((edge: number) => ids.of(kept[edge]), {
      isDistinct: true,
      rowOf: (id: string) => binarySearch(kept, ids.withId(id)),
    }),
    edgeAliases: draft.edgeAliases?.map((column) => atRows(column, kept)),
    placeOfEdge: (edge) => draft.placeOfEdge(kept[edge]),
    oneWay: oneWay === true ? oneWay : oneWay && Uint8Array.from(gatherIds(oneWay, kept)),
    reverseWeights: reverseWeights && atRows(reverseWeights, kept),
    polylines: polylines && {
      ...polylines,
      first: gatherIds(polylines.first, kept),
      last: gatherIds(polylines.last, kept),
    },
    lineOf: lineOf && gatherIds(lineOf, kept),
  };
}

/** The same draft with other nodes. `before` has the number that each had, or NONE for a new one. */
export function withNodes(draft: Draft, before: Int32Array, nodeIds?: Ids): Draft {
  const { positions, isVertex, mayBend, root, placeOfNode, nodeIds: old } = draft;
  const after = new Int32Array(old.length).fill(NONE);
  for (let node = 0; node < before.length; node++) if (before[node] !== NONE) after[before[node]] = node;
  const numberOf = old.numberOf && ((id: string) => after[old.numberOf?.(id) as number] ?? NONE);
  return {
    ...draft,
    nodeIds: nodeIds ?? { length: before.length, at: (node) => old.at(before[node]), numberOf },
    nodeAttributes: rearranged(draft.nodeAttributes, before),
    from: gatherIds(after, draft.from),
    to: gatherIds(after, draft.to),
    placeOfNode: placeOfNode && ((node) => (before[node] === NONE ? '' : placeOfNode(before[node]))),
    positions: positions && {
      ...positions,
      x: gatherWeights(positions.x, before),
      y: gatherWeights(positions.y, before),
      z: positions.z && gatherWeights(positions.z, before),
    },
    mayBend: mayBend && Uint8Array.from(gatherIds(mayBend, before)),
    isVertex: isVertex && Uint8Array.from(gatherIds(isVertex, before)),
    root: root === undefined ? root : after[root],
    twins: draft.twins?.map((node) => after[node]),
  };
}
